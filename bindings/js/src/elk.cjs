// elkjs's class, whose `layout()` also compacts. It is CommonJS as elkjs is, so that it can take its place under
// `import` and `require` alike. It names elkjs through the package's `imports`, which a bundler's alias does not catch.

/** @typedef {import("elkjs").LayoutOptions} LayoutOptions */
/** @typedef {import("elkjs").ElkPoint} ElkPoint */
/** @typedef {import("elkjs").ElkGraphElement} ElkGraphElement */
/** @typedef {import("elkjs").ElkShape} ElkShape */
/** @typedef {import("elkjs").ElkNode} ElkNode */
/** @typedef {import("elkjs").ElkPort} ElkPort */
/** @typedef {import("elkjs").ElkLabel} ElkLabel */
/** @typedef {import("elkjs").ElkEdge} ElkEdge */
/** @typedef {import("elkjs").ElkPrimitiveEdge} ElkPrimitiveEdge */
/** @typedef {import("elkjs").ElkExtendedEdge} ElkExtendedEdge */
/** @typedef {import("elkjs").ElkEdgeSection} ElkEdgeSection */
/** @typedef {import("elkjs").ElkLayoutArguments} ElkLayoutArguments */
/** @typedef {import("elkjs").ElkCommonDescription} ElkCommonDescription */
/** @typedef {import("elkjs").ElkLayoutAlgorithmDescription} ElkLayoutAlgorithmDescription */
/** @typedef {import("elkjs").ElkLayoutOptionDescription} ElkLayoutOptionDescription */
/** @typedef {import("elkjs").ElkLayoutCategoryDescription} ElkLayoutCategoryDescription */
/** @typedef {import("elkjs").ELKConstructorArguments} ELKConstructorArguments */
/** @typedef {{ orthopress?: import("./types.js").LayoutOptions | false }} Compacting `false` leaves ELK's layout as it is. */

/** @type {new (options?: import("elkjs").ELKConstructorArguments) => import("elkjs").ELK} */
const Elkjs = /** @type {any} */ (require("#elkjs"));

class ELK extends Elkjs {
  static default = ELK;
  /**
   * The flags for every instance, such as those that a client makes behind an alias.
   * @type {import("./types.js").LayoutOptions}
   */
  static compacting = {};

  /** @param {import("elkjs").ELKConstructorArguments & Compacting} [options] */
  constructor({ orthopress, ...options } = {}) {
    super(options);
    /**
     * No private field of the language, since a Proxy, such as Vue's, cannot reach one.
     * @private
     */
    this.given = { defaults: options.defaultLayoutOptions, compacting: orthopress };
  }

  /**
   * If the compaction fails, this warns and gives ELK's layout.
   * @template {ElkNode} Graph
   * @param {Graph} graph
   * @param {import("elkjs").ElkLayoutArguments & Compacting} [options]
   * @returns {Promise<Omit<Graph, "children"> & { children?: (NonNullable<Graph["children"]>[number] & ElkNode)[] }>}
   */
  async layout(graph, { orthopress, ...options } = {}) {
    const laidOut = await super.layout(graph, options);
    if ((orthopress ?? this.given.compacting) === false) return laidOut;
    try {
      const [{ compact }, { apply, extract }, { defaults }] = await Promise.all([import("./index.js"), import("./geometry.js"), import("./mermaid.js")]);
      const given = { ...ELK.compacting, ...this.given.compacting, ...orthopress };
      const copy = JSON.stringify(extract(laidOut, options.layoutOptions ?? this.given.defaults ?? {}));
      const { text, warnings } = await compact(copy, { tolerant: true, ...defaults(/** @type {object} */ (laidOut), given), ...given, to: "elk" });
      warnings.forEach((warning) => console.warn(`orthopress: ${warning}`));
      apply(laidOut, JSON.parse(text));
    } catch (error) {
      console.warn(`orthopress: the layout stays as ELK made it: ${error instanceof Error ? error.message : error}`);
    }
    return laidOut;
  }
}

module.exports = ELK;
