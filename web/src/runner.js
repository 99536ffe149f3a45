// Runs one job at a time in a worker. Only ending the worker can stop WebAssembly, so a new one takes its place.

/** @typedef {import("./worker.js").Job} Job */
/** @typedef {import("./worker.js").Message} Message */

/** @type {Worker | undefined} */
let worker;
let busy = false;

/** @returns {void} */
export function cancel() {
  if (busy) worker?.terminate();
  [worker, busy] = [busy ? undefined : worker, false];
}

/**
 * Cancels the job before it.
 * @param {Job} job
 * @param {(message: Message) => void} listener
 * @returns {void}
 */
export function start(job, listener) {
  cancel();
  const own = (worker ??= new Worker(new URL("worker.js", import.meta.url), { type: "module" }));
  own.onmessage = ({ data }) => {
    if (own !== worker) return;
    busy = data.kind === "progress";
    listener(data);
  };
  own.onerror = () => {
    cancel();
    listener({ kind: "failed", message: "The worker did not start. This page must come from a web server." });
  };
  busy = true;
  own.postMessage(job);
}
