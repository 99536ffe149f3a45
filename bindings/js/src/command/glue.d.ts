// What wasm-bindgen makes of bindings/command/node.rs.

export function initSync(source: { module: Uint8Array }): unknown;
export function run(words: string[]): number;
