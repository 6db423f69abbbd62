// Makes elements. Text always goes in as text nodes, so that none of it can become markup.

/** A number or a word of up to this many characters is never shortened on the screen. */
const ALWAYS_WHOLE = 48;

/** The characters that are usually left at each end of a longer one. */
const SHOWN_END = 24;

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
  const button = html("button", { type: "button", class: "small", "aria-label": `${label} ${name}` }, label);
  button.addEventListener("click", () => action(button));
  return button;
}

/** @type {(text: string, name: string) => HTMLElement} */
export const copyButton = (text, name) =>
  smallButton("Copy", name, async (button) => {
    try {
      await navigator.clipboard.writeText(text);
      button.textContent = "Copied";
    } catch {
      button.textContent = "Not allowed";
    }
    setTimeout(() => button.replaceChildren("Copy"), 1500);
  });

/** @type {(text: string, name: string) => HTMLElement} */
export const downloadButton = (text, name) =>
  smallButton("Download", name, () => {
    const address = URL.createObjectURL(new Blob([text, "\n"], { type: "text/plain" }));
    html("a", { href: address, download: `${name.replaceAll(" ", "-")}.txt` }).click();
    setTimeout(() => URL.revokeObjectURL(address), 60_000);
  });

/**
 * A number, a word or a line. A long one is shortened, and can be copied or downloaded whole.
 * @param {string} text
 * @param {string} name
 * @param {{ end?: number, wrap?: (shown: string) => Node | string }} how the characters at each end, and what holds them
 */
export function long(text, name, { end = SHOWN_END, wrap = (shown) => shown } = {}) {
  const characters = Array.from(text);
  if (characters.length <= Math.max(2 * end + 16, ALWAYS_WHOLE)) {
    return html("span", { class: "long" }, wrap(text));
  }
  const shown = `${characters.slice(0, end).join("")}…${characters.slice(-end).join("")}`;
  const size = `${characters.length.toLocaleString("en")} ${/^\d+$/.test(text) ? "digits" : "characters"}`;
  const whole = [html("small", {}, size), copyButton(text, name), downloadButton(text, name)];
  return html("span", { class: "long" }, wrap(shown), ...whole);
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
