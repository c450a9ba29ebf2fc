// What the page, the worker and the engine say to each other.

/** Lines and columns count from 1, and columns count code points. */
export interface Span {
  file: string;
  line: number;
  column: number;
  end_line: number;
  end_column: number;
}

export interface Mark extends Span {
  role: "primary" | "secondary" | "background";
  label: string;
}

export interface Edit extends Span {
  text: string;
}

export interface Problem extends Span {
  severity: "error" | "warning";
  message: string;
  hints: string[];
}

/** Every command but `next` starts from a new engine. */
export type Command =
  | { kind: "ask" | "compare"; program: string; query: string; explain?: boolean }
  | { kind: "test" | "check"; program: string }
  | { kind: "next" };

export type Outcome =
  | ("answer" | "last_answer" | "false" | "error" | "stopped" | "endless" | "halted")
  | ("same" | "different" | "undecided")
  | ("passed" | "failed" | "no_tests");

export interface Result {
  kind: "result";
  outcome: Outcome;
  /** The counts of tests. It is empty for a query. */
  summary: string;
  /** A fragment of whylog's HTML report, in which all text from the program is escaped. */
  html: string;
  /** What the command line prints with `--json`. */
  json: string;
}

/** A command ends with a result, with `checked`, or with `broken`. */
export type Message =
  | Result
  | { kind: "checked"; problems: Problem[] }
  | { kind: "broken"; message: string }
  | { kind: "loaded"; diagnostics: { isError: boolean; html: string }[] }
  | { kind: "output"; text: string }
  | { kind: "stopping" };

export interface Job {
  module: WebAssembly.Module;
  command: Command;
  /** A blob URL that the page revokes to stop the job. */
  lifeline?: string;
}
