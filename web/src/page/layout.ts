// Breaks the solver's long lines where their structure shows best.

import { tokens } from "../solver/syntax.ts";

interface Expression {
  /** On one line. */
  flat: string;
  /** Empty for an atom. */
  items: Expression[];
}

/** Deeper terms would be indented off the page, so they are left to wrap. */
const DEEPEST = 14;
/** How many arguments stay on the line of these heads. */
const KEPT = new Map([
  ["define-fun", 3],
  ["define-fun-rec", 3],
  ...["exists", "forall", "let", "letrec", "lambda", "match"].map((head) => [head, 1] as const),
]);

/** Undefined unless the line is one list. */
function parse(line: string): Expression | undefined {
  const open: { from: number; items: Expression[] }[] = [{ from: 0, items: [] }];
  let atomEnd = -1;
  for (const { kind, from, to } of tokens(line)) {
    if (kind === "comment") return undefined;
    if (kind === "open") {
      open.push({ from, items: [] });
    } else if (kind === "close") {
      const list = open.pop();
      if (!list || open.length === 0) return undefined;
      open.at(-1)?.items.push({ flat: line.slice(list.from, to), items: list.items });
    } else if (kind !== "space") {
      const siblings = open.at(-1)?.items;
      // The halves of a string with a doubled quote are one atom.
      const start = from === atomEnd ? (siblings?.pop()?.flat ?? "") : "";
      siblings?.push({ flat: start + line.slice(from, to), items: [] });
      atomEnd = to;
    }
  }
  return open.length === 1 && open[0]?.items.length === 1 ? open[0].items[0] : undefined;
}

function print(expression: Expression, column: number, width: number, depth: number): string {
  const [head, ...rest] = expression.items;
  if (!head || column + expression.flat.length <= width || depth > DEEPEST) return expression.flat;
  const isCall = head.items.length === 0;
  const kept = KEPT.get(head.flat) ?? 0;
  // Arguments line up after a short head, such as "and", and are indented under a long one.
  const hangs = isCall && kept === 0 && head.flat.length <= 3;
  const indent = column + (hangs ? head.flat.length + 2 : isCall ? 2 : 1);
  let text = `(${print(head, column + 1, width, depth + 1)}`;
  for (const [index, item] of rest.entries()) {
    if (index < kept) text += ` ${print(item, column + text.length + 1, width, depth + 1)}`;
    else if (hangs && index === 0) text += ` ${print(item, indent, width, depth + 1)}`;
    else text += `\n${" ".repeat(indent)}${print(item, indent, width, depth + 1)}`;
  }
  return `${text})`;
}

/** Only the spaces between tokens change, so the text still reads back. */
export function layOut(reply: string, width: number): string {
  const spansLines = [...tokens(reply)].some(
    ({ kind, from, to }) => kind !== "space" && reply.slice(from, to).includes("\n"),
  );
  if (spansLines) return reply;
  const lines = reply.split("\n").map((line) => {
    const indent = line.length - line.trimStart().length;
    const expression = line.length > width ? parse(line) : undefined;
    return expression ? " ".repeat(indent) + print(expression, indent, width, 0) : line;
  });
  return lines.join("\n");
}
