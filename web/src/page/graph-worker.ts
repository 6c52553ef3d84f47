// Graphviz, which is larger than the solver and can be slow, so it loads late and in a worker.

import { instance } from "@viz-js/viz";

export interface LayoutRequest {
  dot: string;
  direction: "LR" | "TB";
}

const loading = instance();

async function layOut({ dot, direction }: LayoutRequest): Promise<unknown> {
  // Graphviz has no fonts here, but it knows Courier's widths, which suit any monospaced font.
  return (await loading).renderJSON(dot, {
    graphAttributes: { rankdir: direction, nodesep: 0.3, ranksep: 0.3, bgcolor: "transparent" },
    nodeAttributes: { fontname: "Courier", fontsize: 13, width: 0.45, height: 0.42, margin: 0.06 },
    edgeAttributes: { fontname: "Courier", fontsize: 11, arrowsize: 0.65 },
  });
}

// The answer, or nothing after a failure, goes to the port that came with the request.
addEventListener("message", async ({ data, ports }: MessageEvent<LayoutRequest>) => {
  ports[0]?.postMessage(await layOut(data).catch(() => undefined));
});
