// `orthopress/elk` against elkjs.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import test from "node:test";

import Elkjs from "elkjs";
import { compactElk } from "orthopress";
import ELK from "orthopress/elk";

const fixture = () => JSON.parse(readFileSync(join(process.env.FIXTURES, "elk.json"), "utf8"));
/** Without the numbers that elkjs gives its objects. */
const plain = (graph) => JSON.parse(JSON.stringify(graph, (key, value) => (key === "$H" ? undefined : value)));
const area = (graph) => graph.width * graph.height;

test("layout() is elkjs's, and then compactElk", async () => {
  const laidOut = await new Elkjs().layout(fixture());
  for (const orthopress of [undefined, { reshape: true }]) {
    const smaller = await new ELK({ orthopress }).layout(fixture());
    assert.deepEqual(plain(smaller), plain(await compactElk(laidOut, orthopress)));
    assert.ok(area(smaller) < area(laidOut));
  }
  assert.deepEqual(plain(await new ELK().layout(fixture(), { orthopress: false })), plain(laidOut));
  assert.equal(createRequire(import.meta.url)("orthopress/elk"), ELK);
});

test("the user's own values stay the same objects", async () => {
  const [graph, own] = [fixture(), { draw() {}, big: 1n }];
  const [child, edge] = [graph.children[0], graph.edges[0]];
  own.self = child.own = edge.own = own;
  const result = await new ELK().layout(graph);
  assert.ok(result.children[0] === child && child.own === own && result.edges[0].own === own);
  assert.equal(area(result), area(await new ELK().layout(fixture())));
});

test("the options of the constructor and of the call are seen", async () => {
  const children = () => ["a", "b", "c"].map((id) => ({ id, width: 30, height: 30 }));
  const edges = () => ["b", "c"].map((id) => ({ id: `a${id}`, sources: ["a"], targets: [id] }));
  const gap = async (elk, options) => {
    const [, b, c] = (await elk.layout({ id: "root", children: children(), edges: edges() }, options)).children;
    return Math.abs(b.y - c.y) - 30;
  };
  // Wider than any spacing that is found from a drawing.
  const elk = new ELK({ defaultLayoutOptions: { "elk.spacing.nodeNode": 150 } });
  assert.equal(await gap(elk), 150);
  assert.equal(await gap(elk, { layoutOptions: { "spacing.nodeNode": 170 } }), 170);
  assert.ok((await gap(elk, { orthopress: { separation: 40 } })) < 50);
});

test("a failure gives ELK's layout and a warning", async (context) => {
  const warn = context.mock.method(console, "warn", () => {});
  const result = await new ELK({ orthopress: { pin: "nobody" } }).layout(fixture());
  assert.deepEqual(plain(result), plain(await new Elkjs().layout(fixture())));
  assert.match(warn.mock.calls[0].arguments[0], /stays as ELK made it.*nobody/);
});

test("it works behind a Proxy", async () => {
  assert.equal(area(await new Proxy(new ELK(), {}).layout(fixture())), area(await new ELK().layout(fixture())));
});

test("it takes a workerUrl in Node", async (context) => {
  const warn = context.mock.method(console, "warn");
  const elk = new ELK({ workerUrl: createRequire(import.meta.url).resolve("elkjs/lib/elk-worker.min.js") });
  const laidOut = await elk.layout(fixture());
  elk.terminateWorker();
  assert.deepEqual([area(laidOut), warn.mock.callCount()], [area(await new ELK().layout(fixture())), 0]);
});

test("it has all of elkjs's types, under either way of finding modules", () => {
  const find = createRequire(import.meta.url).resolve;
  const declared = readFileSync(find("elkjs/lib/elk-api.d.ts"), "utf8").matchAll(/^export interface (\w+)/gm);
  const names = [...declared].map(([, name]) => name).filter((name) => name !== "ELK");
  writeFileSync("client.ts", `import ELK, { type ${names.join(", type ")} } from "orthopress/elk";\nexport const elk: ELK = new ELK();`);
  for (const [resolution, module] of [["node", "commonjs"], ["nodenext", "nodenext"]]) {
    const flags = ["--noEmit", "--strict", "--skipLibCheck", "--esModuleInterop", "--target", "es2022"];
    execFileSync(process.execPath, [find("typescript/bin/tsc"), ...flags, "--moduleResolution", resolution, "--module", module, "client.ts"], { stdio: "inherit" });
  }
});
