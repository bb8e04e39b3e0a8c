/** @import { Columns, Drawing, Item, Limits, Point } from "./types" */

const WEIGHT = /^(\d{1,40}(\.\d{0,40})?|\.\d{1,40})([eE][+-]?\d{1,2})?$|^\d{1,40}\/[1-9]\d{0,39}$/;
const LONGEST_NAME = 200;
const FARTHEST = 1e6;
const ROOM = 80;

/** An edit that cannot be made. Its message says why. */
export class Refusal extends Error {}

/** @type {Drawing} */
export const EMPTY = { nodes: [], edges: [], title: "Drawing", problems: {} };

/**
 * @param {Columns} columns
 * @param {string} [source]
 * @returns {Drawing}
 */
export function fromColumns(columns, source) {
  const problems = { nodes: columns.node_weight_problem, edges: columns.edge_weight_problem };
  return {
    nodes: columns.x.map((x, i) => ({
      name: columns.names?.[i] ?? String(i),
      x,
      y: -columns.y[i],
      weight: columns.w?.[i] || (problems.nodes ? "" : "1"),
      id: columns.ids?.[i] ?? "",
    })),
    edges: columns.u.map((u, i) => ({
      u,
      v: columns.v[i],
      weight: columns.ew?.[i] || (problems.edges ? "" : "1"),
    })),
    title: `${columns.name ?? "Drawing"}`.replace(/(?<!^Drawing| \(edited\))$/, " (edited)"),
    problems,
    source,
  };
}

/**
 * @param {Drawing} drawing
 * @returns {Columns}
 */
export function toColumns({ nodes, edges, title, problems }) {
  return {
    n: nodes.length,
    names: nodes.map((node) => node.name),
    x: nodes.map((node) => node.x),
    y: nodes.map((node) => -node.y),
    w: nodes.map((node) => node.weight),
    ids: nodes.map((node) => node.id),
    u: edges.map((edge) => edge.u),
    v: edges.map((edge) => edge.v),
    ew: edges.map((edge) => edge.weight),
    name: title,
    node_weight_problem: problems.nodes,
    edge_weight_problem: problems.edges,
    drawn: true,
  };
}

/**
 * @param {Drawing} drawing
 * @param {Partial<Drawing>} changes
 * @returns {Drawing}
 */
function edited(drawing, changes) {
  return { ...drawing, ...changes, source: undefined };
}

/**
 * The least whole number that is not taken, counting from 1 in a graph that does.
 * @param {string[]} taken
 */
function firstFree(taken) {
  const used = new Set(taken);
  let number = used.has("1") ? 1 : 0;
  while (used.has(String(number))) number++;
  return String(number);
}

/**
 * @param {Drawing} drawing
 * @param {string} text
 * @param {number} [owner] the node that may have this name already
 */
function freeName(drawing, text, owner) {
  const name = text.trim();
  if (!name || name.length > LONGEST_NAME)
    throw new Refusal(`A name has 1 to ${LONGEST_NAME} characters.`);
  if (drawing.nodes.some((node, i) => node.name === name && i !== owner))
    throw new Refusal(`There is a node called ${name} already. Choose another name.`);
  return name;
}

/**
 * The first place on a spiral around a point that keeps clear of every node.
 * @param {Drawing} drawing
 * @param {Point} centre
 */
export function freePlace(drawing, centre) {
  for (let turn = 0; ; turn++) {
    const [distance, angle] = [ROOM * Math.sqrt(turn), 2.4 * turn];
    const [x, y] = [centre.x + distance * Math.cos(angle), centre.y + distance * Math.sin(angle)];
    if (drawing.nodes.every((node) => (node.x - x) ** 2 + (node.y - y) ** 2 > ROOM ** 2))
      return { x, y };
  }
}

/** @param {Point} point */
function rounded({ x, y }) {
  if (!(Math.abs(x) <= FARTHEST && Math.abs(y) <= FARTHEST))
    throw new Refusal("A position is a number from −1,000,000 to 1,000,000.");
  return { x: Math.round(x), y: Math.round(y) };
}

/**
 * The new node is the last.
 * @param {Drawing} drawing
 * @param {Point} place
 * @param {Limits} limits
 * @param {string} [wanted] its name
 */
export function addNode(drawing, place, limits, wanted) {
  const { nodes } = drawing;
  if (nodes.length >= limits.nodes)
    throw new Refusal(`A drawing has at most ${limits.nodes.toLocaleString("en-US")} nodes.`);
  const name = wanted ? freeName(drawing, wanted) : firstFree(nodes.map((node) => node.name));
  const id = nodes.some((node) => node.id) ? firstFree(nodes.map((node) => node.id)) : "";
  return edited(drawing, { nodes: [...nodes, { name, ...rounded(place), weight: "1", id }] });
}

/**
 * The new edge is the last.
 * @param {Drawing} drawing
 * @param {number} u
 * @param {number} v
 * @param {Limits} limits
 */
export function addEdge(drawing, u, v, limits) {
  const { nodes, edges } = drawing;
  if (u === v) throw new Refusal("An edge joins two different nodes.");
  if (edges.some((e) => (e.u === u && e.v === v) || (e.u === v && e.v === u)))
    throw new Refusal(`${nodes[u].name} and ${nodes[v].name} are joined already.`);
  if (edges.length >= limits.edges)
    throw new Refusal(`A drawing has at most ${limits.edges.toLocaleString("en-US")} edges.`);
  return edited(drawing, { edges: [...edges, { u, v, weight: "1" }] });
}

/**
 * @param {Drawing} drawing
 * @param {Item} item
 */
export function remove(drawing, { kind, index }) {
  if (kind === "edges") return edited(drawing, { edges: drawing.edges.toSpliced(index, 1) });
  const edges = drawing.edges
    .filter(({ u, v }) => u !== index && v !== index)
    .map(({ u, v, weight }) => ({ u: u - Number(u > index), v: v - Number(v > index), weight }));
  return edited(drawing, { nodes: drawing.nodes.toSpliced(index, 1), edges });
}

/**
 * Returns the same drawing if nothing changes, so that Undo has no empty steps.
 * @param {Drawing} drawing
 * @param {Item} item
 * @param {Record<string, string | number>} fields
 */
function update(drawing, { kind, index }, fields) {
  const items = /** @type {readonly any[]} */ (drawing[kind]);
  if (Object.entries(fields).every(([key, value]) => items[index][key] === value)) return drawing;
  return edited(drawing, { [kind]: items.with(index, { ...items[index], ...fields }) });
}

/**
 * @param {Drawing} drawing
 * @param {number} index
 * @param {Point} place
 */
export function move(drawing, index, place) {
  return update(drawing, { kind: "nodes", index }, rounded(place));
}

/**
 * @param {Drawing} drawing
 * @param {number} index
 * @param {string} text
 */
export function rename(drawing, index, text) {
  return update(drawing, { kind: "nodes", index }, { name: freeName(drawing, text, index) });
}

/**
 * @param {Drawing} drawing
 * @param {Item} item
 * @param {string} text
 */
export function weigh(drawing, item, text) {
  const weight = text.trim() || "1";
  if (!WEIGHT.test(weight))
    throw new Refusal(`“${weight.slice(0, 30)}” is not a weight. Write, say, 0, 7, 2.5 or 1/3.`);
  return update(drawing, item, { weight });
}

/**
 * @param {Drawing} drawing
 * @param {Item} item
 */
export function nameOf({ nodes, edges }, { kind, index }) {
  if (kind === "nodes") return `node ${nodes[index].name}`;
  return `edge ${nodes[edges[index].u].name}–${nodes[edges[index].v].name}`;
}
