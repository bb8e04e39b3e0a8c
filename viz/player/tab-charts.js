/** @import { Chart, Theme } from "./types" */
/** @import { Player } from "./player.js" */
/** @import { Tab } from "./tabs.js" */
import { counted, el, fill } from "./dom.js";
import { FONT } from "./surface.js";
import { blend } from "./theme.js";

const SERIES_TONES = ["accent", "chosen", "warn", "special", "c1", "c3"];
const CONFIG = { displayModeBar: false, responsive: true, showSendToCloud: false };

/**
 * The algorithm's own quantities, then the traffic. Time runs in frames, labelled with their
 * rounds, so that a million idle rounds take no room.
 * @param {Player} player
 * @returns {Tab}
 */
export function chartsTab(player) {
  const { frames, charts } = player.scene;
  const element = el("div", { class: "rw-charts" });
  const busy = [...frames.keys()].filter((frame) => frames[frame].messages);
  /** @type {Chart[]} */
  const traffic = /** @type {const} */ (["messages", "bits"]).map((name) => ({
    title: `${name === "bits" ? "Bits" : "Messages"} per round`,
    log: false,
    series: [{ name, bound: false, x: busy, y: busy.map((frame) => frames[frame][name]) }],
  }));
  /** @type {HTMLElement[]} */
  let plots = [];
  /** @type {Theme | null} */
  let drawnIn = null;
  let request = 0;
  const plotly = () => /** @type {any} */ (window).Plotly;

  const draw = () => {
    const all = [...charts, ...traffic];
    for (const plot of plots) plotly().purge(plot);
    plots = all.map(() => el("div"));
    fill(element, ...all.flatMap(({ title }, i) => [el("b", {}, title), plots[i]]));
    all.forEach((chart, i) => {
      const data = traces(player, chart, traffic.includes(chart));
      plotly().newPlot(plots[i], data, layout(player, chart), CONFIG);
      /** @type {any} */ (plots[i]).on("plotly_click", (/** @type {any} */ click) => {
        player.move((cursor) => cursor.reach(click.points[0].x));
      });
    });
  };
  const moveCursor = () => {
    const { frame } = player.cursor;
    for (const plot of plots)
      plotly().relayout(plot, { "shapes[0].x0": frame, "shapes[0].x1": frame });
  };
  const update = () => {
    if (drawnIn === player.theme) {
      // After the graph has been drawn: a step must not wait for plotly.
      clearTimeout(request);
      request = setTimeout(moveCursor, 40);
      return;
    }
    drawnIn = player.theme;
    if (!plots.length) fill(element, el("p", { class: "rw-hint" }, "Loading the charts…"));
    player.options.loadPlotly().then(draw, () => {
      drawnIn = null;
      fill(element, el("p", {}, "The charts could not be loaded. Is the server still running?"));
    });
  };
  player.lifetime.signal.addEventListener("abort", () => {
    clearTimeout(request);
    for (const plot of plots) plotly().purge(plot);
  });
  return { title: "Charts", element, update, large: true, foresees: true };
}

/**
 * @param {Player} player
 * @param {Chart} chart
 * @param {boolean} bars
 */
function traces({ theme, scene }, chart, bars) {
  return chart.series.map(({ name, bound, x, y }, i) => {
    const color = theme.tones[SERIES_TONES[i % SERIES_TONES.length]];
    const shared = {
      name: name.replaceAll("<", "&lt;"),
      x,
      y,
      customdata: x.map((frame) => scene.frames[frame].round),
      hovertemplate: "%{y} in round %{customdata}<extra></extra>",
      marker: { color, size: 6, symbol: i },
    };
    if (bars && x.length <= 400) return { ...shared, type: "bar" };
    const mode = x.length === 1 || (!bound && x.length <= 40) ? "lines+markers" : "lines";
    const line = { color, width: 2.5, shape: "hv", dash: bound ? "dash" : "solid" };
    return { ...shared, type: "scatter", mode, line };
  });
}

/**
 * @param {Player} player
 * @param {Chart} chart
 */
function layout({ theme, scene, cursor }, chart) {
  const last = scene.frames.length - 1;
  const spread = [0, 0.25, 0.5, 0.75, 1].map((share) => Math.round(share * last));
  const ticks = spread.filter(
    (at, i) => !i || scene.frames[at].round > scene.frames[spread[i - 1]].round,
  );
  const axis = { fixedrange: true, gridcolor: blend(theme.ink, theme.paper, 0.1), zeroline: false };
  const legend = chart.series.length > 1;
  const line = { color: theme.ink, width: 2 };
  return {
    height: legend ? 170 : 125,
    margin: { l: 44, r: 12, t: 6, b: 22 },
    font: { family: FONT, size: 13, color: theme.ink },
    paper_bgcolor: "rgba(0,0,0,0)",
    plot_bgcolor: "rgba(0,0,0,0)",
    showlegend: legend,
    legend: { orientation: "h", y: 1, yanchor: "bottom", x: 0 },
    xaxis: {
      ...axis,
      range: [-0.5, last + 0.5],
      tickvals: ticks,
      ticktext: ticks.map((at, i) => `${i ? "" : "round "}${counted(scene.frames[at].round)}`),
    },
    yaxis: { ...axis, type: chart.log ? "log" : "linear", rangemode: "tozero", automargin: true },
    shapes: [
      { type: "line", x0: cursor.frame, x1: cursor.frame, yref: "paper", y0: 0, y1: 1, line },
    ],
  };
}
