/** @import { Session } from "./session.js" */
/** @import { View } from "./types" */
import { counted, el, fill } from "../dom.js";
import { factName, numberIn, order } from "./conditions.js";

const MOST_ROWS = 200;
const WORDS = new Intl.Collator("en", { numeric: true });

/**
 * Every node's facts at this point, sorted by any column.
 * @param {Session} session
 * @returns {View}
 */
export function tableView(session) {
  const { player } = session;
  const element = el("div", { class: "rw-scrolls rw-all-nodes", "data-testid": "all-nodes" });
  const sorting = { by: "", direction: 1 };

  const update = () => {
    session.replayUpTo(player.cursor.frame, null);
    const columns = columnsAt(session);
    const sorted = columns.find(({ key }) => key === sorting.by) ?? columns[0];
    const nodes = [...player.scene.names.keys()].sort((u, v) => {
      const [a, b] = [sorted.values[u], sorted.values[v]];
      if (a === undefined || b === undefined)
        return Number(a === undefined) - Number(b === undefined);
      const [x, y] = [a, b].map((text) => Number.isNaN(numberIn(text)));
      return (
        sorting.direction * (x || y ? Number(x) - Number(y) || WORDS.compare(a, b) : order(a, b))
      );
    });
    const heads = columns.map(({ key, title }) => {
      const up = sorting.direction > 0;
      const sort = el(
        "button",
        { type: "button" },
        title,
        key === sorted.key && (up ? " ▲" : " ▼"),
      );
      sort.addEventListener("click", () => {
        Object.assign(sorting, { by: key, direction: key === sorted.key ? -sorting.direction : 1 });
        update();
        /** @type {HTMLElement | null} */ (element.querySelector("[aria-sort] button"))?.focus();
      });
      const way = key === sorted.key && (up ? "ascending" : "descending");
      return el("th", { scope: "col", "aria-sort": way }, sort);
    });
    const listed = nodes.filter((v, place) => place < MOST_ROWS || v === player.selected);
    const rows = listed.map((v) => {
      const cells = columns.slice(1).map(({ values, changed }) => {
        return el("td", { class: changed?.has(v) && "rw-changed", title: values[v] }, values[v]);
      });
      const name = el("th", { scope: "row" }, session.nodeButton(v));
      const row = el("tr", { "aria-current": v === player.selected && "true" }, name, ...cells);
      row.addEventListener("pointerenter", () => player.light([v]));
      return row;
    });
    const more = `The first ${MOST_ROWS} of ${counted(nodes.length)} nodes. Sort to see others.`;
    fill(
      element,
      el("table", {}, el("thead", {}, el("tr", {}, ...heads)), el("tbody", {}, ...rows)),
      nodes.length > MOST_ROWS && el("p", { class: "rw-hint" }, more),
    );
  };
  element.addEventListener("pointerleave", () => player.light([]));
  return { element, update };
}

/**
 * @typedef {{key: string, title: string, values: (string | undefined)[], changed?: Set<number>}} Column
 * @param {Session} session
 * @returns {Column[]}
 */
function columnsAt({ player, insides }) {
  const { scene, cursor, state } = player;
  /** @type {Map<number, Column>} */
  const shown = new Map();
  for (let at = 0; at <= cursor.frame; at++) {
    const facts = scene.frames[at].facts ?? [];
    for (let i = 0; i < facts.length; i += 3) {
      const title = scene.texts[facts[i + 1]];
      if (factName(title) !== title) continue; // about an edge
      const fresh = () => ({ key: `fact ${title}`, title, values: [], changed: new Set() });
      /** @type {Column} */
      const column = shown.get(facts[i + 1]) ?? fresh();
      shown.set(facts[i + 1], column);
      column.values[facts[i]] = scene.texts[facts[i + 2]];
      if (at >= cursor.stop.first && facts[i + 2] >= 0) column.changed?.add(facts[i]);
    }
  }
  const lines = scene.names.map((_, v) => {
    const standing = insides.standing(v, cursor.frame);
    const place = standing?.status === "waits" ? standing.stack.at(-1) : undefined;
    return place && insides.nameOf(place);
  });
  const named = scene.names.some((name, v) => name !== scene.ids[v]);
  return [
    { key: "node", title: "Node", values: scene.names },
    ...[
      { key: "id", title: "ID", values: named ? scene.ids : [] },
      { key: "degree", title: "Degree", values: state.neighbours.map((all) => `${all.length}`) },
      ...shown.values(),
      { key: "line", title: "Waits at", values: lines },
    ].filter(({ values }) => values.some((value) => value !== undefined)),
  ];
}
