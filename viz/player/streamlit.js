/** @import { Options } from "./types" */
import { placeIn } from "./address.js";
import { Player } from "./player.js";
import { loadScript } from "./scripts.js";
import { themeAround } from "./theme.js";

/**
 * @typedef {object} Data
 * @property {string} identity changes exactly when the scene does
 * @property {string} scene as JSON
 * @property {string} vis the address of vis-network
 * @property {string} plotly
 * @property {string} height any CSS length
 * @property {Partial<Options>} options
 */

/** @typedef {HTMLElement & {shown?: {identity: string, player: Player}, wanted?: string}} Host */

/**
 * Streamlit calls this on every rerun, so the player lives on the parent element.
 * @param {{data: Data, parentElement: Host, setTriggerValue: NonNullable<Options["send"]>}} component
 */
export function mountInStreamlit({ data, parentElement: host, setTriggerValue }) {
  host.wanted = data.identity;
  host.style.height = data.height;
  host.style.display = "block";
  loadScript(data.vis).then(() => {
    if (host.wanted !== data.identity || !host.isConnected) return;
    const earlier = host.shown?.player;
    if (earlier && host.shown?.identity === data.identity) {
      earlier.options.send = setTriggerValue;
      earlier.emit("rerun");
      return;
    }
    const linked = !earlier && data.options.address === "query" ? placeIn(location.search) : {};
    const loadPlotly = () => loadScript(data.plotly);
    earlier?.element.remove();
    const options = { loadPlotly, send: setTriggerValue, ...linked, ...data.options };
    const player = new Player(host, JSON.parse(data.scene), options);
    if (earlier) {
      player.continueFrom(earlier);
      earlier.destroy();
    }
    host.shown = { identity: data.identity, player };
    followPage(player, host);
  });
}

/**
 * Streamlit announces neither a change of theme nor that it has removed a component for good.
 * @param {Pick<Player, "destroy" | "setTheme" | "lifetime">} player
 * @param {HTMLElement} host
 */
export function followPage(player, host) {
  let around = themeAround(host);
  const watch = setInterval(() => {
    if (!host.isConnected) player.destroy();
    else if (themeAround(host) !== around) {
      around = themeAround(host);
      player.setTheme(around);
    }
  }, 700);
  player.lifetime.signal.addEventListener("abort", () => clearInterval(watch));
}
