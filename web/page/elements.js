// Makes elements. Text always goes in as text nodes, so that none of it can become markup.

/** The characters that are usually left at each end of a long number or word, and of a long command or formula. */
const SHOWN_END = 24;
export const LINE_END = 200;

/** One is shortened only if that saves this many characters, since its size and buttons take room too. */
const LEAST_SAVED = 16;

/** Whether the form stands above the answers, and not beside them. The style sheet has the same width. */
export const isNarrow = () => !matchMedia("(min-width: 52rem)").matches;

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
export function byId(id) {
  const found = document.getElementById(id);
  if (found === null) {
    throw new Error(`the page has no #${id}`);
  }
  return found;
}

/**
 * @template {Element} E
 * @param {E} made
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function filled(made, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, String(value));
  }
  made.append(...children);
  return made;
}

/** @type {(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]) => HTMLElement} */
export const html = (tag, attributes, ...children) => filled(document.createElement(tag), attributes, children);

/** @type {(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]) => SVGElement} */
export const svg = (tag, attributes, ...children) =>
  filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/**
 * @param {string} label
 * @param {string} name what it acts on, for those who hear the page
 * @param {(button: HTMLElement) => void} action
 */
export function smallButton(label, name, action) {
  const button = html("button", { type: "button", class: "small", "aria-label": `${label} ${name}`.trim() }, label);
  button.addEventListener("click", () => action(button));
  return button;
}

/** @type {(text: string, name: string, label?: string) => HTMLElement} */
export const copyButton = (text, name, label = "Copy") =>
  smallButton(label, name, async (button) => {
    try {
      await navigator.clipboard.writeText(text);
      button.textContent = "Copied";
    } catch {
      button.textContent = "Not allowed";
    }
    setTimeout(() => button.replaceChildren(label), 1500);
  });

/** @type {(text: string, name: string, label?: string) => HTMLElement} */
export const downloadButton = (text, name, label = "Download") =>
  smallButton(label, name, () => {
    const address = URL.createObjectURL(new Blob([text, "\n"], { type: "text/plain" }));
    html("a", { href: address, download: `${name.replaceAll(" ", "-")}.txt` }).click();
    setTimeout(() => URL.revokeObjectURL(address), 60_000);
  });

/** @type {(text: string) => HTMLElement} */
export const hint = (text) => html("p", { class: "hint" }, text);

/** A text whose spaces are drawn, and are still spaces when it is copied. @type {(text: string) => (Node | string)[]} */
export const withSpaces = (text) =>
  text.split(/( )/).map((part) => (part === " " ? html("span", { class: "space" }, " ") : part));

/** A text without its middle, if it has more than `end` characters at each end. @type {(text: string, end: number) => string} */
export function shortened(text, end) {
  const characters = Array.from(text);
  return characters.length > 2 * end + 1
    ? `${characters.slice(0, end).join("")}…${characters.slice(-end).join("")}`
    : text;
}

/**
 * A number, a word or a line. A long one is shortened, and can be copied or downloaded whole.
 * @param {string} text
 * @param {string} name
 * @param {{ end?: number, wrap?: (shown: string) => (Node | string)[] }} how the characters at each end, and what holds them
 */
export function long(text, name, { end = isNarrow() ? SHOWN_END / 3 : SHOWN_END, wrap = (shown) => [shown] } = {}) {
  const { length } = Array.from(text);
  if (length <= 2 * end + LEAST_SAVED) {
    return html("span", { class: "long" }, ...wrap(text));
  }
  const size = `${length.toLocaleString("en")} ${/^\d+$/.test(text) && name !== "word" ? "digits" : "characters"}`;
  const whole = html(
    "span",
    { class: "whole" },
    html("small", {}, size),
    copyButton(text, name),
    downloadButton(text, name),
  );
  return html("span", { class: "long" }, ...wrap(shortened(text, end)), whole);
}

/** A command, or a line of Python. @type {(text: string, name: string) => HTMLElement} */
export function line(text, name) {
  const shown = long(text, name, { end: LINE_END });
  const isWhole = shown.childElementCount === 0;
  return html("p", { class: `line ${name}` }, shown, ...(isWhole ? [copyButton(text, name)] : []));
}

/** @param {[string, Node | string][]} entries */
export function facts(entries) {
  return html("dl", {}, ...entries.flatMap(([name, value]) => [html("dt", {}, name), html("dd", {}, value)]));
}

/**
 * @param {string[]} headings
 * @param {(Node | string)[][]} rows
 */
export function table(headings, rows) {
  const head = html("tr", {}, ...headings.map((heading) => html("th", { scope: "col" }, heading)));
  const body = rows.map((cells) => html("tr", {}, ...cells.map((cell) => html("td", {}, cell))));
  return html("table", {}, html("thead", {}, head), html("tbody", {}, ...body));
}
