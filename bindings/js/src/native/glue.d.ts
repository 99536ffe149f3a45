// What wasm-bindgen makes of native.rs.

export interface Answer {
  text(): string;
  encoding(): string;
  hasByteOrderMark(): boolean;
  json(): string;
  svg(): string;
  html(): string;
  free(): void;
}

export default function init(source: { module_or_path: ArrayBuffer }): Promise<unknown>;
export function compact(data: Uint8Array, options: string): Answer;
export function format(data: Uint8Array, options: string): Answer;
export function convert(data: Uint8Array, options: string): Answer;
export function check(data: Uint8Array, options: string): Answer;
export function diff(before: Uint8Array, after: Uint8Array, options: string): Answer;

export function extensions(): string;
