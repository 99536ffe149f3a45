// Draws a netlist with netlistsvg, with ELK alone and with orthopress. The alias is all that it takes.
// After `npm ci && npm run build`: node examples/netlist.js FOLDER examples/diagrams/counter.json

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join, resolve } from "node:path";

import { build } from "esbuild";

const require = createRequire(import.meta.url);
const [folder, netlist] = process.argv.slice(2);
const skin = readFileSync(require.resolve("netlistsvg/lib/default.svg"), "utf8");
mkdirSync(folder, { recursive: true });
for (const [name, elkjs] of Object.entries({ elk: "elkjs/lib/elk.bundled.js", orthopress: "orthopress/elk" })) {
  const outfile = resolve(folder, `netlistsvg.${name}.cjs`);
  await build({ entryPoints: [require.resolve("netlistsvg")], alias: { elkjs }, bundle: true, platform: "node", outfile });
  /** @type {string} */
  const svg = await require(outfile).render(skin, JSON.parse(readFileSync(netlist, "utf8")));
  writeFileSync(join(folder, `${basename(netlist, ".json")}.${name}.svg`), svg);
}
