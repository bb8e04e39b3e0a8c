/** @import { Options, Scene } from "./types" */
import { placeIn } from "./address.js";
import { Player } from "./player.js";

/**
 * Starts the player of a page that stands alone. plotly is carried as inert text, and is only
 * run when a chart is first wanted.
 * @param {HTMLElement} host
 * @param {Partial<Options>} [options]
 */
export function startPage(host, options = {}) {
  /** @param {string} id */
  const textOf = (id) => document.getElementById(id)?.textContent ?? "";
  const loadPlotly = async () => {
    if ("Plotly" in window) return;
    const script = document.createElement("script");
    script.textContent = textOf("rw-plotly");
    document.head.append(script);
  };
  /** @type {Scene} */
  const scene = JSON.parse(textOf("rw-scene"));
  return new Player(host, scene, {
    loadPlotly,
    // In a notebook the page is a frame with no address of its own.
    address: location.protocol === "about:" ? undefined : "hash",
    ...placeIn(location.hash),
    ...options,
  });
}
