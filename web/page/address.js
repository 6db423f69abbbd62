// The query lives in the address after `#`, which no browser sends to the host, and under the command's own names.
// The fields show it, and edit it.

import { byId, html, smallButton } from "./elements.js";
import { upgraded } from "./old_links.js";

/** The names that are no options of the class. `drawn` is the seed of a sample that was drawn without one. */
const OF_PARTS = ["rank", "word", "seed", "drawn"];

const NAMED_ALPHABETS = ["dna", "protein"];

/** What an address may give a switch to turn it on. */
const ON = ["", "1", "true", "on"];

const inputs = Array.from(document.querySelectorAll("input"));

/** @type {URLSearchParams} */
let query = new URLSearchParams();

/** The field whose edits share the latest entry of the history. @type {string | null} */
let beingEdited = null;

/** @type {(name: string) => HTMLInputElement | undefined} */
export const field = (name) => inputs.find((input) => input.name === name);

/** @type {(name: string) => string | null} */
export const valueFor = (name) => query.get(name);

/** @returns {[string, string][]} */
export function classOptions() {
  return Array.from(query).filter(([name]) => !OF_PARTS.includes(name));
}

/** Options that no field can show are listed, so that none acts unseen. */
function showOthers() {
  const items = [];
  const shown = new Set([...inputs.map((input) => input.name), ...NAMED_ALPHABETS, "drawn"]);
  shown.delete("letters");
  for (const [place, [name, value]] of Array.from(query).entries()) {
    if (name !== "avoid" && !shown.delete(name)) {
      const remove = smallButton("Remove", name, () => go(new URLSearchParams(Array.from(query).toSpliced(place, 1))));
      items.push(html("li", {}, "Also ", html("code", {}, `${name} ${value}`), remove));
    }
  }
  byId("others").replaceChildren(...items);
}

/** @param {HTMLInputElement | null} editing the field that is left as it is typed */
function showQuery(editing) {
  const letters = NAMED_ALPHABETS.find((name) => query.has(name)) ?? "typed";
  for (const input of inputs.filter((input) => input !== editing)) {
    if (input.type === "radio") {
      input.checked = input.value === letters;
    } else if (input.type === "checkbox") {
      input.checked = ON.includes(query.get(input.name) ?? "off");
    } else {
      input.value = input.name === "avoid" ? query.getAll("avoid").join(" ") : (query.get(input.name) ?? "");
      input.disabled = input.name === "alphabet" && letters !== "typed" && !query.has("alphabet");
    }
  }
  showOthers();
  dispatchEvent(new Event("query"));
}

/** @param {"pushState" | "replaceState"} how */
function writeAddress(how) {
  try {
    history[how](null, "", `${location.pathname}#${String(query).replace(/=(&|$)/g, "$1")}`);
  } catch {
    // Browsers limit how long an address is, and how often it changes. The page itself goes on.
  }
}

/**
 * @param {URLSearchParams} next
 * @param {HTMLInputElement | null} editing
 */
function go(next, editing = null) {
  query = next;
  const goesOn = editing !== null && editing.name === beingEdited;
  beingEdited = editing?.name ?? null;
  writeAddress(goesOn ? "replaceState" : "pushState");
  showQuery(editing);
}

/**
 * Gives each name its value, or with null takes it out.
 * @param {Record<string, string | null>} changes
 * @param {HTMLInputElement | null} editing
 */
export function change(changes, editing = null) {
  const next = new URLSearchParams(query);
  for (const [name, value] of Object.entries(changes)) {
    if (value === null) {
      next.delete(name);
    } else if (name === "avoid") {
      next.delete(name);
      const between = query.get("alphabet")?.includes(",") ? /\s+/ : /[\s,]+/;
      for (const motif of value.split(between).filter((motif) => motif !== "")) {
        next.append(name, motif);
      }
    } else {
      next.set(name, value);
    }
  }
  go(next, editing);
}

/** @param {HTMLInputElement} input */
function edit(input) {
  // A rank belongs to its class.
  /** @type {Record<string, string | null>} */
  const changes = OF_PARTS.includes(input.name) ? {} : { rank: null };
  if (input.type === "radio") {
    Object.assign(changes, { alphabet: null, dna: null, protein: null, word: null });
    changes[input.value === "typed" ? "alphabet" : input.value] = input.value === "typed" ? "abc" : "";
  } else if (input.type === "checkbox") {
    changes[input.name] = input.checked ? "" : null;
  } else {
    changes[input.name] = input.value === "" ? null : input.value;
  }
  if (input.name === "seed") {
    changes.drawn = null;
  }
  change(changes, input.type === "text" ? input : null);
}

function readAddress() {
  const first = /** @type {HTMLAnchorElement} */ (byId("first-example"));
  if (location.hash === "" && location.search !== "") {
    query = upgraded(new URLSearchParams(location.search));
    writeAddress("replaceState");
  } else {
    query = new URLSearchParams((location.hash || first.hash).slice(1));
  }
  beingEdited = null;
  showQuery(null);
}

/** From here on, the window gets a `query` event whenever the query changes. */
export function followAddress() {
  for (const input of inputs) {
    Object.assign(input, { spellcheck: false, autocomplete: "off", autocapitalize: "off" });
    input.addEventListener("input", () => edit(input));
  }
  for (const example of document.querySelectorAll("nav a")) {
    example.addEventListener("click", (event) => {
      const { ctrlKey, metaKey, shiftKey } = /** @type {MouseEvent} */ (event);
      if (!ctrlKey && !metaKey && !shiftKey) {
        event.preventDefault();
        go(new URLSearchParams(/** @type {HTMLAnchorElement} */ (example).hash.slice(1)));
      }
    });
  }
  addEventListener("submit", (event) => event.preventDefault());
  addEventListener("popstate", readAddress);
  readAddress();
}
