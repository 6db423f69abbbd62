// The library on wasm32: the frozen ranks and samples, and the same answers as the native command.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { DIST } from "./browser.js";
import { ask, reply } from "./engine.js";
import { frozen, python, shell } from "./programs.js";

function checkFrozen(options, { words, ranks, seed, distinct }) {
  assert.deepEqual(ask(options, "sample", seed, { count: String(words.length), distinct }).words, words, options);
  for (const [place, word] of words.entries()) {
    assert.equal(ask(options, "rank", word).rank, ranks[place], options);
    assert.equal(ask(options, "members", ranks[place]).members[0].word, word, options);
  }
}

test("every engine gives the frozen ranks and samples", () => {
  for (const each of frozen("frozen")) {
    const options = `-n ${each.min}..${each.max} -k ${each.k} -a ${each.alphabet} --order ${each.order}`;
    for (const method of ["table", "walk", "blocks"]) {
      checkFrozen(`${options}${each.exact ? " --exact" : ""} --method ${method}`, each);
    }
  }
  for (const each of [...frozen("frozen-rules"), ...frozen("frozen-simon")]) {
    assert.equal(ask(each.class, "count").count, each.count);
    for (const method of ["auto", "table", "sweep"]) {
      checkFrozen(`${each.class} --method ${method}`, each);
    }
  }
  for (const { class: given, seed, words } of frozen("frozen-by-length")) {
    const how = { count: String(words.length), byLength: true, distinct: given.includes("--distinct") };
    assert.deepEqual(ask(given.replace(" --distinct", ""), "sample", seed, how).words, words, given);
  }
});

test("long words are the native command's, by ranks and by tries", () => {
  for (const [options, quick] of [
    ["-n 20000 -k 2400 --dna", false],
    ["-n 3000 -k 40 --protein --exact", false],
    ["-n 70000 -k 1 --dna --max-run 3", false],
    ["-n 300000 -k 45000 --dna", true],
    ["-n 100000 --dna --gc 65..70 --max-run 4", true],
    ["-n 2000..4000 -k 999 --dna --regex A.*T", true],
  ]) {
    const { words, command } = ask(options, "sample", "7", { count: "1", quick });
    assert.ok(words[0] === shell(command).out, command);
  }
});

test("a job that is too large is refused with its command, where sizes would wrap in 32 bits too", () => {
  for (const [options, part, text] of [
    ["-n 1e9 -k 2 --protein", "count"],
    ["-n 1e9 -k 1e8 --dna", "sample", "1"],
    ["-n 1e9 --dna --max-run 3", "members", "0"],
    ["-n 70000 -k 1 -s 65536 --method table", "members", "10^30"],
    ["-n 1e6 --dna --gc 40..60", "count"],
    ["-n 1e8 -k 1 --dna", "distribution"],
  ]) {
    assert.match(reply(options, part, text).refusal.command, /^uniword /, options);
  }
  for (const options of ["-n 4294967297 -k 1 -a ab", "-n 5 -k 1 -s 4294967298"]) {
    assert.match(reply(options, "count").classRefusal.message, /429496729\d is above the limit/);
  }
  assert.equal(ask("-n 5 -k 4294967297 -a ab", "count").count, "0");
  assert.equal(ask("-n 5 -a ab --max-run 4294967297 --content a=0..4294967297", "count").count, "32");
  assert.equal(ask("-n 5 -a ab --normal-form 4294967297", "count").count, "32");
});

test("the Python line of every option gives the command's count", () => {
  for (const options of [
    "-n 3..6 --order lex -k 1 --exact --dna --gc 33.35..70 --avoid gr --both-strands --regex a.*",
    "-n 5 -s 11 -k 0 --avoid 10 --max-run 1e0",
    "-n 6 -a ab'\"\\ --content ab=2.. --not-search aa --not-regex b.* --search \\\\ --dialect python",
    "--charset a-e --no-repeats --subsequence-of abcdeabcde --absent-from abc --content a=..25%",
    "-n ..7 -a ab --congruent-to 2:aab --normal-form 4",
    "-n 8000 -k 2 --dna",
  ]) {
    const answer = ask(options, "count");
    assert.deepEqual(
      [shell(answer.command).out, python(answer.python).out],
      [answer.count, answer.count],
      answer.python,
    );
  }
});

test("what a first answer loads is under 1.5 MB, as a host compresses it", () => {
  const loaded = readdirSync(DIST).filter((name) => /\.(html|css|js|svg|wasm)$/.test(name));
  const bytes = loaded.reduce((sum, name) => sum + gzipSync(readFileSync(new URL(name, DIST))).length, 0);
  assert.ok(bytes < 1.5e6, `${bytes} bytes`);
});
