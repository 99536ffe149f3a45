// What the page says of a result, and what it calls the file.

/** @typedef {import("./types.js").Report} Report */

/** @type {(count: number, noun: string) => string} */
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** @type {(report: Report, mayReshape: boolean) => string} */
export function summary({ before, after, mended, separation, unchanged }, mayReshape) {
  if (unchanged) return `There is almost nothing to gain at a separation of ${separation}, so the drawing stays as it is.`;
  const less = (/** @type {"area" | "length"} */ key) => Math.round(100 * (1 - (before[key] ? after[key] / before[key] : 1)));
  const change = (/** @type {"area" | "length"} */ key, /** @type {string[]} */ words) => `${Math.abs(less(key))}% ${words[Number(less(key) < 0)]}`;
  // The limit on bends is on this difference too.
  const more = after.bends - before.bends;
  const bends = more === 0 ? "as many bends" : counted(Math.abs(more), more > 0 ? "more bend" : "fewer bend");
  return [
    mended.length > 0 ? `Mended ${counted(mended.length, "fault")}.` : "",
    `${change("area", ["less", "more"])} area and ${change("length", ["shorter", "longer"])} edges, with ${bends} and a separation of ${separation}.`,
    mayReshape && mended.length === 0 && less("area") < 10 ? "Reshape may gain more." : "",
  ].join(" ").trim();
}

/** @type {(report: Report, warnings: string[]) => string[]} */
export function notes({ mended, unmended, flaws }, warnings) {
  const left = flaws.filter((flaw) => !unmended.some((fault) => fault.elements[0] === flaw.elements[0]));
  const lists = /** @type {const} */ ([["Not mended", unmended], ["Left as found", left], ["Mended", mended]]);
  return [...warnings, ...lists.flatMap(([title, faults]) => faults.map((fault) => `${title}: ${fault.message}`))];
}

/**
 * The name of a result. It keeps the input's extension if that is one of the format's `extensions`.
 * @type {(input: string, extensions: string[], wanted?: string) => string}
 */
export function resultName(input, extensions, wanted) {
  const name = input.replace(/\.gz$/i, "");
  const own = extensions.find((extension) => name.toLowerCase().endsWith(`.${extension}`));
  const [stem, extension] = own ? [name.slice(0, -own.length - 1), own] : [name.replace(/\.[^.]+$/, ""), extensions[0]];
  // By `.elk.json` a hook knows a graph from other JSON.
  const [, start, mark = ""] = /** @type {string[]} */ (/^(.*?)(\.elk)?$/is.exec(stem));
  return wanted ? `${start}-small.${wanted}` : `${start}-small${mark}.${extension}`;
}
