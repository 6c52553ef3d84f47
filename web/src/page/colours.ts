// Which colour a token has, for the editor and the replies alike.

import { type TokenKind, tokens } from "../solver/syntax.ts";
import { html } from "./dom.ts";

export type Colour = "comment" | "string" | "number" | "keyword" | "operator" | "meta" | "bracket";

const words = (list: string): Set<string> => new Set(list.split(/\s+/));

/** A reply's commands are not told by their place, so the common ones are here too. */
const KEYWORDS = words(`_ ! as exists forall lambda let letrec match par assert check-sat
  declare-codatatypes declare-datatypes declare-fun define-fun define-funs-rec pop push set-info
  set-logic`);
const OPERATORS = words(`= => @ + - * / < <= > >= abs and concat distinct div fin is ite mod not or
  select store to_int to_real xor`);

/** `startsCommand` says that the token follows a parenthesis that is inside no other. */
export function colourOf(kind: TokenKind, text: string, startsCommand: boolean): Colour | null {
  if (kind === "comment" || kind === "string") return kind;
  if (kind === "open" || kind === "close") return "bracket";
  if (kind !== "word") return null;
  if (startsCommand || KEYWORDS.has(text)) return "keyword";
  if (OPERATORS.has(text)) return "operator";
  if (text.startsWith(":")) return "meta";
  return /^(\d|#[xb]|true$|false$)/.test(text) ? "number" : null;
}

export function coloured(code: string): DocumentFragment {
  const fragment = document.createDocumentFragment();
  for (const { kind, from, to } of tokens(code)) {
    const text = code.slice(from, to);
    const colour = colourOf(kind, text, false);
    fragment.append(colour ? html("span", { class: `code-${colour}` }, text) : text);
  }
  return fragment;
}
