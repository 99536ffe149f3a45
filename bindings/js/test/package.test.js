// The installed package against the command. `bindings/test` copies this beside it, and sets both variables.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";

import ELK from "elkjs";
import { OrthopressError, check, compact, compactElk, convert, diff, format } from "orthopress";

const path = (name) => join(process.env.FIXTURES, name);
const fixture = (name) => readFileSync(path(name));
const command = (...args) => execFileSync(process.env.ORTHOPRESS, args, { encoding: "utf8", stdio: "pipe" });

for (const name of ["pipeline.gml", "order.graphml", "elk.json", "order.bpmn"]) {
  test(`${name} gives the command's bytes`, async () => {
    const result = await compact(fixture(name));
    assert.equal(result.text, command("compact", path(name)));
    assert.equal(result.svg(), command("compact", path(name), "--to", "svg"));
    assert.ok(result.report.after.area < result.report.before.area);
    const options = { separation: 15, maxAddedBends: 4, keep: ["rows"], reshape: true };
    const flags = ["--separation=15", "--max-added-bends=4", "--keep=rows", "--reshape"];
    assert.equal((await compact(fixture(name).toString(), options)).text, command("compact", path(name), ...flags));
    assert.equal((await convert(fixture(name), { to: "gml" })).text, command("convert", path(name), "--to", "gml"));
  });
}

test("format gives the command's bytes, and says what it mended", async () => {
  const result = await format(fixture("mess.bpmn"), { mend: ["room", "routes"] });
  assert.deepEqual(Buffer.from(result.bytes()).toString(), command("format", path("mess.bpmn"), "--mend=room,routes", "-o", "-"));
  assert.ok(result.report.mended.some(({ kind }) => kind === "nodes-overlap"));
});

test("check and diff give the command's JSON", async () => {
  assert.deepEqual(await check(fixture("elk.json")), JSON.parse(command("check", "--json", path("elk.json"))));
  const changed = await diff(fixture("pipeline.gml"), (await compact(fixture("pipeline.gml"))).text);
  assert.ok(!changed.same && changed.changes.length > 0 && changed.html().includes("<svg"));
});

test("check and diff take their flags", async () => {
  const [red, blue] = ["#FF0000", "#0000FF"].map((fill) => `graph [ node [ id 0 label "a" graphics [ x 0.5 y 0 w 9 h 9 fill "${fill}" ] ] ]`);
  assert.deepEqual([(await diff(red, blue)).same, (await diff(red, blue, { all: true })).same], [true, false]);
  assert.equal((await diff(red, blue, { match: "id" })).matched_by, "id");
  assert.deepEqual([(await check(red, { require: ["planar"] })).valid, (await check(red, { require: "grid" })).valid], [true, false]);
  assert.equal((await compact(fixture("pipeline.gml"), { noMarks: true })).svg(), command("compact", path("pipeline.gml"), "--no-marks", "--to=svg"));
});

test("other encodings are read as the command reads them", async () => {
  const file = (label) => `graph [ node [ id 1 label "${label}" ] ]`;
  const xml = '<?xml version="1.0" encoding="Shift_JIS"?><graphml><graph><node id="\x93\xfa"/></graph></graphml>';
  const cases = [[file("\x80 \xe4"), "latin1", "€ ä"], [file("ä"), "utf16le", "ä"], [xml, "latin1", "日"]];
  for (const [text, encoding, expected] of cases) {
    assert.ok((await convert(Buffer.from(text, encoding))).text.includes(`"${expected}"`), expected);
  }
});

test("an error has its problems, and the next call works", async () => {
  await assert.rejects(compact(fixture("problems.gml")), (error) => error instanceof OrthopressError && error.problems.length === 3);
  await assert.rejects(compact("graph [ node"), { kind: "read", line: 1 });
  await assert.rejects(compact(fixture("pipeline.gml"), { separation: NaN }), { kind: "option" });
  await assert.rejects(compact(fixture("pipeline.gml"), { seperation: 1 }), /no option `seperation`/);
  await assert.rejects(compact(fixture("pipeline.gml"), { onProgress: () => assert.fail("enough") }), /enough/);
  assert.equal((await compact(fixture("problems.gml"), { tolerant: true })).report.flaws.length, 3);
});

test("compactElk leaves its input alone, and elkjs takes its result", async () => {
  const graph = await new ELK().layout(JSON.parse(fixture("elk.json")));
  const before = structuredClone(graph);
  const smaller = await compactElk(graph);
  assert.deepEqual(graph, before);
  assert.ok(smaller.width * smaller.height < graph.width * graph.height);
  assert.equal((await new ELK().layout(smaller)).children.length, graph.children.length);
  const exported = JSON.parse((await convert(fixture("order.graphml"), { to: "elk" })).text);
  assert.ok((await new ELK().layout(exported)).width > 0);
});
