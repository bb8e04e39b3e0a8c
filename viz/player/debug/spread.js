/** @import { Player } from "../player.js" */
/** @import { Picture, Surface } from "../types" */
/** @import { WhatIf } from "./types" */
import { button, counted, el, fill } from "../dom.js";
import { drawChip } from "../glyphs.js";
import { Pair } from "../pair/pair.js";

/**
 * Puts both runs in the player's place, and marks the nodes that the difference has reached.
 * @param {Player} player
 * @param {WhatIf} whatIf
 */
export function showSpread(player, whatIf) {
  const host = player.element.parentElement;
  if (!host) return;
  const { loadPlotly } = player.options;
  // Importing the class would make a cycle, since the player imports its extensions.
  const Same = /** @type {typeof Player} */ (player.constructor);
  player.setPlaying(false);
  player.element.remove();
  const titles = [`As it is: ${whatIf.titles[0]}`, `What if: ${whatIf.titles[1]}`];
  const pair = new Pair(host, titles, (place, side) =>
    side
      ? new Same(place, whatIf.scene, { loadPlotly, parcels: whatIf.parcels })
      : new Same(place, player.scene, { loadPlotly }),
  );
  pair.players.forEach(({ stage }, side) => {
    const original = (/** @type {number} */ v) => (side ? whatIf.twins[v] : v);
    stage.overlays.push((surface, picture) =>
      paintSpread(surface, picture, whatIf, pair.round, original),
    );
  });
  const now = el("p", { class: "rw-spread", "data-testid": "spread", "aria-live": "polite" });
  const key = el(
    "p",
    { class: "rw-hint" },
    el("span", { class: "rw-ring" }),
    " acted differently ",
    el("span", { class: "rw-ring rw-dashed" }),
    " only read something different",
  );
  fill(
    pair.heading,
    el(
      "div",
      { class: "rw-parting" },
      el("p", { class: "rw-verdict", "data-testid": "parting" }, overall(whatIf, player)),
      key,
    ),
    now,
  );
  pair.listeners.push(() => {
    now.textContent = atRound(whatIf, player, pair.round);
  });

  const { first } = whatIf;
  const back = () => {
    pair.destroy();
    host.append(player.element);
    player.stage.resize();
    player.refresh();
    player.tabs.body.focus({ preventScroll: true });
  };
  fill(
    pair.tools,
    first !== null && button("First difference", "First difference", () => pair.reach(first)),
    button("Back to the run", "Back to the run", back),
  );
  const { signal } = pair.lifetime;
  player.lifetime.signal.addEventListener("abort", () => pair.destroy(), { signal });
  player.on("move", () => signal.aborted || pair.setTheme(player.theme));
  pair.reach(first ?? 0);
  pair.players[0].select(player.selected);
  pair.playButton.focus({ preventScroll: true });
}

/**
 * @param {WhatIf} whatIf
 * @param {Player} player
 */
function overall({ first, answers, scene }, player) {
  if (first === null) return "The runs never differ: all nodes send, show and return the same.";
  const when = first ? `in round ${counted(first)}` : "at the start, before any message";
  const faults = [player.scene, scene].filter(({ result }) => result.fault).length;
  const end = faults
    ? `${faults === 2 ? "Both end" : "One ends"} in a fault, where the comparison stops`
    : `${answers.length ? counted(answers.length, "node") : "No node"} end${answers.length > 1 ? "" : "s"} with a different answer`;
  return `The runs first differ ${when}. ${end}.`;
}

/**
 * @param {WhatIf} whatIf
 * @param {Player} player
 * @param {number} round
 */
function atRound({ heard, acted, jumped, origins, seeded, renamed, shared }, { scene }, round) {
  const since = acted.map((at, v) => Math.min(at ?? Infinity, heard[v] ?? Infinity));
  const reached = [...since.keys()].filter((v) => since[v] <= round && since[v] < Infinity);
  if (!reached.length) return round === Infinity ? "Nothing differs." : "Nothing differs yet.";
  const fresh = reached.filter((v) => since[v] === round).length;
  const amount = `The difference has reached ${counted(reached.length)} of ${counted(scene.names.length, "node")}`;
  const told = `${amount}${fresh ? ` (${counted(fresh)} just now)` : ""}`;
  if (seeded) return `${told}. A seed changes every node's coins, so it starts everywhere at once.`;
  const distances = distancesFrom(origins, scene.edges, scene.names.length);
  const farthest = Math.max(...reached.map((v) => distances[v]).filter(Number.isFinite), 0);
  const extent = farthest ? `up to ${counted(farthest, "hop")} from` : "only at";
  const spread = `${told}, ${extent} the change.`;
  const leapt = jumped.filter((v) => (acted[v] ?? Infinity) <= round).length;
  const start = renamed ? "Neighbours know an ID from the start; then messages" : "Messages";
  if (!leapt) return `${spread} ${start} carry it one hop a round at most.`;
  const phased = scene.paths.some((path) => path.length);
  const causes = [
    ...(shared.length ? [`all nodes are told ${shared.join(" and ")}, which changed`] : []),
    ...(phased ? ["a phase ends for all nodes at once, and its time can shift"] : []),
  ];
  const why = causes.join("; also, ") || "the program may share a global variable";
  return `${spread} It jumped to ${counted(leapt, "node")} with no message: ${why}.`;
}

/**
 * @param {number[]} origins
 * @param {number[]} edges
 * @param {number} size
 */
function distancesFrom(origins, edges, size) {
  /** @type {number[][]} */
  const neighbours = Array.from({ length: size }, () => []);
  for (let i = 0; i < edges.length; i++) neighbours[edges[i]].push(edges[i ^ 1]);
  const distances = new Array(size).fill(Infinity);
  for (const v of origins) distances[v] = 0;
  const queue = [...origins];
  for (const v of queue) {
    for (const u of neighbours[v]) {
      if (distances[u] === Infinity) distances[queue[queue.push(u) - 1]] = distances[v] + 1;
    }
  }
  return distances;
}

/**
 * @param {Surface} surface
 * @param {Picture} picture
 * @param {WhatIf} whatIf
 * @param {number} round
 * @param {(node: number) => number} original
 */
function paintSpread(surface, { x, y, radius, theme }, whatIf, round, original) {
  const { acted, heard, origins } = whatIf;
  const by = (/** @type {number | null} */ at) => at !== null && at <= round;
  const [stroke, width] = [theme.tones.warn, Math.max(1.5, Math.min(4, radius / 4))];
  for (let v = 0; v < x.length; v++) {
    const strong = by(acted[original(v)]);
    if (!strong && !by(heard[original(v)])) continue;
    const pen = { stroke, width: strong ? width : 0.6 * width, dashed: !strong };
    surface.circle(x[v], y[v], radius * 1.3 + 2, pen);
  }
  for (let v = 0; v < x.length; v++) {
    if (!origins.includes(original(v))) continue;
    const away = radius * 1.3 + 10;
    drawChip(surface, "changed", x[v], y[v] + (y[v] > away + 10 ? -away : away), 12, stroke);
  }
}
