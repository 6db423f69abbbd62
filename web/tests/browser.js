// Serves the built page on this machine, and opens it in Chromium; or in Firefox, if FIREFOX names that program.

import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { basename, extname } from "node:path";
import { chromium, firefox } from "playwright-core";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

export const DIST = new URL("../dist/", import.meta.url);

export const isFirefox = process.env.FIREFOX !== undefined;

function launch() {
  if (isFirefox) {
    // This channel drives a Firefox as it is shipped. Playwright 1.65 and later send a command that Debian's lacks.
    return firefox.launch({ channel: "moz-firefox", executablePath: process.env.FIREFOX });
  }
  const find = ["-c", "command -v chromium || command -v chromium-browser || command -v google-chrome"];
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync("sh", find, { encoding: "utf8" }).trim(),
    args: ["--disable-gpu", "--disable-quic"],
  });
}

/** The page lies in a folder, as it does on a project's static site. */
export async function start() {
  /** The files that fail to download, and every address that was asked for. */
  const [missing, asked] = [new Set(), []];
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://localhost").pathname;
    const name = path === "/uniword/" ? "index.html" : basename(path);
    asked.push(request.url);
    const body = missing.has(name) ? null : await readFile(new URL(name, DIST)).catch(() => null);
    const status = body !== null && path.startsWith("/uniword/") ? 200 : 404;
    response.writeHead(status, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" }).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const browser = await launch();
  const close = async () => {
    await browser.close();
    server.close();
  };
  return { browser, address: `http://127.0.0.1:${server.address().port}/uniword/`, missing, asked, close };
}

/** Waits until no part is without its reply. */
export async function settled(page) {
  await page.waitForFunction(() => document.querySelector("[aria-busy]") === null);
}
