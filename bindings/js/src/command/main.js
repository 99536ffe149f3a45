#!/usr/bin/env node
// The `orthopress` command. It works in a thread of its own, so that this one can clean up after a signal.

import { readFileSync } from "node:fs";
import { Worker, isMainThread, parentPort, workerData } from "node:worker_threads";

import { initSync, run } from "./glue.js";
import { discard, slashed } from "./host.js";

/** As a shell reports Ctrl-C, and as the command reports trouble. */
const [INTERRUPTED, TROUBLE] = [130, 2];

/** How long the thread has to end after a signal, in milliseconds. */
const PATIENCE = 500;

if (isMainThread) {
  const worker = new Worker(new URL(import.meta.url), { workerData: process.argv.slice(2), resourceLimits: { stackSizeMb: 16 } });
  /** @type {string[]} */
  const temporaries = [];
  worker.on("message", (message) => (typeof message === "number" ? (process.exitCode = message) : temporaries.push(message)));
  worker.on("error", (error) => {
    console.error(`error: ${error.message}`);
    process.exitCode = TROUBLE;
  });
  worker.on("exit", () => temporaries.forEach(discard));
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.once(signal, () => {
      process.exitCode = INTERRUPTED;
            // A thread that waits for input cannot be ended, and has no file to clean up.
      setTimeout(() => process.kill(process.pid, signal), PATIENCE).unref();
worker.terminate();
    });
  }
} else {
  initSync({ module: readFileSync(new URL("glue_bg.wasm", import.meta.url)) });
  parentPort?.postMessage(run(["orthopress", ...workerData.map(slashed)]));
}
