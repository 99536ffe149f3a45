// Shows the package's own HTML page in a frame, and makes its nodes buttons.

const STYLE = `
#changes { display: none }
aside { flex: none }
@media (max-width: 640px) { aside, footer { display: none } }
[data-node] { cursor: pointer; outline: none }
[data-node] .node { pointer-events: all }
[data-node]:hover .node, [data-node]:focus-visible .node { stroke: #0072b2; stroke-width: 4 }
[data-node][aria-pressed="true"] .node { stroke: #d55e00; stroke-width: 4 }
[data-node][aria-pressed="true"]:focus-visible .node { stroke-dasharray: 6 3 }`;
/** A pointer that has moved farther, in pixels, was dragging the view. */
const CLICK = 4;

/** @typedef {{ pins: Map<string, string>, toggle: (id: string, name: string) => void, drop: (target: Document) => void }} Handlers */

/** @type {(page: Document, handlers: Handlers, focused: string | null | undefined) => void} */
function makeButtons(page, { pins, toggle }, focused) {
  page.head.append(Object.assign(page.createElement("style"), { textContent: STYLE }));
  let pressed = [0, 0];
  page.addEventListener("pointerdown", ({ clientX, clientY }) => (pressed = [clientX, clientY]));
  for (const node of /** @type {NodeListOf<SVGElement>} */ (page.querySelectorAll("[data-node]"))) {
        const { node: id = "", name = id } = node.dataset;
    const attributes = { tabindex: "0", role: "button", "aria-label": `Pin ${name}`, "aria-pressed": String(pins.has(id)) };
    Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
    node.addEventListener("click", ({ clientX, clientY, detail }) => {
      if (detail === 0 || Math.hypot(clientX - pressed[0], clientY - pressed[1]) <= CLICK) toggle(id, name);
    });
    node.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      toggle(id, name);
    });
    if (id === focused) node.focus();
  }
}

/** @typedef {{ plane: number, box: string | undefined, focused: string | null | undefined }} Sight */

/** @type {(page: Document | null) => HTMLSelectElement | null} */
const planesOf = (page) => /** @type {HTMLSelectElement | null} */ (page?.getElementById("view"));

/**
 * What a person looks at. The box is missing unless they have panned or zoomed.
 * @type {(frame: HTMLIFrameElement) => Sight | undefined}
 */
function sight(frame) {
  const [page, planes] = [frame.contentDocument, planesOf(frame.contentDocument)];
  const stage = /** @type {SVGElement | undefined} */ (page?.querySelector(".stage:not(.away)"));
  if (!planes || !stage || frame.inert) return undefined;
  const box = stage.getAttribute("viewBox") ?? undefined;
  const focused = document.activeElement === frame ? page?.activeElement?.getAttribute("data-node") : undefined;
  return { plane: planes.selectedIndex, box: box === stage.dataset.whole ? undefined : box, focused };
}

/** @type {(page: Document, sight: Sight) => void} */
function restore(page, { plane, box }) {
  const planes = planesOf(page);
  if (!planes || plane >= planes.length) return;
  planes.selectedIndex = plane;
  planes.dispatchEvent(new Event("change"));
  if (box) page.querySelector(".stage:not(.away)")?.setAttribute("viewBox", box);
}

/**
 * The package has escaped all text in `html`. Another result of the same file keeps the plane and the view.
 * @param {HTMLIFrameElement} frame
 * @param {string} html
 * @param {Handlers} handlers
 * @returns {void}
 */
export function show(frame, html, handlers) {
  const seen = sight(frame);
  frame.onload = () => {
    const page = frame.contentDocument;
    if (!page) return;
    frame.inert = false;
    handlers.drop(page);
    if (!page.getElementById("stage")) return;
    page.querySelectorAll(".stage").forEach((stage) => stage.setAttribute("data-whole", stage.getAttribute("viewBox") ?? ""));
    if (seen) restore(page, seen);
    makeButtons(page, handlers, seen?.focused);
    if (!seen?.box && !matchMedia("(prefers-reduced-motion: reduce)").matches) page.getElementById("play")?.click();
  };
  frame.srcdoc = html;
}

/**
 * Until the empty page has loaded, the old one is neither seen nor touched.
 * @type {(frame: HTMLIFrameElement, handlers: Handlers) => void}
 */
export function clear(frame, handlers) {
  frame.inert = true;
  show(frame, "", handlers);
}

/** @type {(svg: string) => string} */
export function pageOf(svg) {
  return `<!DOCTYPE html><title>Flaws</title><style>body { margin: 0 } svg { width: 100%; height: 98vh }</style>${svg}`;
}
