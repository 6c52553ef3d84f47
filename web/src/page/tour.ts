// The tour. Each file of web/tour opens with comments: a title, some prose, and its verdicts.

import { html } from "./dom.ts";

/** The files' text by their names, in order. web/bundle.js fills it in. */
declare const TOUR_FILES: Record<string, string>;

export interface Example {
  /** For links. */
  name: string;
  title: string;
  prose: string;
  script: string;
}

function parse([file, text]: [string, string]): Example {
  const end = text.indexOf("\n\n");
  const [title = "", ...lines] = text.slice(0, end).replace(/^; ?/gm, "").split("\n");
  return {
    name: file.replace(/^\d+-|\.smt2$/g, ""),
    title,
    prose: lines.filter((line) => !line.startsWith("Verdicts:")).join(" "),
    script: text.slice(end + 2),
  };
}

export const tour: Example[] = Object.entries(TOUR_FILES).map(parse);

/** Code in the prose stands between backquotes. */
export function proseOf({ prose }: Example): (Node | string)[] {
  return prose.split("`").map((part, index) => (index % 2 ? html("code", {}, part) : part));
}
