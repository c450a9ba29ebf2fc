import arithmetic from "../programs/arithmetic.pl";
import baseCase from "../programs/base_case.pl";
import family from "../programs/family.pl";
import pantry from "../programs/pantry.pl";
import queue from "../programs/queue.pl";
import rivers from "../programs/rivers.pl";
import tests from "../programs/tests.pl";
import timetable from "../programs/timetable.pl";
import type { Sheet } from "./sheets.ts";

function example(
  id: string,
  title: string,
  program: string,
  query: string,
  compare = false,
): Sheet {
  return { id, title, original: { program, query, compare } };
}

export const EXAMPLES: Sheet[] = [
  example("pantry", "A misspelt atom", pantry, "shelf_for(saffron, Shelf)"),
  example("family", "One answer at a time", family, "ancestor(ada, Who)"),
  example("arithmetic", "= is not arithmetic", arithmetic, "total([3, 4], 7)"),
  example("base_case", "A missing base case", baseCase, "doubled([1, 2, 3], List)"),
  example("rivers", "A query that never ends", rivers, "downstream(tarn, River)"),
  example("timetable", "Constraints in conflict", timetable, "timetable(Hours)"),
  example("tests", "A failing unit test", tests, ""),
  example("queue", "The occurs check", queue, "empty(Q0), push(job, Q0, Q1), empty(Q1)", true),
];
