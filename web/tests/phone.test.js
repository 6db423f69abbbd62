// The page on a narrow screen.

import assert from "node:assert/strict";
import axe from "axe-core";
import { settled } from "./browser.js";
import { type, withPage } from "./tabs.js";

const PHONE = { viewport: { width: 340, height: 700 } };

async function isInView(page, selector) {
  const { y, height } = await page.locator(selector).first().boundingBox();
  return y >= 0 && y + height <= PHONE.viewport.height;
}

withPage(
  "an answer is in view after a query and after an example",
  "",
  async (page) => {
    await type(page, "n", "7");
    assert.equal(await page.locator("#glance").textContent(), "324 words ↓");
    assert.ok(await isInView(page, "#glance"));
    await page.getByRole("link", { name: "ticket codes" }).click();
    await settled(page);
    assert.ok(await isInView(page, "#count .number"));
  },
  PHONE,
);

withPage(
  "labels keep their size, and a long rank its line",
  "#n=200&k=9&dna&rank=1e45",
  async (page) => {
    await settled(page);
    assert.ok((await page.locator(".chart .caption").first().boundingBox()).height >= 12);
    assert.ok((await page.locator("#members td button").first().boundingBox()).height < 30);
  },
  PHONE,
);

for (const colorScheme of ["light", "dark"]) {
  const phone = { colorScheme, ...PHONE };
  const use = async (page) => {
    await settled(page);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run());
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      [],
    );
    assert.ok((await page.evaluate(() => document.documentElement.scrollWidth)) <= 340);
  };
  withPage(
    `it fits a phone and passes axe, ${colorScheme}`,
    `#n=200&k=9&dna&seed=1&word=${"ACGT".repeat(50)}&rank=x`,
    use,
    phone,
  );
}
