// Puts the page, the package and the examples into dist/, which any web server can serve.

import { execSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
const inPackage = { cwd: "../bindings/js", stdio: /** @type {const} */ ("inherit") };
if (!existsSync("../bindings/js/node_modules")) execSync("npm ci", inPackage);
execSync("npm run build", inPackage);

rmSync("dist", { recursive: true, force: true });
cpSync("../bindings/js/dist", "dist", { recursive: true, filter: (path) => !/\.(d\.ts|d\.cts|cjs)$|\bcommand$/.test(path) });
cpSync("src", "dist", { recursive: true });
for (const name of ["mess.bpmn", "order.graphml", "order.bpmn", "elk.json", "pipeline.gml", "problems.gml"]) cpSync(`../fixtures/${name}`, `dist/examples/${name}`);

// The file chooser offers the library's formats. It knows only the last part of an extension.
/** @type {typeof import("../bindings/js/src/index.js")} */
const library = await import(new URL("../bindings/js/dist/index.js", import.meta.url).href);
const accepted = Object.values(await library.formats()).flatMap((extensions) =>  extensions.map((extension) => `.${extension.split(".").pop()},`));
writeFileSync("dist/index.html", readFileSync("src/index.html", "utf8").replace('accept="', `$&${accepted.join("")}`));
