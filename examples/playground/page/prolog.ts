// Highlighting. It only colours tokens; whylog's own reader finds the errors.

import {
  HighlightStyle,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

interface State {
  isInComment: boolean;
  /** True until the first token of a clause has been read. */
  startsClause: boolean;
}

const NUMBER = /^(0'(\\.|''|.)|0[xob][\da-fA-F]+|\d+'[\da-zA-Z]+|\d[\d_]*(\.\d+)?([eE][+-]?\d+)?)/u;
const VARIABLE = /^[\p{Lu}_][\p{L}\p{N}_]*/u;
const NAME = /^(\p{L}[\p{L}\p{N}_]*|'(\\.|''|[^'\\])*'?)/u;
const STRING = /^("(\\.|""|[^"\\])*"?|`(\\.|[^`\\])*`?)/;
const SYMBOLS = /^([#$&*+\-./:<=>?@\\^~]+|[!;|])/;
const FULL_STOP = /^\.(?=\s|%|$)/;

function token(stream: StringStream, state: State): string | null {
  if (state.isInComment || stream.match("/*")) {
    state.isInComment = !stream.match(/^.*?\*\//);
    if (state.isInComment) stream.skipToEnd();
    return "comment";
  }
  if (stream.eatSpace()) return null;
  if (stream.match(/^%.*/)) return "comment";
  const isHead = state.startsClause;
  state.startsClause = Boolean(stream.match(FULL_STOP));
  if (state.startsClause) return null;
  if (stream.match(NUMBER)) return "number";
  if (stream.match(VARIABLE)) return "variableName";
  if (stream.match(NAME)) return isHead ? "heading" : null;
  if (stream.match(STRING)) return "string";
  if (stream.match(SYMBOLS)) return "operator";
  stream.next();
  return null;
}

const language = StreamLanguage.define<State>({
  name: "prolog",
  startState: () => ({ isInComment: false, startsClause: true }),
  token,
  indent: (state, _, context) => (state.startsClause ? 0 : context.unit),
  languageData: { commentTokens: { line: "%", block: { open: "/*", close: "*/" } } },
});

const style = HighlightStyle.define([
  { tag: tags.comment, class: "token-comment" },
  { tag: tags.variableName, class: "token-variable" },
  { tag: tags.heading, class: "token-head" },
  { tag: [tags.number, tags.string], class: "token-constant" },
  { tag: tags.operator, class: "token-operator" },
]);

export const prolog: Extension = [language, syntaxHighlighting(style)];
