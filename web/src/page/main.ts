// Ties the page together. The address's fragment says what the editor holds: an example of the
// tour, a shared script, or the user's draft.

import type { Semantics } from "../solver/copse.ts";
import { byId, html } from "./dom.ts";
import { draft, keepDraft } from "./draft.ts";
import { Editor } from "./editor.ts";
import { readScript, saveFile } from "./files.ts";
import { fromFragment, toFragment } from "./link.ts";
import { ReplyList } from "./replies.ts";
import { Runner } from "./runner.ts";
import type { RunEvent } from "./solver-worker.ts";
import { type Example, proseOf, tour } from "./tour.ts";

/** For each check. A tab that takes much more is likely to be closed by its browser. */
const MEGABYTES = 1024;
const DRAFT = "#draft";
const DRAFT_PROSE =
  "Ctrl+Enter runs it, and Esc stops it. A link carries the script and its settings.";

const runButton = byId("run", HTMLButtonElement);
const stopButton = byId("stop", HTMLButtonElement);
const semantics = byId("semantics", HTMLSelectElement);
const seconds = byId("seconds", HTMLSelectElement);
const picker = byId("picker", HTMLInputElement);
const results = byId("results", HTMLElement);
const contents = byId("contents", HTMLOListElement);

const runner = new Runner();
const editor = new Editor(byId("editor", HTMLElement), noteEdit);
const replies = new ReplyList(byId("replies", HTMLOListElement), {
  select: (place) => editor.select(place),
  culprit: (offset) => editor.culprit(offset),
  save: saveFile,
});
let fileName = "script.smt2";
let isLoading = false;

function say(message: string): void {
  byId("status", HTMLElement).textContent = message;
}

function showRunning(isRunning: boolean): void {
  if (!isRunning && document.activeElement === stopButton) runButton.focus();
  stopButton.disabled = !isRunning;
  results.setAttribute("aria-busy", String(isRunning));
}

function hear(event: RunEvent): void {
  if (event.kind === "reply") {
    replies.add(event.reply);
    editor.mark(event.reply);
    return;
  }
  showRunning(false);
  if (event.kind === "failed") {
    replies.note(`The solver could not run. ${event.message}`);
    say("Failed");
    return;
  }
  if (replies.isEmpty()) replies.note("No command gave a reply. Try adding (check-sat).");
  if (event.omitted > 0) replies.note(`${event.omitted} replies before the last are not shown.`);
  const time = Math.max(1, Math.round(event.milliseconds));
  say(`Done in ${time < 1000 ? `${time} ms` : `${(time / 1000).toFixed(1)} s`}`);
}

function run(solvedForm = false): void {
  const script = editor.beginRun();
  replies.begin(script);
  results.classList.remove("stale");
  showRunning(true);
  say("Running…");
  const options = {
    semantics: semantics.value as Semantics,
    timeout: 1000 * Number(seconds.value),
    memory: MEGABYTES,
    graphs: true,
    solvedForm,
  };
  runner.start({ script, options }, hear);
}

function stop(): void {
  if (!runner.isRunning()) return;
  runner.stop();
  showRunning(false);
  replies.note("Stopped. The rest of the script was not run.");
  say("Stopped");
}

function markStale(): void {
  results.classList.add("stale");
  if (!runner.isRunning()) say("Changed since this run");
}

/** Without an example, introduces the user's own script. */
function introduce(example?: Example): void {
  byId("title", HTMLElement).textContent = example?.title ?? "Your script";
  byId("prose", HTMLElement).replaceChildren(...(example ? proseOf(example) : [DRAFT_PROSE]));
  for (const link of contents.querySelectorAll("a")) {
    const isCurrent = link.hash === (example ? `#example=${example.name}` : DRAFT);
    link.ariaCurrent = isCurrent ? "page" : null;
    if (isCurrent) contents.scrollLeft = link.offsetLeft - contents.clientWidth / 3;
  }
}

function becomeDraft(): void {
  keepDraft(editor.text());
  if (location.hash !== DRAFT) history.replaceState(null, "", DRAFT);
}

/** An edited example keeps its introduction, so that the editor does not move under the user. */
function noteEdit(): void {
  if (isLoading) return;
  becomeDraft();
  markStale();
}

function load(script: string, example?: Example): void {
  runner.stop();
  showRunning(false);
  isLoading = true;
  editor.replace(script);
  isLoading = false;
  fileName = `${example?.name ?? "script"}.smt2`;
  replies.begin(editor.beginRun());
  introduce(example);
  say("");
}

function choose(select: HTMLSelectElement, value: string): void {
  if ([...select.options].some((option) => option.value === value)) select.value = value;
}

async function followAddress(): Promise<void> {
  const fragment = location.hash;
  const fields = new URLSearchParams(fragment.slice(1));
  if (fragment === DRAFT) {
    load(draft() ?? "");
  } else if (fields.has("script")) {
    const shared = await fromFragment(fields).catch(() => undefined);
    if (location.hash !== fragment) return;
    load(shared?.script ?? "");
    if (!shared) return replies.note("This link is damaged or too large. Was all of it copied?");
    choose(semantics, shared.semantics);
    choose(seconds, shared.seconds);
    run();
  } else {
    const example = tour.find(({ name }) => name === fields.get("example")) ?? tour[0];
    load(example?.script ?? "", example);
    choose(semantics, "standard");
    run();
  }
}

async function share(): Promise<void> {
  const shared = { script: editor.text(), semantics: semantics.value, seconds: seconds.value };
  history.replaceState(null, "", await toFragment(shared));
  try {
    await navigator.clipboard.writeText(location.href);
    say("Link copied");
  } catch {
    say("The link is in the address bar");
  }
}

async function openPicked(): Promise<void> {
  const file = picker.files?.[0];
  if (!file) return;
  try {
    load(await readScript(file));
    fileName = file.name;
    becomeDraft();
    say(`Opened ${file.name}`);
  } catch {
    say(`Could not read ${file.name}`);
  }
  picker.value = "";
}

contents.prepend(
  ...tour.map(({ name, title }) => html("li", {}, html("a", { href: `#example=${name}` }, title))),
);
runButton.onclick = () => run();
stopButton.onclick = stop;
semantics.onchange = markStale;
picker.onchange = openPicked;
byId("simplify", HTMLButtonElement).onclick = () => run(true);
byId("open", HTMLButtonElement).onclick = () => picker.click();
byId("save", HTMLButtonElement).onclick = () => saveFile(fileName, editor.text());
byId("share", HTMLButtonElement).onclick = share;
addEventListener("keydown", (event) => {
  if (event.key === "Escape") stop();
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  run();
});
addEventListener("hashchange", followAddress);
void followAddress();
