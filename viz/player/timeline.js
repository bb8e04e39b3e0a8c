/** @import { Player } from "./player.js" */
import { reaching } from "./cursor.js";
import { el } from "./dom.js";

const MOST_SEGMENTS = 150;

/**
 * The run from left to right, cut into phases. Every default step gets the same width, so that
 * a long inner routine does not crowd out what matters.
 * @param {Player} player
 */
export function createTimeline(player) {
  const { steps, phases } = player.scene;
  const length = steps.length - 1;

  /** @param {number} frame where the end of this frame lies, from 0 to 1 */
  const placeOf = (frame) => {
    const index = reaching(steps, frame);
    if (index === 0) return 0;
    const { first, last } = steps[index];
    return (index - 1 + Math.max(0, frame - first + 1) / (last - first + 1)) / length;
  };

  /** @param {number} place */
  const frameAt = (place) => {
    const { stops } = player.cursor;
    const distance = (/** @type {number} */ i) => Math.abs(placeOf(stops[i].last) - place);
    let best = 0;
    for (let i = 1; i < stops.length; i++) if (distance(i) <= distance(best)) best = i;
    return stops[best].last;
  };

  /** @type {Map<string, number>} */
  const shades = new Map();
  const rows = phases
    .filter((row, depth) => depth === 0 || (row.length && row.length <= MOST_SEGMENTS))
    .map((row) => {
      const parts = row.slice(0, 4 * MOST_SEGMENTS).map(({ label, name, first, last }) => {
        const [left, right] = [placeOf(first - 1), placeOf(last)];
        if (right <= left) return null;
        if (!shades.has(name)) shades.set(name, shades.size % 5);
        const style = `left:${100 * left}%;width:${100 * (right - left)}%`;
        const number = label.slice(name.length).trim();
        // A narrow part keeps its number, which is what tells it from its neighbours.
        const text = [el("span", {}, name), number && el("b", {}, number)];
        return el(
          "div",
          { class: `rw-part rw-shade-${shades.get(name)}`, style, title: label },
          ...text,
        );
      });
      return el("div", { class: "rw-row" }, ...parts);
    });
  const passed = el("div", { class: "rw-passed" });
  const element = el(
    "div",
    { class: "rw-timeline", role: "slider", tabindex: 0, "aria-label": "Timeline" },
    ...rows,
    passed,
  );
  element.setAttribute("aria-valuemin", "0");

  /** @param {PointerEvent} event */
  const scrub = (event) => {
    const { left, width } = element.getBoundingClientRect();
    const frame = frameAt((event.clientX - left) / width);
    if (frame !== player.cursor.frame) player.move((cursor) => cursor.reach(frame));
  };
  element.addEventListener("pointerdown", (event) => {
    element.setPointerCapture(event.pointerId);
    scrub(event);
  });
  element.addEventListener("pointermove", (event) => {
    if (element.hasPointerCapture(event.pointerId)) scrub(event);
  });
  player.on("move", () => {
    const { cursor } = player;
    passed.style.width = `${100 * placeOf(cursor.frame)}%`;
    element.setAttribute("aria-valuemax", String(cursor.stops.length - 1));
    element.setAttribute("aria-valuenow", String(cursor.index));
  });
  return element;
}
