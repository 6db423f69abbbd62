// The fields show the query, and edit it.

import { change, entries, go, valueFor } from "./address.js";
import { byId, html, smallButton, withSpaces } from "./elements.js";
import { ALPHABETS, meant, OF_PARTS } from "./names.js";

/** @import { Changes } from "./types.d.ts" */

/** @typedef {HTMLInputElement | HTMLTextAreaElement} Field */

const NAMED_ALPHABETS = ["dna", "rna", "protein"];

/** What an address may give a switch to turn it on. */
const ON = ["", "1", "true", "on"];

/** @type {Changes} */
export const NO_ALPHABET = Object.fromEntries(ALPHABETS.map((name) => [name, null]));

const fields = /** @type {Field[]} */ (Array.from(document.querySelectorAll("input, textarea")));

/** The field that is left as it is typed, while the query follows it. @type {Field | null} */
let beingEdited = null;

/** What each field held when the query last changed. @type {Map<Field, string>} */
const earlier = new Map();

/** The letters that come back when a named alphabet is given up. */
let typedLetters = "abc";

/** @type {(name: string) => Field | undefined} */
export const field = (name) => fields.find((each) => each.name === name);

/**
 * Motifs stand on lines of their own. A space or a comma parts them too, where it cannot be part of a word.
 * @param {(name: string) => unknown} valueAfter
 */
function marksBetweenMotifs(valueAfter) {
  const isGiven = (/** @type {string} */ name) => valueAfter(name) !== null;
  const isAboutBases = !ALPHABETS.some(isGiven) && (isGiven("gc") || isGiven("both-strands"));
  if (!NAMED_ALPHABETS.some(isGiven) && !isGiven("alphabet") && !isAboutBases) {
    return [];
  }
  const inWords = `${valueAfter("alphabet") ?? ""}${valueAfter("sep") ?? ""}`;
  return [" ", ","].filter((mark) => !inWords.includes(mark));
}

/** The motifs in their field, as the alphabet after some `changes` reads them. @param {Changes} changes */
function motifsAfter(changes) {
  const marks = marksBetweenMotifs((name) => (name in changes ? changes[name] : valueFor(name)));
  return (field("avoid")?.value ?? "").split(new RegExp(`[\n${marks.join("")}]`)).filter((motif) => motif !== "");
}

/** Options that no field can show are listed, so that none acts unseen. */
function showOthers() {
  const items = [];
  const shown = new Set([...fields.map((each) => each.name), ...NAMED_ALPHABETS, "drawn"]);
  shown.delete("letters");
  for (const [place, [name, value]] of entries().entries()) {
    if (name !== "avoid" && !shown.delete(name)) {
      const ours = meant(name) ?? name;
      const buttons = [smallButton("Remove", name, () => go(new URLSearchParams(entries().toSpliced(place, 1))))];
      if (ours !== name) {
        buttons.push(
          smallButton(`Make it ${ours}`, "", () => go(new URLSearchParams(entries().with(place, [ours, value])))),
        );
      }
      items.push(html("li", {}, "Also ", html("code", {}, `${name} `, ...withSpaces(value)), ...buttons));
    }
  }
  byId("others").replaceChildren(...items);
}

function showQuery() {
  const letters = NAMED_ALPHABETS.find((name) => valueFor(name) !== null) ?? "typed";
  const motifs = entries().flatMap(([name, value]) => (name === "avoid" ? [value] : []));
  typedLetters = valueFor("alphabet") ?? typedLetters;
  for (const each of fields) {
    if (each instanceof HTMLInputElement && each.type === "radio") {
      each.checked = each.value === letters;
    } else if (each instanceof HTMLInputElement && each.type === "checkbox") {
      each.checked = ON.includes(valueFor(each.name) ?? "off");
    } else if (each.name === "avoid") {
      if (JSON.stringify(motifsAfter({})) !== JSON.stringify(motifs)) {
        each.value = motifs.join("\n");
      }
    } else if (each !== beingEdited) {
      each.value = valueFor(each.name) ?? "";
      each.disabled = each.name === "alphabet" && letters !== "typed" && valueFor("alphabet") === null;
    }
    earlier.set(each, each.value);
  }
  showOthers();
}

/** @type {(edited: Field) => Changes} */
function changesBy(edited) {
  if (edited.type === "radio") {
    return { ...NO_ALPHABET, ...(edited.value === "typed" ? { alphabet: typedLetters } : { [edited.value]: "" }) };
  }
  if (edited instanceof HTMLInputElement && edited.type === "checkbox") {
    return {
      [edited.name]: edited.checked ? "" : null,
      ...(edited.name === "both-strands" ? { "one-strand": null } : {}),
    };
  }
  const replaced = { alphabet: NO_ALPHABET, seed: { drawn: null } }[edited.name] ?? {};
  return { ...replaced, [edited.name]: edited.value === "" ? null : edited.value };
}

/** @param {Field} edited */
function edit(edited) {
  const changes = changesBy(edited);
  if (!OF_PARTS.includes(edited.name)) {
    // A rank belongs to its class.
    changes.rank = null;
  }
  if (["avoid", "alphabet", "letters"].includes(edited.name)) {
    changes.avoid = motifsAfter(changes);
  }
  const isOneKey = Math.abs(edited.value.length - (earlier.get(edited) ?? "").length) === 1;
  beingEdited = edited;
  change(changes, isOneKey ? edited.name : null);
  beingEdited = null;
}

export function followForm() {
  for (const each of fields) {
    Object.assign(each, { spellcheck: false, autocomplete: "off", autocapitalize: "off" });
    each.addEventListener("input", () => edit(each));
  }
  addEventListener("submit", (event) => event.preventDefault());
  addEventListener("query", showQuery);
}
