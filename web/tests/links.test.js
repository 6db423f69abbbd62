// The address, the history and old links.

import assert from "node:assert/strict";
import { shell } from "./programs.js";
import { count, fact, open, press, site, text, type, valueIn, withPage, words } from "./tabs.js";

withPage("the address holds the query, through reloads and the history", "#n=8&k=2&alphabet=abc", async (page) => {
  await page.locator('[name="max-run"]').pressSequentially("2");
  await page.locator('[name="avoid"]').pressSequentially("cab");
  await page.waitForFunction(() => location.hash === "#n=8&k=2&alphabet=abc&max-run=2&avoid=cab");
  const expected = shell("uniword count -n 8 -k 2 -a abc --max-run 2 --avoid cab").out;
  assert.equal(await count(page), expected);

  await page.locator("#next").click();
  await page.reload();
  assert.equal(await count(page), expected);
  assert.equal(await text(page, "#members td"), "8");
  await page.goBack();
  await page.goBack();
  assert.equal(await count(page), shell("uniword count -n 8 -k 2 -a abc --max-run 2").out);
  assert.equal(await page.locator('[name="avoid"]').inputValue(), "");

  await open(page, "#n=4&alphabet=ab&regex=a.*&regex=.*b&content=a%3D2");
  assert.equal(await count(page), "2");
  await page.getByRole("button", { name: "Remove content" }).click();
  assert.equal(await count(page), "4");
});

withPage("a link of format 5 opens the class that it did, and takes the new form", "", async (page) => {
  for (const [link, expected] of [
    ["?n=4&k=2&alphabet=ab", 4],
    ["?n=3&k=1&alphabet=a-z", 3 * 2],
    ["?n=2&k=1&alphabet=0,1", 0],
    ["?n=10&dna&gc=0..0.9", 2 ** 10],
    ["?n=2&dna&content=GC%3D1..60", 4 ** 2 - 2 ** 2],
    ["?n=4&dna&avoid=G%5EGTC", 4 ** 4 - 1],
    ["?n=2&dna&avoid=AA&both-strands&not-search=AC", 4 ** 2 - 3],
    ["?regex=%2Fa%2Fi", 1],
    ["?n=3&dna&regex=A[RG]C", 1],
    ["?n=1&regex=a|%5Cp{Greek}", 1],
    ["?n=5&charset=a.tx&k=0&avoid=a.txt", 4 ** 5 - 1],
    ["?n=1&not-search=G", 95 - 1],
    ["?n=1&regex=.&gc=0..50", 95 - 2],
  ]) {
    await open(page, link);
    assert.equal(await count(page), String(expected), link);
    assert.equal(new URL(page.url()).search, "");
    await page.reload();
    assert.equal(await count(page), String(expected), link);
  }
});

// These are frozen: format 6 has the query after `#`, a k that may be left out, and the size of a sample.
withPage("a link of format 6 opens the class, the words and the sample that it did", "", async (page) => {
  for (const [link, expected] of [
    ["#n=4&k=2&alphabet=ab", 4],
    ["#n=3&alphabet=a-z&sep", 3 ** 3],
    ["#n=4&rna&avoid=G%5EGUC&one-strand", 4 ** 4 - 1],
    ["#n=..2&alphabet=ab+&avoid=a+&avoid=bb", 1 + 3 + 9 - 2],
    ["#subsequence-of=aab", 6],
  ]) {
    await open(page, link);
    assert.equal(await count(page), String(expected), link);
  }
  await open(page, "#n=4&k=2&alphabet=ab&rank=2&word=ab%0Aba&seed=5&count=11");
  assert.deepEqual([await words(page, "members"), await fact(page, "Rank")], [["baab", "baba"], "1"]);
  assert.equal((await words(page, "sample")).join("\n"), shell("uniword sample -n 4 -k 2 -a ab --seed 5 -c 11").out);
});

withPage("each settled query is one entry, with a title", "#n=8&k=2&alphabet=abc", async (page) => {
  await type(page, "n", "10");
  await type(page, "n", "12");
  await page.locator('[name="n"]').pressSequentially("345");
  await page.waitForFunction(() => document.title === "n=12345 k=2 alphabet=abc · uniword");
  for (const length of ["10", "8"]) {
    do {
      await page.goBack();
    } while ((await valueIn(page, "n")) === "12");
    assert.deepEqual(
      [await valueIn(page, "n"), await page.title()],
      [length, `n=${length} k=2 alphabet=abc · uniword`],
    );
  }
});

withPage(
  "the address catches up with changes that come too fast for the browser",
  "#n=8&k=0&alphabet=ab",
  async (page) => {
    await page.locator('[name="word"]').evaluate((field) => {
      for (let change = 1; change <= 700; change += 1) {
        field.value = "a".repeat(change <= 350 ? change : 2 * change);
        field.dispatchEvent(new Event("input"));
      }
    });
    await page.waitForFunction(() => location.hash.endsWith(`word=${"a".repeat(1400)}`));
  },
);

withPage("no word reaches the host, and a long one outlasts a reload", "#k=2&dna", async (page) => {
  for (const arches of [5000, 150_000]) {
    await page.locator('[name="word"]').evaluate((field, arches) => {
      field.value = "ACGT".repeat(arches);
      field.dispatchEvent(new Event("input"));
    }, arches);
    await page.reload();
    assert.equal(await fact(page, "Index"), String(arches));
  }
  assert.ok(site.asked.every((address) => !address.includes("ACGT")));
});

withPage("the names of other sites are ignored, and misspelt ones are not", "?utm_source=mail", async (page) => {
  assert.equal(await count(page), "1800");
  for (const link of ["?n=4&k=2&alphabet=ab&fbclid=x", "?ref=x#n=4&k=2&alphabet=ab&utm_source=mail&lang=en&t=1"]) {
    await open(page, link);
    assert.deepEqual([await count(page), await text(page, "#others")], ["4", ""]);
  }
  for (const name of ["maxrun", "max_run", "Max-Run", "max-rnu", "max-runs", "mx-run", "amp;max-run"]) {
    await open(page, `#n=4&k=2&alphabet=ab&${name}=1`);
    assert.match(await text(page, "#class-error"), /unknown name/);
    await press(page, "Make it max-run");
    assert.equal(await count(page), "2");
  }
});
