// Keeps each part of the page at the answer to the query. A part is emptied as soon as its request changes.

import { change, classOptions, field, followAddress, valueFor } from "./address.js";
import { byId, html } from "./elements.js";
import { run, runningRequest, stop } from "./runner.js";
import { refusalView, VIEWS } from "./views.js";

/** @import { Answers, PartName, Refusal, Reply, Request } from "./types.d.ts" */

/** Work starts once typing has paused this long, and shows its progress once it has taken this long. */
const PAUSE_MS = 60;
const QUIET_MS = 300;

/** In the order in which they are answered, which is about that of their cost. @type {PartName[]} */
const NAMES = ["arches", "members", "count", "rank", "sample", "series", "distribution"];

/** The field that a part's own value is in. @type {Partial<Record<PartName, string>>} */
const OWN_FIELDS = { members: "rank", arches: "word", sample: "seed" };

/** Each part, with its request as JSON. `waits` tells that it has no reply yet. */
const parts = NAMES.map((name) => ({
  name,
  element: byId(name),
  request: /** @type {string | null} */ (null),
  waits: false,
}));

/** @typedef {(typeof parts)[number]} Part */

let classRequest = "";
let isStopped = false;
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
    return seed === null ? null : { part, options, text: seed, quick: valueFor("seed") === null };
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

/**
 * @param {Part} part
 * @param {(Node | string)[]} content
 */
function settle(part, content) {
  part.waits = false;
  part.element.replaceChildren(...content);
  part.element.removeAttribute("aria-busy");
  part.element.style.minHeight = "";
}

/**
 * @param {Part} part
 * @param {Reply} reply
 */
function show(part, { answer, refusal, classRefusal }) {
  if (classRefusal !== undefined) {
    showClassRefusal(classRefusal);
    for (const each of parts) {
      settle(each, each.name === "count" ? [html("p", { class: "hint" }, "The form has an error.")] : []);
    }
  } else if (refusal === undefined) {
    settle(part, VIEWS[part.name](/** @type {never} */ (answer)));
  } else if (refusal.field === OWN_FIELDS[part.name]) {
    showBeside(refusal.field, refusal);
    settle(part, []);
  } else {
    // The arches already say why the word is refused.
    settle(part, refusal.field === "word" ? [] : [html("div", { class: "error" }, ...refusalView(refusal))]);
  }
  if (part.name === "members" && answer !== undefined) {
    setPages(/** @type {Answers["members"]} */ (answer));
  }
}

/**
 * @param {string} text
 * @param {number | null} fraction
 */
function showStatus(text, fraction = null) {
  if (byId("stage").textContent !== text) {
    byId("stage").textContent = text;
  }
  if (fraction) {
    byId("progress").setAttribute("value", String(fraction));
  } else {
    byId("progress").removeAttribute("value");
  }
  byId("progress").hidden = isStopped;
  byId("stop").textContent = isStopped ? "Go on" : "Stop";
}

/** Starts on the first part that waits, unless that is under way. */
function work() {
  clearTimeout(timer);
  const part = parts.find((each) => each.waits);
  if (part === undefined || part.request === null) {
    byId("status").hidden = true;
    return;
  }
  timer = setTimeout(() => byId("status").removeAttribute("hidden"), QUIET_MS);
  if (part.request !== runningRequest()) {
    const title = part.element.closest("section")?.querySelector("h2")?.textContent;
    showStatus(`${title}: working`);
    const onReply = (/** @type {Reply} */ reply) => {
      show(part, reply);
      work();
    };
    run(part.request, (stage, fraction) => showStatus(`${title}: ${stage}`, fraction), onReply);
  }
}

/** @param {Part} part */
function empty(part) {
  // The part keeps its height while it waits, so that the page does not jump.
  const height = part.element.offsetHeight;
  settle(part, []);
  if (part.request !== null) {
    part.waits = true;
    part.element.setAttribute("aria-busy", "true");
    part.element.style.minHeight = `${height}px`;
  }
  const own = OWN_FIELDS[part.name];
  if (own !== undefined) {
    showBeside(own, null);
  }
  if (part.name === "members") {
    setPages({ previous: null, next: null });
  }
}

function update() {
  const options = JSON.stringify(classOptions());
  if (options !== classRequest) {
    classRequest = options;
    showClassRefusal(null);
  }
  for (const part of parts) {
    const request = requestOf(part.name);
    const wanted = request === null ? null : JSON.stringify(request);
    if (wanted !== part.request) {
      if (part.request === runningRequest()) {
        stop();
      }
      part.request = wanted;
      empty(part);
    }
  }
  isStopped = false;
  clearTimeout(timer);
  timer = setTimeout(work, PAUSE_MS);
}

byId("stop").addEventListener("click", () => {
  isStopped = !isStopped;
  if (isStopped) {
    clearTimeout(timer);
    stop();
    showStatus("Stopped");
  } else {
    work();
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
addEventListener("query", update);
followAddress();
