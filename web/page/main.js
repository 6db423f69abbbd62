// Keeps each card at the answer to the query. A card is emptied as soon as its request changes, and only then.

import { change, classOptions, followAddress, valueFor } from "./address.js";
import { Card, startNext } from "./cards.js";
import { byId, hint, html, isNarrow, shortened, smallButton } from "./elements.js";
import { field, followForm } from "./form.js";
import { refusalView } from "./refusals.js";
import { keepOneWorker, loadLibrary } from "./runner.js";
import { VIEWS } from "./views.js";

/** @import { Answers, PartName, Refusal, Reply, Request } from "./types.d.ts" */

/** Work starts once typing has paused this long. */
const PAUSE_MS = 60;

/** The fields that a part's own values are in. @type {Partial<Record<PartName, string[]>>} */
const OWN_FIELDS = { members: ["rank"], arches: ["word"], sample: ["seed", "count"] };

/** In the order in which they are answered, which is about that of their cost. @type {PartName[]} */
const NAMES = ["arches", "members", "count", "rank", "sample", "series", "distribution"];
const cards = NAMES.map((name) => new Card(name, show, name === "distribution"));

/** The cards that show an answer, with that answer. @type {Map<Card, Reply>} */
const answered = new Map();

/** The cards whose worker or download has failed. @type {Set<Card>} */
const failed = new Set();

let classRequest = "";
let timer = 0;

/** The ranks at which the pages before and after start. @type {Pick<Answers["members"], "previous" | "next">} */
let pages = { previous: null, next: null };

/**
 * @param {PartName} part
 * @returns {Request | null}
 */
function requestOf(part) {
  const options = classOptions();
  const [word, seed] = [valueFor("word"), valueFor("seed") ?? valueFor("drawn")];
  if (part === "arches" || part === "rank") {
    return word === null ? null : { part, options, text: word };
  }
  if (part === "sample") {
    return seed === null
      ? null
      : { part, options, text: seed, quick: valueFor("seed") === null, count: valueFor("count") };
  }
  if (part === "series") {
    return { part, options: options.filter(([name]) => name !== "n") };
  }
  return part === "members" ? { part, options, text: valueFor("rank") ?? "0" } : { part, options };
}

/**
 * @param {string} name
 * @param {Refusal | null} refusal
 */
function showBeside(name, refusal) {
  const place = byId(`${name}-error`);
  place.setAttribute("role", "alert");
  place.replaceChildren(...(refusal === null ? [] : refusalView(refusal)));
  field(name)?.setAttribute("aria-invalid", String(refusal !== null));
  field(name)?.setAttribute("aria-errormessage", place.id);
}

/** @param {Refusal | null} refusal */
function showClassRefusal(refusal) {
  const names = Array.from(byId("class").querySelectorAll(".error"), (place) => place.id.replace(/-error$/, ""));
  const own = names.find((name) => name === refusal?.field) ?? "class";
  for (const name of names) {
    showBeside(name, name === own ? refusal : null);
  }
}

/** @param {typeof pages} next */
function setPages(next) {
  pages = next;
  byId("previous").setAttribute("aria-disabled", String(pages.previous === null));
  byId("next").setAttribute("aria-disabled", String(pages.next === null));
}

/** On a phone the form fills the screen, so a line at its foot has the count. @param {Reply} reply */
function showGlance({ answer, classRefusal }) {
  const count = /** @type {Answers["count"] | undefined} */ (answer)?.count;
  const words = count === undefined ? "The answers" : `${shortened(count, 6)} ${count === "1" ? "word" : "words"}`;
  byId("glance").textContent = classRefusal === undefined ? `${words} ↓` : "The form has an error";
}

/**
 * @param {Card} card
 * @param {Refusal} refusal
 */
function refusalIn(card, refusal) {
  if (refusal.isPassing) {
    failed.add(card);
    return [html("p", { class: "status" }, refusal.message, smallButton("Try again", card.name, update))];
  }
  if (refusal.field !== null && OWN_FIELDS[card.name]?.includes(refusal.field)) {
    showBeside(refusal.field, refusal);
    return [];
  }
  if (card.name === "series" && refusal.field === "gc") {
    return [hint("There is no such series under a percent of G and C: those counts obey no recurrence of its kind.")];
  }
  // The arches already say why a word is refused.
  return refusal.field === "word" ? [] : [html("div", { class: "error" }, ...refusalView(refusal))];
}

/**
 * @param {Card} card
 * @param {Reply} reply
 */
function show(card, reply) {
  const { answer, refusal, classRefusal } = reply;
  if (classRefusal !== undefined) {
    if (card.name === "count") {
      showClassRefusal(classRefusal);
    }
    card.settle(card.name === "count" ? [hint("The form has an error.")] : []);
  } else if (refusal !== undefined) {
    card.settle(refusalIn(card, refusal));
  } else {
    answered.set(card, reply);
    card.settle(VIEWS[card.name](/** @type {never} */ (answer)));
  }
  if (card.name === "members" && answer !== undefined) {
    setPages(/** @type {Answers["members"]} */ (answer));
  }
  if (card.name === "count") {
    showGlance(reply);
  }
}

/**
 * @param {Card} card
 * @param {string | null} request
 */
function ask(card, request) {
  answered.delete(card);
  failed.delete(card);
  card.ask(request);
  for (const name of OWN_FIELDS[card.name] ?? []) {
    showBeside(name, null);
  }
  if (card.name === "members") {
    setPages({ previous: null, next: null });
  }
  if (card.name === "count") {
    showClassRefusal(null);
    showGlance({});
  }
}

function update() {
  for (const card of cards) {
    const request = requestOf(card.name);
    const wanted = request === null ? null : JSON.stringify(request);
    if (wanted !== card.request || failed.has(card)) {
      ask(card, wanted);
    }
  }
  const options = JSON.stringify(classOptions());
  if (options !== classRequest) {
    classRequest = options;
    keepOneWorker();
  }
  clearTimeout(timer);
  // Until the library is there, every card would seem slow and start a worker of its own.
  timer = setTimeout(() => loadLibrary().then(startNext, startNext), PAUSE_MS);
}

let width = innerWidth;
addEventListener("resize", () => {
  if (innerWidth !== width) {
    width = innerWidth;
    for (const [card, reply] of answered) {
      show(card, reply);
    }
  }
});

for (const side of /** @type {const} */ (["previous", "next"])) {
  byId(side).addEventListener("click", () => {
    if (pages[side] !== null) {
      change({ rank: pages[side] });
    }
  });
}
byId("draw").addEventListener("click", () => {
  change({ seed: null, drawn: String(crypto.getRandomValues(new Uint32Array(1))[0]) });
});
addEventListener("pick", (event) => {
  change({ word: /** @type {CustomEvent<string>} */ (event).detail });
  byId("word-section").scrollIntoView({ block: "nearest" });
});
for (const opener of document.querySelectorAll("nav a, #glance")) {
  opener.addEventListener("click", () => isNarrow() && byId("results").scrollIntoView());
}
addEventListener("query", update);
addEventListener("online", update);
loadLibrary().catch(() => {});
followForm();
followAddress();
