// The way from the WebAssembly to the callback of the compaction that is running.

/** @type {((length: number) => void) | undefined} */
let listener;
/** @type {unknown[]} */
let thrown = [];

/**
 * An exception must not pass through the WebAssembly, so it stops the work and is thrown afterwards.
 * @param {number} length
 * @returns {boolean}
 */
export function tell(length) {
  try {
    listener?.(length);
  } catch (error) {
    thrown.push(error);
  }
  return thrown.length === 0;
}

/**
 * @template T
 * @param {((length: number) => void) | undefined} callback
 * @param {() => T} work
 * @returns {T}
 */
export function listening(callback, work) {
  [listener, thrown] = [callback, []];
  try {
    return work();
  } catch (error) {
    throw thrown.length > 0 ? thrown[0] : error;
  } finally {
    listener = undefined;
  }
}
