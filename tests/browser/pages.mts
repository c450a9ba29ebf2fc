// The pages that `--html` writes, for the tests to open. Run by itself, it takes the picture in
// the manual.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launch, visit } from "../../examples/playground/tools/browser.ts";
import { BINARY, ROOT } from "../../examples/playground/tools/paths.ts";

export const ATTACK =
  "</script></style></title><img src=x onerror=alert(1)><script>alert(2)</script>";
const PROGRAMS = "examples/playground/programs";

/** For each page, the exit status and the arguments. */
const COMMANDS: Record<string, [number, ...string[]]> = {
  ask: [1, "ask", "shelf_for(saffron, Shelf)", "examples/pantry.pl"],
  causes: [1, "ask", "--causes", "all", "trip(Where)", "tests/browser/trips.pl"],
  proof: [0, "ask", "--why", "--why=Shelf", "shelf_for(barley, Shelf)", "examples/pantry.pl"],
  error: [2, "ask", "write(hello), X is foo + 1"],
  loop: [2, "ask", "downstream(tarn, River)", `${PROGRAMS}/rivers.pl`],
  conflict: [1, "ask", "timetable(Hours)", `${PROGRAMS}/timetable.pl`],
  compare: [1, "compare", "type_of_term(self_application, T)", "examples/self_application.pl"],
  unify: [1, "unify", "--all", "f(X, g(Y), X) = f(a, Z, W), Z = g(W), Y = b, h(X, X) = h(V, c)"],
  solved: [0, "unify", "f(X, g(Y)) = f(g(Z), X), Y = Y, U = h(U), Z = U"],
  test: [1, "test", "tests/browser/trips.pl"],
  hostile: [1, "ask", `greet('${ATTACK}')`, "tests/browser/hostile.pl"],
  hostile_compare: [1, "compare", `X = '${ATTACK}'(X), write(X)`],
  hostile_unify: [1, "unify", `'<svg onload=alert(3)>'(X) = '${ATTACK}', X = "'\\e漢字"`],
  hostile_test: [1, "test", "tests/browser/hostile.pl"],
};

export const NAMES = Object.keys(COMMANDS);

const folder = mkdtempSync(join(tmpdir(), "whylog-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

/** Writes a page, and gives its address. */
export function pageOf(name: string): URL {
  const [status, ...words] = COMMANDS[name];
  const file = join(folder, `${name}.html`);
  if (existsSync(file)) return pathToFileURL(file);
  const run = spawnSync(BINARY, [...words, "--html", file], { cwd: ROOT, encoding: "utf8" });
  assert.equal(run.status, status, `${words.join(" ")}\n${run.error ?? run.stderr}`);
  return pathToFileURL(file);
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const browser = await launch();
  const { page } = await visit(browser, pageOf("ask").href, {
    viewport: { width: 1440, height: 800 },
  });
  await page.screenshot({ path: join(ROOT, "docs/report.png") });
  await browser.close();
}
