// Links that carry a script. It is in the fragment, which browsers do not send to the server.

export interface Shared {
  script: string;
  semantics: string;
  seconds: string;
}

/** In bytes. A short link could otherwise unpack to more than the page can hold. */
const LARGEST_SCRIPT = 16 << 20;

async function pack(text: string): Promise<string> {
  const stream = new Blob([text]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

async function unpack(packed: string): Promise<string> {
  const binary = atob(packed.replaceAll("-", "+").replaceAll("_", "/"));
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      size += chunk.length;
      if (size > LARGEST_SCRIPT) throw new RangeError("the script is too large");
      output.enqueue(chunk);
    },
  });
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  return new Response(stream.pipeThrough(limit)).text();
}

export async function toFragment({ script, semantics, seconds }: Shared): Promise<string> {
  return `#${new URLSearchParams({ semantics, seconds, script: await pack(script) })}`;
}

/** Rejects if the link is damaged. */
export async function fromFragment(fields: URLSearchParams): Promise<Shared> {
  return {
    script: await unpack(fields.get("script") ?? ""),
    semantics: fields.get("semantics") ?? "",
    seconds: fields.get("seconds") ?? "",
  };
}
