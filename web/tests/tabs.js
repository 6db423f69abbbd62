// What the tests of the page share: a browser, a new tab for each test, and ways to read and edit the page.

import assert from "node:assert/strict";
import { after, before, test } from "node:test";
import { isFirefox, settled, start } from "./browser.js";
import { python, shell } from "./programs.js";

export let site;
before(async () => {
  site = await start();
});
after(() => site.close());

/** Runs `use` on a new tab, which must ask no other site and throw nothing. */
export function withPage(name, query, use, settings = {}) {
  test(name, { skip: isFirefox && settings.needsChromium }, async () => {
    const permissions = isFirefox ? [] : ["clipboard-read", "clipboard-write"];
    const context = await site.browser.newContext({ permissions, ...settings });
    const page = await context.newPage();
    page.setDefaultTimeout(15_000);
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && !settings.failsToLoad && faults.push(message.text()));
    context.on("request", (request) => request.url().startsWith(site.address) || faults.push(request.url()));
    await page.goto(site.address + query);
    try {
      await use(page);
    } finally {
      await context.close();
    }
    assert.deepEqual(faults, []);
  });
}

export const text = (page, selector) => page.locator(selector).first().textContent();
export const words = (page, part) => page.locator(`#${part} button.word`).allTextContents();
export const fact = (page, name) => text(page, `dt:text-is("${name}") + dd`);

export async function count(page) {
  await settled(page);
  return text(page, "#count .number");
}

export async function type(page, name, value) {
  await page.locator(`[name="${name}"]`).fill(value);
  await settled(page);
}

export async function open(page, query) {
  await page.goto(site.address + query);
  await settled(page);
}

/** What the two lines of a part print. */
export async function printed(page, part) {
  const [command, line] = [await text(page, `#${part} .command .long`), await text(page, `#${part} .python .long`)];
  return [shell(command).out, python(line).out];
}

export const valueIn = (page, name) => page.locator(`[name="${name}"]`).inputValue();
export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
