// One worker, with one request at a time. Work cannot be interrupted, so to stop it is to end the worker.

/** @import { Reply, WorkerMessage } from "./types.d.ts" */

/** @type {Promise<WebAssembly.Module>} */
const compiled = fetch("engine_bg.wasm")
  .then((response) => response.arrayBuffer())
  .then((bytes) => WebAssembly.compile(bytes));

/** @type {Worker | null} */
let worker = null;

/** The request that the worker has, as JSON. @type {string | null} */
let running = null;

export function runningRequest() {
  return running;
}

/** Ends the work at hand. Its reply never comes. */
export function stop() {
  if (running !== null) {
    worker?.terminate();
    worker = null;
    running = null;
  }
}

/**
 * @param {string} request
 * @param {(stage: string, fraction: number) => void} onProgress
 * @param {(reply: Reply) => void} onReply
 */
export async function run(request, onProgress, onReply) {
  stop();
  running = request;
  const isNew = worker === null;
  const own = worker ?? new Worker("worker.js", { type: "module" });
  worker = own;

  /** @param {unknown} cause */
  const fail = (cause) => {
    if (worker === own) {
      stop();
      const message = `The work ended with “${cause}”. The browser may be out of memory; the uniword command can use more.`;
      onReply({ refusal: { message, field: null, command: null } });
    }
  };
  own.onerror = (event) => fail(event.message ?? "the worker did not load");
  own.onmessage = (/** @type {MessageEvent<WorkerMessage>} */ { data }) => {
    if (worker !== own) {
      return;
    }
    if ("crash" in data) {
      fail(data.crash);
    } else if ("reply" in data) {
      running = null;
      onReply(JSON.parse(data.reply));
    } else {
      onProgress(data.stage, data.fraction);
    }
  };

  try {
    if (isNew) {
      own.postMessage(await compiled);
    }
    own.postMessage(request);
  } catch (error) {
    fail(error);
  }
}
