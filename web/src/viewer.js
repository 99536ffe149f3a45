// Shows the package's own HTML page in a frame, and makes its nodes buttons.

const STYLE = `
[data-node] { cursor: pointer; outline: none }
[data-node] .node { pointer-events: all }
[data-node]:hover .node, [data-node]:focus-visible .node { stroke: #0072b2; stroke-width: 4 }
[data-node][aria-pressed="true"] .node { stroke: #d55e00; stroke-width: 4 }
[data-node][aria-pressed="true"]:focus-visible .node { stroke-dasharray: 6 3 }`;
/** A pointer that has moved farther, in pixels, was dragging the view. */
const CLICK = 4;

/** @typedef {{ pins: Set<string>, toggle: (id: string) => void, drop: (target: Document) => void }} Handlers */

/** @type {(page: Document, handlers: Handlers, focused: string | null | undefined) => void} */
function makeButtons(page, { pins, toggle }, focused) {
  page.head.append(Object.assign(page.createElement("style"), { textContent: STYLE }));
  let pressed = [0, 0];
  page.addEventListener("pointerdown", ({ clientX, clientY }) => (pressed = [clientX, clientY]));
  for (const node of /** @type {NodeListOf<SVGElement>} */ (page.querySelectorAll("[data-node]"))) {
    const id = node.dataset.node ?? "";
    const attributes = { tabindex: "0", role: "button", "aria-label": `Pin ${node.textContent?.trim() || id}`, "aria-pressed": String(pins.has(id)) };
    Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
    node.addEventListener("click", ({ clientX, clientY, detail }) => {
      if (detail === 0 || Math.hypot(clientX - pressed[0], clientY - pressed[1]) <= CLICK) toggle(id);
    });
    node.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      toggle(id);
    });
    if (id === focused) node.focus();
  }
}

/**
 * The package has escaped all text in `html`.
 * @param {HTMLIFrameElement} frame
 * @param {string} html
 * @param {Handlers} handlers
 * @returns {void}
 */
export function show(frame, html, handlers) {
  const focused = document.activeElement === frame ? frame.contentDocument?.activeElement?.getAttribute("data-node") : undefined;
  frame.onload = () => {
    const page = frame.contentDocument;
    if (!page) return;
    handlers.drop(page);
    if (page.getElementById("stage")) makeButtons(page, handlers, focused);
    if (!matchMedia("(prefers-reduced-motion: reduce)").matches) page.getElementById("play")?.click();
  };
  frame.srcdoc = html;
}

/** @type {(svg: string) => string} */
export function pageOf(svg) {
  return `<!DOCTYPE html><title>Flaws</title><style>body { margin: 0 } svg { width: 100%; height: 98vh }</style>${svg}`;
}
