// elkjs's class, whose `layout()` also compacts. It is CommonJS as elkjs is, so that it can take its place under
// `import` and `require` alike. It names elkjs through the package's `imports`, which a bundler's alias does not catch.

/** @typedef {import("elkjs").ElkNode} ElkNode */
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
  #defaults;
  #compacting;

  /** @param {import("elkjs").ELKConstructorArguments & Compacting} [options] */
  constructor({ orthopress, ...options } = {}) {
    super(options);
    this.#defaults = options.defaultLayoutOptions;
    this.#compacting = orthopress;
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
    if ((orthopress ?? this.#compacting) === false) return laidOut;
    try {
      const [{ compact }, { apply, extract }] = await Promise.all([import("./index.js"), import("./geometry.js")]);
      const copy = JSON.stringify(extract(laidOut, options.layoutOptions ?? this.#defaults ?? {}));
      const { text, warnings } = await compact(copy, { tolerant: true, ...ELK.compacting, ...this.#compacting, ...orthopress, to: "elk" });
      warnings.forEach((warning) => console.warn(`orthopress: ${warning}`));
      apply(laidOut, JSON.parse(text));
    } catch (error) {
      console.warn(`orthopress: the layout stays as ELK made it: ${error instanceof Error ? error.message : error}`);
    }
    return laidOut;
  }
}

module.exports = ELK;
