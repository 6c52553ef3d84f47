// One instance of copse.wasm, with its memory and one solver: the part of copse.h that runs scripts.

type Pointer = number;

interface Exports {
  memory: WebAssembly.Memory;
  _initialize?(): void;
  malloc(size: number): Pointer;
  free(block: Pointer): void;
  web_new_solver(): Pointer;
  copse_version(): Pointer;
  copse_error(solver: Pointer): Pointer;
  copse_set_option(solver: Pointer, name: Pointer, value: Pointer): number;
  copse_begin(solver: Pointer, name: Pointer, keepGoing: number): void;
  copse_feed(solver: Pointer, bytes: Pointer, length: number): number;
  copse_end(solver: Pointer, failure: Pointer): number;
  copse_simplify(solver: Pointer): bigint;
  copse_term_text(solver: Pointer, term: bigint): Pointer;
  copse_model_graph(solver: Pointer): Pointer;
}

const NULL: Pointer = 0;
const encoder = new TextEncoder();
const decoder = new TextDecoder();

/** The library has given up, as it does when a number does not fit in memory. */
export class OutOfMemory extends Error {}

export class Instance {
  private exports!: Exports;
  private solver = NULL;
  private buffer = NULL;
  private capacity = 0;
  private replies: string[] = [];

  static async start(module: WebAssembly.Module): Promise<Instance> {
    const made = new Instance();
    const { exports } = await WebAssembly.instantiate(module, made.imports(module));
    made.exports = exports as unknown as Exports;
    made.exports._initialize?.();
    made.solver = made.exports.web_new_solver();
    made.exports.copse_begin(made.solver, NULL, 0);
    return made;
  }

  version(): string {
    return this.read(this.exports.copse_version());
  }

  /** Why the last call failed. */
  error(): string {
    return this.read(this.exports.copse_error(this.solver));
  }

  setOption(name: string, value: string): boolean {
    this.write(`${name}\0${value}\0`);
    const valueStart = this.buffer + encoder.encode(name).length + 1;
    return this.exports.copse_set_option(this.solver, this.buffer, valueStart) === 0;
  }

  /** Runs the commands that this text completes. False once the script is over. */
  feed(text: string): boolean {
    const length = this.write(text);
    return this.exports.copse_feed(this.solver, this.buffer, length) !== 0;
  }

  /** False if a command was rejected. */
  end(): boolean {
    return this.exports.copse_end(this.solver, NULL) === 0;
  }

  hasReplies(): boolean {
    return this.replies.length > 0;
  }

  /** The replies since the last call. */
  takeReplies(): string[] {
    return this.replies.splice(0);
  }

  solvedForm(): string | undefined {
    const text = this.exports.copse_term_text(
      this.solver,
      this.exports.copse_simplify(this.solver),
    );
    return text === NULL ? undefined : this.read(text);
  }

  modelGraph(): string | undefined {
    const text = this.exports.copse_model_graph(this.solver);
    return text === NULL ? undefined : this.read(text);
  }

  /** A view lasts only until the memory grows. */
  private bytes(start: Pointer, length?: number): Uint8Array {
    return new Uint8Array(this.exports.memory.buffer, start, length);
  }

  private read(start: Pointer): string {
    return decoder.decode(this.bytes(start, this.bytes(start).indexOf(0)));
  }

  /** Puts the text into the buffer as UTF-8, and returns its length there. */
  private write(text: string): number {
    const longest = 3 * text.length;
    if (longest > this.capacity) {
      this.exports.free(this.buffer);
      this.buffer = this.exports.malloc(longest);
      this.capacity = longest;
      if (this.buffer === NULL) throw new OutOfMemory();
    }
    return encoder.encodeInto(text, this.bytes(this.buffer, longest)).written;
  }

  /** All that the library asks of a system. It prints and exits only on its way to an abort. */
  private imports(module: WebAssembly.Module): WebAssembly.Imports {
    let highWord = 0;
    const known: Record<string, (...values: never[]) => unknown> = {
      reply: (start: Pointer, length: number) =>
        this.replies.push(decoder.decode(this.bytes(start, length)).trimEnd()),
      clock_time_get: (_clock: number, _precision: bigint, result: Pointer) => {
        const nanoseconds = BigInt(Math.round(performance.now() * 1e6));
        new DataView(this.exports.memory.buffer).setBigUint64(result, nanoseconds, true);
        return 0;
      },
      emscripten_notify_memory_growth: () => undefined,
      setTempRet0: (word: number) => {
        highWord = word;
      },
      getTempRet0: () => highWord,
    };
    const giveUp = (): never => {
      throw new OutOfMemory();
    };
    const imports: WebAssembly.Imports = {};
    for (const { module: group, name } of WebAssembly.Module.imports(module))
      imports[group] = { ...imports[group], [name]: known[name] ?? giveUp };
    return imports;
  }
}
