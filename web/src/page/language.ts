// SMT-LIB for CodeMirror: colours, indentation and comments.

import {
  HighlightStyle,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import { tokenAt } from "../solver/syntax.ts";
import { type Colour, colourOf } from "./colours.ts";

interface State {
  depth: number;
  startsCommand: boolean;
  /** The quote or bar that a token of an earlier line waits for. */
  closer: string;
}

const COLOURS: Colour[] = ["comment", "string", "number", "keyword", "operator", "meta", "bracket"];

function finishQuoted(stream: StringStream, state: State): Colour | null {
  const colour = state.closer === '"' ? "string" : null;
  if (stream.skipTo(state.closer)) {
    stream.next();
    state.closer = "";
  } else {
    stream.skipToEnd();
  }
  return colour;
}

function token(stream: StringStream, state: State): Colour | null {
  if (state.closer) return finishQuoted(stream, state);
  const { kind, to } = tokenAt(stream.string, stream.pos);
  if (kind === "string" || kind === "quoted") {
    state.closer = stream.next() ?? "";
    return finishQuoted(stream, state);
  }
  stream.pos = to;
  const colour = colourOf(kind, stream.current(), state.startsCommand);
  if (kind === "open") state.depth++;
  if (kind === "close") state.depth = Math.max(0, state.depth - 1);
  if (kind !== "space") state.startsCommand = kind === "open" && state.depth === 1;
  return colour;
}

export const smtlib: Extension = [
  StreamLanguage.define<State>({
    name: "smtlib",
    startState: () => ({ depth: 0, startsCommand: false, closer: "" }),
    token,
    indent: (state, _after, context) => (state.closer ? null : state.depth * context.unit),
    languageData: { commentTokens: { line: ";" } },
  }),
  syntaxHighlighting(
    HighlightStyle.define(COLOURS.map((name) => ({ tag: tags[name], class: `code-${name}` }))),
  ),
];
