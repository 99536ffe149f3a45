"use strict";
const [stage, morph, about] = ["stage", "morph", "about"].map((id) => document.getElementById(id));
const NUMBER = /-?\d+\.\d+/g;

// Morph

const movers = [...stage.querySelectorAll("[data-a]")]
  .filter((element) => element.dataset.a !== element.dataset.b)
  .map((element) => ({
    element,
    attribute: element.tagName === "path" ? "d" : "transform",
    from: element.dataset.a.match(NUMBER).map(Number),
  }));

function show(share) {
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
    morph.value = share;
    show(share);
    if (share < 1) playing = requestAnimationFrame(frame);
  };
  cancelAnimationFrame(playing);
  frame();
});
show(Number(morph.value));

// Pan and zoom

const view = stage.viewBox.baseVal;
const whole = stage.getAttribute("viewBox");
const under = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(stage.getScreenCTM().inverse());
const look = (...box) => stage.setAttribute("viewBox", box.join(" "));

let held = null;
stage.addEventListener("pointerdown", (event) => (held = under(event)));
addEventListener("pointerup", () => (held = null));
addEventListener("pointermove", (event) => {
  if (!held) return;
  const now = under(event);
  look(view.x + held.x - now.x, view.y + held.y - now.y, view.width, view.height);
});
stage.addEventListener("wheel", (event) => {
  event.preventDefault();
  const { x, y } = under(event);
  const factor = Math.exp(Math.max(-0.5, Math.min(0.5, event.deltaY / (event.deltaMode ? 15 : 500))));
  look(x + (view.x - x) * factor, y + (view.y - y) * factor, view.width * factor, view.height * factor);
}, { passive: false });
addEventListener("keydown", (event) => {
  const steps = { ArrowLeft: [-1, 0, 0], ArrowRight: [1, 0, 0], ArrowUp: [0, -1, 0], ArrowDown: [0, 1, 0], "+": [1, 1, -2], "-": [-1, -1, 2] };
  if (!steps[event.key] || event.target === morph || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  const [x, y, growth] = steps[event.key].map((step) => step / 10);
  look(view.x + x * view.width, view.y + y * view.height, view.width * (1 + growth), view.height * (1 + growth));
});
document.getElementById("fit").addEventListener("click", () => look(whole));

// Hover

const hint = about.textContent;
stage.addEventListener("pointerover", (event) => {
  const link = event.target.closest(".link");
  for (const [side, other] of ["ab", "ba"]) {
    const route = link && !link.classList.contains(`only-${other}`) ? link.querySelector(".edge").dataset[side] : "";
    document.getElementById(`ghost-${side}`).setAttribute("d", route ?? "");
  }
  about.textContent = link ? link.dataset.about : hint;
});
