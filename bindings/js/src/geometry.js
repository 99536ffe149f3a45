// What of an ELK graph goes to the compaction, and what comes back. All else on the graph is the user's, may be
// anything, and is not touched.

import { SHAPES } from "./mermaid.js";

/** @typedef {Record<string, any>} Element */

const NUMBERS = ["x", "y", "width", "height"];
/** What holds elements, which stay the same objects. */
const LISTS = ["children", "ports", "labels", "edges", "sections"];
/** What holds points, which are replaced. */
const POINTS = ["startPoint", "endPoint", "sourcePoint", "targetPoint", "bendPoints", "junctionPoints"];
const NAMES = ["id", "text", "container", "sources", "targets", "source", "target", "sourcePort", "targetPort"];
const LINKS = ["incomingShape", "outgoingShape", "incomingSections", "outgoingSections"];

/** @type {(value: unknown) => boolean} */
const isPlain = (value) => ["string", "number", "boolean"].includes(typeof value) || (Array.isArray(value) && value.every(isPlain));

/** @type {(points: Element | Element[]) => Element} */
const bare = (points) => (Array.isArray(points) ? points.map(bare) : { x: points.x, y: points.y });

/** @type {(a: string, b: string) => boolean} */
const isSameOption = (a, b) => `.${a}`.endsWith(`.${b}`) || `.${b}`.endsWith(`.${a}`);

/**
 * A copy that can be written as JSON. As in ELK, a node has each of the call's options that it does not state itself.
 * @param {Element} element
 * @param {Element} ofCall
 * @returns {Element}
 */
export function extract(element, ofCall) {
  const own = Object.entries({ ...element.properties, ...element.layoutOptions });
  const given = Object.entries(ofCall).filter(([key]) => !own.some(([name]) => isSameOption(key, name)));
    const shape = ["orthopress.shape", SHAPES.get(element.shape)];
const lists = LISTS.filter((key) => Array.isArray(element[key]));
  return Object.fromEntries([
    ...[...NUMBERS, ...NAMES, ...LINKS].filter((key) => isPlain(element[key])).map((key) => [key, element[key]]),
    ...POINTS.filter((key) => element[key]).map((key) => [key, bare(element[key])]),
    ...lists.map((key) => [key, element[key].map((/** @type {Element} */ item) => extract(item, key === "children" ? ofCall : {}))]),
    ["layoutOptions", Object.fromEntries([shape, ...given, ...own].filter(([, value]) => isPlain(value)))],
  ]);
}

/**
 * Gives an element the geometry of its compacted copy.
 * @param {Element} element
 * @param {Element} copy
 * @returns {void}
 */
export function apply(element, copy) {
  for (const key of [...NUMBERS, ...POINTS]) {
    if (key in copy) element[key] = copy[key];
    else if (key === "bendPoints") delete element[key];
  }
  for (const key of LISTS) {
    copy[key]?.forEach((/** @type {Element} */ item, /** @type {number} */ index) => apply((element[key][index] ??= item), item));
  }
}
