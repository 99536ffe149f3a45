// Formats or compacts one file for each message, away from the page's thread.

import { OrthopressError, check, compact, format, formats } from "./index.js";

/** @typedef {{ data: ArrayBuffer, onlyCompact: boolean, options: import("./types.js").CompactOptions }} Job */
/** @typedef {{ kind: "done", bytes: Uint8Array, extensions: string[], report: import("./types.js").Report, warnings: string[], svg: string, html: string }} Done */
/** @typedef {{ kind: "flawed", problems: import("./types.js").Problem[], svg: string }} Flawed */
/** @typedef {Done | Flawed | { kind: "failed", message: string }} Outcome */
/** @typedef {Outcome | { kind: "progress", length: number }} Message */

/** The problems that `tolerant` does not take. */
const FATAL = ["no-coordinates", "limit"];

/** @type {(job: Job) => Promise<Outcome>} */
async function work({ data, onlyCompact, options }) {
  try {
    const result = await (onlyCompact ? compact : format)(data, { ...options, onProgress: (length) => postMessage({ kind: "progress", length }) });
    const extensions =  (await formats())[result.format];
    return { kind: "done", ...result, bytes: result.bytes(), extensions, svg: result.svg(), html: result.html() };
  } catch (error) {
    if (error instanceof OrthopressError && error.kind === "invalid" && !error.problems.some(({ kind }) => FATAL.includes(kind))) {
      return { kind: "flawed", problems: error.problems, svg: (await check(data)).svg() };
    }
    return { kind: "failed", message: error instanceof Error ? error.message : String(error) };
  }
}

addEventListener("message", async ({ data }) => postMessage(await work(data)));
