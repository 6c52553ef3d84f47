// What the tests of the module and of the page share.

import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const inRoot = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const tour = readdirSync(inRoot("web/tour")).map((file) => {
  const text = readFileSync(inRoot(`web/tour/${file}`), "utf8");
  return {
    text,
    name: file.replace(/^\d+-|\.smt2$/g, ""),
    title: /^; (.*)/.exec(text)[1],
    verdicts: /^; Verdicts:(.*)/m.exec(text)[1].match(/\w+/g) ?? [],
  };
});

export const NATURALS = "(declare-datatype Nat ((zero) (succ (pred Nat))))";

export const DEEP = `${NATURALS} (declare-const n Nat)
  (assert ${"(exists ((m Nat)) (xor (= m n) ".repeat(20_000)}true${"))".repeat(20_000)}) (check-sat)`;

/** Asks for a string that no memory holds. */
export const HUGE = `(check-sat) (get-value ((let ((s "ab"))
  ${"(let ((s (str.++ s s))) ".repeat(40)}(str.len s)${")".repeat(41)}))`;

/** Random clauses, so many that no solver refutes them in a lifetime. */
export function endless() {
  const count = 900;
  let random = 1;
  const literal = () => {
    random = (random * 48271) % 2147483647;
    return random & 1024 ? `p${random % count}` : `(not p${random % count})`;
  };
  const flags = Array.from({ length: count }, (_, i) => `(declare-const p${i} Bool)`);
  const clauses = Array.from(
    { length: 5 * count },
    () => `(assert (or ${literal()} ${literal()} ${literal()}))`,
  );
  return [...flags, ...clauses, "(check-sat)"].join("\n");
}
