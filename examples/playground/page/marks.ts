// The marks of a cause, shown in an editor, each label under the line that it is about.

import { type Range, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import type { Mark, Span } from "./protocol.ts";

const LONGEST_QUOTE = 28;

/** The editor counts UTF-16 units where whylog counts code points. */
function offsetOf(doc: Text, line: number, column: number): number {
  if (line > doc.lines) return doc.length;
  const { from, text } = doc.line(line);
  return from + [...text].slice(0, column - 1).join("").length;
}

export function rangeOf(doc: Text, span: Span): { from: number; to: number } {
  const from = offsetOf(doc, span.line, span.column);
  return { from, to: offsetOf(doc, span.end_line, span.end_column) };
}

/** A sentence in which backquotes mark code, as nodes that can only be text. */
export function prose(sentence: string): (Node | string)[] {
  const parts = sentence.split("`");
  if (parts.length % 2 === 0) return [sentence];
  return parts.map((part, index) => (index % 2 ? element("code", "", part) : part));
}

export function element(
  tag: string,
  className: string,
  ...children: (Node | string)[]
): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

class Label extends WidgetType {
  constructor(
    private readonly mark: Mark,
    private readonly marked: string,
  ) {
    super();
  }

  toDOM(): HTMLElement {
    const characters = [...(this.marked.split("\n")[0] ?? "")];
    const rest = characters.length > LONGEST_QUOTE ? "…" : "";
    const quote = element("q", "", characters.slice(0, LONGEST_QUOTE).join("") + rest);
    return element("div", `label ${this.mark.role}`, quote, " ", ...prose(this.mark.label));
  }
}

function decorate(doc: Text, marks: Mark[]): DecorationSet {
  const ranges: Range<Decoration>[] = [];
  const labelled = new Set<string>();
  for (const mark of marks) {
    const { from, to } = rangeOf(doc, mark);
    if (from >= to) continue;
    ranges.push(Decoration.mark({ class: mark.role }).range(from, to));
    const key = `${from} ${to} ${mark.label}`;
    if (mark.label === "" || labelled.has(key)) continue;
    labelled.add(key);
    const line = doc.lineAt(from);
    const widget = new Label(mark, doc.sliceString(from, to));
    // `side` orders the labels of one line by the columns of their marks.
    const side = 1 + from - line.from;
    ranges.push(Decoration.widget({ widget, block: true, side }).range(line.to));
  }
  return Decoration.set(ranges, true);
}

export const setMarks = StateEffect.define<Mark[]>();

/** The marks go at the first change, because they tell of the text that was run. */
export const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(old, transaction) {
    const effect = transaction.effects.find((effect) => effect.is(setMarks));
    if (effect?.is(setMarks)) return decorate(transaction.newDoc, effect.value);
    return transaction.docChanged ? Decoration.none : old;
  },
  provide: (field) => EditorView.decorations.from(field),
});
