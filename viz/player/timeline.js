/** @import { Scene, Stop } from "./types" */
/** @import { Player } from "./player.js" */
import { reaching } from "./cursor.js";
import { el, fill } from "./dom.js";

/** @typedef {Scene["phases"][number][number]} Part */

const MOST_PARTS = 150;
// The share of the width that an opened step grows to.
const OPENED_SHARE = 0.55;

/**
 * The run from left to right, cut into phases. Every default step gets the same width, so that
 * a long inner routine does not crowd out what matters; an opened step widens to show its inside.
 * @param {Player} player
 */
export function createTimeline(player) {
  const { scene, cursor } = player;
  const passed = el("div", { class: "rw-passed" });
  const element = el("div", { class: "rw-timeline", role: "slider", tabindex: 0 });
  element.setAttribute("aria-label", "Timeline");
  element.setAttribute("aria-valuemin", "0");
  /** @type {Map<string, number>} */
  const shades = new Map();
  /** @type {Stop | undefined | null} */
  let drawnFor = null;
  let placeOf = scale(scene.steps);

  /** @param {Part} part */
  const partElement = ({ label, name, first, last }) => {
    const [left, right] = [placeOf(first - 1), placeOf(last)];
    if (right <= left) return null;
    if (!shades.has(name)) shades.set(name, shades.size % 5);
    const style = `left:${100 * left}%;width:${100 * (right - left)}%`;
    const attributes = { class: `rw-part rw-shade-${shades.get(name)}`, style, title: label };
    // A narrow part keeps its number, which is what tells it from its neighbours.
    const number = label.slice(name.length).trim();
    const named = right - left > 0.035 && el("span", {}, name);
    return el("div", attributes, named, right - left > 0.012 && number && el("b", {}, number));
  };

  /** @param {Stop | undefined} opened */
  const draw = (opened) => {
    placeOf = opened ? scale(cursor.stops, opened) : scale(scene.steps);
    let [upper, lower] = scene.phases;
    if (opened?.inner) {
      const outside = lower.filter(({ first, last }) => last < opened.first || first > opened.last);
      lower = [...outside, ...innerParts(scene, opened)];
    }
    const rows = [upper.slice(0, 4 * MOST_PARTS)];
    if (lower.length && lower.length <= MOST_PARTS) rows.push(lower);
    const drawn = rows.map((row) => el("div", { class: "rw-row" }, ...row.map(partElement)));
    fill(element, ...drawn, passed);
  };

  /** @param {PointerEvent} event */
  const scrub = (event) => {
    const { left, width } = element.getBoundingClientRect();
    const place = (event.clientX - left) / width;
    let [frame, nearest] = [0, Number.POSITIVE_INFINITY];
    for (const { last } of cursor.stops) {
      const distance = Math.abs(placeOf(last) - place);
      if (distance <= nearest) [frame, nearest] = [last, distance];
    }
    if (frame !== cursor.frame) player.move(() => cursor.reach(frame));
  };
  element.addEventListener("pointerdown", (event) => {
    element.setPointerCapture(event.pointerId);
    scrub(event);
  });
  element.addEventListener("pointermove", (event) => {
    if (element.hasPointerCapture(event.pointerId)) scrub(event);
  });
  player.on("move", () => {
    const opened = cursor.opened.at(-1);
    if (opened !== drawnFor) draw(opened);
    drawnFor = opened;
    passed.style.width = `${100 * placeOf(cursor.frame)}%`;
    element.setAttribute("aria-valuemax", String(cursor.stops.length - 1));
    element.setAttribute("aria-valuenow", String(cursor.index));
  });
  return element;
}

/**
 * The map from a frame to where its end lies, from 0 to 1.
 * @param {Stop[]} stops
 * @param {Stop} [opened]
 */
function scale(stops, opened) {
  const inside = stops.map(({ last }) => opened && opened.first <= last && last <= opened.last);
  const within = inside.filter(Boolean).length;
  const others = stops.length - 1 - within;
  const widened = Math.max(1, (others * OPENED_SHARE) / (1 - OPENED_SHARE) / (within || 1));
  const ends = [0];
  for (let i = 1; i < stops.length; i++) ends.push(ends[i - 1] + (inside[i] ? widened : 1));
  return (/** @type {number} */ frame) => {
    const index = reaching(stops, frame);
    if (index === 0) return 0;
    const { first, last } = stops[index];
    const share = Math.max(0, frame - first + 1) / (last - first + 1);
    return (ends[index - 1] + share * (ends[index] - ends[index - 1])) / ends[stops.length - 1];
  };
}

/**
 * The phases inside a step, at the first depth where its inner steps differ.
 * @param {Scene} scene
 * @param {Stop} step
 */
function innerParts({ paths }, { inner = [], path }) {
  const trails = inner.map((stop) => paths[stop.path]);
  let depth = paths[path].length;
  const alike = () => trails.every((t) => t.length > depth + 1 && t[depth] === trails[0][depth]);
  while (trails.length && alike()) {
    depth++;
  }
  /** @type {Part[]} */
  const parts = [];
  inner.forEach(({ first, last }, i) => {
    const label = trails[i][depth] ?? trails[i].at(-1) ?? "";
    const previous = parts.at(-1);
    if (previous?.label === label) previous.last = last;
    else parts.push({ label, name: label.replace(/ -?\d+$/, ""), first, last });
  });
  return parts;
}
