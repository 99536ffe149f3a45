"use strict";
const [morph, about, chooser] = ["morph", "about", "view"].map((id) => document.getElementById(id));
const stages = [...document.querySelectorAll(".stage")];
const wholes = stages.map((one) => one.getAttribute("viewBox"));
const NUMBER = /-?\d+\.\d+/g;
/** The least width of the view on one change, in the picture's pixels. */
const CLOSEST = 640;
const ZOOM_STEP = 1.4;

let stage = stages[0];
let movers = [];

// Morph

/** @param {number} share */
function show(share) {
  morph.value = share;
  stage.style.setProperty("--morph", share);
  for (const { element, attribute, from } of movers) {
    let position = 0;
    const blend = (to) => (from[position++] * (1 - share) + to * share).toFixed(2);
    element.setAttribute(attribute, element.dataset.b.replace(NUMBER, blend));
  }
}

let playing = 0;
morph.addEventListener("input", () => {
  cancelAnimationFrame(playing);
  show(Number(morph.value));
});
document.getElementById("play").addEventListener("click", () => {
  const start = performance.now();
  const frame = () => {
    const share = Math.min((performance.now() - start) / 1500, 1);
    show(share);
    if (share < 1) playing = requestAnimationFrame(frame);
  };
  cancelAnimationFrame(playing);
  frame();
});

// Files and planes

/** @param {number} index */
function choose(index) {
  stage = stages[index];
  chooser.selectedIndex = index;
  for (const all of [stages, document.querySelectorAll("#metrics tbody")]) {
    all.forEach((one, position) => one.classList.toggle("away", position !== index));
  }
  movers = [...stage.querySelectorAll("[data-a]")]
    .filter((element) => element.dataset.a !== element.dataset.b)
    .map((element) => ({
      element,
      attribute: element.tagName === "path" ? "d" : "transform",
      from: element.dataset.a.match(NUMBER).map(Number),
    }));
  show(Number(morph.value));
}

chooser.addEventListener("change", () => choose(chooser.selectedIndex));
if (stage) choose(0);

// Pan and zoom

/** @type {(event: MouseEvent) => DOMPoint} */
const under = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(stage.getScreenCTM().inverse());
/** @type {(...box: (number | string)[]) => void} */
const look = (...box) => stage.setAttribute("viewBox", box.join(" "));
const fit = () => look(wholes[stages.indexOf(stage)]);

/** @type {(centre: { x: number, y: number }, factor: number) => void} */
function scale({ x, y }, factor) {
  const view = stage.viewBox.baseVal;
  look(x + (view.x - x) * factor, y + (view.y - y) * factor, view.width * factor, view.height * factor);
}
/** @param {number} factor */
function scaleMiddle(factor) {
  const view = stage.viewBox.baseVal;
  scale({ x: view.x + view.width / 2, y: view.y + view.height / 2 }, factor);
}
/** @type {(x: number, y: number) => void} */
function pan(x, y) {
  const view = stage.viewBox.baseVal;
  look(view.x + x, view.y + y, view.width, view.height);
}

/** The last event of each pointer that is down. One drags the view, and two pinch it. */
const held = new Map();
for (const type of ["pointerup", "pointercancel"]) addEventListener(type, (event) => held.delete(event.pointerId));
addEventListener("pointermove", (event) => {
  const last = held.get(event.pointerId);
  if (!last) return;
  const other = [...held.values()].find((one) => one !== last);
  held.set(event.pointerId, event);
  if (!other) return pan(under(last).x - under(event).x, under(last).y - under(event).y);
  const [was, now] = [last, event].map(({ clientX, clientY }) => Math.hypot(clientX - other.clientX, clientY - other.clientY));
  if (was > 0 && now > 0) scale(under(other), was / now);
});
/** @param {WheelEvent} event */
function zoom(event) {
  event.preventDefault();
  scale(under(event), Math.exp(Math.max(-0.5, Math.min(0.5, event.deltaY / (event.deltaMode ? 15 : 500)))));
}
addEventListener("keydown", (event) => {
  const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
  const factor = { "+": 1 / ZOOM_STEP, "-": ZOOM_STEP }[event.key];
  if (!(step || factor) || [morph, chooser].includes(event.target) || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  const view = stage.viewBox.baseVal;
  if (step) pan((step[0] * view.width) / 10, (step[1] * view.height) / 10);
  else scaleMiddle(factor);
});
document.getElementById("zoom-in").addEventListener("click", () => scaleMiddle(1 / ZOOM_STEP));
document.getElementById("zoom-out").addEventListener("click", () => scaleMiddle(ZOOM_STEP));
document.getElementById("fit").addEventListener("click", fit);

// Hover

const hint = about.textContent;
/** @param {PointerEvent} event */
function hover(event) {
  const link = event.target.closest(".link");
  for (const [side, other] of ["ab", "ba"]) {
    const route = link && !link.classList.contains(`only-${other}`) ? link.querySelector(".edge").dataset[side] : "";
    stage.querySelector(`.ghost-${side}`).setAttribute("d", route ?? "");
  }
  about.textContent = link ? link.dataset.about : hint;
}

for (const one of stages) {
  one.addEventListener("pointerdown", (event) => held.set(event.pointerId, event));
  one.addEventListener("wheel", zoom, { passive: false });
  one.addEventListener("pointerover", hover);
}

// The list of changes

document.getElementById("changes").addEventListener("click", (event) => {
  const button = event.target.closest("button");
  if (!button) return;
  document.querySelector("[aria-current]")?.removeAttribute("aria-current");
  document.querySelector(".shown")?.classList.remove("shown");
  button.setAttribute("aria-current", "true");
  choose(Number(button.dataset.view));
  fit();
  const element = stage.querySelector(`[data-key="${button.dataset.key}"]`);
  if (!element) return;
  element.classList.add("shown");
  // What only one drawing has is shown in that one.
  if (element.matches(".only-a, .only-b")) show(element.matches(".only-a") ? 0 : 1);
  const [box, whole] = [element.getBBox(), stage.viewBox.baseVal];
  const [width, height] = [Math.max(CLOSEST, 1.5 * box.width), Math.max(CLOSEST / 2, 1.5 * box.height)];
  if (width < whole.width || height < whole.height) {
    look(box.x + (box.width - width) / 2, box.y + (box.height - height) / 2, width, height);
  }
});
