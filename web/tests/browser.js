// A plain static host that has the site under a sub-path, and a headless Chromium that visits it.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { chromium } from "playwright-core";
import { inRoot } from "./support.js";

const TYPES = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

async function serve(request, response) {
  const name = /^\/some\/folder\/([\w.-]*)$/.exec(request.url)?.[1];
  const file = name === "" ? "index.html" : name;
  const body = await readFile(inRoot(`build-web/site/${file}`)).catch(() => undefined);
  if (!body) return response.writeHead(404).end();
  response.writeHead(200, { "Content-Type": TYPES[extname(file)] ?? "application/octet-stream" });
  response.end(body);
}

export async function start() {
  const server = createServer(serve);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM,
    args: ["--disable-gpu", "--disable-quic"],
  });
  return {
    browser,
    address: `http://127.0.0.1:${server.address().port}/some/folder/`,
    async close() {
      await browser.close();
      server.close();
    },
  };
}
