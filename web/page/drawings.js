// The arches of a word, and the chart of the index.

import { html, svg } from "./elements.js";

/** @import { Answers } from "./types.d.ts" */

const LETTER_WIDTH = 18;
const ARCH_GAP = 12;
const COLOURS = 4;

const CHART = { mostWidth: 640, height: 150, top: 18, bottom: 20 };
const LABEL_WIDTH = 48;

/** @param {Answers["arches"]} word */
export function drawArches({ letters, ends, length, index }) {
  const step = LETTER_WIDTH * Math.max(1, ...letters.map((letter) => 0.8 * Array.from(letter).length));
  const pieces = [];
  let left = ARCH_GAP;
  for (const [number, end] of [...ends, letters.length].entries()) {
    const own = letters.slice(ends[number - 1] ?? 0, end);
    const right = left + step * own.length;
    const middle = (left + right) / 2;
    const parts = own.map((letter, place) =>
      svg("text", { class: "letter", x: left + step * (place + 0.5), y: 58 }, letter.replaceAll(" ", "␣")),
    );
    if (number < ends.length) {
      const arc = svg("path", { d: `M${left} 36Q${middle} -22 ${right} 36` });
      const caption = svg(
        "text",
        { class: "caption", x: middle, y: 80 },
        own.length > 2 ? `arch ${number + 1}` : `${number + 1}`,
      );
      pieces.push(svg("g", { class: `arch arch-${number % COLOURS}` }, arc, ...parts, caption));
    } else if (own.length > 0) {
      const caption = svg("text", { class: "caption", x: middle, y: 80 }, letters.length < length ? "…" : "rest");
      pieces.push(svg("g", { class: "rest" }, ...parts, caption));
    }
    left = right + ARCH_GAP;
  }
  const label = `The word cut into ${index} ${index === 1 ? "arch" : "arches"}`;
  const picture = svg("svg", { width: left, height: 88, role: "img", "aria-label": label }, ...pieces);
  return html("div", { class: "drawing", tabindex: 0, role: "group", "aria-label": "The arches" }, picture);
}

/**
 * @param {{ index: number, share: number, isMember: boolean }[]} bars
 * @param {number} room its pixels. It is drawn at that size, so that its labels keep theirs
 * @param {string} label
 */
export function drawChart(bars, room, label) {
  const width = Math.min(room, CHART.mostWidth);
  const highest = Math.max(...bars.map((bar) => bar.share));
  const step = width / Math.max(bars.length, Math.floor(width / LABEL_WIDTH / 2));
  const floor = CHART.height - CHART.bottom;
  const labelEvery = Math.ceil(LABEL_WIDTH / step);
  const parts = [];
  for (const [place, { index, share, isMember }] of bars.entries()) {
    const height = ((floor - CHART.top) * share) / highest;
    const x = step * (place + 0.5);
    const shape = { x: x - 0.42 * step, y: floor - height, width: 0.84 * step, height };
    parts.push(svg("rect", { class: isMember ? "bar member" : "bar", ...shape }));
    if (place % labelEvery === Math.floor(labelEvery / 2)) {
      parts.push(svg("text", { class: "caption", x, y: CHART.height - 4 }, String(index)));
    }
    if (labelEvery === 1) {
      parts.push(svg("text", { class: "caption", x, y: floor - height - 5 }, `${(100 * share).toFixed(1)}%`));
    }
  }
  return svg("svg", { class: "chart", width, height: CHART.height, role: "img", "aria-label": label }, ...parts);
}
