// What each card shows for its answer.

import { drawArches, drawChart } from "./drawings.js";
import {
  byId,
  copyButton,
  downloadButton,
  facts,
  hint,
  html,
  isNarrow,
  LINE_END,
  line,
  long,
  shortened,
  table,
  withSpaces,
} from "./elements.js";
import { inFormWords } from "./refusals.js";

/** @import { Answers, Counted, Lines, PartName } from "./types.d.ts" */

/** The chart leaves out the ends that are below this share of its highest bar. */
const LEAST_BAR = 1e-4;

/** The words of a sample that are listed. */
const LISTED_WORDS = 20;

/** @type {(count: number, thing: string) => string} */
const some = (count, thing) => `${count.toLocaleString("en")} ${thing}${count === 1 ? "" : "s"}`;

/** @type {(answer: Lines, isOpen?: boolean) => HTMLElement} */
function lines({ command, python, file }, isOpen = false) {
  const summary = html("summary", {}, "The same with the command, and in Python");
  const read = file ? [html("p", {}, `They read ${file.name}.txt:`, downloadButton(file.text, file.name))] : [];
  return html(
    "details",
    isOpen ? { open: "" } : {},
    summary,
    ...read,
    line(command, "command"),
    line(python, "python"),
  );
}

/** A word that tells the page when it is clicked. @type {(word: string, hasSpace: boolean) => HTMLElement} */
function member(word, hasSpace) {
  /** @param {string} shown */
  const wrap = (shown) => {
    const letters = hasSpace ? withSpaces(shown) : [shown];
    const button = html(
      "button",
      { type: "button", class: "word" },
      ...(shown === "" ? ["(the empty word)"] : letters),
    );
    button.addEventListener("click", () =>
      button.dispatchEvent(new CustomEvent("pick", { detail: word, bubbles: true })),
    );
    return [button];
  };
  return long(word, "word", { wrap, end: isNarrow() ? 6 : 20 });
}

/** A rank in a list. A long one shows its ends, and a click copies it. @param {string} rank */
function listedRank(rank) {
  const shown = shortened(rank, isNarrow() ? 4 : 8);
  return shown === rank ? rank : copyButton(rank, "(copy this rank)", shown);
}

/** @type {(texts: string[]) => (Node | string)[]} */
const asCode = (texts) => texts.flatMap((text) => [" ", html("code", {}, ...withSpaces(shortened(text, 20)))]);

/** Says what was counted. @param {Counted} counted */
function sentence({ shortest, longest, k, exact, sigma, letters, motifs, otherRules }) {
  const lengths =
    shortest < longest ? `${shortest.toLocaleString("en")} to ${some(longest, "letter")}` : some(longest, "letter");
  const alphabet = [`, over the ${some(sigma, "letter")}`, ...asCode(letters), letters.length < sigma ? " …" : ""];
  /** @type {(Node | string)[][]} */
  const demands = [];
  if (exact || k !== "0") {
    demands.push([exact ? `have the index ${k}` : `are ${k}-universal`]);
  }
  if (motifs.length > 0) {
    demands.push([motifs.length === 1 ? "avoid the motif" : `avoid the ${motifs.length} motifs`, ...asCode(motifs)]);
  }
  if (otherRules > 0) {
    demands.push([`obey ${some(otherRules, motifs.length > 0 ? "more rule" : "rule")}`]);
  }
  const that = demands.flatMap((demand, place) => [place === 0 ? ", that " : " and ", ...demand]);
  return html("p", { class: "counted" }, `words of ${lengths}`, ...alphabet, ...that, ".");
}

/** @param {Answers["distribution"]} answer */
function distribution(answer) {
  const { counted, shares, mean } = answer;
  const all = shares.map((share, index) => ({
    index,
    share: Number(share),
    isMember: counted.exact ? index === Number(counted.k) : index >= Number(counted.k),
  }));
  const highest = all.reduce((most, bar) => Math.max(most, bar.share), 0);
  const length = some(counted.longest, "letter");
  if (highest === 0) {
    return [hint(`No word of ${length} obeys the rules.`)];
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

  const obeying = counted.motifs.length + counted.otherRules > 0 ? " that obey the rules" : "";
  const blue = counted.shortest < counted.longest ? "the longest of the words" : "the words";
  const isCut = bars.length < shares.filter((share) => share !== "0").length;
  return [
    hint(`Among the words of ${length}${obeying}, the mean index is ${mean}. Blue bars are ${blue} counted above.`),
    drawChart(bars, byId("distribution").clientWidth, "The probability of each index. The table below has the values."),
    ...(isCut ? [hint("The rarest indices are not drawn. The download has them all.")] : []),
    html("details", {}, html("summary", {}, "The values"), ...values),
    lines(answer),
  ];
}

/** @param {Answers["rank"]} answer */
function rank(answer) {
  const length = some(answer.length, "letter");
  const hints = [];
  if (answer.otherLengths !== null) {
    hints.push(hint(`Besides, it has ${length}, and the words here have ${answer.otherLengths}.`));
  }
  if (answer.hasOwnLength && answer.rank !== undefined) {
    hints.push(hint(`That is among the words of its own length, ${length}.`));
  }
  const reason = inFormWords(answer.reason ?? "");
  return [
    facts([answer.rank === undefined ? ["Fault", reason] : ["Rank", long(answer.rank, "rank")]]),
    ...hints,
    lines(answer),
  ];
}

/** @param {Answers["sample"]} answer */
function sample(answer) {
  const { words, hasSpace } = answer;
  const rows = words.slice(0, LISTED_WORDS).map((word) => [member(word, hasSpace)]);
  const listed =
    words.length > rows.length
      ? `The first ${rows.length} of ${some(words.length, "word")}`
      : some(words.length, "word");
  const text = words.join("\n");
  const whole = [copyButton(text, "sample", "Copy all"), downloadButton(text, "sample", "Download all")];
  return [table(["Word"], rows), html("p", { class: "hint" }, listed, ...whole), lines(answer)];
}

/** @param {Answers["series"]} answer */
function series(answer) {
  const { growth, bits, leadingTerm } = answer;
  /** @type {[string, Node | string][]} */
  const found = [["Series", long(answer.function, "series", { end: LINE_END })]];
  if (bits === null) {
    found.push(["Growth", "0: there are finitely many words"]);
  } else {
    found.push(["Growth", `${growth}, or ${bits} ${bits === "1" ? "bit" : "bits"} a letter`]);
    found.push(["For large n", leadingTerm === null ? "the counts oscillate" : `about ${leadingTerm} words`]);
  }
  return [
    hint("The coefficient of xⁿ in this series is the number of words of n letters."),
    facts(found),
    lines(answer),
  ];
}

/** @type {{ [P in PartName]: (answer: Answers[P]) => Node[] }} */
export const VIEWS = {
  count: (answer) => [
    html("p", { class: "number" }, long(answer.count, "count", { end: isNarrow() ? 8 : 16 })),
    sentence(answer.counted),
    ...[answer.whyEmpty ?? [], answer.notes].flat().map((note) => hint(inFormWords(note))),
    lines(answer, !isNarrow()),
  ],
  members: (answer) => {
    const rows = answer.members.map(({ rank, word }) => [listedRank(rank), member(word, answer.hasSpace)]);
    return rows.length === 0 ? [hint("There are none.")] : [table(["Rank", "Word"], rows), lines(answer)];
  },
  arches: (answer) => [
    drawArches(answer),
    ...(answer.letters.length < answer.length
      ? [hint(`The first ${answer.letters.length} of its ${some(answer.length, "letter")} are drawn.`)]
      : []),
    hint(
      "An arch is a shortest piece that holds every letter. Their number is the index: the largest k for this word.",
    ),
    facts([
      ["Index", long(String(answer.index), "index")],
      ["It lacks", long(answer.absent, "shortest absent word", answer.hasSpace ? { wrap: withSpaces } : {})],
    ]),
  ],
  rank,
  sample,
  series,
  distribution,
};
