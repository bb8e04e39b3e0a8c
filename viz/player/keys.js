/** @import { Player } from "./player.js" */

/**
 * @typedef {object} Binding
 * @property {string[]} keys as `KeyboardEvent.key` names them, or such as "Shift+ArrowUp"
 * @property {string} does
 * @property {() => void} action
 * @property {() => boolean} [when] while false, the key is left to an earlier binding
 */

/** @type {Player[]} the one that was used last comes first, and gets the keys */
const players = [];

/**
 * Keys work without a click on the player first, so that a presenter's remote just works.
 * @param {Player} player
 * @returns {Binding[]} the bindings, to which others may be added
 */
export function bindKeys(player) {
  /** @param {string} unit */
  const moveBy = (unit) => () => player.move((cursor) => cursor.setUnit(unit));
  /** @type {Binding[]} */
  const bindings = [
    { keys: ["ArrowRight", "PageDown"], does: "Forward", action: () => player.next() },
    { keys: ["ArrowLeft", "PageUp"], does: "Back", action: () => player.previous() },
    { keys: [" "], does: "Play or pause", action: () => player.setPlaying(!player.playing) },
    { keys: ["Home"], does: "Go to the start", action: () => player.toStart() },
    { keys: ["End"], does: "Go to the end", action: () => player.toEnd() },
    { keys: ["ArrowDown"], does: "Step into", action: () => player.move((c) => c.open(), true) },
    { keys: ["ArrowUp"], does: "Step out", action: () => player.move((c) => c.close()) },
    { keys: ["1"], does: "Move by round", action: moveBy("round") },
    { keys: ["2"], does: "Move by step", action: moveBy("step") },
    { keys: ["3"], does: "Move by phase", action: moveBy("phase") },
    { keys: ["]"], does: "Select the next node", action: () => selectAlong(player, 1) },
    { keys: ["["], does: "Select the previous node", action: () => selectAlong(player, -1) },
    { keys: ["Escape"], does: "Select nothing", action: () => player.select(null) },
    { keys: ["0"], does: "Fit the graph", action: () => player.stage.fit() },
  ];
  const { signal } = player.lifetime;
  const leave = () => players.includes(player) && players.splice(players.indexOf(player), 1);
  const takeKeys = () => {
    leave();
    players.unshift(player);
  };
  players.push(player);
  signal.addEventListener("abort", leave);
  player.element.addEventListener("pointerdown", takeKeys, true);
  player.element.addEventListener("focusin", takeKeys);
  /** @param {KeyboardEvent} event */
  const onKey = (event) => {
    if (players.find(({ element }) => element.isConnected) !== player) return;
    if (event.ctrlKey || event.metaKey || event.altKey || belongsToTarget(event)) return;
    /** @param {string} name */
    const boundTo = (name) =>
      bindings.findLast(({ keys, when }) => keys.includes(name) && (when?.() ?? true));
    const binding = (event.shiftKey && boundTo(`Shift+${event.key}`)) || boundTo(event.key);
    if (!binding) return;
    if (event.key !== "Escape") event.preventDefault();
    binding.action();
  };
  document.addEventListener("keydown", onKey, { signal });
  return bindings;
}

/** @param {KeyboardEvent} event */
function belongsToTarget({ target, key, defaultPrevented }) {
  if (defaultPrevented || !(target instanceof Element)) return defaultPrevented;
  if (document.querySelector(".rw dialog[open]")) return true;
  if (target.closest("textarea, [aria-expanded=true][role=combobox], [role=listbox]")) return true;
  if (key === "PageDown" || key === "PageUp") return false;
  if (target.closest("input, select, [contenteditable], [role=grid]")) return true;
  if (target.closest("[role=slider]:not(.rw-timeline)")) return true;
  return (key === " " || key === "Enter") && Boolean(target.closest("button, a, summary"));
}

/**
 * @param {Player} player
 * @param {number} direction
 */
function selectAlong(player, direction) {
  const count = player.scene.names.length;
  const from = player.selected ?? (direction > 0 ? -1 : 0);
  if (count) player.select((from + direction + count) % count);
}
