// The right-hand side of the page: the status line, answers, output and explanations.

import { all, choose, followClicks, followKeys } from "../../../src/report/html/findings.js";
import { element, prose } from "./marks.ts";
import type { Edit, Mark, Outcome, Result } from "./protocol.ts";

type Tone = "good" | "bad" | "neutral";

/** The tone, the word and the sentence of the status line. */
const VERDICTS: Record<Exclude<Outcome, "answer" | "last_answer">, [Tone, string, string]> = {
  false: ["bad", "false", "The query has no answer."],
  error: ["bad", "error", "The query did not finish."],
  stopped: ["bad", "stopped", "The query did not finish."],
  endless: ["bad", "loop", "The query can never end."],
  halted: ["neutral", "halted", "The program called `halt`."],
  same: ["good", "same", "The occurs check changes nothing here."],
  different: ["bad", "different", "The occurs check changes what this query does."],
  undecided: ["neutral", "undecided", "The runs agree as far as they got."],
  passed: ["good", "passed", ""],
  failed: ["bad", "failed", ""],
  no_tests: ["neutral", "no tests", "Write them between `begin_tests` and `end_tests`."],
};

export interface Listeners {
  light(marks: Mark[]): void;
  apply(edits: Edit[]): void;
}

export class Results {
  private answers = 0;
  private isStale = false;
  private readonly errors = element("div", "");
  private readonly main = element("div", "");
  private readonly warnings = element("div", "");

  constructor(
    private readonly root: HTMLElement,
    private readonly status: HTMLElement,
    private readonly listeners: Listeners,
  ) {
    root.append(this.errors, this.main, this.warnings);
    followClicks(root, this.light);
    root.addEventListener("click", ({ target }) => {
      const edits = target instanceof HTMLElement ? target.dataset.edits : undefined;
      if (edits && !this.isStale) listeners.apply(JSON.parse(edits) as Edit[]);
    });
  }

  clear(): void {
    this.answers = 0;
    for (const part of [this.errors, this.main, this.warnings]) part.replaceChildren();
    this.setStale(false);
    this.listeners.light([]);
  }

  /** Marks and repairs point into the text that was run, so they rest while the text differs. */
  setStale(isStale: boolean): void {
    this.isStale = isStale;
    this.root.classList.toggle("stale", isStale && this.root.textContent !== "");
    for (const button of this.root.querySelectorAll("button")) button.disabled = isStale;
  }

  say(tone: Tone, word: string, sentence: string): void {
    const badge = word ? [element("span", `badge ${tone}`, word), " "] : [];
    this.status.replaceChildren(...badge, element("span", "", ...prose(sentence)));
  }

  addOutput(text: string): void {
    const last = this.main.lastElementChild;
    if (last?.matches(".output") && last.firstChild instanceof Text)
      last.firstChild.appendData(text);
    else this.main.append(element("pre", "output", text));
  }

  addDiagnostics(diagnostics: { isError: boolean; html: string }[]): void {
    for (const { isError, html } of diagnostics) {
      const part = isError ? this.errors : this.warnings;
      const title = isError ? "Errors in the program" : "Warnings";
      if (!part.hasChildNodes()) part.append(element("h2", "", title));
      this.addFragment(part, html);
    }
    this.open(this.errors);
  }

  addResult({ outcome, summary, html }: Result): void {
    const isAnswer = outcome === "answer" || outcome === "last_answer";
    if (isAnswer) {
      this.answers += 1;
      this.addFragment(this.main, html).classList.add("answer");
      this.main.lastElementChild?.scrollIntoView({ block: "nearest" });
    }
    if (outcome === "answer") {
      this.say("good", "true", `Answer ${this.answers}. There may be more.`);
    } else if (isAnswer || (outcome === "false" && this.answers > 0)) {
      const count = this.answers === 1 ? "1 answer" : `${this.answers} answers`;
      this.say("good", "true", `The query has ${count}, and no more.`);
    } else {
      const [tone, word, sentence] = VERDICTS[outcome];
      this.say(tone, word, sentence || `${summary}.`);
      const fragment = this.addFragment(this.main, html);
      if (!this.errors.hasChildNodes()) this.open(fragment);
    }
  }

  /** Only whylog's own HTML comes here, and the page's policy would refuse a script in it. */
  private addFragment(parent: HTMLElement, html: string): HTMLElement {
    const fragment = parent.appendChild(element("div", ""));
    fragment.innerHTML = html;
    for (const tree of all(".tree", fragment)) followKeys(tree, this.light);
    this.setStale(this.isStale);
    return fragment;
  }

  private open(part: HTMLElement): void {
    const [first] = all("[data-opens]", part);
    if (first) choose(first, this.light);
  }

  private readonly light = (choice: HTMLElement): void => {
    if (!this.isStale) this.listeners.light(JSON.parse(choice.dataset.marks ?? "[]") as Mark[]);
  };
}
