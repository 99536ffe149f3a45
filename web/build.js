// Puts the page, the package and the examples into dist/, which any web server can serve.

import { execSync } from "node:child_process";
import { cpSync, existsSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL(".", import.meta.url)));
const inPackage = { cwd: "../bindings/js", stdio: /** @type {const} */ ("inherit") };
if (!existsSync("../bindings/js/node_modules")) execSync("npm ci", inPackage);
execSync("npm run build", inPackage);

rmSync("dist", { recursive: true, force: true });
cpSync("../bindings/js/dist", "dist", { recursive: true, filter: (path) => !/\.(d\.ts|d\.cts|cjs)$/.test(path) });
cpSync("src", "dist", { recursive: true });
for (const name of ["order.graphml", "order.bpmn", "elk.json", "pipeline.gml", "problems.gml"]) cpSync(`../fixtures/${name}`, `dist/examples/${name}`);
