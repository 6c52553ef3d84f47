// @ts-check
// Usage: node bundle.js FOLDER
// Writes all of the site but copse.wasm into FOLDER/site. scripts/web runs this.

import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";

const folder = resolve(process.argv[2] ?? "");
const site = join(folder, "site");
const miniGmp = process.env.MINI_GMP ?? join(folder, "mini-gmp");

/** @param {string} path */
const read = (path) => readFileSync(path, "utf8");

/** Graphviz's package has no licence file, only a banner. @param {string} name */
function licenceOf(name) {
  const path = join("node_modules", name, "LICENSE");
  if (existsSync(path)) return read(path);
  const { license, homepage } = JSON.parse(read(join("node_modules", name, "package.json")));
  return `Licence: ${license}. ${homepage ?? ""}\n`;
}

const tour = readdirSync("tour").sort();
const { metafile } = await build({
  entryPoints: {
    main: "src/page/main.ts",
    "solver-worker": "src/page/solver-worker.ts",
    "graph-worker": "src/page/graph-worker.ts",
    style: "src/style/style.css",
  },
  define: {
    TOUR_FILES: JSON.stringify(
      Object.fromEntries(tour.map((file) => [file, read(join("tour", file))])),
    ),
  },
  outdir: site,
  bundle: true,
  minify: true,
  metafile: true,
  format: "esm",
  target: "es2022",
});
cpSync("static", site, { recursive: true });

const packages = new Set(
  Object.keys(metafile.inputs).flatMap(
    (path) => /^node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? [],
  ),
);
const gmpSource = read(join(miniGmp, "mini-gmp.c"));
const notices = [
  ["copse", read("../COPYING")],
  ["mini-gmp, in copse.wasm; its sources are part of GMP's", gmpSource.split("*/")[0]?.slice(3)],
  ["Graphviz and Expat, in @viz-js/viz", "Eclipse Public License, and MIT licence.\n"],
  ["musl and emscripten's runtime, in copse.wasm", "MIT licence.\n"],
  ...[...packages].sort().map((name) => [name, licenceOf(name)]),
];
writeFileSync(
  join(site, "licences.txt"),
  notices.map(([title, text]) => `==== ${title}\n\n${text}`).join("\n\n"),
);
