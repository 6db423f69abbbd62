// Workers, each with one request at a time. Work cannot be interrupted, so to stop it is to end its worker.

/** @import { Reply, WorkerMessage } from "./types.d.ts" */

const NOT_LOADED = "A part of this page could not be downloaded.";
const TOO_OLD = "This browser is too old to run the page. It needs Chrome 123, Firefox 120 or Safari 17.5.";

/** @type {Promise<WebAssembly.Module> | null} */
let compiled = null;

/** The workers without a request. Each keeps the counts of its last class, so the one that has worked longest comes last. */
const idle = /** @type {{ worker: Worker, workedMs: number }[]} */ ([]);

async function download() {
  const response = await fetch("engine_bg.wasm");
  const bytes = new Uint8Array(await response.arrayBuffer());
  // A network may answer with a page of its own.
  if (!response.ok || new TextDecoder().decode(bytes.subarray(0, 4)) !== "\0asm") {
    throw new TypeError(`status ${response.status}`);
  }
  return WebAssembly.compile(bytes);
}

/** The library's module. A download that has failed is made again by the next call. */
export function loadLibrary() {
  compiled ??= download().catch((error) => {
    compiled = null;
    throw error;
  });
  return compiled;
}

/** For a new class: what the workers keep is of no more use, so one is enough. */
export function keepOneWorker() {
  for (const { worker } of idle.splice(1)) {
    worker.terminate();
  }
  for (const each of idle) {
    each.workedMs = 0;
  }
}

/**
 * Starts on a request, and gives the way to stop it. Its reply then never comes.
 * @param {string} request
 * @param {(stage: string, fraction: number) => void} onProgress
 * @param {(reply: Reply) => void} onReply
 */
export function run(request, onProgress, onReply) {
  const isNew = idle.length === 0;
  const own = idle.pop() ?? { worker: new Worker("worker.js", { type: "module" }), workedMs: 0 };
  const { worker } = own;
  const started = performance.now();
  let isRunning = true;

  const stop = () => {
    if (isRunning) {
      isRunning = false;
      worker.terminate();
    }
  };
  /** @param {string} message */
  const fail = (message) => {
    if (isRunning) {
      stop();
      onReply({ refusal: { message, field: null, command: null, isPassing: message !== TOO_OLD } });
    }
  };

  worker.onerror = () => fail(NOT_LOADED);
  worker.onmessage = (/** @type {MessageEvent<WorkerMessage>} */ { data }) => {
    if (!isRunning) {
      return;
    }
    if ("crash" in data) {
      fail(`The work ended with “${data.crash}”. The browser may be out of memory; the uniword command can use more.`);
    } else if ("reply" in data) {
      isRunning = false;
      own.workedMs += performance.now() - started;
      idle.push(own);
      idle.sort((a, b) => a.workedMs - b.workedMs);
      onReply(JSON.parse(data.reply));
    } else {
      onProgress(data.stage, data.fraction);
    }
  };

  const send = (/** @type {WebAssembly.Module} */ library) => {
    if (isNew) {
      worker.postMessage(library);
    }
    worker.postMessage(request);
  };
  loadLibrary().then(send, (error) => fail(error instanceof WebAssembly.CompileError ? TOO_OLD : NOT_LOADED));
  return stop;
}
