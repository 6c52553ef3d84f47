// The page, as a user drives it.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import test from "node:test";
import { start } from "./browser.js";
import { DEEP, endless, HUGE, NATURALS, tour } from "./support.js";

const { browser, address, close } = await start();
test.after(close);

const done = (page) => page.locator("#status", { hasText: "Done" }).waitFor();
const verdicts = (page) => page.locator("#replies .verdict").allTextContents();
const shownScript = async (page) => (await page.locator(".cm-line").allTextContents()).join("\n");

/** Each test also fails on an error in the console, a dialog, or a request outside the site. */
function pageTest(name, body, options = {}) {
  test(name, async () => {
    const context = await browser.newContext(options);
    context.setDefaultTimeout(45_000);
    const faults = [];
    context.on("request", (request) => {
      if (!request.url().startsWith(address)) faults.push(request.url());
    });
    context.on("console", (line) => line.type() === "error" && faults.push(line.text()));
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
    try {
      const page = await context.newPage();
      await page.goto(`${address}#draft`);
      await page.getByRole("heading", { name: "Your script" }).waitFor();
      await body(page);
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

async function open(page, content, name = "given.smt2") {
  const buffer = Buffer.from(content);
  await page.setInputFiles("#picker", { name, mimeType: "text/plain", buffer });
  await page.locator("#status", { hasText: "Opened" }).waitFor();
}

async function solve(page, script, button = "#run") {
  await open(page, script);
  await page.click(button);
  await done(page);
}

async function visit(page, title) {
  await page.getByRole("link", { name: title, exact: true }).click();
  await page.getByRole("heading", { name: title, exact: true }).waitFor();
}

async function openFirstExample(page) {
  await page.goto(address);
  await page.locator("figure svg").waitFor();
}

pageTest("every example of the tour gives its verdicts, and its models are drawn", async (page) => {
  for (const example of tour) {
    await visit(page, example.title);
    await done(page);
    assert.deepEqual(await verdicts(page), example.verdicts, example.name);
    assert.equal(await page.locator(".is-error, li.note").count(), 0, example.name);
    assert.doesNotMatch(await page.textContent("#replies"), /unsupported/);
    if (example.text.includes("(get-model)")) await page.locator("figure svg").first().waitFor();
  }
});

pageTest("a verdict stands beside its check, and a cycle is drawn as one", async (page) => {
  await solve(
    page,
    `(declare-codatatype Conat ((zero) (succ (pred Conat))))
     (declare-const n Conat) (assert (= n (succ n)))\n(check-sat)\n(get-model)`,
  );
  assert.equal(await page.locator(".cm-line:has(.verdict)").textContent(), "(check-sat)sat");
  await page.locator("figure svg").waitFor();
  assert.deepEqual(await page.locator(".node text").allTextContents(), ["n", "succ"]);
  assert.deepEqual(await page.locator(".edge text").allTextContents(), ["pred"]);
});

pageTest("an error is marked at its place, and its reply leads there", async (page) => {
  await solve(page, `${NATURALS}\n; ñ 𝔹\n(assert (= zero (succ zreo)))\n(check-sat)`);
  assert.match(await page.textContent(".is-error"), /^line 3.*zreo is not declared/);
  assert.equal(await page.textContent(".cm-lintRange-error"), "zreo");
  await page.click(".is-error button");
  await page.keyboard.type("zero");
  await page.keyboard.press("Control+Enter");
  await done(page);
  assert.deepEqual(await verdicts(page), ["unsat"]);
  assert.equal(await page.locator(".cm-lintRange-error").count(), 0);
});

pageTest("a stop keeps the earlier replies, and the next run works", async (page) => {
  await page.selectOption("#seconds", "0");
  await open(page, `(check-sat)\n${endless()}`);
  for (const stop of [() => page.click("#stop"), () => page.keyboard.press("Escape")]) {
    await page.click("#run");
    await page.locator("#replies .verdict").waitFor();
    await stop();
    assert.match(await page.textContent("#replies"), /sat.*Stopped/);
  }
  await solve(page, "(assert false) (check-sat)");
  assert.deepEqual(await verdicts(page), ["unsat"]);
});

pageTest("the time limit ends a check", async (page) => {
  await page.selectOption("#seconds", "1");
  await solve(page, `${endless()} (get-info :reason-unknown)`);
  assert.match(await page.textContent("#replies"), /unknown.*:reason-unknown timeout/);
});

pageTest("a deep term and a full memory give a message, and the next run works", async (page) => {
  await solve(page, DEEP);
  assert.match(await page.textContent(".is-error .message"), /nested too deeply/);
  await solve(page, HUGE);
  assert.equal(await page.textContent(".is-error .message"), "out of memory");
  await solve(page, "(check-sat)");
  assert.deepEqual(await verdicts(page), ["sat"]);
});

const MARKUP = "<img src=x onerror=alert(1)>&lt;&nbsp;</svg>";
const MARKED_UP = `(declare-datatype T ((|${MARKUP}| (|<b>| String))))
(declare-const |<script>alert(2)</script>| T) (echo "${MARKUP}")
(check-sat) (get-model) (assert |<i>é𝔹</i>|)`;

pageTest("names that look like HTML stay text in replies and graphs", async (page) => {
  await solve(page, MARKED_UP);
  await page.locator("figure svg").waitFor();
  const labels = await page.locator("figure text").allTextContents();
  for (const name of [MARKUP, "<b>", "<script>alert(2)</script>"]) assert.ok(labels.includes(name));
  assert.equal(await page.locator("pre").first().textContent(), `"${MARKUP}"`);
  assert.match(await page.textContent(".message"), /<i>é𝔹<\/i>/);
  assert.equal(await page.locator("#results :is(img, script, b, i)").count(), 0);
});

pageTest("a link carries the script and its settings", async (page) => {
  const script = `${NATURALS} ; ${MARKUP} é𝔹 #%+\n(assert (= (pred zero) (succ zero)))\n(check-sat)`;
  await open(page, script);
  await page.selectOption("#semantics", "default-values");
  await page.selectOption("#seconds", "60");
  await page.click("#share");
  await page.locator("#status", { hasText: /link/i }).waitFor();

  const visitor = await page.context().newPage();
  await visitor.goto(page.url());
  await done(visitor);
  assert.equal(await shownScript(visitor), `${script}unsat`);
  assert.equal(await visitor.inputValue("#seconds"), "60");

  await visitor.goto(page.url().slice(0, -9));
  await visitor.getByText("This link is damaged").waitFor();
});

pageTest("a file opens in any encoding and is saved under its name", async (page) => {
  const script = '(echo "größe")\n';
  for (const bytes of [Buffer.from(`\ufeff${script}`, "utf16le"), Buffer.from(script, "latin1")]) {
    await page.click("#run");
    await open(page, bytes, "größe.smt2");
    const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
    assert.equal(download.suggestedFilename(), "größe.smt2");
    assert.equal(readFileSync(await download.path(), "utf8"), script);
  }
});

pageTest("the user's script outlasts a visit to the tour and a reload", async (page) => {
  await open(page, "; mine");
  await visit(page, tour[1].title);
  await page.reload();
  await visit(page, "Your script");
  assert.equal(await shownScript(page), "; mine");
});

pageTest("the solved form is laid out, and reads the same", async (page) => {
  const colours = Array.from({ length: 9 }, (_, i) => `colour-number-${i}`);
  const cases = colours.slice(0, 5).map((colour) => `(= c ${colour})`);
  await solve(
    page,
    `(declare-datatype C (${colours.map((colour) => `(${colour})`).join(" ")}))
     (declare-const c C) (assert (or ${cases.join(" ")})) (exit)`,
    "#simplify",
  );
  const shown = await page.textContent("#replies pre");
  assert.match(shown, /^\(or \(.*\)(\n {4}\(.*\)){4}\)$/);
  assert.deepEqual(shown.match(/\(= c [^)]*\)/g).sort(), cases);
});

pageTest("the keyboard reaches every control, and is not caught in the editor", async (page) => {
  await openFirstExample(page);
  const controls = "a, button:enabled, select, .cm-content, figure";
  const count = await page.locator(controls).count();
  for (let presses = 0; presses <= count; presses++) {
    await page.keyboard.press("Tab");
    await page.evaluate(() => document.activeElement.setAttribute("data-reached", ""));
  }
  assert.equal(await page.locator(`:is(${controls}):not([data-reached])`).count(), 0);
});

pageTest(
  "a phone in the dark gets a dark page that does not scroll sideways",
  async (page) => {
    await openFirstExample(page);
    const [overflow, ground] = await page.evaluate(() => [
      document.documentElement.scrollWidth - innerWidth,
      getComputedStyle(document.body).backgroundColor,
    ]);
    assert.equal(overflow, 0);
    assert.ok(ground.match(/\d+/g).every((channel) => channel < 64));
  },
  { viewport: { width: 340, height: 700 }, colorScheme: "dark" },
);
