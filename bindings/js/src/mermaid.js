// What is known of the graphs that Mermaid gives to ELK.

/** @typedef {import("./types.js").LayoutOptions} LayoutOptions */

/**
 * By Mermaid's names for them, the shapes that touch their box only at the middle of each side.
 * @type {Map<unknown, string>}
 */
export const SHAPES = new Map([
  ...["diamond", "diam", "decision", "question", "choice"].map((name) => /** @type {const} */ ([name, "diamond"])),
  ...["circle", "circ", "doublecircle", "dbl-circ", "sm-circ", "fr-circ", "stateStart", "stateEnd"].map((name) => /** @type {const} */ ([name, "ellipse"])),
]);

/**
 * The flags for a graph of Mermaid's, under those that are `given`. Nobody has drawn its routes, so they may all change;
 * but its rows and its symmetry are what makes it readable. Other graphs get none.
 * @param {{ children?: Record<string, unknown>[] }} graph
 * @param {LayoutOptions} given
 * @returns {LayoutOptions}
 */
export function defaults({ children = [] }, given) {
  if (!children.some((node) => typeof node.shape === "string" && "isGroup" in node)) return {};
  return { mend: ["routes", "labels"], ...(Object.keys(given).length === 0 && { reshape: true, keep: "all" }) };
}
