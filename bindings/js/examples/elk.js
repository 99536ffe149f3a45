// Lays a graph out with elkjs, and makes the result smaller. After `npm ci && npm run build`: node examples/elk.js

import elkjs from "elkjs";
import { compactElk } from "orthopress";

const links = ["fetch build", "fetch lint", "build test", "build docs", "lint review", "test review", "review ship", "docs ship", "fetch ship"];
const pairs = links.map((link) => link.split(" "));
/** @type {import("elkjs").ElkNode} */
const graph = {
  id: "root",
  layoutOptions: { "elk.algorithm": "layered", "elk.edgeRouting": "ORTHOGONAL" },
  children: [...new Set(pairs.flat())].map((id) => ({ id, width: 24 * id.length, height: 60 })),
  edges: pairs.map(([source, target], index) => ({ id: `e${index}`, sources: [source], targets: [target] })),
};

// The types of elkjs describe an ES module, but it is a CommonJS one.
const ELK = /** @type {new () => import("elkjs").ELK} */ (/** @type {unknown} */ (elkjs));
const laidOut = await new ELK().layout(graph);
const smaller = await compactElk(laidOut, { reshape: true });
console.log(`ELK: ${laidOut.width} × ${laidOut.height}, after orthopress: ${smaller.width} × ${smaller.height}`);
