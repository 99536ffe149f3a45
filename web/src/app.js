// The page: a file and the controls go to the worker, and its outcome to the viewer.

import * as runner from "./runner.js";
import * as viewer from "./viewer.js";

/** More notes than this are counted, but not listed. */
const LISTED = 20;

const byId = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
const frame = /** @type {HTMLIFrameElement} */ (document.querySelector("iframe"));
const form = /** @type {HTMLFormElement} */ (document.querySelector("form"));

/** @type {{ name: string, data: ArrayBuffer } | undefined} */
let file;
/** @type {import("./worker.js").Done | undefined} */
let result;
/** @type {Set<string>} */
const pins = new Set();

/** @returns {import("./types.js").CompactOptions} */
function options() {
  const number = (/** @type {string} */ id) => (byId(id).value === "" ? undefined : byId(id).valueAsNumber);
  return {
    separation: number("separation"),
    maxAddedBends: number("bends"),
    keep: /** @type {"none" | undefined} */ (byId("keep").value || undefined),
    reshape: byId("reshape").checked,
    tolerant: byId("tolerant").checked,
    pin: [...pins],
  };
}

/** @type {(state: "idle" | "working" | "done" | "flawed" | "failed", status: string, notes?: string[]) => void} */
function tell(state, status, notes = []) {
  document.body.dataset.state = state;
  Object.assign(byId("status"), { textContent: status, className: state === "failed" || state === "flawed" ? "error" : "" });
  byId("progress").hidden = byId("cancel").hidden = state !== "working";
  byId("go-on").hidden = state !== "flawed";
  byId("download").disabled = byId("download-svg").disabled = state !== "done";
  const shown = notes.length > LISTED ? [...notes.slice(0, LISTED), `… and ${notes.length - LISTED} more`] : notes;
  byId("notes").replaceChildren(...shown.map((note) => Object.assign(document.createElement("li"), { textContent: note })));
}

/** @type {(report: import("./types.js").Report) => string} */
function gain({ before, after, added_bends: added, separation, unchanged }) {
  if (unchanged) return `There is almost nothing to gain at a separation of ${separation}, so the drawing stays as it is.`;
  const less = (/** @type {"area" | "length"} */ key) => Math.round(100 * (1 - (before[key] ? after[key] / before[key] : 1)));
  const hint = less("area") < 10 && !byId("reshape").checked ? " Reshape may gain more." : "";
  return `${less("area")}% less area and ${less("length")}% shorter edges, with ${added} bends added and a separation of ${separation}.${hint}`;
}

/** @type {(message: import("./worker.js").Message) => void} */
function receive(message) {
  const show = (/** @type {string} */ html) => viewer.show(frame, html, { pins, toggle, drop: acceptDrops });
  if (message.kind === "progress") {
    byId("status").textContent = `Compacting: ${Math.round(100 * message.length)}% of the length is left`;
  } else if (message.kind === "done") {
    result = message;
    show(message.html);
    tell("done", gain(message.report), [...message.warnings, ...message.report.flaws.map((flaw) => `Left as found: ${flaw.message}`)]);
  } else if (message.kind === "flawed") {
    show(viewer.pageOf(message.svg));
    tell("flawed", "This drawing has flaws, which are marked below.", message.problems.map((problem) => problem.message));
  } else {
    show("");
    tell("failed", message.message);
  }
}

/** @returns {void} */
function update() {
  byId("pins").textContent = pins.size > 0 ? `Pinned: ${[...pins].join(", ")}` : "Click a node to pin it in its place.";
  byId("unpin").hidden = pins.size === 0;
  if (!file || !form.reportValidity()) return;
  tell("working", "Compacting");
  runner.start({ data: file.data, options: options() }, receive);
}

/** @type {(id: string) => void} */
function toggle(id) {
  if (!pins.delete(id)) pins.add(id);
  update();
}

/** @type {(name: string, source: () => Promise<ArrayBuffer>) => Promise<void>} */
async function open(name, source) {
  byId("name").textContent = name;
  pins.clear();
  tell("working", "Reading");
  try {
    const data = await source();
    // Another may have been chosen meanwhile.
    if (byId("name").textContent !== name) return;
    file = { name, data };
    update();
  } catch {
    file = undefined;
    runner.cancel();
    receive({ kind: "failed", message: "It cannot be read." });
  }
}

/** @type {(chosen: File | undefined) => void} */
function openFile(chosen) {
  if (!chosen) return;
  byId("example").value = "";
  open(chosen.name, () => chosen.arrayBuffer());
}

/** @returns {void} */
function openExample() {
  const name = byId("example").value;
  if (name) open(name, async () => (await fetch(`examples/${name}`)).arrayBuffer());
}

/** @type {(target: Document) => void} */
function acceptDrops(target) {
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    target.addEventListener(type, (event) => {
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") openFile(event.dataTransfer?.files[0]);
    });
  }
}

/** @type {(content: string | Uint8Array, extension: string) => void} */
function download(content, extension) {
  const stem = (file?.name ?? "").replace(/(\.[^.]+)?(\.gz)?$/, "");
  const href = URL.createObjectURL(new Blob([/** @type {BlobPart} */ (content)], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: `${stem}-small.${extension}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

byId("file").addEventListener("change", () => openFile(byId("file").files?.[0]));
byId("example").addEventListener("change", openExample);
form.addEventListener("change", update);
form.addEventListener("submit", (event) => event.preventDefault());
byId("unpin").addEventListener("click", () => {
  pins.clear();
  update();
});
byId("go-on").addEventListener("click", () => {
  byId("tolerant").checked = true;
  byId("tolerant").focus();
  update();
});
byId("cancel").addEventListener("click", () => {
  runner.cancel();
  tell("idle", "Cancelled. Change an option to start again.");
});
byId("download").addEventListener("click", () => result && download(result.bytes, result.extension));
byId("download-svg").addEventListener("click", () => result && download(result.svg, "svg"));
acceptDrops(document);
viewer.show(frame, "", { pins, toggle, drop: acceptDrops });
update();
openExample();
