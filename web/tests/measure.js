// The size and speed of the web build. benchmarks/web runs this.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { start } from "./browser.js";
import { inRoot } from "./support.js";

const RUNS = 5;

/** In a process of its own, so that each run has to compile the module. */
const SOLVE_UNDER_NODE = `
  import { readFileSync } from "node:fs";
  import { loadSolver } from "./build-web/module/copse.js";
  const script = readFileSync(process.argv[1], "utf8");
  const started = performance.now();
  const solver = await loadSolver(readFileSync("build-web/module/copse.wasm"));
  let output = "";
  for await (const { text } of solver.run(script)) output += text + "\\n";
  console.log(JSON.stringify({ output, milliseconds: performance.now() - started }));`;

async function median(measure) {
  const times = [];
  for (let run = 0; run < RUNS; run++) times.push(await measure());
  return Math.round(times.sort((a, b) => a - b)[RUNS >> 1]);
}

async function timeSuite(file) {
  const options = { cwd: inRoot(""), encoding: "utf8" };
  let expected;
  const native = await median(() => {
    const started = performance.now();
    expected = execFileSync(inRoot("build/copse"), [file], options);
    return performance.now() - started;
  });
  const web = await median(() => {
    const words = ["--input-type=module", "--eval", SOLVE_UNDER_NODE, file];
    const { output, milliseconds } = JSON.parse(execFileSync(process.execPath, words, options));
    assert.equal(output, expected);
    return milliseconds;
  });
  return { native, web };
}

async function timeFirstAnswer() {
  const { browser, address, close } = await start();
  const time = await median(async () => {
    const page = await browser.newPage();
    await page.goto(address, { waitUntil: "commit" });
    const shown = await page.waitForFunction(
      () => document.querySelector("#replies .verdict") && performance.now(),
    );
    return shown.jsonValue().finally(() => page.close());
  });
  await close();
  return time;
}

const folder = process.argv[2];
const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".smt2"));
const scratch = mkdtempSync(join(tmpdir(), "copse-"));
const suite = join(scratch, "suite.smt2");
const problem = (name) => readFileSync(join(folder, name), "utf8").replace("(exit)", "(reset)");
writeFileSync(suite, names.sort().map(problem).join(""));
const { native, web } = await timeSuite(suite).finally(() => rmSync(scratch, { recursive: true }));

const size = (name) =>
  Math.round(gzipSync(readFileSync(inRoot(`build-web/site/${name}`))).length / 1000);
console.log(`| What | Figure |
|---|--:|
| the solver, compressed | ${size("copse.wasm")} KB |
| the page's script, compressed | ${size("main.js")} KB |
| Graphviz, compressed; it loads with the first picture | ${size("graph-worker.js")} KB |
| the paper's ${names.length} problems as one script, under node | ${web} ms |
| the same, by the native program | ${native} ms |
| from opening the page to the first verdict | ${await timeFirstAnswer()} ms |`);
