// The page's side of the solver's worker.

import type { RunEvent, RunRequest } from "./solver-worker.ts";

export class Runner {
  private worker: Worker | undefined = this.spawn();
  private listener: ((event: RunEvent) => void) | undefined;

  isRunning(): boolean {
    return this.listener !== undefined;
  }

  /** Stops any earlier run. The last event is `done` or `failed`, unless the run is stopped. */
  start(request: RunRequest, listener: (event: RunEvent) => void): void {
    this.stop();
    this.listener = listener;
    this.worker ??= this.spawn();
    this.worker.postMessage(request);
  }

  stop(): void {
    if (this.isRunning()) this.discardWorker();
    this.listener = undefined;
  }

  private discardWorker(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }

  private spawn(): Worker {
    const worker = new Worker("solver-worker.js", { type: "module" });
    const pass = (event: RunEvent): void => {
      if (worker !== this.worker) return;
      const listener = this.listener;
      if (event.kind !== "reply") this.listener = undefined;
      if (event.kind === "failed") this.discardWorker();
      listener?.(event);
    };
    worker.onmessage = ({ data }: MessageEvent<RunEvent>) => pass(data);
    worker.onerror = (error) =>
      pass({ kind: "failed", message: error.message ?? "solver-worker.js did not load" });
    return worker;
  }
}
