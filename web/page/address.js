// The query lives in the address after `#`, which no browser sends to the host, and under the command's own names.

import { byId, shortened } from "./elements.js";
import { meant, OF_PARTS } from "./names.js";
import { upgraded } from "./old_links.js";

/** @import { Changes } from "./types.d.ts" */

/** Keys in one field share an entry of the history, until typing pauses this long. */
const TYPING_MS = 600;

/** Browsers refuse to change the address too often. So typing changes it after a pause, and a refusal is tried again. */
const WRITE_MS = 200;

/** Browsers also refuse a longer address than about this. */
const MOST_CHARACTERS = 500_000;

let query = new URLSearchParams();

/** The latest key that was typed. */
let typed = { name: "", at: 0 };

/** What the history still has to be told. @type {"pushState" | "replaceState" | null} */
let unwritten = null;
let timer = 0;

/** @type {(name: string) => string | null} */
export const valueFor = (name) => query.get(name);

export const entries = () => Array.from(query);

export const classOptions = () => entries().filter(([name]) => !OF_PARTS.includes(name));

/** @type {(query: URLSearchParams) => string} */
const spelled = (query) => String(query).replace(/=(&|$)/g, "$1");

function showTitle() {
  const options = classOptions().map(([name, value]) => (value === "" ? name : `${name}=${shortened(value, 12)}`));
  const from = query.has("rank") ? [`from ${shortened(query.get("rank") ?? "", 6)}`] : [];
  document.title = [[...options, ...from].join(" "), "uniword"].join(" · ");
}

/** A word or a rank that is too long for the address stays in the entry's state. */
function writeAddress() {
  clearTimeout(timer);
  if (unwritten === null) {
    return;
  }
  const whole = spelled(query);
  const short = entries().filter(([name, value]) => !OF_PARTS.includes(name) || value.length < MOST_CHARACTERS / 10);
  const shown = whole.length > MOST_CHARACTERS ? spelled(new URLSearchParams(short)) : whole;
  try {
    history[unwritten](whole, "", `${location.pathname}#${shown.length > MOST_CHARACTERS ? "" : shown}`);
  } catch {
    // Some browsers refuse with an error, and others in silence.
  }
  if (history.state === whole) {
    unwritten = null;
    showTitle();
  } else {
    timer = setTimeout(writeAddress, WRITE_MS);
  }
}

/**
 * @param {URLSearchParams} next
 * @param {string | null} keyIn the field in which one key has made this change
 */
export function go(next, keyIn = null) {
  const goesOn = keyIn === typed.name && performance.now() < typed.at + TYPING_MS;
  typed = { name: keyIn ?? "", at: performance.now() };
  if (!goesOn) {
    writeAddress();
  }
  const isSame = spelled(next) === spelled(query);
  query = next;
  if (goesOn) {
    unwritten ??= "replaceState";
    clearTimeout(timer);
    timer = setTimeout(writeAddress, WRITE_MS);
  } else if (isSame) {
    typed.name = "";
  } else {
    unwritten = "pushState";
    writeAddress();
  }
  dispatchEvent(new Event("query"));
}

/**
 * @param {Changes} changes
 * @param {string | null} keyIn
 */
export function change(changes, keyIn = null) {
  const next = new URLSearchParams(query);
  for (const [name, value] of Object.entries(changes)) {
    if (typeof value === "string") {
      next.set(name, value);
    } else if (JSON.stringify(next.getAll(name)) !== JSON.stringify(value ?? [])) {
      next.delete(name);
      for (const each of value ?? []) {
        next.append(name, each);
      }
    }
  }
  go(next, keyIn);
}

/** Leaves out the names that other sites add, such as `utm_source`. @param {string} text */
function ours(text) {
  return new URLSearchParams(Array.from(new URLSearchParams(text)).filter(([name]) => meant(name) !== undefined));
}

function readAddress() {
  const [given, old] = [ours(history.state ?? location.hash.slice(1)), ours(location.search)];
  const first = /** @type {HTMLAnchorElement} */ (byId("first-example"));
  if (given.size > 0 || history.state !== null) {
    query = given;
  } else {
    query = old.size > 0 ? upgraded(old) : ours(first.hash.slice(1));
  }
  typed.name = "";
  unwritten = "replaceState";
  writeAddress();
  dispatchEvent(new Event("query"));
}

/** From here on, the window gets a `query` event whenever the query changes. */
export function followAddress() {
  for (const example of document.querySelectorAll("nav a")) {
    example.addEventListener("click", (event) => {
      const { ctrlKey, metaKey, shiftKey } = /** @type {MouseEvent} */ (event);
      if (!ctrlKey && !metaKey && !shiftKey) {
        event.preventDefault();
        go(ours(/** @type {HTMLAnchorElement} */ (example).hash.slice(1)));
      }
    });
  }
  // Whoever leaves a field or the window may be about to copy the address.
  addEventListener("focusout", writeAddress);
  addEventListener("beforeunload", writeAddress);
  addEventListener("popstate", readAddress);
  readAddress();
}
