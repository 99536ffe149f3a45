// Builds dist/: the sources, their types, the library's WebAssembly as a module, which no bundler needs to be told of, and
// the command's.

import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

const TARGET = "wasm32-unknown-unknown";
process.chdir(dirname(fileURLToPath(import.meta.url)));

/** @type {(command: string, ...args: string[]) => string | undefined} */
function ask(command, ...args) {
  const { status, stdout } = spawnSync(command, args, { encoding: "utf8", maxBuffer: 1 << 28 });
  return status === 0 ? stdout.trim() : undefined;
}

/** @type {(what: string, how: string) => never} */
function missing(what, how) {
  console.error(`error: ${what} is missing\n  help: ${how}`);
  process.exit(1);
}

/** @type {(command: string, args: string[], env?: Record<string, string>) => void} */
function run(command, args, env = {}) {
  // Standard output belongs to `npm pack`.
  execFileSync(command, args, { stdio: ["ignore", 2, 2], env: { ...process.env, ...env } });
}

/**
 * The arguments and the environment with which cargo builds for the target. Where the usual compiler has no standard
 * library for it, `.ci/install-web-tools` provides one that has, or Debian's builds one from source.
 * @returns {[string[], Record<string, string>]}
 */
function toolchain() {
  const RUSTC = ["rustc", "rustc-wasm"].find((name) => existsSync(ask(name, "--print", "target-libdir", "--target", TARGET) ?? ""));
  if (RUSTC) return [[], { RUSTC }];
  const sources = join(ask("/usr/bin/rustc", "--print", "sysroot") ?? "", "lib/rustlib/src/rust/library");
  const linker = ["wasm-ld", "wasm-ld-19"].find((name) => ask(name, "--version"));
  if (!linker || !existsSync(sources)) {
    missing(`Rust's target ${TARGET}`, `run \`rustup target add ${TARGET}\`, or .ci/install-web-tools`);
  }
  const env = { RUSTC: "/usr/bin/rustc", RUSTC_BOOTSTRAP: "1", CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: linker };
  return [["-Zbuild-std=std,panic_abort"], env];
}

const metadata = ask("cargo", "metadata", "--format-version=1", "--no-deps") ?? missing("Rust", "install it with rustup");
const version = /name = "wasm-bindgen"\s+version = "(.*)"/.exec(readFileSync("../../Cargo.lock", "utf8"))?.[1];
if (ask("wasm-bindgen", "--version") !== `wasm-bindgen ${version}`) {
  missing(`wasm-bindgen ${version}`, `run \`cargo install wasm-bindgen-cli --version ${version} --bin wasm-bindgen\``);
}
if (!existsSync("node_modules/typescript")) missing("TypeScript", "run `npm ci` in bindings/js");

const [flags, env] = toolchain();
run("cargo", ["build", "--locked", "--package=orthopress-js", "--package=orthopress-command", "--profile=wasm", `--target=${TARGET}`, ...flags], env);
rmSync("dist", { recursive: true, force: true });
cpSync("src", "dist", { recursive: true });
["LICENSE-APACHE", "LICENSE-MIT"].forEach((name) => cpSync(`../../${name}`, name));
for (const [crate, folder] of [["js", "native"], ["command", "command"]]) {
  const built = join(JSON.parse(metadata).target_directory, TARGET, `wasm/orthopress_${crate}.wasm`);
  run("wasm-bindgen", [built, "--target=web", "--no-typescript", "--remove-name-section", "--omit-default-module-path", `--out-dir=dist/${folder}`, "--out-name=glue"]);
}
chmodSync("dist/command/main.js", 0o755);

const packed = gzipSync(readFileSync("dist/native/glue_bg.wasm"), { level: 9 }).toString("base64");
writeFileSync("dist/native/binary.js", `export default "${packed}";\n`);
rmSync("dist/native/glue_bg.wasm");
const tsc = ["node_modules/typescript/bin/tsc", "-p", "tsconfig.types.json"];
run(process.execPath, tsc);
