// The form: its errors, and how it reads what is typed.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { settled } from "./browser.js";
import { shell } from "./programs.js";
import { count, fact, open, press, text, type, valueIn, withPage, words } from "./tabs.js";

const FLAG = /(^|[ '(])--?[a-z]+\b/;

withPage("an error stands beside its field, and names no flag", "#n=8&k=2&alphabet=abc", async (page) => {
  for (const [name, value, earlier, expected] of [
    ["n", "8..4", "8", /backwards/],
    ["n", "", "8", /give a length/],
    ["k", "two", "2", /^k 'two': .*whole number/],
    ["alphabet", "aba", "abc", /repeats the letter 'a'/],
    ["alphabet", "", "abc", /^name the alphabet$/],
    ["regex", "a(b", "", /position 2 of the pattern/],
    ["avoid", "abx", "", /^the motif 'abx'.*'x'/],
    ["max-run", "-1", "", /^the longest run '-1'/],
    ["gc", "40-60", "", /^the percent of G and C '40-60'/],
    ["congruent-to", "aab", "", /K:WORD/],
    ["rank", "1800", "", /past the end/],
    ["seed", "x", "1", /whole number/],
    ["count", "1e9", "", /holds up to/],
    ["word", "abd", "", /'d'/],
  ]) {
    await type(page, name, value);
    assert.match(await text(page, `#${name}-error`), expected);
    assert.doesNotMatch(await text(page, `#${name}-error`), FLAG);
    await type(page, name, earlier);
    assert.equal(await text(page, `#${name}-error`), "");
  }
  for (const [link, place, expected] of [
    ["#n=8&alphabet=abc&avoid-file=motifs", "class", /reads no files/],
    ["#regex=a*b", "n", /no limit on the length/],
    ["#n=3&dna&both-strands", "both-strands", /^“On both strands” needs words to avoid$/],
    ["#n=3&dna&protein", "class", /^DNA does not go with protein$/],
    ["#n=3&alphabet=ab&avoid=x+--sep+y", "avoid", /^the motif 'x --sep y'/],
  ]) {
    await open(page, link);
    assert.match(await text(page, `#${place}-error`), expected);
  }
});

withPage("where a refusal has ways out, they are buttons", "", async (page) => {
  for (const [link, button, expected] of [
    ["#n=2&alphabet=a-z", "Read it as a class", 26 ** 2],
    ["#n=2&alphabet=a-z", "Take each character", 3 ** 2],
    ["#n=2&alphabet=open,read,close", "Split it at “,”", 3 ** 2],
    ["#n=6&avoid=GAATTC&regex=.*", "DNA", 4 ** 6 - 1],
    ["#n=4&dna&avoid=G%5EGTC", "On both strands", 4 ** 4 - 2],
    ["#n=4&dna&avoid=G%5EGTC", "On one strand", 4 ** 4 - 1],
    ["#regex=%2Fa%2Fi", "Rust", 1],
    ["#n=5&charset=a.tx&avoid=a.txt", "Avoid this text", 4 ** 5 - 1],
  ]) {
    await open(page, link);
    assert.doesNotMatch((await page.locator("#class .error").allTextContents()).join(" "), FLAG);
    await press(page, button);
    assert.equal(await count(page), String(expected), link);
  }
});

withPage("the fault in a long pattern is marked in place", `#n=3&regex=${"ab|".repeat(40)}c{3,1}`, async (page) => {
  await settled(page);
  const before = await page
    .locator("#regex-error mark")
    .evaluate((mark) => [mark.previousSibling.data, mark.textContent]);
  assert.deepEqual(before, [`${"ab|".repeat(40)}c`, "{"]);
});

withPage(
  "a sentence says what was counted, and spaces can be seen",
  "#n=8&k=2&alphabet=abc+&avoid=c+",
  async (page) => {
    await settled(page);
    const expected = "words of 8 letters, over the 4 letters a b c  , that are 2-universal and avoid the motif c .";
    assert.equal(await text(page, ".counted"), expected);
    assert.equal(await page.locator(".counted .space").count(), 2);
    assert.equal(await page.locator("#members .word").first().locator(".space").count(), 2);
  },
);

withPage(
  "choosing an alphabet loses neither the word nor the typed letters",
  "#n=4&alphabet=TGCA&word=GATC",
  async (page) => {
    await page.getByLabel("DNA").check();
    await settled(page);
    assert.equal(await fact(page, "Rank"), String(2 * 64 + 3 * 4 + 1));
    await page.getByLabel("Typed").check();
    assert.deepEqual([await valueIn(page, "alphabet"), await valueIn(page, "word")], ["TGCA", "GATC"]);
  },
);

withPage("the series and a word need no length", "#k=2&alphabet=ab&word=baab", async (page) => {
  for (const length of ["", "x"]) {
    await type(page, "n", length);
    assert.deepEqual([await fact(page, "Series"), await fact(page, "Rank")], ["2^2*x^4/((1 - x)^2*(1 - 2*x))", "2"]);
  }
  await open(page, "#n=12&dna&avoid=GAATTC&word=CCGAATTCA");
  assert.equal(await fact(page, "Fault"), "GAATTC at 3");
  assert.match(await text(page, "#rank"), /it has 9 letters, and the words here have 12/);
});

withPage("a pasted sequence may have several lines", "#n=12&dna", async (page) => {
  const rank = shell("uniword rank -k 0 --dna ACGTACGGTTCA").out;
  for (const pasted of [
    "ACGTAC\nGGTTCA\n",
    ">gene 7\r\nacgtac\r\n\r\nggttca",
    "  1 acg tac\n  7 ggt tca",
    " ACGTAC GGTTCA ",
  ]) {
    await type(page, "word", pasted);
    assert.equal(await fact(page, "Rank"), rank);
  }
  await type(page, "word", ">a\nACGTAC\n>b\nGGTTCA");
  assert.match(await text(page, "#word-error"), /second record starts at '>b'/);
});

withPage("a comma or a space parts motifs only where it is no letter", "#n=3&alphabet=ab", async (page) => {
  await type(page, "avoid", "aa, bb");
  assert.equal(await count(page), "2");
  await type(page, "avoid", "a,b");
  await type(page, "alphabet", ",ab");
  assert.equal(await count(page), String(3 ** 3 - 1));
  await open(page, "#regex=[a,b+]{3}");
  await type(page, "avoid", "a,b\na b");
  assert.equal(await count(page), String(4 ** 3 - 2));
  await open(page, "#n=2&alphabet=open,read&sep=,");
  await type(page, "avoid", "read,open open,open");
  assert.equal(await count(page), "2");
});

withPage(
  "a sample has any size, and can be had whole",
  "#n=8&k=2&alphabet=abc&seed=1",
  async (page) => {
    await type(page, "count", "500");
    const expected = shell("uniword sample -n 8 -k 2 -a abc --seed 1 -c 500").out;
    assert.deepEqual(await words(page, "sample"), expected.split("\n").slice(0, 20));
    await press(page, "Copy all sample");
    assert.equal(await page.evaluate(() => navigator.clipboard.readText()), expected);
    const [download] = await Promise.all([page.waitForEvent("download"), press(page, "Download all sample")]);
    assert.equal(await readFile(await download.path(), "utf8"), `${expected}\n`);
  },
  { needsChromium: true },
);
