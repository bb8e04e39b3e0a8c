/** @import { Scene } from "../types" */
import { reaching } from "../cursor.js";
import { RunState } from "../state.js";

/**
 * Text is quoted, and disarmed where a spreadsheet would take it for a formula.
 * @param {string | number | null} value
 */
function cell(value) {
  if (typeof value !== "string") return String(value ?? "");
  return `"${(/^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value).replaceAll('"', '""')}"`;
}

/**
 * A row for each round in which something happens: its traffic, how many nodes are in each state
 * of the legend when it is over, and the value of each line of the charts.
 * @param {Scene} scene
 */
export function roundsCsv(scene) {
  const { frames, looks, charts, paths, steps } = scene;
  const states = [...new Set(looks.map(([mark]) => mark[0]))].filter(Boolean);
  const lines = charts.flatMap(({ title, series }) =>
    series.map((line) => ({ ...line, title: `${title}: ${line.name}`, next: 0 })),
  );
  const heads = ["round", "step", "phase", "messages", "bits"];
  /** @type {(string | number | null)[][]} */
  const rows = [[...heads, ...states.map((s) => `nodes: ${s}`), ...lines.map((l) => l.title)]];
  const state = new RunState(scene);
  for (let first = 0, last = 0; first < frames.length; first = ++last) {
    const { round, path } = frames[first];
    while (frames[last + 1]?.round === round) last++;
    const during = frames.slice(first, last + 1);
    state.seek(last);
    const counts = new Map(states.map((label) => [label, 0]));
    for (const key of state.looks) {
      const label = looks[key][0][0];
      counts.set(label, (counts.get(label) ?? 0) + 1);
    }
    const values = lines.map((line) => {
      while (line.x[line.next] <= last) line.next++;
      return line.y[line.next - 1] ?? null;
    });
    rows.push([
      round,
      reaching(steps, first),
      paths[path].join(" › "),
      during.reduce((sum, frame) => sum + frame.messages, 0),
      during.reduce((sum, frame) => sum + frame.bits, 0),
      ...states.map((label) => counts.get(label) ?? 0),
      ...values,
    ]);
  }
  // The byte order mark makes Excel read UTF-8.
  return `\ufeff${rows.map((row) => `${row.map(cell).join(",")}\r\n`).join("")}`;
}
