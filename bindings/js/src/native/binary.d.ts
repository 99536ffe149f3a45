/** The WebAssembly, gzipped, in base 64. `build.js` writes it. */
declare const binary: string;
export default binary;
