// copse for JavaScript, in a browser or under node. Each run has a new instance of the WebAssembly
// module, so that nothing, not even a crash, carries over to the next.

import { Instance, OutOfMemory } from "./instance.ts";
import { commands, offsetOf, type Span } from "./syntax.ts";

export type { Span };
export type Verdict = "sat" | "unsat" | "unknown";
export type Semantics = "standard" | "default-values";

export interface Options {
  /** What a selector gives on another constructor. */
  semantics?: Semantics;
  /** For each check, in milliseconds. 0 is no limit. */
  timeout?: number;
  /** For each check, in megabytes. 0 is no limit. */
  memory?: number;
  /** Adds a Graphviz graph to each reply of get-model. */
  graphs?: boolean;
  /** Ends with the solved form of the assertions, whose `command` is empty. */
  solvedForm?: boolean;
}

/** `text` is what the program would print, and `command` is the place of the command. */
export type Reply = { command: Span; text: string } & (
  | { kind: "verdict"; verdict: Verdict }
  | { kind: "output"; graph?: string }
  | { kind: "error"; message: string; offset: number }
);

export interface Solver {
  version: string;
  /** Runs a script as the program runs a file: a rejected command ends it. A check blocks the
   * thread, so a page should call this in a worker. */
  run(script: string, options?: Options): AsyncGenerator<Reply, void>;
}

const ERROR = /^\(error "script:(\d+):(\d+): (.*)"\)$/s;
const GET_MODEL = /^\(\s*get-model\s*\)$/;

function isVerdict(text: string): text is Verdict {
  return text === "sat" || text === "unsat" || text === "unknown";
}

function unquote(literal: string): string {
  return literal.replace(/""|\\u\{([0-2]?[0-9a-f])\}/g, (_whole, code: string | undefined) =>
    code === undefined ? '"' : String.fromCharCode(Number.parseInt(code, 16)),
  );
}

function classify(script: string, command: Span, text: string): Reply {
  if (isVerdict(text)) return { kind: "verdict", command, text, verdict: text };
  if (text.startsWith("digraph ")) return { kind: "output", command, text, graph: text };
  const [, line, column, cause] = ERROR.exec(text) ?? [];
  if (cause === undefined) return { kind: "output", command, text };
  const offset = offsetOf(script, Number(line), Number(column));
  return { kind: "error", command, text, message: unquote(cause), offset };
}

function failure(command: Span, message: string): Reply {
  const text = `(error "${message.replaceAll('"', '""')}")`;
  return { kind: "error", command, text, message, offset: command.from };
}

/** Engines differ in what they throw when their own stack is full, but all name the cause. */
function describeCrash(thrown: unknown): string {
  if (/stack|recursion/i.test(String(thrown)))
    return "the problem is nested too deeply for JavaScript's stack; the copse program has a larger one";
  if (thrown instanceof OutOfMemory || thrown instanceof RangeError) return "out of memory";
  return `the solver crashed: ${thrown}`;
}

function configure(instance: Instance, options: Options): void {
  const settings = {
    "selector-semantics": options.semantics ?? "standard",
    timeout: String(options.timeout ?? 0),
    memory: String(options.memory ?? 0),
  };
  for (const [name, value] of Object.entries(settings))
    if (!instance.setOption(name, value)) throw new TypeError(instance.error());
}

function* runOn(instance: Instance, script: string, options: Options): Generator<Reply> {
  const end = { from: script.length, to: script.length };
  let command: Span = end;

  function* replies(): Generator<Reply> {
    for (const text of instance.takeReplies()) {
      const reply = classify(script, command, text);
      if (reply.kind === "output" && options.graphs && reply.graph === undefined) {
        const isModel = GET_MODEL.test(script.slice(command.from, command.to));
        const graph = isModel ? instance.modelGraph() : undefined;
        if (graph !== undefined) reply.graph = graph;
      }
      yield reply;
    }
  }

  try {
    let fed = 0;
    for (command of commands(script)) {
      const goesOn = instance.feed(script.slice(fed, command.to));
      fed = command.to;
      if (instance.hasReplies()) yield* replies();
      if (!goesOn) break;
    }
    instance.feed(script.slice(fed));
    const isRejected = !instance.end();
    yield* replies();
    if (!options.solvedForm || isRejected) return;
    command = end;
    const text = instance.solvedForm();
    yield text === undefined ? failure(end, instance.error()) : { kind: "output", command, text };
  } catch (thrown) {
    yield failure(command, describeCrash(thrown));
  }
}

/** Takes the bytes of copse.wasm. */
export async function loadSolver(wasm: BufferSource): Promise<Solver> {
  const module = await WebAssembly.compile(wasm);
  return {
    version: (await Instance.start(module)).version(),
    async *run(script: string, options: Options = {}): AsyncGenerator<Reply, void> {
      const instance = await Instance.start(module);
      configure(instance, options);
      yield* runOn(instance, script, options);
    },
  };
}
