import { Player } from "../player.js";
import { loadScript } from "../scripts.js";
import { followPage } from "../streamlit.js";
import { Pair } from "./pair.js";

/**
 * @typedef {object} Data
 * @property {string} identity changes exactly when a scene or a title does
 * @property {{title: string, scene: string, parcels: string[]}[]} sides
 * @property {string} vis the address of vis-network
 * @property {string} plotly
 * @property {string} height any CSS length
 */

/** @typedef {HTMLElement & {shown?: {identity: string, pair: Pair}, wanted?: string}} Host */

/** @param {{data: Data, parentElement: Host}} component */
export function mountPair({ data, parentElement: host }) {
  host.wanted = data.identity;
  Object.assign(host.style, { height: data.height, display: "block" });
  loadScript(data.vis).then(() => {
    const stale = host.wanted !== data.identity || !host.isConnected;
    if (stale || host.shown?.identity === data.identity) return;
    host.shown?.pair.destroy();
    const loadPlotly = () => loadScript(data.plotly);
    const titles = data.sides.map(({ title }) => title);
    const pair = new Pair(host, titles, (place, side) => {
      const { scene, parcels } = data.sides[side];
      return new Player(place, JSON.parse(scene), { loadPlotly, parcels });
    });
    host.shown = { identity: data.identity, pair };
    followPage(pair, host);
  });
}
