/**
 * Decodes text for the WebAssembly, by the same standard as the command.
 * @param {string} label
 * @param {Uint8Array} bytes
 * @returns {string | undefined} nothing if the encoding is unknown, or the bytes are not valid in it
 */
export function decode(label, bytes) {
  try {
    const decoder = new TextDecoder(label, { fatal: true, ignoreBOM: true });
    // As a stream, since some releases of Node otherwise take Windows-1252 for Latin-1.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}
