// The two editors: the program, and the query line.

import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching, indentUnit } from "@codemirror/language";
import { type Diagnostic, linter, lintGutter, lintKeymap } from "@codemirror/lint";
import { type ChangeSpec, EditorState, type Extension } from "@codemirror/state";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { element, marks, prose, rangeOf, setMarks } from "./marks.ts";
import { prolog } from "./prolog.ts";
import type { Edit, Mark, Problem } from "./protocol.ts";

const MILLISECONDS_BEFORE_CHECK = 400;

export class Editor {
  private readonly view: EditorView;

  /** `file` is the name by which whylog's spans refer to this editor's text. */
  constructor(
    parent: HTMLElement,
    private readonly file: string,
    private readonly extensions: Extension,
  ) {
    this.view = new EditorView({ parent });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Shows another text, with a history of its own. */
  open(doc: string): void {
    const keys = keymap.of([...defaultKeymap, ...historyKeymap]);
    const common = [prolog, marks, history(), bracketMatching(), keys, EditorView.lineWrapping];
    this.view.setState(EditorState.create({ doc, extensions: [this.extensions, common] }));
  }

  replace(text: string): void {
    if (text !== this.text) this.change({ from: 0, to: this.view.state.doc.length, insert: text });
  }

  /** Makes those of the edits that are in this text. */
  apply(edits: Edit[]): void {
    const own = edits.filter((edit) => edit.file === this.file);
    const { doc } = this.view.state;
    if (own.length > 0)
      this.change(own.map((edit) => ({ ...rangeOf(doc, edit), insert: edit.text })));
  }

  /** Shows those of the marks that are in this text, and scrolls the editor to the first. */
  light(all: Mark[]): void {
    const own = all.filter((mark) => mark.file === this.file);
    this.view.dispatch({ effects: setMarks.of(own) });
    const [first] = own;
    if (first) this.reveal(rangeOf(this.view.state.doc, first).from);
  }

  focus(): void {
    this.view.focus();
  }

  /** CodeMirror's own scrolling would also move the page away from what is being read. */
  private reveal(position: number): void {
    this.view.requestMeasure({
      read: (view) => view.lineBlockAt(Math.min(position, view.state.doc.length)),
      write({ top, bottom }, { scrollDOM }) {
        const { scrollTop, clientHeight } = scrollDOM;
        if (top < scrollTop || bottom > scrollTop + clientHeight) {
          scrollDOM.scrollTop = top - Math.max(0, (clientHeight - (bottom - top)) / 2);
        }
      },
    });
  }

  /** One step in the editor's history. */
  private change(changes: ChangeSpec): void {
    this.view.dispatch({ changes, annotations: isolateHistory.of("full") });
  }
}

export interface Hooks {
  run(): void;
  changed(): void;
  check(program: string): Promise<Problem[]>;
}

function hooked(hooks: Hooks, label: string, runKeys: string[]): Extension {
  const run = (): boolean => {
    hooks.run();
    return true;
  };
  return [
    keymap.of(runKeys.map((key) => ({ key, run }))),
    EditorView.updateListener.of((update) => update.docChanged && hooks.changed()),
    EditorView.contentAttributes.of({ "aria-label": label }),
  ];
}

export function programEditor(parent: HTMLElement, hooks: Hooks): Editor {
  const lint = async ({ state: { doc } }: EditorView): Promise<Diagnostic[]> =>
    (await hooks.check(doc.toString())).map((problem) => {
      const lines = [problem.message, ...problem.hints];
      return {
        ...rangeOf(doc, problem),
        severity: problem.severity,
        message: lines.join("\n"),
        renderMessage: () =>
          element("div", "", ...lines.map((line) => element("p", "", ...prose(line)))),
      };
    });
  return new Editor(parent, "program.pl", [
    hooked(hooks, "Program", ["Mod-Enter"]),
    lineNumbers(),
    indentUnit.of("    "),
    linter(lint, { delay: MILLISECONDS_BEFORE_CHECK }),
    lintGutter(),
    keymap.of(lintKeymap),
    placeholder("% Write facts and rules here."),
  ]);
}

export function queryEditor(parent: HTMLElement, hooks: Hooks): Editor {
  return new Editor(parent, "<query>", [
    hooked(hooks, "Query", ["Enter", "Mod-Enter"]),
    EditorView.contentAttributes.of({ enterkeyhint: "go" }),
    placeholder("Type a query and press Enter"),
  ]);
}
