// Refusals in the form's own words. They come in the command's, whose advice names flags. Here that advice becomes buttons.

import { change, entries, valueFor } from "./address.js";
import { html, line, smallButton } from "./elements.js";
import { NO_ALPHABET } from "./form.js";

/** @import { Changes, Refusal } from "./types.d.ts" */

/** Users' text stands in quotes, and is never taken for a flag. */
const QUOTED = /(?<=^|[ :(=])'.*?'(?=$|[ :;,)])/g;
const FLAG = /(?<=^|[ (])--?([a-z][a-z-]*)(?=$|[ :;,)])/g;

/** What the form calls an option. One without a field keeps its name in the address. @type {Record<string, string>} */
const LABELS = {
  n: "the length",
  a: "the alphabet",
  alphabet: "the alphabet",
  dna: "DNA",
  rna: "RNA",
  regex: "the pattern",
  avoid: "the motif",
  "both-strands": "“On both strands”",
  "max-run": "the longest run",
  gc: "the percent of G and C",
  "congruent-to": "the congruence",
  "normal-form": "the normal form",
};

/** The same text with every quote blanked out. @type {(text: string) => string} */
const masked = (text) => text.replace(QUOTED, (quote) => "_".repeat(quote.length));

/** @type {(text: string) => string} */
function withLabels(text) {
  const outside = masked(text);
  return text.replace(FLAG, (flag, name, at) => (outside[at] === "_" ? flag : (LABELS[name] ?? name)));
}

/** A message without the advice that names flags, and that advice. @type {(message: string) => [string, string]} */
function withoutAdvice(message) {
  const outside = masked(message);
  const flags = Array.from(outside.matchAll(FLAG), (flag) => flag.index);
  const clauses = Array.from(outside.matchAll(/[;:] | \((?=--)/g), (mark) => mark.index);
  const advised = flags.find((at) => clauses.some((start) => start < at));
  const end = clauses.findLast((start) => start < (advised ?? 0)) ?? message.length;
  return [message.slice(0, end), message.slice(end)];
}

/** A note, a fault or a cause. @type {(message: string) => string} */
export const inFormWords = (message) => withLabels(withoutAdvice(message)[0]);

/** The ways out that some `advice` names, each as a label and what it changes. @type {(advice: string) => [string, Changes][]} */
function waysOut(advice) {
  const letters = valueFor("alphabet") ?? "";
  const mark = [",", ";", "|", " "].find((mark) => letters.includes(mark)) ?? ",";
  const motif = advice.match(/--avoid-file (.*) reads/)?.[1] ?? "";
  const otherMotifs = entries().flatMap(([name, value]) => (name === "avoid" && value !== motif ? [value] : []));
  /** @type {[RegExp, string, Changes][]} */
  const ways = [
    [/--charset .* reads it so/, "Read it as a class", { alphabet: null, charset: letters }],
    [/--sep(?! '')/, `Split it at “${mark}”`, { sep: mark }],
    [/--sep ''/, "Take each character", { sep: "" }],
    [/--dna or/, "DNA", { ...NO_ALPHABET, dna: "" }],
    [/--dna or/, "RNA", { ...NO_ALPHABET, rna: "" }],
    [/for any text/, "Any text", { ...NO_ALPHABET, charset: " -~" }],
    [/--dialect/, "Python", { dialect: "python" }],
    [/--dialect/, "JavaScript", { dialect: "javascript" }],
    [/--dialect/, "Rust", { dialect: "rust" }],
    [/--one-strand/, "On both strands", { "both-strands": "" }],
    [/--one-strand/, "On one strand", { "one-strand": "" }],
    [/\(--search/, "Match anywhere", { regex: null, search: valueFor("regex") }],
    [/--not-search/, "Avoid this text", { avoid: otherMotifs, "not-search": motif.replace(/[^\w]/g, "\\$&") }],
  ];
  return ways.filter(([named]) => named.test(advice)).map(([, label, changes]) => [label, changes]);
}

/** The pattern, with the character at a position marked. A mark moves with its text when lines wrap. @param {[string, number]} place */
function marked([pattern, position]) {
  const characters = Array.from(pattern);
  const fault = html("mark", {}, characters[position - 1] ?? " ");
  return html(
    "code",
    { class: "pattern" },
    characters.slice(0, position - 1).join(""),
    fault,
    characters.slice(position).join(""),
  );
}

/** @type {(refusal: Refusal) => (Node | string)[]} */
export function refusalView({ message, command, place }) {
  const [cause, advice] = withoutAdvice(message);
  if (command !== null) {
    return [`This is too large for a browser: ${withLabels(cause)}. The command can do it:`, line(command, "command")];
  }
  const buttons = waysOut(advice).map(([label, changes]) => smallButton(label, "", () => change(changes)));
  return [withLabels(cause), ...buttons, ...(place ? [marked(place)] : [])];
}
