// What each part of the page shows for its answer.

import { drawArches, drawChart } from "./drawings.js";
import { copyButton, downloadButton, facts, html, long, table } from "./elements.js";

/** @import { Answers, Lines, PartName, Refusal } from "./types.d.ts" */

/** The characters at each end of a long command or formula. */
const LINE_END = 200;

/** On a screen below this width, long words are cut shorter. */
const NARROW_PIXELS = 600;

/** The chart leaves out the ends that are below this share of its highest bar. */
const LEAST_BAR = 1e-4;

/** @type {(text: string) => HTMLElement} */
const hint = (text) => html("p", { class: "hint" }, text);

/** @type {(text: string, name: string) => HTMLElement} */
function line(text, name) {
  const shown = long(text, name, { end: LINE_END });
  const isWhole = shown.childElementCount === 0;
  return html("p", { class: `line ${name}` }, shown, ...(isWhole ? [copyButton(text, name)] : []));
}

/** @type {(answer: Lines, isOpen?: boolean) => HTMLElement} */
function lines({ command, python }, isOpen = false) {
  const summary = html("summary", {}, "The same with the command, and in Python");
  return html("details", isOpen ? { open: "" } : {}, summary, line(command, "command"), line(python, "python"));
}

/** A word that tells the page when it is clicked. @param {string} word */
function member(word) {
  /** @param {string} shown */
  const wrap = (shown) => {
    const button = html("button", { type: "button", class: "word" }, shown === "" ? "(the empty word)" : shown);
    button.addEventListener("click", () =>
      button.dispatchEvent(new CustomEvent("pick", { detail: word, bubbles: true })),
    );
    return button;
  };
  return long(word, "word", { wrap, end: innerWidth < NARROW_PIXELS ? 9 : 20 });
}

/** @param {Answers["distribution"]} answer */
function distribution(answer) {
  const { length, k, exact, shares, mean } = answer;
  const all = shares.map((share, index) => ({
    index,
    share: Number(share),
    isMember: exact ? index === k : index >= k,
  }));
  const highest = all.reduce((most, bar) => Math.max(most, bar.share), 0);
  if (highest === 0) {
    return [hint(`No word of ${length} letters obeys the rules.`)];
  }
  /** @param {{ share: number }} bar */
  const isVisible = (bar) => bar.share >= LEAST_BAR * highest;
  const bars = all.slice(all.findIndex(isVisible), all.findLastIndex(isVisible) + 1);
  const everyRow = shares.map((share, index) => `${index}\t${share}`).join("\n");
  const rows = bars.map(({ index }) => [String(index), shares[index]]);
  const values = [
    table(["Index", "Probability"], rows),
    html("p", {}, "Every index:", downloadButton(everyRow, "distribution")),
  ];
  return [
    hint(
      `Among the words of ${length} letters that obey the rules, the mean index is ${mean}. Blue bars are the words counted above.`,
    ),
    drawChart(bars, "The probability of each index. The table below has the values."),
    html("details", {}, html("summary", {}, "The values"), ...values),
    lines(answer),
  ];
}

/** @type {{ [P in PartName]: (answer: Answers[P]) => Node[] }} */
export const VIEWS = {
  count: (answer) => [
    html("p", { class: "number" }, long(answer.count, "count", { end: 10 })),
    ...[answer.whyEmpty ?? [], answer.notes].flat().map(hint),
    lines(answer, true),
  ],
  members: (answer) => {
    const rows = answer.members.map(({ rank, word }) => [long(rank, "rank", { end: 6 }), member(word)]);
    return rows.length === 0 ? [hint("There are none.")] : [table(["Rank", "Word"], rows), lines(answer)];
  },
  arches: (answer) => [
    drawArches(answer),
    hint(
      "An arch is a shortest piece that holds every letter. Their number is the index: the largest k for this word.",
    ),
    facts([
      ["Index", long(String(answer.index), "index")],
      ["It lacks", long(answer.absent, "shortest absent word")],
    ]),
  ],
  rank: (answer) => [
    facts([answer.rank === undefined ? ["Fault", answer.reason ?? ""] : ["Rank", long(answer.rank, "rank")]]),
    lines(answer),
  ],
  sample: (answer) => [
    table(
      ["Word"],
      answer.words.map((word) => [member(word)]),
    ),
    lines(answer),
  ],
  series: (answer) => [
    hint("The coefficient of xⁿ in this series is the number of words of n letters."),
    facts([
      ["Series", long(answer.function, "series", { end: LINE_END })],
      ["Tends to", answer.leadingTerm ?? (answer.bits === null ? "0" : "no one term: the counts oscillate")],
      [
        "Growth",
        answer.bits === null ? "0: there are finitely many words" : `${answer.growth}, or ${answer.bits} bits a letter`,
      ],
    ]),
    lines(answer),
  ],
  distribution,
};

/** @param {Refusal} refusal */
export function refusalView({ message, command }) {
  if (command === null) {
    return [message];
  }
  return [`This is too large for a browser: ${message}. The command can do it:`, line(command, "command")];
}
