/** @import { Question, Scene } from "../types" */

/**
 * @typedef {object} Verdict
 * @property {"right" | "wrong" | "shown"} outcome "shown" when the answer was asked for
 * @property {string} summary
 * @property {{node: number, fault: string, reason: string}[]} reasons
 * @property {number[]} picked
 */

// Past this, clicking them all is toil and shows no more understanding.
const MOST_TO_PICK = 10;
const ENOUGH_OF_MANY = 6;

/**
 * How many of the answer's nodes must be found.
 * @param {number[]} nodes
 */
export function needed(nodes) {
  return nodes.length > MOST_TO_PICK ? ENOUGH_OF_MANY : nodes.length;
}

/**
 * Reads 12, −3, 9.75, 9,75, 12,000 or 3/4.
 * @param {string} text
 * @returns {number | null}
 */
export function readNumber(text) {
  const plain = text.replace(/[\s≈]/g, "").replace("−", "-");
  const grouped = /^-?[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(plain);
  const parts = plain.replaceAll(",", grouped ? "" : ".").split("/");
  if (parts.length > 2 || !parts.every((part) => /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/.test(part))) {
    return null;
  }
  const value = Number(parts[0]) / Number(parts[1] ?? 1);
  return Number.isFinite(value) ? value : null;
}

/**
 * @param {Question} question
 * @param {number | null} given null to be shown the answer
 * @returns {Verdict}
 */
export function markNumber({ node = 0, number = 0, answer = "", reason = "" }, given) {
  // An answer with no short decimal form cannot be typed exactly.
  const slack = /[≈/]/.test(answer) ? 0.01 : 1e-13;
  const right = given !== null && Math.abs(given - number) <= slack * Math.abs(number);
  return {
    outcome: given === null ? "shown" : right ? "right" : "wrong",
    summary: `${given === null ? "It" : right ? "Right: it" : "Not quite: it"} is ${answer}.`,
    reasons: [{ node, fault: "", reason }],
    picked: [],
  };
}

/**
 * @param {Scene} scene
 * @param {Question} question
 * @param {number[] | null} given null to be shown the answer
 * @returns {Verdict}
 */
export function markNodes({ texts }, { nodes = [], reasons = [] }, given) {
  /** @param {string} fault */
  const explain = (fault) => (/** @type {number} */ node) => {
    return { node, fault, reason: texts[reasons[node]] };
  };
  if (!given) {
    const summary = nodes.length ? "The answer is marked with ✓." : "There is none.";
    return { outcome: "shown", summary, reasons: nodes.map(explain("")), picked: nodes };
  }
  const extra = given.filter((v) => !nodes.includes(v));
  const missed = nodes.filter((v) => !given.includes(v));
  if (!extra.length && given.length >= needed(nodes)) {
    const all = missed.length ? ` All ${nodes.length} are marked.` : "";
    const summary = nodes.length ? `Right!${all}` : "Right: there is none.";
    return { outcome: "right", summary, reasons: nodes.map(explain("")), picked: given };
  }
  const counts = [
    nodes.length && `${nodes.length - missed.length} of ${nodes.length} found`,
    extra.length && `${extra.length} picked wrongly`,
  ];
  return {
    outcome: "wrong",
    summary: `Not quite: ${counts.filter(Boolean).join(", ")}.`,
    reasons: [...extra.map(explain("wrong")), ...missed.map(explain("missed"))],
    picked: given,
  };
}
