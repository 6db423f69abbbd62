// A card shows the answer of one part, or what its work is doing.
//
// Cards take turns on one worker, which keeps what they share. One that is slow holds up no other: the next gets a worker of its own.

import { byId, html, smallButton } from "./elements.js";
import { run } from "./runner.js";

/** @import { PartName, Reply } from "./types.d.ts" */

/** After this long, work shows its progress and the next card starts beside it. */
const QUICK_MS = 200;

/** A card that nobody has asked for gives up after this long. */
const UNASKED_MS = 1000;

/** @type {Card[]} */
const all = [];

/** Starts the first card that waits, unless one has only just started. */
export function startNext() {
  if (!all.some((card) => card.state === "quick")) {
    all.find((card) => card.state === "waiting")?.start();
  }
}

export class Card {
  /** @type {"settled" | "waiting" | "quick" | "slow"} */
  state = "settled";
  /** As JSON. @type {string | null} */
  request = null;
  #stop = () => {};
  /** @type {number[]} */
  #timers = [];

  /**
   * Cards take their turns in the order in which they are made.
   * @param {PartName} name
   * @param {(card: Card, reply: Reply) => void} onReply
   * @param {boolean} waitsToBeAsked whether long work needs a click
   */
  constructor(name, onReply, waitsToBeAsked) {
    this.name = name;
    this.element = byId(name);
    this.onReply = onReply;
    this.waitsToBeAsked = waitsToBeAsked;
    all.push(this);
  }

  /** Ends any work, and shows this. @param {(Node | string)[]} content */
  settle(content) {
    this.#stop();
    for (const timer of this.#timers.splice(0)) {
      clearTimeout(timer);
    }
    this.state = "settled";
    this.element.replaceChildren(...content);
    this.element.removeAttribute("aria-busy");
    this.element.style.minHeight = "";
  }

  /** Empties the card at once. @param {string | null} request */
  ask(request) {
    // It keeps its height while it waits, so that the page does not jump.
    const height = this.element.offsetHeight;
    this.settle([]);
    this.request = request;
    if (request !== null) {
      this.state = "waiting";
      this.element.setAttribute("aria-busy", "true");
      this.element.style.minHeight = `${height}px`;
    }
  }

  /** Says why there is no answer, with a button that starts the work. @type {(text: string, label: string) => void} */
  #pause(text, label) {
    const again = () => {
      this.ask(this.request);
      this.start(true);
    };
    const hadFocus = this.element.contains(document.activeElement);
    this.settle([html("p", { class: "status", role: "status" }, text, smallButton(label, this.name, again))]);
    if (hadFocus) {
      this.element.querySelector("button")?.focus();
    }
  }

  start(isAsked = false) {
    const stage = html("span", { role: "status" }, "Working");
    const progress = html("progress", { "aria-label": `The progress of the ${this.name}` });
    const onProgress = (/** @type {string} */ text, /** @type {number} */ fraction) => {
      if (stage.textContent !== `Working: ${text}`) {
        stage.textContent = `Working: ${text}`;
      }
      if (fraction > 0) {
        progress.setAttribute("value", String(fraction));
      } else {
        progress.removeAttribute("value");
      }
    };
    const onSlow = () => {
      this.state = "slow";
      const stop = smallButton("Stop", this.name, () => this.#pause("Stopped.", "Go on"));
      this.element.replaceChildren(html("p", { class: "status" }, stage, progress, stop));
      startNext();
    };

    this.state = "quick";
    this.#timers.push(setTimeout(onSlow, QUICK_MS));
    if (this.waitsToBeAsked && !isAsked) {
      this.#timers.push(setTimeout(() => this.#pause("This would take a while.", "Work out"), UNASKED_MS));
    }
    this.#stop = run(this.request ?? "", onProgress, (reply) => {
      this.onReply(this, reply);
      startNext();
    });
  }
}
