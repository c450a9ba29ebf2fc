// Joins the editors, the menu, the buttons and the workers into the page.

import { type Hooks, programEditor, queryEditor } from "./editor.ts";
import { EXAMPLES } from "./examples.ts";
import { fromFragment, toFragment, type Work } from "./link.ts";
import type { Command, Edit, Problem } from "./protocol.ts";
import { Results } from "./results.ts";
import { type Listener, loadModule, Runner } from "./runner.ts";
import * as sheets from "./sheets.ts";

function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

const menu = byId<HTMLSelectElement>("menu");
const compare = byId<HTMLInputElement>("compare");
const linkField = byId<HTMLInputElement>("link");

const hooks: Hooks = { run: () => run(), changed, check };
const program = programEditor(byId("program"), hooks);
const query = queryEditor(byId("query"), hooks);
const editors = [program, query];
const results = new Results(byId("results"), byId("status"), {
  light(marks) {
    for (const editor of editors) editor.light(marks);
  },
  apply: applyRepair,
});

/** Checking has a worker of its own, so that it goes on while a query runs. */
const workers = loadModule().then(
  (module) => ({ runner: new Runner(module), checker: new Runner(module) }),
  (error: unknown) => {
    const advice = location.protocol === "file:" ? "Open this page through a web server." : error;
    notify(`The engine could not be loaded. ${advice}`);
    return undefined;
  },
);

let sheet = sheets.OWN;
let shared: sheets.Sheet | undefined;
let phase: "idle" | "running" | "has_more" = "idle";
/** What the results are about. */
let lastRun: { kind: "query" | "tests"; work: Work } | undefined;
/** What Undo brings back. */
let beforeChange: Work | undefined;

function currentWork(): Work {
  return { program: program.text, query: query.text, compare: compare.checked };
}

function hasTests(): boolean {
  return /^:-\s*begin_tests\(/m.test(program.text);
}

function notify(message: string, undoTo?: Work): void {
  beforeChange = undoTo;
  byId("notice").hidden = message === "";
  byId("notice-text").textContent = message;
  byId("undo").hidden = undoTo === undefined;
  linkField.hidden = true;
}

/** A button that is `disabled` would drop the keyboard's focus, so these only say that they are. */
function setPhase(next: typeof phase): void {
  phase = next;
  byId("next").setAttribute("aria-disabled", String(phase !== "has_more"));
  byId("stop").setAttribute("aria-disabled", String(phase !== "running"));
}

function showControls(): void {
  byId("test").hidden = !hasTests();
  byId("reset").hidden = sheet === sheets.OWN || sheets.isSame(currentWork(), sheet.original);
}

function changed(): void {
  const work = currentWork();
  // Undo would now also take back what was typed since. The editor's own history still can.
  if (beforeChange || !linkField.hidden) notify("");
  if (!sheets.save(sheet, work))
    notify("This browser does not keep your work. Share makes a link that holds it.");
  results.setStale(
    lastRun !== undefined &&
      !sheets.isSame({ ...work, compare: lastRun.work.compare }, lastRun.work),
  );
  showControls();
}

function open(next: sheets.Sheet): void {
  sheet = next;
  const entries = [sheets.OWN, ...(shared ? [shared] : [])];
  const examples = Object.assign(document.createElement("optgroup"), { label: "Examples" });
  examples.append(...EXAMPLES.map(({ title, id }) => new Option(title, id)));
  menu.replaceChildren(...entries.map(({ title, id }) => new Option(title, id)), examples);
  menu.value = sheet.id;

  const work = sheets.workOf(sheet);
  program.open(work.program);
  query.open(work.query);
  compare.checked = work.compare;
  lastRun = undefined;
  void workers.then((loaded) => loaded?.runner.discard());
  setPhase("idle");
  results.clear();
  results.say("neutral", "", "Answers appear here, or the reason why there are none.");
  showControls();
}

async function openFromAddress(): Promise<void> {
  const fragment = location.hash;
  const work = await fromFragment(fragment);
  shared = work && sheets.sharedSheet(fragment, work);
  open(shared ?? sheets.remembered());
  if (shared)
    notify(
      "This program came with the link. Nothing runs until you press Run, and your own work is still in the menu.",
    );
  else if (fragment) notify("This link is damaged or cut short, so it was not opened.");
}

async function check(text: string): Promise<Problem[]> {
  const checker = (await workers)?.checker;
  return new Promise((resolve) => {
    checker?.start({ kind: "check", program: text }, (message) => {
      resolve(message.kind === "checked" ? message.problems : []);
    });
  });
}

const receive: Listener = (message) => {
  if (message.kind === "output") results.addOutput(message.text);
  else if (message.kind === "loaded") results.addDiagnostics(message.diagnostics);
  else if (message.kind === "stopping") results.say("neutral", "stopping", "Finding where it was…");
  else {
    if (message.kind === "result") results.addResult(message);
    else if (message.kind === "broken") results.say("bad", "error", message.message);
    else results.say("bad", "stopped", "The query was ended before it could say where it was.");
    const hasMore = message.kind === "result" && message.outcome === "answer";
    setPhase(hasMore ? "has_more" : "idle");
    if (!hasMore) void workers.then((loaded) => loaded?.runner.discard());
  }
};

async function start(command: Command): Promise<void> {
  setPhase("running");
  results.say("neutral", "running", "");
  const runner = (await workers)?.runner;
  if (runner) runner.start(command, receive);
  else receive({ kind: "broken", message: "The engine is not loaded." });
}

function run(kind?: "query" | "tests"): void {
  const work = currentWork();
  const isBlank = work.query.trim() === "";
  lastRun = { kind: kind ?? (isBlank && hasTests() ? "tests" : "query"), work };
  if (!beforeChange) notify("");
  results.clear();
  if (lastRun.kind === "tests") {
    void start({ kind: "test", program: work.program });
  } else if (isBlank) {
    results.say("neutral", "", "Type a query after `?-` first.");
    query.focus();
  } else {
    void start({
      kind: work.compare ? "compare" : "ask",
      program: work.program,
      query: work.query,
    });
  }
}

function replaceWork(work: Work): void {
  program.replace(work.program);
  query.replace(work.query);
  compare.checked = work.compare;
  changed();
}

function applyRepair(edits: Edit[]): void {
  const before = currentWork();
  for (const editor of editors) editor.apply(edits);
  run(lastRun?.kind);
  notify("The repair is applied.", before);
  byId("undo").focus();
}

async function share(): Promise<void> {
  const link = new URL(await toFragment(currentWork()), location.href).href;
  // A page that is not served over HTTPS has no clipboard.
  const copying = navigator.clipboard?.writeText(link) ?? Promise.reject();
  notify(
    await copying.then(
      () => "The link is copied.",
      () => "Copy this link.",
    ),
  );
  Object.assign(linkField, { value: link, hidden: false });
  linkField.focus();
  linkField.select();
}

async function stop(): Promise<void> {
  (await workers)?.runner.stop();
}

const actions: Record<string, () => unknown> = {
  run: () => run(),
  test: () => run("tests"),
  next: () => phase === "has_more" && start({ kind: "next" }),
  stop,
  share,
  reset() {
    const before = currentWork();
    replaceWork(sheet.original);
    notify("The program is as it came.", before);
    byId("undo").focus();
  },
  undo() {
    if (beforeChange) replaceWork(beforeChange);
    byId("run").focus();
  },
};
for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);

compare.addEventListener("change", () => {
  changed();
  if (lastRun?.kind === "query") run();
});
menu.addEventListener("change", () => {
  const chosen = [shared, ...EXAMPLES].find((entry) => entry?.id === menu.value) ?? sheets.OWN;
  // A reload must bring back what is on the screen, so the address follows the menu.
  const address = new URL(location.href);
  address.hash = chosen.fragment ?? "";
  history.replaceState(null, "", address);
  if (chosen !== shared) sheets.remember(chosen);
  notify("");
  open(chosen);
});
addEventListener("keydown", (event) => event.key === "Escape" && stop());
addEventListener("hashchange", openFromAddress);
void openFromAddress();
