// The built page in headless Chromium, against the command. `bindings/test` sets the variables.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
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
  const page = await browser.newPage({ viewport: { width, height: 800 }, reducedMotion: "reduce" });
  await page.goto(address);
  await reaches(page, "done");
  return page;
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

test("it opens with an example compacted, and takes BPMN", async () => {
  const page = await visit();
  assert.equal((await downloaded(page, "#download"))[1], command("compact", fixture("order.graphml")));
  await page.selectOption("#keep", "all");
  await page.selectOption("#example", "order.bpmn");
  assert.deepEqual(await downloaded(page, "#download"), ["order-small.bpmn", command("compact", fixture("order.bpmn"))]);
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
    await page.getByText("separation of 40").waitFor();
    const [, bytes] = await downloaded(page, "#download", null);
    assert.deepEqual(bytes, execFileSync(process.env.ORTHOPRESS, ["compact", "-q"], { input: buffer }));
    await page.goto(`data:text/xml;base64,${bytes.toString("base64")}`);
    assert.equal(await page.evaluate(() => document.getElementsByTagNameNS("*", "startEvent")[0].getAttribute("name")), name);
  }
});

test("flaws are shown in place, and one can go on, also in a narrow window", async () => {
  const page = await visit(360);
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
  const each = (count, item) => Array.from({ length: count }, (_, n) => item(n)).join(" ");
  const nodes = each(60000, (n) => `node [ id ${n} graphics [ x ${99 * (n >> 1)} y ${97 * ((n + 1) >> 1)} w 20 h 20 ] ]`);
  const text = `graph [ ${nodes} ${each(59999, (n) => `edge [ source ${n} target ${n + 1} ]`)} ]`;
  await page.check("#reshape");
  await page.setInputFiles("#file", { name: "stairs.gml", mimeType: "text/plain", buffer: Buffer.from(text) });
  await page.click("#cancel");
  await reaches(page, "idle");
  await page.selectOption("#example", "elk.json");
  assert.equal((await downloaded(page, "#download"))[1], command("compact", fixture("elk.json"), "--reshape"));
});
