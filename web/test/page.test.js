// The built page in headless Chromium, against the command. `bindings/test` sets the variables.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { fileURLToPath } from "node:url";

import { chromium } from "playwright-core";

const fixture = (name) => join(process.env.FIXTURES, name);
const command = (...args) => execFileSync(process.env.ORTHOPRESS, args, { encoding: "utf8", stdio: "pipe" });
let server, browser, address;

before(async () => {
  server = spawn(process.execPath, [fileURLToPath(new URL("../serve.js", import.meta.url))], { env: { PORT: "0" } });
  address = String(await once(server.stdout, "data")).trim();
  browser = await chromium.launch({ executablePath: process.env.CHROMIUM });
});
after(async () => {
  server.kill();
  await browser?.close();
});

async function visit(width = 1280) {
  const page = await browser.newPage({ viewport: { width, height: 800 }, reducedMotion: "reduce", hasTouch: width < 500 });
  await page.goto(address);
  await reaches(page, "done");
  return page;
}

const formatted = (path, ...flags) => command("format", path, "-o", "-", ...flags);
const choose = (page, name, text) => page.setInputFiles("#file", { name, mimeType: "text/plain", buffer: Buffer.from(text) });
const inViewer = (page, selector) => page.frameLocator("#viewer").locator(selector);
const viewBox = (page) => inViewer(page, ".stage:not(.away)").getAttribute("viewBox");

/** A drawing that takes long. */
function stairs() {
  const each = (count, item) => Array.from({ length: count }, (_, n) => item(n)).join(" ");
  const nodes = each(60000, (n) => `node [ id ${n} graphics [ x ${99 * (n >> 1)} y ${97 * ((n + 1) >> 1)} w 20 h 20 ] ]`);
  return `graph [ ${nodes} ${each(59999, (n) => `edge [ source ${n} target ${n + 1} ]`)} ]`;
}

/** Two planes, each with a slanted flow, and with ids as long as some editors make them. */
function planes() {
  const id = (name) => `sid-0F3A99C2-7D41-4E0B-9A55-${name}`;
  const parts = (plane) => `<task id="${id(`${plane}a`)}" name="Pack ${plane}"/><endEvent id="${id(`${plane}b`)}"/>
    <sequenceFlow id="f${plane}" sourceRef="${id(`${plane}a`)}" targetRef="${id(`${plane}b`)}"/>`;
  const diagram = (plane) => `<BPMNDiagram><BPMNPlane bpmnElement="${plane}">
    <BPMNShape bpmnElement="${id(`${plane}a`)}"><Bounds x="0" y="0" width="100" height="80"/></BPMNShape>
    <BPMNShape bpmnElement="${id(`${plane}b`)}"><Bounds x="400" y="200" width="36" height="36"/></BPMNShape>
    <BPMNEdge bpmnElement="f${plane}"><waypoint x="100" y="40"/><waypoint x="400" y="218"/></BPMNEdge></BPMNPlane></BPMNDiagram>`;
  const processes = ["one", "two"].map((plane) => `<process id="${plane}">${parts(plane)}</process>`);
  return `<definitions xmlns="http://www.omg.org/spec/BPMN/20100524/MODEL">${processes.join("")}${diagram("one")}${diagram("two")}</definitions>`;
}

const reaches = (page, state) => page.waitForSelector(`body[data-state=${state}]`);

async function downloaded(page, button, encoding = "utf8") {
  await reaches(page, "done");
  const [download] = await Promise.all([page.waitForEvent("download"), page.click(button)]);
  return [download.suggestedFilename(), readFileSync(await download.path(), encoding)];
}

test("a file, a control and two pins give the command's bytes, and nothing is sent", async () => {
  const [page, sent] = [await visit(), []];
  page.on("request", (request) => (request.method() !== "GET" || !request.url().startsWith(address)) && sent.push(request.url()));
  await page.setInputFiles("#file", fixture("order.graphml"));
  await reaches(page, "done");
  await page.check("#only-compact");
  await reaches(page, "done");
  assert.match(await page.textContent("#status"), /^[1-9]\d% less area/);
  await page.fill("#separation", "18");
  await page.press("#separation", "Tab");
  await page.getByText("separation of 18").waitFor();
  const node = (id, pressed) => page.frameLocator("#viewer").locator(`[data-node=${id}][aria-pressed=${pressed}]`);
  await node("start", false).click();
  await node("start", true).waitFor();
  await node("paid", false).press("Enter");
  await node("paid", true).waitFor();
  const flags = ["compact", fixture("order.graphml"), "--separation=18", "--pin=start", "--pin=paid"];
  assert.deepEqual(await downloaded(page, "#download"), ["order-small.graphml", command(...flags)]);
  assert.deepEqual(await downloaded(page, "#download-svg"), ["order-small.svg", command(...flags, "--to=svg")]);
  assert.deepEqual(sent, []);
});

test("it opens with an example formatted, says what it mended, and can only compact", async () => {
  const page = await visit();
  assert.deepEqual(await downloaded(page, "#download"), ["mess-small.bpmn", formatted(fixture("mess.bpmn"))]);
  assert.match(await page.textContent("#status"), /^Mended \d+ faults/);
  assert.match(await page.textContent("#notes"), /Mended: .*overlaps/);
  await page.selectOption("#example", "pipeline.gml");
  assert.equal((await downloaded(page, "#download"))[1], formatted(fixture("pipeline.gml")));
  await page.check("#only-compact");
  assert.equal((await downloaded(page, "#download"))[1], command("compact", fixture("pipeline.gml")));
  assert.equal(await page.locator("#options label").count(), await page.locator("#options label:has(small)").count());
});

test("a download keeps the encoding of a BPMN file, and another parser reads it", async () => {
  const model = (label, name) => readFileSync(fixture("order.bpmn"), "utf8").replace(/encoding="[^"]*"/, `encoding="${label}"`).replace(/(?<=<[\w:]*startEvent [^>]*name=")[^"]*/, name);
  const files = [
    ["Größe", Buffer.from(model("ISO-8859-1", "Größe"), "latin1")],
    ["Größe", Buffer.from(`\ufeff${model("UTF-16", "Größe")}`, "utf16le")],
    ["注文", Buffer.from(model("Shift_JIS", "\x92\x8d\x95\xb6"), "latin1")],
  ];
  for (const [name, buffer] of files) {
    const page = await visit();
    assert.match(await page.getAttribute("#file", "accept"), /\.bpmn,\.xml,/);
    await page.setInputFiles("#file", { name: "saved.bpmn", mimeType: "text/xml", buffer });
    await page.getByText("saved.bpmn").waitFor();
    const [, bytes] = await downloaded(page, "#download", null);
    assert.deepEqual(bytes, execFileSync(process.env.ORTHOPRESS, ["format", "-", "-q"], { input: buffer }));
    await page.goto(`data:text/xml;base64,${bytes.toString("base64")}`);
    assert.equal(await page.evaluate(() => document.getElementsByTagNameNS("*", "startEvent")[0].getAttribute("name")), name);
  }
});

test("flaws are shown in place, and one can go on, also in a narrow window", async () => {
  const page = await visit(360);
    await page.check("#only-compact");
await page.selectOption("#example", "problems.gml");
  await page.frameLocator("#viewer").locator(".problem").nth(2).waitFor();
  await page.press("#go-on", "Enter");
  assert.equal((await downloaded(page, "#download"))[1], command("compact", fixture("problems.gml"), "--tolerant"));
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
});

test("labels and names stay text", async () => {
  const [page, markup] = [await visit(), "<img src=x onerror=top.broken=1>"];
  const text = readFileSync(fixture("pipeline.gml"), "utf8").replace('"build"', `"${markup}"`);
  await page.setInputFiles("#file", { name: `${markup}.gml`, mimeType: "text/plain", buffer: Buffer.from(text) });
  await page.frameLocator("#viewer").getByText(markup).first().waitFor();
  assert.equal(await page.textContent("#name"), `${markup}.gml`);
  assert.equal((await page.locator("img").count()) + (await page.frameLocator("#viewer").locator("img").count()), 0);
});

test("long work can be cancelled, and the next file works", async () => {
  const page = await visit();
    await page.check("#reshape");
  await choose(page, "stairs.gml", stairs());
  await page.click("#cancel");
  await reaches(page, "idle");
  await page.selectOption("#example", "elk.json");
  assert.equal((await downloaded(page, "#download"))[1], formatted(fixture("elk.json"), "--reshape"));
});

test("a file that was edited on disk is read again", async (context) => {
  const [page, folder] = [await visit(), mkdtempSync(join(tmpdir(), "page-"))];
  context.after(() => rmSync(folder, { recursive: true }));
  for (const label of ["first", "second"]) {
    writeFileSync(join(folder, "same.gml"), readFileSync(fixture("pipeline.gml"), "utf8").replace('"build"', `"${label}"`));
    await page.setInputFiles("#file", join(folder, "same.gml"));
    await inViewer(page, `[data-name=${label}]`).waitFor();
    // A browser tells of a choice only if it differs from this.
    assert.equal(await page.inputValue("#file"), "");
  }
});

test("a number that was just typed is in the download", async () => {
  const page = await visit();
  await page.locator("#separation").pressSequentially("55");
  assert.equal((await downloaded(page, "#download"))[1], formatted(fixture("mess.bpmn"), "--separation=55"));
});

test("a bad number is told at its field, and no old result is given for a new file", async () => {
  const page = await visit();
  await choose(page, "stairs.gml", stairs());
  await page.fill("#separation", "0");
  await page.press("#separation", "Tab");
  await page.setInputFiles("#file", fixture("order.bpmn"));
  await reaches(page, "failed");
  assert.deepEqual([await page.textContent("#separation-error"), await page.isDisabled("#download")], ["Must be above 0.", true]);
  await page.fill("#separation", "");
  await page.press("#separation", "Tab");
  assert.deepEqual(await downloaded(page, "#download"), ["order-small.bpmn", formatted(fixture("order.bpmn"))]);
});

test("nothing old is shown or pinned while a new file runs", async () => {
  const page = await visit();
  const { x, y, width, height } = await inViewer(page, "[data-node]").first().boundingBox();
  await choose(page, "stairs.gml", stairs());
  await page.mouse.click(x + width / 2, y + height / 2);
  await inViewer(page, "[data-node]").first().waitFor({ state: "detached" });
  assert.deepEqual([await page.getAttribute("body", "data-state"), await page.isHidden("#unpin")], ["working", true]);
  await page.close();
});

test("the count of bends agrees with their limit", async () => {
  const page = await visit();
  await page.fill("#bends", "1");
  await page.selectOption("#example", "pipeline.gml");
  await downloaded(page, "#download");
  const { before, after } = JSON.parse(command("format", fixture("pipeline.gml"), "--max-added-bends=1", "-o", "/dev/null", "--report", "-"));
  const [, count = 0, way] = /with (?:(\d+) (more|fewer) bend|as many bends)/.exec(await page.textContent("#status"));
  assert.equal(way === "fewer" ? -count : Number(count), after.bends - before.bends);
});

test("each plane can be chosen and has its own flaws, and things go by their names", async () => {
  const page = await visit();
  await choose(page, "two.bpmn", planes());
  await inViewer(page, "#view").selectOption({ index: 1 });
  await inViewer(page, ".stage:not(.away) .link").dispatchEvent("pointerover");
  assert.match(await inViewer(page, "#about").textContent(), /^edge Pack two → \(unnamed ellipse\):/);
  await inViewer(page, "[data-name='Pack two']").click();
  assert.equal(await page.textContent("#pins"), "Pinned: Pack two");
  await inViewer(page, "[data-name='Pack two'][aria-pressed=true]").waitFor();
  await page.check("#only-compact");
  await inViewer(page, ".problems").nth(1).waitFor();
  assert.deepEqual(await inViewer(page, ".problems").evaluateAll((all) => all.map((one) => one.children.length)), [1, 1]);
});

test("on a phone the drawing is on the first screen, and buttons and a pinch zoom", async () => {
  const page = await visit(390);
  const { y, height } = await inViewer(page, ".nodes").boundingBox();
  assert.ok(y > 0 && y + height < 800, `${y} ${height}`);
  const width = async () => Number((await viewBox(page)).split(" ")[2]);
  const whole = await width();
  await inViewer(page, "#zoom-in").tap();
  const closer = await width();
  const session = await page.context().newCDPSession(page);
  for (const [type, reach] of [["touchStart", 30], ["touchMove", 60], ["touchMove", 90]]) {
    await session.send("Input.dispatchTouchEvent", { type, touchPoints: [-reach, reach].map((off, id) => ({ id, x: 195 + off, y: y + height / 2 })) });
  }
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  assert.ok(closer < whole && (await width()) < 0.6 * closer);
});

test("pinning a node keeps the view", async () => {
  const page = await visit();
  await inViewer(page, "#zoom-in").click();
  const zoomed = await viewBox(page);
  await inViewer(page, "[data-node]").first().press("Enter");
  await inViewer(page, "[aria-pressed=true]").waitFor();
  assert.equal(await viewBox(page), zoomed);
});

test("of two dropped files the second is named, and a double extension stays", async () => {
  const page = await visit();
  await page.evaluate((text) => {
    const dataTransfer = new DataTransfer();
    ["x.bpmn20.xml", "second.bpmn"].forEach((name) => dataTransfer.items.add(new File([text], name)));
    document.dispatchEvent(new DragEvent("drop", { dataTransfer }));
  }, planes());
  assert.equal((await downloaded(page, "#download"))[0], "x-small.bpmn20.xml");
  assert.match(await page.textContent("#notes"), /left out second\.bpmn/);
});
