// The answers of the built page, as its users meet them.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { settled } from "./browser.js";
import { frozen, shell } from "./programs.js";
import { count, fact, open, printed, text, withPage, words } from "./tabs.js";

withPage("it opens on a worked example", "", async (page) => {
  assert.equal(await count(page), "1800");
  assert.equal((await words(page, "members"))[0], "aaabcabc");
  // Of the words of three letters, in dictionary order, this is the first that abacbbca lacks.
  assert.deepEqual([await fact(page, "Index"), await fact(page, "It lacks")], ["2", "caa"]);
  assert.equal(await fact(page, "Rank"), shell("uniword rank -k 2 -a abc abacbbca").out);
  assert.deepEqual(await page.locator("#arches .arch").allTextContents(), ["abacarch 1", "bbcaarch 2"]);
});

withPage("the lines of every example give its answers", "", async (page) => {
  for (const example of await page.locator("nav a").all()) {
    await example.click();
    await settled(page);
    assert.equal((await page.locator("main .error").allTextContents()).join(""), "", page.url());
    assert.ok(page.url().includes("both-strands") || (await page.locator('dt:text-is("Fault")').count()) === 0);
    await page.locator("#draw").click();
    await settled(page);
    await page.locator("#members button.word").first().click();
    await settled(page);
    if ((await page.locator("#count small, #members small, #sample small").count()) > 0) {
      continue;
    }
    const shown = {
      count: await count(page),
      members: (await words(page, "members")).join("\n").replace("(the empty word)", ""),
      sample: (await words(page, "sample")).join("\n").replaceAll("(the empty word)", ""),
      rank: await fact(page, "Rank"),
    };
    for (const [part, expected] of Object.entries(shown)) {
      assert.deepEqual(await printed(page, part), [expected, expected], `${part} of ${page.url()}`);
    }
  }
});

withPage("so do those of the series, the chart and a fault", "#n=9&dna&max-run=3&word=ACGGGGTAC", async (page) => {
  await settled(page);
  const series = "(1 + x)*(1 + x^2)/(1 - 3*x - 3*x^2 - 3*x^3)";
  assert.equal(await fact(page, "Series"), series);
  assert.match(await fact(page, "Growth"), /^3\.95137303559144, or 1\.98235405264141 bits/);
  assert.equal(await fact(page, "Fault"), "a run of 4 G at 3");
  for (const [part, expected] of [
    ["series", series],
    ["rank", "a run of 4 G at 3"],
  ]) {
    assert.ok(
      (await printed(page, part)).every((output) => output.includes(expected)),
      part,
    );
  }
  const shares = await page.locator("#distribution td:last-child").allTextContents();
  const [table, floats] = await printed(page, "distribution");
  assert.deepEqual(
    table
      .split("\n")
      .slice(1, -1)
      .map((row) => row.split("\t")[2]),
    shares,
  );
  assert.ok(floats.split("\n").every((share, index) => Math.abs(share - shares[index]) < 1e-12));
  assert.equal(await page.locator("#distribution rect").count(), 3);
});

withPage("a seed draws the frozen words", "", async (page) => {
  const cases = frozen("frozen").filter((each) => !each.distinct && each.max <= 48);
  assert.ok(cases.length >= 3);
  for (const { min, max, k, alphabet, exact, order, seed, words: expected } of cases) {
    const query = new URLSearchParams({ n: `${min}..${max}`, k, alphabet, order, seed });
    await open(page, `#${query}${exact ? "&exact" : ""}`);
    assert.deepEqual((await words(page, "sample")).slice(0, expected.length), expected.slice(0, 8));
  }
});

withPage("users' text stays text", "", async (page) => {
  const markup = "<img src=x onerror=alert(1)>'\"$(echo)";
  const alphabet = Array.from(new Set(markup)).join("");
  await open(page, `#${new URLSearchParams({ n: markup.length, k: 0, alphabet, word: markup })}`);
  const rank = await fact(page, "Rank");
  assert.deepEqual(await printed(page, "rank"), [rank, rank]);
  for (const name of ["regex", "n", "word", "rank", "content"]) {
    await open(page, `#${new URLSearchParams({ n: 3, k: 0, alphabet: "ab", [name]: markup })}`);
    assert.equal(await page.locator("main img").count(), 0);
    assert.match(await text(page, "main"), /<img|'<'/);
  }
});

withPage(
  "a long number is shortened, and can be had whole",
  "#n=3000&k=300&dna",
  async (page) => {
    const expected = shell("uniword count -n 3000 -k 300 --dna").out;
    assert.match(await count(page), new RegExp(`^${expected.slice(0, 16)}…${expected.slice(-16)}1,807 digits`));
    await page.getByRole("button", { name: "Copy count" }).click();
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), expected);
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByLabel("Download count").click()]);
    assert.equal(await readFile(await download.path(), "utf8"), `${expected}\n`);
  },
  { needsChromium: true },
);

withPage("the keyboard alone reaches a word", "#n=4&k=2&alphabet=ab", async (page) => {
  await settled(page);
  for (let presses = 0; (await page.locator("button.word:focus").count()) === 0; presses += 1) {
    assert.ok(presses < 45);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await settled(page);
  assert.deepEqual([await page.locator('[name="word"]').inputValue(), await fact(page, "Rank")], ["abba", "1"]);
});

withPage("spaces in a line are shown as they are", "#regex=a++b", async (page) => {
  await settled(page);
  assert.match(await page.locator("#count .command .long").innerText(), /'a {2}b'/);
});

withPage(
  "the chart and the drawing say what they leave out",
  `#n=6..8&k=2&alphabet=abc&word=${"abc".repeat(60)}`,
  async (page) => {
    await settled(page);
    assert.match(await text(page, "#distribution"), /words of 8 letters, .*the longest of the words counted above/);
    assert.match(await text(page, "#arches"), /The first 160 of its 180 letters are drawn/);
    await open(page, "#n=500&k=2&dna");
    assert.match(await text(page, "#distribution"), /The rarest indices are not drawn/);
  },
);
