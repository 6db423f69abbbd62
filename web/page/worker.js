// Runs the library. The first message is its compiled module, and each later one a request.

import { Engine, initSync } from "./engine.js";

const REPORT_EVERY_MS = 100;

/** @type {Engine} */
let engine;
let nextReport = 0;

/**
 * The library calls this at every step of long work.
 * @param {string} stage
 * @param {number} fraction
 */
function reportProgress(stage, fraction) {
  if (performance.now() >= nextReport) {
    nextReport = performance.now() + REPORT_EVERY_MS;
    postMessage({ stage, fraction });
  }
}

Object.assign(globalThis, { reportProgress });

addEventListener("message", ({ data }) => {
  try {
    if (data instanceof WebAssembly.Module) {
      initSync({ module: data });
      engine = new Engine();
    } else {
      postMessage({ reply: engine.answer(data) });
    }
  } catch (error) {
    postMessage({ crash: String(error) });
  }
});
