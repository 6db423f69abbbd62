// The built WebAssembly module, without a browser.

import { readFileSync } from "node:fs";
import { Engine, initSync } from "../dist/engine.js";

globalThis.reportProgress = () => {};
initSync({ module: readFileSync(new URL("../dist/engine_bg.wasm", import.meta.url)) });
const engine = new Engine();

/** The command's arguments, split at spaces, as the options of an address. */
export function optionsOf(text) {
  const long = { a: "alphabet", s: "sigma" };
  return ` ${text}`
    .split(/ --?(?=[a-z])/)
    .slice(1)
    .map((option) => {
      const [name, value = ""] = option.split(" ");
      return [long[name] ?? name, value];
    });
}

/** The `options` are pairs of a name and a value, or the command's arguments. */
export function reply(given, part, text = "", more = {}) {
  const options = Array.isArray(given) ? given : optionsOf(given);
  return JSON.parse(engine.answer(JSON.stringify({ options, part, text, ...more })));
}

export function ask(...request) {
  const { answer, ...refusal } = reply(...request);
  if (answer === undefined) {
    throw new Error(`${request.join(" ").slice(0, 200)}: ${JSON.stringify(refusal)}`);
  }
  return answer;
}
