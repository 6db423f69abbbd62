// Every line that the page shows gives the page's answer, when it is run as shown.

import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { NAMES, OF_PARTS } from "../page/names.js";
import { ask, reply } from "./engine.js";
import { python, pythonLines, shell } from "./programs.js";

/** Each alphabet with some of its letters, and what stands between them. */
const ALPHABETS = [
  [{ alphabet: "ab" }, "ab"],
  [{ alphabet: "cab" }, "abc"],
  [{ alphabet: "ab " }, "ab "],
  [{ alphabet: "#>a" }, "#>a"],
  [{ alphabet: "-'\"\\" }, "-'\"\\"],
  [{ alphabet: "0,1", sep: "" }, "0,1"],
  [{ alphabet: "aAé" }, "aAé"],
  [{ alphabet: "a👍🏽" }, ["a", "👍🏽"]],
  [{ alphabet: "open,read,a b", sep: "," }, ["open", "read", "a b"], ","],
  [{ charset: "a-c." }, "abc."],
  [{ sigma: "3" }, "123"],
  [{ sigma: "11" }, ["1", "10", "11"], " "],
  [{ dna: "" }, "ACGT"],
  [{ dna: "" }, "acgT"],
  [{ rna: "" }, "ACGU"],
  [{ protein: "" }, "MKl"],
  [{}, "ab"],
];

/** A seeded query, and a word over its letters. */
function randomQuery(seed) {
  let state = seed * 7919 + 1;
  const below = (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
  const pick = (items) => items[below(items.length)];
  const [alphabet, letters, between = ""] = pick(ALPHABETS);
  const word = (length) => Array.from({ length }, () => pick(Array.from(letters))).join(between);
  const atom = () => (between === "" ? word(1).replace(/[.\\]/, "\\$&") : `<${word(1)}>`);
  const pattern = () =>
    pick([
      `[^${atom()}]{4}`,
      `${atom()}.*`,
      `(${atom()}|${atom()}${atom()}){0,3}`,
      `(?i)${atom()}..?`,
      `.?${atom()}${atom()}\\w?`,
    ]);

  const options = Object.entries(alphabet);
  const maybe = (chance, name, value = "") => below(100) < chance && options.push([name, String(value)]);
  maybe(80, "n", pick(["4", "5", "2..5", "..4"]));
  maybe(40, "k", below(2));
  maybe(15, "exact");
  maybe(20, "order", "lex");
  maybe(40, pick(["regex", "regex", "not-regex", "search", "not-search"]), pattern());
  maybe(30, "dialect", pick(["python", "javascript", "rust"]));
  if (maybe(25, "avoid", word(2))) {
    maybe(15, pick(["both-strands", "one-strand"]));
  }
  maybe(15, "max-run", 1 + below(2));
  maybe(8, "gc", pick(["25..75", "50..", "0.5%..60"]));
  maybe(12, "content", `${word(1)}=${pick(["1..2", "..50%", "2"])}`);
  maybe(6, "no-repeats");
  maybe(10, pick(["subsequence-of", "absent-from"]), word(6));
  maybe(8, "congruent-to", `1:${word(4)}`);
  maybe(8, "normal-form", 1 + below(2));
  return [options, word(below(6))];
}

/** For each part: whether what the command and Python print is the answer. */
const GIVES = {
  count: (answer, out) => out === answer.count,
  members: (answer, out) => out === answer.members.map(({ word }) => word).join("\n"),
  sample: (answer, out) => out === answer.words.join("\n"),
  series: (answer, out) => out.split("\n")[0].replace(/^function +/, "") === answer.function,
  rank: (answer, out) => (answer.rank === undefined ? /\tno\t|^Fault\(/.test(out) : out === answer.rank),
  distribution: (answer, out) => {
    const rows = out.split("\n").filter((row) => /^\d/.test(row));
    const shares = rows.map((row) => row.split("\t").at(-1)).filter((share) => share !== "");
    return (
      shares.length === answer.shares.length &&
      shares.every((share, index) => Math.abs(share - answer.shares[index]) < 1e-12)
    );
  },
};

test("on random queries", () => {
  const answers = [];
  for (let seed = 0; seed < Number(process.env.QUERIES ?? 200); seed += 1) {
    const [options, word] = randomQuery(seed);
    const member = reply(options, "members", "2").answer?.members[0].word ?? word;
    const requests = [["count"], ["members", "1"], ["sample", "7", { quick: seed % 2 === 0, count: "3" }], ["series"]];
    for (const request of [...requests, ["rank", word], ["rank", member], ["distribution"]]) {
      const { answer } = reply(options, ...request);
      if (answer !== undefined) {
        answers.push([request[0], answer]);
      }
    }
  }
  assert.ok(answers.length > 600);

  const wrong = [];
  const printed = pythonLines(answers.map(([, answer]) => answer.python));
  for (const [place, [part, answer]] of answers.entries()) {
    const { out, err } = shell(answer.command);
    if (!GIVES[part](answer, out) || (out === "" && err.includes("error"))) {
      wrong.push(`${answer.command} → ${out}${err}`);
    }
    if (!GIVES[part](answer, printed[place])) {
      wrong.push(`${answer.python} → ${printed[place]}`);
    }
  }
  assert.deepEqual(wrong, []);
});

test("where a word or a rank is too long for a line, from a file", () => {
  const folder = mkdtempSync(join(tmpdir(), "uniword-"));
  for (const [options, part, text] of [
    ["-n 9000 -k 2 --dna", "members", "1e5000"],
    ["-n 200000 -k 2 --dna", "rank", "gattaca".repeat(30000).slice(0, 200000)],
    ["-n 1500 -k 2 -a open,read --sep ,", "rank", Array(750).fill("open,read").join(",")],
    ["-n 1500 -k 2 -a a👍🏽", "rank", "👍🏽aa".repeat(500)],
    ["-n 3000 -a #a --max-run 1", "rank", "##a".repeat(1000)],
  ]) {
    const answer = ask(options, part, text);
    writeFileSync(join(folder, `${answer.file.name}.txt`), `${answer.file.text}\n`);
    for (const { out, err } of [shell(answer.command, folder), python(answer.python, folder)]) {
      assert.ok(GIVES[part](answer, out), `${options}: ${err}`);
    }
    assert.ok(answer.command.length + answer.python.length < 1000);
  }
  rmSync(folder, { recursive: true });
});

test("the names of an address are the command's options for a class", () => {
  const flags = shell("uniword unrank --help").out.matchAll(/^ +(?:-(\w))?(?:, )?(?:--([\w-]+))?/gm);
  const all = Array.from(flags, (flag) => flag.slice(1))
    .flat()
    .filter((name) => name !== undefined);
  const isOurs = (name) => !/unknown name/.test(reply([[name, "1"]], "count").classRefusal?.message ?? "");
  assert.deepEqual(
    Array.from(new Set([...all, "method"]))
      .filter(isOurs)
      .sort(),
    NAMES.filter((name) => !OF_PARTS.includes(name)).sort(),
  );
});
