/** @import { RunState } from "../state.js" */
/** @import { Message } from "../types" */

/**
 * The messages that can have had an effect on a node by a frame: those that it read, those that
 * their senders had read before sending, and so on back. A message that nobody read is in no cone.
 * @param {RunState} state
 * @param {number} node
 * @param {number} frame
 */
export function coneOf(state, node, frame) {
  const { frames, names } = state.scene;
  const nodes = new Set([node]);
  /** @type {{frame: number, amount: number, joined: number[], direct: Message[]}[]} latest first */
  const rounds = [];
  /** @type {Map<number, number>} sender · n + receiver → the place in `rounds` of its last message */
  const arcs = new Map();
  let lost = 0;
  for (let at = frame; at >= 0; at--) {
    const unread = new Set(frames[at].unread);
    const senders = new Set();
    const direct = [];
    let amount = 0;
    for (const message of state.messages(at)) {
      const { from, to } = message;
      if (to === node && unread.has(to)) lost++;
      if (!nodes.has(to) || unread.has(to)) continue;
      amount++;
      if (to === node) direct.push(message);
      if (!nodes.has(from)) senders.add(from);
      const arc = from * names.length + to;
      if (!arcs.has(arc)) arcs.set(arc, rounds.length);
    }
    // Only now: what a sender read in this very round came too late for what it sent.
    for (const sender of senders) nodes.add(sender);
    if (amount) rounds.push({ frame: at, amount, joined: [...senders], direct });
  }
  return { nodes, rounds, arcs, lost };
}

/**
 * @param {number[][]} neighbours
 * @param {number} node
 * @param {number} radius
 */
export function ballOf(neighbours, node, radius) {
  const distances = new Map([[node, 0]]);
  for (const [v, distance] of distances) {
    if (distance === radius) break;
    for (const u of neighbours[v]) if (!distances.has(u)) distances.set(u, distance + 1);
  }
  return [...distances.keys()];
}
