// Makes orthogonal graph drawings smaller. Each function is the command of its name.

import { encode } from "./encode.js";
import binary from "./native/binary.js";
import init, * as native from "./native/glue.js";
import { listening } from "./progress.js";

/** @typedef {import("./types.js").Data} Data */
/** @typedef {import("./types.js").LayoutOptions} LayoutOptions */
/** @typedef {import("./types.js").CompactOptions} CompactOptions */
/** @typedef {import("./types.js").ConvertOptions} ConvertOptions */
/** @typedef {import("./types.js").Compaction} Compaction */
/** @typedef {import("./types.js").Conversion} Conversion */
/** @typedef {import("./types.js").Validation} Validation */
/** @typedef {import("./types.js").Diff} Diff */
/** @typedef {import("./types.js").Problem} Problem */
/** @typedef {import("./types.js").Report} Report */

/** Why a file was not read or not compacted. */
export class OrthopressError extends Error {
  /** @param {{ kind: "read" | "invalid" | "option" | "other", message: string, line: number | null, problems: Problem[] }} failure */
  constructor({ kind, message, line, problems }) {
    super(message);
    this.name = "OrthopressError";
    this.kind = kind;
    this.line = line;
    /** Empty unless the kind is `invalid`. */
    this.problems = problems;
  }
}

/** @type {Promise<unknown> | undefined} */
let loading;

/** @returns {Promise<unknown>} */
async function load() {
  const packed = new Blob([Uint8Array.from(atob(binary), (byte) => byte.charCodeAt(0))]);
  return init({ module_or_path: await new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer() });
}

/** @type {(data: Data) => Uint8Array} */
function bytes(data) {
  // The mark overrules whatever encoding the text says that it once had.
  if (typeof data === "string") return new TextEncoder().encode(`\ufeff${data}`);
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  if (data instanceof ArrayBuffer) return new Uint8Array(data);
  throw new TypeError("expected a string or bytes; an ELK graph as an object goes to compactElk");
}

/**
 * @param {object} options
 * @param {(options: string) => native.Answer} command
 * @returns {Promise<native.Answer>}
 */
async function call(options, command) {
  // JSON would make NaN a null, which means the default.
  const json = JSON.stringify(options, (_, value) => (typeof value === "number" && !Number.isFinite(value) ? String(value) : value));
  await (loading ??= load());
  try {
    return command(json);
  } catch (error) {
    throw typeof error === "string" && error.startsWith("{") ? new OrthopressError(JSON.parse(error)) : error;
  }
}

/**
 * The methods are not enumerable, so that the rest can be cloned, compared and sent to another thread.
 * @param {native.Answer} answer
 * @returns {any}
 */
function result(answer) {
  const [fields, text] = [JSON.parse(answer.json()), answer.text()];
  const saved = () => encode(answer.hasByteOrderMark() ? `\ufeff${text}` : text, answer.encoding());
  const methods = { svg: { value: () => answer.svg() }, html: { value: () => answer.html() }, bytes: { value: saved } };
  return Object.defineProperties(text ? { text, ...fields } : fields, methods);
}

/** @type {(data: Data, options: CompactOptions) => Promise<native.Answer>} */
function compacted(data, { onProgress, ...options }) {
  return call(options, (json) => listening(onProgress, () => native.compact(bytes(data), json)));
}

/**
 * Makes a drawing smaller: GML, GraphML, BPMN or ELK's JSON.
 * @param {Data} data
 * @param {CompactOptions} [options]
 * @returns {Promise<Compaction>}
 */
export async function compact(data, options = {}) {
  return result(await compacted(data, options));
}

/**
 * Mends a diagram and compacts it. Only the geometry in its text changes.
 * @param {Data} data
 * @param {CompactOptions} [options]
 * @returns {Promise<Compaction>}
 */
export async function format(data, { onProgress, ...options } = {}) {
  return result(await call(options, (json) => listening(onProgress, () => native.format(bytes(data), json))));
}

/**
 * Makes what `elk.layout` has returned smaller, in a new object.
 * @template {object} Graph
 * @param {Graph} graph
 * @param {LayoutOptions} [options]
 * @returns {Promise<Graph>}
 */
export async function compactElk(graph, options = {}) {
  const answer = await compacted(JSON.stringify(graph), { ...options, to: "elk" });
  const text = answer.text();
  answer.free();
  return JSON.parse(text);
}

/**
 * Writes a graph in another format, with its geometry unchanged.
 * @param {Data} data
 * @param {ConvertOptions} [options]
 * @returns {Promise<Conversion>}
 */
export async function convert(data, options = {}) {
  return result(await call(options, (json) => native.convert(bytes(data), json)));
}

/**
 * Lists every problem of a drawing, and measures it.
 * @param {Data} data
 * @param {import("./types.js").CheckOptions} [options]
 * @returns {Promise<Validation>}
 */
export async function check(data, options = {}) {
  return result(await call(options, (json) => native.check(bytes(data), json)));
}

/**
 * Tells what changed between two drawings.
 * @param {Data} before
 * @param {Data} after
 * @param {import("./types.js").DiffOptions} [options]
 * @returns {Promise<Diff>}
 */
export async function diff(before, after, options = {}) {
  return result(await call(options, (json) => native.diff(bytes(before), bytes(after), json)));
}

/**
 * The extensions of each format, without their dots. The first is the usual one.
 * @returns {Promise<Record<import("./types.js").Format, string[]>>}
 */
export async function formats() {
  await (loading ??= load());
  return JSON.parse(native.extensions());
}
