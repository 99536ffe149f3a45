// Draws Mermaid diagrams in headless Chromium, with ELK alone, with orthopress, and reshaped. The alias is all that
// it takes; only a flag needs a line of code.
// After `npm ci && npm run build`: node examples/mermaid.js FOLDER examples/diagrams/*.mmd

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";

import { build } from "esbuild";
import { chromium } from "playwright-core";

const ALIAS = { "elkjs/lib/elk.bundled.js": "orthopress/elk" };
const PAGE = `
  import mermaid from "mermaid";
  import layouts from "@mermaid-js/layout-elk";
  mermaid.registerLayoutLoaders(layouts);
  mermaid.initialize({ startOnLoad: false, layout: "elk", htmlLabels: false, flowchart: { htmlLabels: false } });
  globalThis.draw = async (text) => (await mermaid.render("diagram", text)).svg;`;

const RESHAPE = `import ELK from "orthopress/elk"; ELK.compacting = { reshape: true };`;
const VARIANTS = [
  { name: "elk", alias: {}, contents: PAGE },
  { name: "orthopress", alias: ALIAS, contents: PAGE },
  { name: "reshaped", alias: ALIAS, contents: RESHAPE + PAGE },
];

const [folder, ...diagrams] = process.argv.slice(2);
mkdirSync(folder, { recursive: true });
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
for (const { name, alias, contents } of VARIANTS) {
  const bundle = await build({ stdin: { contents, resolveDir: import.meta.dirname }, alias, bundle: true, write: false });
  const page = await browser.newPage();
  page.on("console", (message) => console.warn(message.text()));
  await page.addScriptTag({ content: bundle.outputFiles[0].text });
  for (const path of diagrams) {
    /** @type {string} */
    const svg = await page.evaluate((text) => Reflect.get(globalThis, "draw")(text), readFileSync(path, "utf8"));
    writeFileSync(join(folder, `${basename(path, ".mmd")}.${name}.svg`), svg);
  }
}
await browser.close();
