// For benchmarks/page.py. It prints the seconds to the first answer and for one rank, and that rank, as JSON.
// The arguments are a word of DNA and its k.

import { settled, start } from "./browser.js";

const [word, k] = process.argv.slice(2);
const site = await start();
const result = { first: Number.POSITIVE_INFINITY, rank: Number.POSITIVE_INFINITY };

for (let round = 0; round < 5; round += 1) {
  // A new context has nothing in its cache.
  const page = await site.browser.newPage();
  await page.addInitScript(() => {
    const watcher = new MutationObserver(() => {
      window.answeredAt ??= document.querySelector("#count .number") === null ? undefined : performance.now();
    });
    watcher.observe(document, { childList: true, subtree: true });
  });
  await page.goto(site.address);
  await settled(page);
  result.first = Math.min(result.first, (await page.evaluate(() => window.answeredAt)) / 1000);

  const request = {
    part: "rank",
    options: [
      ["n", String(word.length)],
      ["k", k],
      ["dna", ""],
    ],
    text: word,
  };
  const [seconds, rank] = await page.evaluate(async (request) => {
    const { run } = await import("./runner.js");
    const started = performance.now();
    const { answer } = await new Promise((resolve) => run(JSON.stringify(request), () => {}, resolve));
    return [(performance.now() - started) / 1000, answer.rank];
  }, request);
  Object.assign(result, { rank: Math.min(result.rank, seconds), answer: rank });
  await page.close();
}
await site.close();
console.log(JSON.stringify(result));
