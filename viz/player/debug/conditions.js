/** @import { Player } from "../player.js" */
/** @import { Session } from "./session.js" */
/** @import { Breakpoint, Hit, Place } from "./types" */
import { counted } from "../dom.js";

/** @type {Record<string, (order: number) => boolean>} */
export const COMPARISONS = {
  "=": (order) => order === 0,
  "≠": (order) => order !== 0,
  "<": (order) => order < 0,
  "≤": (order) => order <= 0,
  ">": (order) => order > 0,
  "≥": (order) => order >= 0,
};
const WORDS = new Map([
  ["true", "yes"],
  ["false", "no"],
]);

/**
 * A number as the player shows it or a person types it, such as −1,200, ≈0.33 or 1/3; else NaN.
 * @param {string} text
 */
export function numberIn(text) {
  const plain = text.replace(/[≈,]/g, "").replace("−", "-").trim();
  const match = /^(-?\d*\.?\d+(?:e[+-]?\d+)?)(?:\/(\d+))?$/.exec(plain);
  return match ? Number(match[1]) / Number(match[2] ?? 1) : Number.NaN;
}

/**
 * Below, at or above zero. NaN for two texts that differ and are not both numbers.
 * @param {string} one
 * @param {string} other
 */
export function order(one, other) {
  const [a, b] = [one, other].map((text) => text.replace(/,/g, "").replace("−", "-").trim());
  if (/^-?\d+$/.test(a) && /^-?\d+$/.test(b)) return Number(BigInt(a) - BigInt(b));
  const gap = numberIn(one) - numberIn(other);
  if (!Number.isNaN(gap)) return gap;
  const [x, y] = [one, other].map((text) => text.toLowerCase().replace(/\s/g, ""));
  return (WORDS.get(x) ?? x) === (WORDS.get(y) ?? y) ? 0 : Number.NaN;
}

/**
 * A fact's name without the neighbour that a fact about an edge carries.
 * @param {string} name
 */
export function factName(name) {
  return name.split(" → ")[0];
}

/**
 * Joins the hits of one frame into one.
 * @param {Hit[]} hits in order of frame
 */
function oncePerFrame(hits) {
  /** @type {Map<number, {hit: Hit, nodes: Set<number | null>}>} */
  const frames = new Map();
  for (const hit of hits) {
    if (!frames.get(hit.frame)?.nodes.add(hit.node)) {
      frames.set(hit.frame, { hit, nodes: new Set([hit.node]) });
    }
  }
  return [...frames.values()].map(({ hit, nodes }) => {
    const more = nodes.size > 1 ? `, as at ${counted(nodes.size - 1, "other node")}` : "";
    return { ...hit, text: `${hit.text}${more}.` };
  });
}

/**
 * @param {Player} player
 * @param {number | null} node
 */
function subject({ scene }, node) {
  return node === null ? "any node" : `node ${scene.names[node]}`;
}

/**
 * @param {Player} player
 * @param {...(number | null)} nodes
 */
function named({ scene }, ...nodes) {
  return nodes.flatMap((v) => (v === null ? [] : [scene.names[v]]));
}

/**
 * The name of a phase without its number.
 * @param {string} label
 */
export function phaseName(label) {
  return label.replace(/ -?\d+$/, "");
}

/**
 * @param {Player} player
 * @param {string} name empty for any phase
 * @returns {Breakpoint}
 */
export function phaseBreakpoint({ scene }, name) {
  const find = () =>
    scene.frames.flatMap(({ path, entered }, frame) => {
      const phases = scene.paths[path];
      const begun = entered ? phases.slice(-entered) : [];
      const phase = begun.findLast((label) => !name || phaseName(label) === name);
      return phase ? [{ frame, node: null, text: `${phase} begins.` }] : [];
    });
  const label = name ? `The phase “${name}” begins` : "Any phase begins";
  return { label, find, setting: { kind: "phase", name, nodes: [] } };
}

/**
 * @param {Player} player
 * @param {number | null} node
 * @param {string} fact
 * @param {string} test "changes", or one of `COMPARISONS`
 * @param {string} value
 * @returns {Breakpoint}
 */
export function factBreakpoint(player, node, fact, test, value) {
  const { frames, texts, names } = player.scene;
  const compare = test === "changes" ? null : COMPARISONS[test];
  const find = () => {
    const wanted = texts.map((text) => factName(text) === fact);
    /** @type {Hit[]} */
    const hits = [];
    frames.forEach(({ facts = [] }, frame) => {
      for (let i = 0; i < facts.length; i += 3) {
        if (!wanted[facts[i + 1]] || (node !== null && facts[i] !== node)) continue;
        const now = texts[facts[i + 2]];
        if (compare && (now === undefined || !compare(order(now, value)))) continue;
        const change = now === undefined ? "is withdrawn" : `becomes ${now}`;
        const text = `“${texts[facts[i + 1]]}” ${change} at node ${names[facts[i]]}`;
        hits.push({ frame, node: facts[i], text });
      }
    });
    return oncePerFrame(hits);
  };
  const condition = compare ? `${test} ${value}` : "changes";
  return {
    label: `“${fact}” ${condition} at ${subject(player, node)}`,
    find,
    setting: { kind: "fact", name: fact, test, value, nodes: named(player, node) },
  };
}

/**
 * @param {Session} session
 * @param {number} node
 * @param {number | null} other null for any of its edges
 * @returns {Breakpoint}
 */
export function edgeBreakpoint(session, node, other) {
  const { state, scene } = session.player;
  const { names, frames } = scene;
  const find = () =>
    frames.flatMap(({ unread }, frame) => {
      const message = state
        .messages(frame, node)
        .find(({ from, to }) => other === null || from === other || to === other);
      if (!message) return [];
      const lost = unread?.includes(message.to) ? ", which is not listening" : "";
      const text = `node ${names[message.from]} sends ${message.text} to node ${names[message.to]}${lost}.`;
      return [{ frame, node, text }];
    });
  const edge =
    other === null ? `An edge of node ${names[node]}` : `The edge ${names[node]}–${names[other]}`;
  const gap = () => (session.late ? "Some messages are still loading." : "");
  return {
    label: `${edge} carries a message`,
    find,
    gap,
    setting: { kind: "edge", nodes: named(session.player, node, other) },
  };
}

/**
 * @param {Player} player
 * @param {string} name empty for any check
 * @returns {Breakpoint}
 */
export function checkBreakpoint({ scene }, name) {
  const find = () =>
    scene.checks
      .filter((check) => check.holds === false && (!name || check.name === name))
      .map(({ frame, name, detail }) => ({
        frame,
        node: scene.result.fault?.node ?? null,
        text: `“${name}” fails. ${detail}`,
      }))
      .sort((a, b) => a.frame - b.frame);
  const label = name ? `“${name}” first fails` : "Any check first fails";
  return { label, find, setting: { kind: "check", name, nodes: [] } };
}

/**
 * @param {Session} session
 * @param {Place} place
 * @param {number | null} node
 * @returns {Breakpoint}
 */
export function lineBreakpoint({ player, insides }, place, node) {
  const { names } = player.scene;
  const { file, line } = place;
  const where = `Line ${line} of ${file.split("/").at(-1)}`;
  const find = () =>
    oncePerFrame(
      insides.executions(place, node).map(([frame, v]) => {
        return { frame, node: v, text: `line ${line} runs at node ${names[v]}` };
      }),
    );
  const gap = () => {
    const nodes = node === null ? [...names.keys()] : [node];
    const missing = nodes.filter((v) => insides.reach(v) < Infinity).length;
    return missing ? `It may miss ${counted(missing, "node")} not replayed to the end.` : "";
  };
  return {
    label: `${where} runs at ${subject(player, node)}`,
    find,
    gap,
    place,
    node,
    setting: { kind: "line", file, line, text: insides.textAt(place), nodes: named(player, node) },
  };
}
