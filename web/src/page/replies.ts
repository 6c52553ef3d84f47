// The list of replies, each under the command that it answers.

import type { Reply, Span } from "../solver/copse.ts";
import { coloured } from "./colours.ts";
import { html } from "./dom.ts";
import { drawGraph } from "./graph.ts";
import { layOut } from "./layout.ts";

/** In characters. A longer reply is neither laid out nor coloured, and can be saved whole. */
const LONGEST_SHOWN = 20_000;
const LONGEST_COMMAND = 200;
const CHARACTER_PIXELS = 7.9;
const PADDING_PIXELS = 64;
/** Drawing takes far longer than solving, so a script with many models gets only the first ones. */
const MOST_GRAPHS = 20;

export interface ReplyActions {
  select(place: Span): void;
  culprit(offset: number): Span;
  save(name: string, text: string): void;
}

export class ReplyList {
  private script = "";
  private graphs = 0;
  private room = 0;
  /** Replies come in order, so lines are counted on from the last one. */
  private counted = { offset: 0, line: 1 };

  constructor(
    private readonly list: HTMLElement,
    private readonly actions: ReplyActions,
  ) {}

  begin(script: string): void {
    this.script = script;
    this.graphs = 0;
    this.counted = { offset: 0, line: 1 };
    this.room = this.list.clientWidth - PADDING_PIXELS;
    this.list.replaceChildren();
  }

  isEmpty(): boolean {
    return this.list.childElementCount === 0;
  }

  note(message: string): void {
    this.list.append(html("li", { class: "note" }, message));
  }

  add(reply: Reply): void {
    const heading = html("div", { class: "heading" }, this.commandButton(reply));
    const item = html("li", { class: `reply is-${reply.kind}` }, heading);
    if (reply.kind === "verdict")
      heading.append(html("strong", { class: `verdict ${reply.verdict}` }, reply.verdict));
    else if (reply.kind === "error") item.append(html("p", { class: "message" }, reply.message));
    else item.append(...this.output(reply.text, reply.graph));
    this.list.append(item);
  }

  private lineAt(offset: number): number {
    if (offset < this.counted.offset) this.counted = { offset: 0, line: 1 };
    const passed = this.script.slice(this.counted.offset, offset).split("\n").length - 1;
    this.counted = { offset, line: this.counted.line + passed };
    return this.counted.line;
  }

  private commandButton(reply: Reply): HTMLElement {
    const { from, to } = reply.command;
    if (from === to) return html("span", { class: "command" }, "Solved form of the assertions");
    const place = reply.kind === "error" ? this.actions.culprit(reply.offset) : reply.command;
    const button = html(
      "button",
      { type: "button", class: "command", title: "Show in the script" },
      html("span", { class: "line" }, `line ${this.lineAt(place.from)}`),
      html("code", {}, this.script.slice(from, Math.min(to, from + LONGEST_COMMAND))),
    );
    button.onclick = () => this.actions.select(place);
    return button;
  }

  private output(text: string, graph: string | undefined): HTMLElement[] {
    // A graph without edges says less than the text does.
    if (!graph?.includes(" -> ") || ++this.graphs > MOST_GRAPHS) return this.code(text);
    const figure = html("figure", { tabindex: 0 }, html("p", { class: "note" }, "Drawing…"));
    void drawGraph(graph, this.room).then((drawn) => figure.replaceChildren(drawn));
    if (graph !== text) return [figure, ...this.code(text)];
    return [
      figure,
      html("details", {}, html("summary", {}, "Graphviz source"), ...this.code(text)),
    ];
  }

  private code(text: string): HTMLElement[] {
    if (text.length <= LONGEST_SHOWN)
      return [html("pre", {}, coloured(layOut(text, Math.floor(this.room / CHARACTER_PIXELS))))];
    const save = html("button", { type: "button" }, `Save all ${text.length} characters`);
    save.onclick = () => this.actions.save("reply.txt", text);
    return [html("pre", {}, `${text.slice(0, LONGEST_SHOWN)}…`), html("p", {}, save)];
  }
}
