// Serves the built page on this machine, and opens it in Chromium.

import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { basename, extname } from "node:path";
import { chromium } from "playwright-core";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

export const DIST = new URL("../dist/", import.meta.url);

/** The page lies in a folder, as it does on a project's static site. */
export async function start() {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://localhost").pathname;
    const name = path === "/uniword/" ? "index.html" : basename(path);
    const body = await readFile(new URL(name, DIST)).catch(() => null);
    const status = body !== null && path.startsWith("/uniword/") ? 200 : 404;
    response.writeHead(status, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" }).end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const find = ["-c", "command -v chromium || command -v chromium-browser || command -v google-chrome"];
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync("sh", find, { encoding: "utf8" }).trim(),
    args: ["--disable-gpu", "--disable-quic"],
  });
  const close = async () => {
    await browser.close();
    server.close();
  };
  return { browser, address: `http://127.0.0.1:${server.address().port}/uniword/`, close };
}

/** Waits until no part is without its reply. */
export async function settled(page) {
  await page.locator("#count > *").first().waitFor();
  await page.locator("[aria-busy]").first().waitFor({ state: "detached" });
}
