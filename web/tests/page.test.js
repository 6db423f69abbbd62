// The built page in Chromium, as its users meet it.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, before, test } from "node:test";
import axe from "axe-core";
import { settled, start } from "./browser.js";
import { frozen, python, shell } from "./programs.js";

/** Its count takes minutes. */
const SLOW = "#n=9000&dna&gc=40..60&max-run=3";

let site;
before(async () => {
  site = await start();
});
after(() => site.close());

/** Runs `use` on a new tab, which must ask no other site and throw nothing. */
function withPage(name, query, use, settings = {}) {
  test(name, async () => {
    const context = await site.browser.newContext({ permissions: ["clipboard-read", "clipboard-write"], ...settings });
    const page = await context.newPage();
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("request", (request) => request.url().startsWith(site.address) || faults.push(request.url()));
    await page.goto(site.address + query);
    await use(page);
    await context.close();
    assert.deepEqual(faults, []);
  });
}

const text = (page, selector) => page.locator(selector).first().textContent();
const words = (page, part) => page.locator(`#${part} button.word`).allTextContents();
const fact = (page, name) => text(page, `dt:text-is("${name}") + dd`);

async function count(page) {
  await settled(page);
  return text(page, "#count .number");
}

async function type(page, name, value) {
  await page.locator(`[name="${name}"]`).fill(value);
  await settled(page);
}

async function open(page, query) {
  await page.goto(site.address + query);
  await settled(page);
}

/** What the two lines of a part print. */
async function printed(page, part) {
  const [command, line] = [await text(page, `#${part} .command .long`), await text(page, `#${part} .python .long`)];
  return [shell(command).out, python(line).out];
}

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
    await page.locator("#draw").click();
    await settled(page);
    await page.locator("#members button.word").first().click();
    await settled(page);
    if ((await page.locator("#count small, #members small").count()) > 0) {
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

withPage("the address holds the query, through reloads and the history", "#n=8&k=2&alphabet=abc", async (page) => {
  await page.locator('[name="max-run"]').pressSequentially("2");
  await page.locator('[name="avoid"]').pressSequentially("cab");
  assert.equal(new URL(page.url()).hash, "#n=8&k=2&alphabet=abc&max-run=2&avoid=cab");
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

withPage("an error is the command's, and stands beside its field", "#n=8&k=2&alphabet=abc", async (page) => {
  for (const [name, value, earlier] of [
    ["n", "8..4", "8"],
    ["k", "two", "2"],
    ["alphabet", "aba", "abc"],
    ["regex", "a(b", ""],
    ["avoid", "abx", ""],
    ["max-run", "-1", ""],
    ["gc", "40-60", ""],
    ["congruent-to", "aab", ""],
  ]) {
    await type(page, name, value);
    const given = Array.from(
      new URLSearchParams(new URL(page.url()).hash.slice(1)),
      ([key, its]) => `${key.length > 1 ? "-" : ""}-${key}='${its}'`,
    );
    const message = await text(page, `#${name}-error`);
    assert.ok(
      message.length > 10 && shell(`uniword count ${given.join(" ")}`).err.includes(message),
      `${name}: ${message}`,
    );
    assert.deepEqual(await words(page, "members"), []);
    await type(page, name, earlier);
    assert.equal(await text(page, `#${name}-error`), "");
  }
  for (const [name, value, expected] of [
    ["rank", "1800", /past the end/],
    ["seed", "x", /whole number/],
    ["word", "abd", /'d'/],
  ]) {
    await type(page, name, value);
    assert.match(await text(page, `#${name}-error`), expected);
  }
  await open(page, "#n=8&k=2&alphabet=abc&maxrun=2");
  assert.match(await text(page, "#class-error"), /--maxrun/);
  await open(page, "#n=8&k=2&alphabet=abc&avoid-file=motifs");
  assert.match(await text(page, "#class-error"), /reads no files/);
  await open(page, "#regex=a*b");
  assert.match(await text(page, "#n-error"), /no limit on the length/);
});

withPage("users' text stays text", "", async (page) => {
  const markup = "<img src=x onerror=alert(1)>'\"$(echo)";
  const alphabet = Array.from(new Set(markup)).join("");
  await open(page, `#${new URLSearchParams({ n: markup.length, k: 0, alphabet, word: markup })}`);
  const rank = await fact(page, "Rank");
  assert.deepEqual(await printed(page, "rank"), [rank, rank]);
  for (const name of ["regex", "n", "word", "rank", markup]) {
    await open(page, `#${new URLSearchParams({ n: 3, k: 0, alphabet: "ab", [name]: markup })}`);
    assert.equal(await page.locator("main img").count(), 0);
    assert.match(await text(page, "main"), /<img|'<'/);
  }
});

withPage("a long number is shortened, and can be had whole", "#n=3000&k=300&dna", async (page) => {
  const expected = shell("uniword count -n 3000 -k 300 --dna").out;
  assert.match(await count(page), new RegExp(`^${expected.slice(0, 10)}…${expected.slice(-10)}1,807 digits`));
  await page.getByRole("button", { name: "Copy count" }).click();
  assert.equal(await page.evaluate(() => navigator.clipboard.readText()), expected);
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByLabel("Download count").click()]);
  assert.equal(await readFile(await download.path(), "utf8"), `${expected}\n`);
});

withPage("long work shows its progress, stops, and gives way to a new query", SLOW, async (page) => {
  await page.getByText("How many: counting").waitFor();
  await page.locator("#progress[value]").waitFor();
  await page.getByRole("button", { name: "Stop" }).click();
  assert.equal(await text(page, "#stage"), "Stopped");
  await page.getByRole("button", { name: "Go on" }).click();
  await page.getByText("How many: counting").waitFor();

  // The old answers are gone within the very event that changes the query.
  const left = await page.locator('[name="n"]').evaluate((input) => {
    input.value = "6";
    input.dispatchEvent(new Event("input"));
    return document.querySelectorAll("button.word").length;
  });
  assert.equal(left, 0);
  assert.equal(await count(page), shell("uniword count -n 6 --dna --gc 40..60 --max-run 3").out);
  assert.ok(await page.locator("#status").isHidden());
});

withPage("a job that is too large is refused with the command", "#n=1e6&dna&gc=40..60", async (page) => {
  await page.locator("#count .command").waitFor();
  assert.match(
    await text(page, "#count"),
    /too large for a browser.*uniword .*count -n 1000000 --dna --gc '40%\.\.60%'/,
  );
});

withPage("the keyboard alone reaches a word", "#n=4&k=2&alphabet=ab", async (page) => {
  await settled(page);
  for (let presses = 0; (await page.locator("button.word:focus").count()) === 0; presses += 1) {
    assert.ok(presses < 40);
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await settled(page);
  assert.deepEqual([await page.locator('[name="word"]').inputValue(), await fact(page, "Rank")], ["abba", "1"]);
});

for (const colorScheme of ["light", "dark"]) {
  const phone = { colorScheme, viewport: { width: 340, height: 700 } };
  const use = async (page) => {
    await settled(page);
    await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run());
    assert.deepEqual(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      [],
    );
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 340);
  };
  withPage(
    `it fits a phone and passes axe, ${colorScheme}`,
    `#n=200&k=9&dna&seed=1&word=${"ACGT".repeat(50)}&rank=x`,
    use,
    phone,
  );
}
