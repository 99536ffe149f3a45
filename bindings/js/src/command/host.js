// Files and streams for the command's WebAssembly, which spells every path with slashes.

import { spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve, sep } from "node:path";
import { isatty } from "node:tty";
import { parentPort } from "node:worker_threads";

const CHUNK = 1 << 20;

/** @type {(path: string) => string} */
export const slashed = (path) => path.replaceAll(sep, "/");

/** @type {(failure: Error) => string} */
export const cause = (failure) => failure.message.replace(/^[A-Z]+: (.*?), \w+( '.*)?$/s, "$1");

/**
 * A stream that was left non-blocking asks to be tried again.
 * @param {() => number} transfer
 * @returns {number}
 */
function patiently(transfer) {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      const { code } = /** @type {NodeJS.ErrnoException} */ (error);
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

/** @type {(path: string | undefined, most: number) => Uint8Array} */
export function read(path, most) {
  if (path === undefined && isatty(0)) throw new Error("it is a terminal; name a file, or pipe one in");
  const descriptor = path === undefined ? 0 : fs.openSync(path, "r");
  try {
    const [chunks, buffer] = [/** @type {Buffer[]} */ ([]), Buffer.allocUnsafe(CHUNK)];
    for (let left = most, count = 1; left > 0 && count > 0; left -= count) {
      count = patiently(() => fs.readSync(descriptor, buffer, 0, Math.min(left, CHUNK), null));
      chunks.push(Buffer.from(buffer.subarray(0, count)));
    }
    return Buffer.concat(chunks);
  } finally {
    if (path !== undefined) fs.closeSync(descriptor);
  }
}

/** @type {(path: string) => string} */
export function status(path) {
  const found = fs.statSync(path);
  const words = { file: found.isFile(), folder: found.isDirectory(), "read-only": !(found.mode & 0o222), linked: found.nlink > 1 };
  return Object.entries(words).flatMap(([word, holds]) => (holds ? [word] : [])).join(" ");
}

/** @type {(folder: string) => string[]} */
export const namesIn = (folder) => fs.readdirSync(folder);
/** @type {(path: string) => string} */
export const linkTarget = (path) => slashed(fs.readlinkSync(path));
/** @type {(path: string) => string} */
export const absolute = (path) => slashed(resolve(path));
/** @type {(path: string) => string} */
export const canonical = (path) => slashed(fs.realpathSync.native(path));
/** @type {(folder: string) => void} */
export const makeFolder = (folder) => void fs.mkdirSync(folder, { recursive: true });

/** @returns {string} */
export function ignoredEverywhere() {
  const named = spawnSync("git", ["config", "--global", "--path", "core.excludesFile"], { encoding: "utf8" }).stdout?.trim();
  return slashed(named || join(process.env.XDG_CONFIG_HOME || join(homedir(), ".config"), "git", "ignore"));
}

/** @type {(place: string, bytes: Uint8Array) => string} */
export function stage(place, bytes) {
  const temporary = join(dirname(place), `.orthopress-${randomUUID()}`);
  // The main thread removes it after an interrupt.
  parentPort?.postMessage(temporary);
  const descriptor = fs.openSync(temporary, "wx");
  try {
    fs.writeFileSync(descriptor, bytes);
    const old = fs.statSync(place, { throwIfNoEntry: false });
    if (old) {
      keepOwner(descriptor, old);
      fs.fchmodSync(descriptor, old.mode);
      fs.fsyncSync(descriptor);
    }
  } catch (error) {
    discard(temporary);
    throw error;
  } finally {
    fs.closeSync(descriptor);
  }
  return temporary;
}

/** @type {(descriptor: number, old: fs.Stats) => void} */
function keepOwner(descriptor, { uid, gid }) {
  for (const owner of [uid, -1]) {
    try {
      return fs.fchownSync(descriptor, owner, gid);
    } catch {
      // Only root may give a file away, but anyone may choose among their own groups.
    }
  }
}

/** @type {(temporary: string, place: string) => void} */
export const persist = (temporary, place) => fs.renameSync(temporary, place);
/** @type {(temporary: string) => void} */
export const discard = (temporary) => fs.rmSync(temporary, { force: true });

/** @type {(descriptor: number, path: string | undefined, bytes: Uint8Array) => void} */
export function send(descriptor, path, bytes) {
  if (path !== undefined) return fs.appendFileSync(path, bytes);
  for (let done = 0; done < bytes.length; ) done += patiently(() => fs.writeSync(descriptor, bytes, done));
}
