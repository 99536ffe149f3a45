// From text to the bytes that the command saves. A host encodes only UTF-8, so other encodings are found by inverting
// its decoders.

import { decode } from "./decode.js";

const BYTES = Array.from({ length: 256 }, (_, byte) => byte);

/**
 * The bytes of each character that takes one or two. Of two spellings the first counts.
 * @param {string} label
 * @returns {Map<string, number[]>}
 */
function spellings(label) {
  const singles = BYTES.map((byte) => [byte]);
  const leads = BYTES.filter((byte) => decode(label, Uint8Array.of(byte)) === undefined);
  const pairs = leads.flatMap((lead) => BYTES.map((trail) => [lead, trail]));
  const all = [...singles, ...pairs].reverse();
  return new Map(all.map((bytes) => [decode(label, Uint8Array.from(bytes)) ?? "", bytes]));
}

/**
 * A character that the encoding lacks becomes a character reference.
 * @param {string} text
 * @param {string} label
 * @returns {Uint8Array}
 */
export function encode(text, label) {
  const utf8 = new TextEncoder();
  if (label === "UTF-8") return utf8.encode(text);
  if (label.startsWith("UTF-16")) {
    const units = new DataView(new ArrayBuffer(2 * text.length));
    for (let at = 0; at < text.length; at++) units.setUint16(2 * at, text.charCodeAt(at), label === "UTF-16LE");
    return new Uint8Array(units.buffer);
  }
  const known = spellings(label);
  return Uint8Array.from([...text].flatMap((character) => known.get(character) ?? [...utf8.encode(`&#${character.codePointAt(0)};`)]));
}
