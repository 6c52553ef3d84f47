// Runs scripts away from the page's thread. Only ending the worker can stop a check.

import { loadSolver, type Options, type Reply } from "../solver/copse.ts";

export interface RunRequest {
  script: string;
  options: Options;
}

export type RunEvent =
  | { kind: "reply"; reply: Reply }
  | { kind: "done"; milliseconds: number; omitted: number }
  | { kind: "failed"; message: string };

/** The page would grow slow with more. Of the later replies only the last is shown. */
const MOST_REPLIES = 1000;

const loading = fetch("copse.wasm").then(async (response) => {
  if (!response.ok) throw new Error(`copse.wasm: ${response.status} ${response.statusText}`);
  return loadSolver(await response.arrayBuffer());
});

const send = (event: RunEvent): void => postMessage(event);

async function run({ script, options }: RunRequest): Promise<void> {
  const solver = await loading;
  const started = performance.now();
  let count = 0;
  let last: Reply | undefined;
  for await (last of solver.run(script, options))
    if (++count <= MOST_REPLIES) send({ kind: "reply", reply: last });
  if (last && count > MOST_REPLIES) send({ kind: "reply", reply: last });
  const omitted = Math.max(0, count - MOST_REPLIES - 1);
  send({ kind: "done", milliseconds: performance.now() - started, omitted });
}

addEventListener("message", ({ data }: MessageEvent<RunRequest>) => {
  run(data).catch((thrown: unknown) => send({ kind: "failed", message: String(thrown) }));
});
