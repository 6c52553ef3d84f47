// The solver's module, under node.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import test from "node:test";
import { gzipSync } from "node:zlib";
import { loadSolver } from "../../build-web/module/copse.js";
import { DEEP, endless, HUGE, inRoot, NATURALS } from "./support.js";

const wasm = readFileSync(inRoot("build-web/module/copse.wasm"));
const solver = await loadSolver(wasm);

async function run(script, options) {
  const replies = [];
  for await (const reply of solver.run(script, options)) replies.push(reply);
  return replies;
}

const texts = async (script, options) => (await run(script, options)).map(({ text }) => text);

test("the compressed solver is under 600 KB", () => {
  assert.ok(gzipSync(wasm).length < 600_000, `${gzipSync(wasm).length} bytes`);
});

test("no function of C is left for JavaScript to supply", () => {
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(wasm));
  const names = imports.filter(({ module }) => module === "env").map(({ name }) => name);
  assert.deepEqual(
    names.filter((name) => !/TempRet0$|^emscripten_notify_memory_growth$/.test(name)),
    [],
  );
});

test("each reply has the place of its command", async () => {
  const script = `; a ) comment
    (declare-const |a)𝔹| Bool) (echo "("")") (assert |a)𝔹|)\r\n(check-sat) (get-value (|a)𝔹|))`;
  const replies = await run(script);
  assert.deepEqual(
    replies.map(({ command, text }) => [script.slice(command.from, command.to), text]),
    [
      ['(echo "("")")', '"("")"'],
      ["(check-sat)", "sat"],
      ["(get-value (|a)𝔹|))", "((|a)𝔹| true))"],
    ],
  );
  assert.match(solver.version, /^\d+\.\d+/);
});

test("an error has its place, in the script's own units, and ends the script", async () => {
  const script = '(echo "a")\r\n(declare-const |𝔹| Bool) (assert (and |𝔹| |q"(|)) (check-sat)';
  const error = (await run(script)).at(-1);
  assert.equal(error.kind, "error");
  assert.equal(error.offset, script.indexOf('|q"(|'));
  assert.match(error.message, /^\|?q"\(\|? is not declared/);
  assert.equal((await run("(check-sat) (assert (and")).at(-1).kind, "error");
});

test("the options reach the solver", async () => {
  const script = `${NATURALS} (assert (= (pred zero) (succ zero))) (check-sat)`;
  assert.deepEqual(await texts(script), ["sat"]);
  assert.deepEqual(await texts(script, { semantics: "default-values" }), ["unsat"]);
  assert.deepEqual(await texts(`${endless()} (get-info :reason-unknown)`, { timeout: 20 }), [
    "unknown",
    "(:reason-unknown timeout)",
  ]);
  await assert.rejects(run(script, { timeout: -1 }), /takes a numeral/);
});

test("a deep term and a full memory give a message, and the next run works", async () => {
  assert.match((await run(DEEP)).at(-1).message, /nested too deeply/);
  assert.match((await run(HUGE)).at(-1).message, /out of memory/);
  const [verdict, reason] = await texts(`${endless()} (get-info :reason-unknown)`, { memory: 1 });
  assert.deepEqual([verdict, reason], ["unknown", "(:reason-unknown memout)"]);
  assert.deepEqual(await texts("(check-sat)"), ["sat"]);
});

test("a recursion without end has no value, and the script goes on", async () => {
  const replies = await texts(`(define-fun-rec up ((n Int)) Int (ite (< n 0) 0 (up (+ n 1))))
    (check-sat) (get-value ((up 0))) (echo "next")`);
  assert.doesNotMatch(replies.join(), /nested too deeply/);
  assert.equal(replies.at(-1), '"next"');
});

test("the regression scripts give the verdicts of the native program", async () => {
  const verdicts = (lines) => lines.filter((line) => /^(sat|unsat|unknown)$/.test(line));
  let compared = 0;
  for (const file of readdirSync(inRoot("tests/regress"), { recursive: true })) {
    const path = inRoot(`tests/regress/${file}`);
    if (!path.endsWith(".smt2")) continue;
    const script = readFileSync(path, "utf8");
    const native = readFileSync(path.replace(/smt2$/, "out"), "utf8");
    // Left out: scripts that need flags, standard input or files, or that run into a limit.
    if (/^; (flags|stdin)|timeout|memory|limit|-channel|[\0\ufffd]/m.test(script)) continue;
    assert.deepEqual(verdicts(await texts(script)), verdicts(native.split("\n")), file);
    compared++;
  }
  assert.ok(compared > 100, `only ${compared} scripts`);
});

test("the manual's example prints what the manual says", () => {
  const manual = readFileSync(inRoot("docs/web.md"), "utf8");
  const [, input, expected] = /```js\n(.*?)```\s+```text\n(.*?)```/s.exec(manual);
  const options = { input, cwd: inRoot(""), encoding: "utf8" };
  assert.equal(execFileSync(process.execPath, ["--input-type=module"], options), expected);
});

const suite = inRoot("../shared/corpus/barrett-tests");
test("the paper's suite has its known verdicts", { skip: !existsSync(suite) }, async () => {
  const lines = readFileSync(`${suite}/answers.tsv`, "utf8").trim().split("\n");
  const rows = lines.slice(1).map((line) => line.split("\t"));
  const script = rows
    .map(([file]) => readFileSync(`${suite}/${file}`, "utf8").replace("(exit)", "(reset)"))
    .join("");
  for (const [column, semantics] of [
    [1, "standard"],
    [2, "default-values"],
  ])
    assert.deepEqual(
      await texts(script, { semantics }),
      rows.map((row) => row[column]),
    );
});
