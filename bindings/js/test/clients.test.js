// The examples behind Mermaid and netlistsvg, and results in bpmn-js. Both need Chromium, which `CHROMIUM` names.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import test from "node:test";

import { compact } from "orthopress";
import { chromium } from "playwright-core";

/** For each diagram, the area of a variant over that with ELK alone. */
function draw(example, diagram) {
  const { status, stderr } = spawnSync(process.execPath, [example, "pictures", ...diagram.map((name) => `diagrams/${name}`)], { encoding: "utf8" });
  assert.deepEqual([status, stderr], [0, ""]);
  const area = (path) => {
    const root = /<svg[^>]*>/.exec(readFileSync(path, "utf8"))[0];
    const [, width, height] = /viewBox="\S+ \S+ (\S+) (\S+)"/.exec(root) ?? /width="(\S+)" height="(\S+)"/.exec(root);
    return width * height;
  };
  const stems = diagram.map((name) => `pictures/${name.split(".")[0]}`);
  return (variant) => stems.map((stem) => area(`${stem}.${variant}.svg`) / area(`${stem}.elk.svg`));
}

test("an alias makes Mermaid's pictures smaller", () => {
  const shares = draw("mermaid.js", ["loan.mmd", "release.mmd", "classes.mmd", "entities.mmd"]);
  const [plain, reshaped] = [shares("orthopress"), shares("reshaped")];
  assert.ok(Math.max(...plain) < 1.01 && Math.min(...plain) < 0.87, String(plain));
  assert.ok(Math.max(...reshaped) < 1.01 && Math.min(...reshaped) < Math.min(...plain), String(reshaped));
});

test("an alias makes netlistsvg's picture smaller", () => {
  assert.ok(draw("netlist.js", ["counter.json"])("orthopress")[0] < 0.95);
});

test("bpmn-js imports results whole, smaller and without a warning", async (context) => {
  const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
  context.after(() => browser.close());
  const page = await browser.newPage();
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve("bpmn-js/dist/bpmn-viewer.production.min.js") });
  const imported = (xml) =>
    page.evaluate(async (xml) => {
      const viewer = new globalThis.BpmnJS({ container: document.body });
      const { warnings } = await viewer.importXML(xml);
      const { width, height } = viewer.get("canvas").viewbox().inner;
      return { warnings: warnings.map(String), ids: viewer.get("elementRegistry").getAll().map(({ id }) => id), area: width * height };
    }, xml);
  const model = readFileSync(join(process.env.FIXTURES, "order.bpmn"), "utf8");
  const before = await imported(model);
  for (const options of [{}, { keep: "none" }, { reshape: true }]) {
    const after = await imported((await compact(model, options)).text);
    assert.deepEqual([after.warnings, after.ids], [[], before.ids]);
    assert.ok(after.area < 0.9 * before.area);
  }
});
