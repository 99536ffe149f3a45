// The page: a file and the controls go to the worker, and its outcome to the viewer.

import * as runner from "./runner.js";
import * as viewer from "./viewer.js";
import * as wording from "./wording.js";

/** More notes than this are counted, but not listed. */
const LISTED = 20;
const NUMBER_FIELDS = { separation: "Must be above 0.", bends: "Must be 0, 1, 2, …" };

const byId = (/** @type {string} */ id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
const frame = /** @type {HTMLIFrameElement} */ (document.querySelector("iframe"));
const form = /** @type {HTMLFormElement} */ (document.querySelector("form"));

/**
 * The file that was chosen last. Its data is missing while it is read.
 * @type {{ name: string, remarks: string[], data?: ArrayBuffer } | undefined}
 */
let file;
/**
 * Of that file with the options as they stand.
 * @type {import("./worker.js").Done | undefined}
 */
let result;
/**
 * What was asked for before there was a result.
 * @type {Set<"file" | "svg">}
 */
const wanted = new Set();
/**
 * By their ids, the names of the pinned nodes.
 * @type {Map<string, string>}
 */
const pins = new Map();
const handlers = { pins, toggle, drop: acceptDrops };

/** @returns {import("./types.js").CompactOptions} */
function options() {
  const number = (/** @type {string} */ id) => (byId(id).value === "" ? undefined : byId(id).valueAsNumber);
  return {
    separation: number("separation"),
    maxAddedBends: number("bends"),
    keep: /** @type {"none" | undefined} */ (byId("keep").value || undefined),
    reshape: byId("reshape").checked,
    tolerant: byId("only-compact").checked ? byId("tolerant").checked : undefined,
    pin: [...pins.keys()],
  };
}

/** @type {(state: "idle" | "working" | "done" | "flawed" | "failed", status: string, notes?: string[]) => void} */
function tell(state, status, notes = []) {
  document.body.dataset.state = state;
  Object.assign(byId("status"), { textContent: status, className: state === "failed" || state === "flawed" ? "error" : "" });
  byId("progress").hidden = byId("cancel").hidden = state !== "working";
  byId("go-on").hidden = state !== "flawed";
  byId("download").disabled = byId("download-svg").disabled = state !== "done" && state !== "working";
  if (byId("download").disabled) wanted.clear();
  const listed = notes.length > LISTED ? [...notes.slice(0, LISTED), `… and ${notes.length - LISTED} more`] : notes;
  const items = [...(file?.remarks ?? []), ...listed].map((note) => Object.assign(document.createElement("li"), { textContent: note }));
  byId("notes").replaceChildren(...items);
}

/** @type {(message: import("./worker.js").Message) => void} */
function receive(message) {
  if (message.kind === "progress") {
    byId("status").textContent = `Working: ${Math.round(100 * message.length)}% of the length is left`;
  } else if (message.kind === "done") {
    result = message;
    viewer.show(frame, message.html, handlers);
    tell("done", wording.summary(message.report, !byId("reshape").checked), wording.notes(message.report, message.warnings));
    deliver();
  } else if (message.kind === "flawed") {
    viewer.show(frame, viewer.pageOf(message.svg), handlers);
    tell("flawed", "This drawing has flaws, which are marked below.", message.problems.map((problem) => problem.message));
  } else {
    viewer.clear(frame, handlers);
    tell("failed", message.message);
  }
}

/** @returns {boolean} whether all are valid */
function checkFields() {
  const verdicts = Object.entries(NUMBER_FIELDS).map(([id, help]) => {
    const { valid } = byId(id).validity;
    byId(id).setAttribute("aria-invalid", String(!valid));
    byId(`${id}-error`).textContent = valid ? "" : help;
    return valid;
  });
  return verdicts.every(Boolean);
}

/** @returns {void} */
function update() {
  runner.cancel();
  result = undefined;
  byId("pins").textContent = pins.size > 0 ? `Pinned: ${[...pins.values()].join(", ")}` : "Click a node to pin it in its place.";
  byId("unpin").hidden = pins.size === 0;
  byId("tolerant").disabled = !byId("only-compact").checked;
  if (!checkFields()) return tell("failed", "An option is not valid. Correct it to go on.");
  if (!file) return;
  tell("working", file.data ? "Working" : "Reading");
  if (file.data) runner.start({ data: file.data, onlyCompact: byId("only-compact").checked, options: options() }, receive);
}

/** @type {(id: string, name: string) => void} */
function toggle(id, name) {
  if (!pins.delete(id)) pins.set(id, name);
  update();
}

/** @type {(name: string, source: Promise<ArrayBuffer>, remarks?: string[]) => Promise<void>} */
async function open(name, source, remarks = []) {
  const own = (file = { name, remarks });
  byId("name").textContent = name;
  pins.clear();
  wanted.clear();
  viewer.clear(frame, handlers);
  update();
  const data = await source.catch(() => undefined);
  // Another may have been chosen meanwhile.
  if (file !== own) return;
  file = data && { name, remarks, data };
  if (file) update();
  else receive({ kind: "failed", message: "It cannot be read." });
}

/** @type {(files: Iterable<File>) => void} */
function openFirst([first, ...others]) {
  if (!first) return;
  byId("example").value = "";
  const names = others.map(({ name }) => name).join(", ");
  open(first.name, first.arrayBuffer(), names ? [`The page takes one file at a time, so it has left out ${names}.`] : []);
}

/** @returns {void} */
function openExample() {
  const name = byId("example").value;
  if (name) open(name, fetch(`examples/${name}`).then((response) => response.arrayBuffer()));
}

/** @type {(target: Document) => void} */
function acceptDrops(target) {
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    target.addEventListener(type, (event) => {
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") openFirst(event.dataTransfer?.files ?? []);
    });
  }
}

/**
 * Downloads what is wanted, if it is there.
 * @returns {void}
 */
function deliver() {
  if (!result || !file) return;
  for (const what of wanted) {
    const content = /** @type {BlobPart} */ (what === "svg" ? result.svg : result.bytes);
    const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
    const download = wording.resultName(file.name, result.extensions, what === "svg" ? what : undefined);
    Object.assign(document.createElement("a"), { href, download }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
  wanted.clear();
}

byId("file").addEventListener("change", () => {
  openFirst(byId("file").files ?? []);
  // Otherwise choosing the same file again would be no change.
  byId("file").value = "";
});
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
for (const [id, what] of /** @type {const} */ ([["download", "file"], ["download-svg", "svg"]])) {
  byId(id).addEventListener("click", () => {
    wanted.add(what);
    deliver();
  });
}
acceptDrops(document);
openExample();
