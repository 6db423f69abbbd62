// Long work, and work that cannot start.

import assert from "node:assert/strict";
import { settled } from "./browser.js";
import { shell } from "./programs.js";
import { count, fact, press, site, text, withPage, words } from "./tabs.js";

/** Its count takes minutes. */
const SLOW = "#n=9000&dna&gc=40..60&max-run=3";

const working = (page) => page.locator("#count").getByText("Working: counting").waitFor();

withPage(
  "quick answers do not wait for a count, nor start it again",
  "#n=1e6&k=10000&protein&drawn=1&count=1",
  async (page) => {
    await page.locator("#count progress").waitFor();
    await page.locator("#count progress").evaluate((progress) => progress.setAttribute("id", "first-start"));
    await page.locator("#sample .word").waitFor();
    assert.match(await fact(page, "Growth"), /^20, /);

    await press(page, "Next");
    await page.locator('#members td:text-is("1")').waitFor();
    await page.locator('[name="word"]').fill("MKV");
    assert.equal(await fact(page, "Index"), "0");
    assert.equal(await page.locator("#first-start").count(), 1);
  },
);

withPage("Stop holds, until the work is asked for or the class changes", SLOW, async (page) => {
  await working(page);
  await page.locator("#count progress[value]").waitFor();
  await press(page, "Stop count");
  await page.locator('[name="word"]').fill("GATTACA");
  assert.equal(await fact(page, "Index"), "1");
  assert.match(await text(page, "#count"), /^Stopped/);
  await press(page, "Go on count");
  await working(page);

  // The old answers are gone within the very event that changes the query.
  await page.locator("#members .word").first().waitFor();
  const left = await page.locator('[name="n"]').evaluate((input) => {
    input.value = "6";
    input.dispatchEvent(new Event("input"));
    return document.querySelectorAll("button.word").length;
  });
  assert.equal(left, 0);
  assert.equal(await count(page), shell("uniword count -n 6 --dna --gc 40..60 --max-run 3").out);
  assert.equal(await page.locator(".status").count(), 0);
});

withPage("a chart that takes seconds waits to be asked for", "#n=30000&k=2&dna", async (page) => {
  await settled(page);
  assert.match(await text(page, "#distribution"), /would take a while/);
  await press(page, "Work out distribution");
  await page.locator("#distribution progress").waitFor();
  await page.waitForTimeout(1200);
  assert.doesNotMatch(await text(page, "#distribution"), /would take a while/);
});

withPage("a job that is too large is refused with the command", "#n=1e6&dna&gc=40..60", async (page) => {
  await page.locator("#count .command").waitFor();
  assert.match(
    await text(page, "#count"),
    /too large for a browser.*uniword .*count -n 1000000 --dna --gc '40%\.\.60%'/,
  );
});

withPage(
  "a failed download says so, and is tried again",
  "",
  async (page) => {
    for (const file of ["engine_bg.wasm", "worker.js", "engine.js"]) {
      site.missing.add(file);
      await page.reload();
      await settled(page);
      assert.match(await text(page, "#count"), /could not be downloaded/, file);
      site.missing.clear();
      await press(page, "Try again count");
      assert.equal(await count(page), "1800");
      assert.equal((await words(page, "members")).length, 8);
    }
  },
  { failsToLoad: true },
);

withPage("a browser that is too old is told so", "", async (page) => {
  assert.ok(await page.locator("#too-old").isHidden());
  await page.addInitScript(() => {
    CSS.supports = () => false;
    WebAssembly.compile = () => Promise.reject(new WebAssembly.CompileError("invalid value type"));
  });
  await page.reload();
  await settled(page);
  assert.ok(await page.locator("#too-old").isVisible());
  assert.equal(await text(page, "#count"), await text(page, "#too-old"));
});
