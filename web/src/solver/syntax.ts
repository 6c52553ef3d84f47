// SMT-LIB's tokens, as far as colouring and finding the ends of commands need them. The solver
// does the real parsing, so bad input only has to give some tokens.

export type TokenKind = "space" | "comment" | "open" | "close" | "string" | "quoted" | "word";

export interface Token {
  kind: TokenKind;
  from: number;
  to: number;
}

/** A range of a script, in UTF-16 code units. */
export interface Span {
  from: number;
  to: number;
}

// A doubled quote in a string reads as two strings in a row, which is as good here.
const TOKEN = /[\t-\r ]+|;[^\r\n]*|[()]|"[^"]*"?|\|[^|]*\|?|[^\t-\r ;()"|]+/y;

function kindOf(first: string): TokenKind {
  switch (first) {
    case "(":
      return "open";
    case ")":
      return "close";
    case ";":
      return "comment";
    case '"':
      return "string";
    case "|":
      return "quoted";
    default:
      return first <= " " ? "space" : "word";
  }
}

export function tokenAt(text: string, from: number): Token {
  TOKEN.lastIndex = from;
  TOKEN.test(text);
  return { kind: kindOf(text.charAt(from)), from, to: TOKEN.lastIndex };
}

export function* tokens(text: string): Generator<Token> {
  for (let at = 0; at < text.length; ) {
    const token = tokenAt(text, at);
    at = token.to;
    yield token;
  }
}

const OPEN = 0x28;
const CLOSE = 0x29;
/** A semicolon, a quote and a bar, which begin tokens that may hide parentheses. */
const hides = (code: number): boolean => code === 0x3b || code === 0x22 || code === 0x7c;

/** The end of the list that opens here. Making a token of each word would take longer than solving. */
function endOfList(script: string, from: number): number {
  let depth = 0;
  for (let at = from; at < script.length; at++) {
    const code = script.charCodeAt(at);
    if (code === OPEN) depth++;
    else if (code === CLOSE && --depth === 0) return at + 1;
    else if (hides(code)) at = tokenAt(script, at).to - 1;
  }
  return script.length;
}

/** The commands of a script. A stray token counts as one, and so does one that never closes. */
export function* commands(script: string): Generator<Span> {
  for (let from = 0, to = 0; from < script.length; from = to) {
    const code = script.charCodeAt(from);
    if (code <= 0x20) to = from + 1;
    else to = code === OPEN ? endOfList(script, from) : tokenAt(script, from).to;
    if (code > 0x20 && script[from] !== ";") yield { from, to };
  }
}

/** The solver counts lines and columns from 1, and a column is a whole character. */
export function offsetOf(script: string, line: number, column: number): number {
  const lineEnd = /\r\n?|\n/g;
  let offset = script.startsWith("\ufeff") ? 1 : 0;
  for (let passed = 1; passed < line && lineEnd.test(script); passed++) offset = lineEnd.lastIndex;
  for (let passed = 1; passed < column && offset < script.length; passed++)
    offset += (script.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
  return offset;
}
