// Draws a model. Graphviz only places things: the SVG is built here from its drawing operations,
// so that labels stay text and the style sheet gives the colours.

import { html, svg } from "./dom.ts";
import type { LayoutRequest } from "./graph-worker.ts";

type Point = [number, number];

/** An xdot operation, in Graphviz's JSON. The y axis points up. */
interface Operation {
  op: string;
  points?: Point[];
  rect?: [number, number, number, number];
  pt?: Point;
  size?: number;
  text?: string;
}

interface Drawn {
  shape?: string;
  style?: string;
  _draw_?: Operation[];
  _hdraw_?: Operation[];
  _ldraw_?: Operation[];
}

interface Layout {
  bb: string;
  objects?: Drawn[];
  edges?: Drawn[];
}

/** Nodes and edges. More would take Graphviz seconds, and nobody could read them. */
const LARGEST_GRAPH = 500;
const MARGIN = 6;
/** A picture is shrunk this far to fit. Past that its labels would be too small, so it scrolls. */
const LEAST_SCALE = 0.72;

let worker: Worker | undefined;

function requestLayout(request: LayoutRequest): Promise<Layout | undefined> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = ({ data }: MessageEvent<Layout | undefined>) => resolve(data);
    worker ??= new Worker("graph-worker.js", { type: "module" });
    worker.addEventListener("error", () => {
      worker = undefined;
      resolve(undefined);
    });
    worker.postMessage(request, [port2]);
  });
}

function shapeOf({ op, points = [], rect }: Operation): SVGElement[] {
  const [start, ...rest] = points.map(([x, y]) => `${x},${-y}`);
  if (rect) return [svg("ellipse", { cx: rect[0], cy: -rect[1], rx: rect[2], ry: rect[3] })];
  if (start === undefined) return [];
  if (op === "p" || op === "P") return [svg("polygon", { points: [start, ...rest].join(" ") })];
  return [svg("path", { d: `M${start}${op === "L" ? "L" : "C"}${rest.join(" ")}` })];
}

function labelOf(operations: Operation[]): SVGElement[] {
  const size = operations.find(({ op }) => op === "F")?.size ?? 0;
  return operations.flatMap(({ pt, text }) =>
    pt && text !== undefined ? [svg("text", { x: pt[0], y: -pt[1], "font-size": size }, text)] : [],
  );
}

function group(kind: string, drawn: Drawn): SVGElement {
  const shapes = [...(drawn._draw_ ?? []), ...(drawn._hdraw_ ?? [])].flatMap(shapeOf);
  const classes = [kind, drawn.shape, drawn.style].filter(Boolean).join(" ");
  return svg("g", { class: classes }, ...shapes, ...labelOf(drawn._ldraw_ ?? []));
}

function sizeOf(layout: Layout): Point {
  const [, , width = 0, height = 0] = layout.bb.split(",").map(Number);
  return [width + 2 * MARGIN, height + 2 * MARGIN];
}

function picture(layout: Layout): SVGElement {
  const [width, height] = sizeOf(layout);
  const viewBox = [-MARGIN, MARGIN - height, width, height].join(" ");
  const made = svg(
    "svg",
    { width, viewBox, role: "img", "aria-label": "The reply as a graph" },
    ...(layout.edges ?? []).map((edge) => group("edge", edge)),
    ...(layout.objects ?? []).map((node) => group("node", node)),
  );
  made.style.minWidth = `${width * LEAST_SCALE}px`;
  return made;
}

/** Runs from left to right if that fits in `room` pixels, and otherwise downwards. */
export async function drawGraph(dot: string, room: number): Promise<Element> {
  if (dot.split("\n").length > LARGEST_GRAPH)
    return html("p", { class: "note" }, "This is too large to draw.");
  let layout = await requestLayout({ dot, direction: "LR" });
  if (layout && sizeOf(layout)[0] * 0.85 > room)
    layout = await requestLayout({ dot, direction: "TB" });
  return layout ? picture(layout) : html("p", { class: "note" }, "Graphviz could not draw this.");
}
