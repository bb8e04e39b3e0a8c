/** @import { Session } from "./session.js" */
/** @import { Breakpoint, View } from "./types" */
import { button, counted, el, fill } from "../dom.js";
import {
  COMPARISONS,
  checkBreakpoint,
  edgeBreakpoint,
  factBreakpoint,
  factName,
  lineBreakpoint,
  numberIn,
  phaseBreakpoint,
  phaseName,
} from "./conditions.js";
import { choices, labelled, NodeField } from "./fields.js";

/**
 * @typedef {object} Kind
 * @property {HTMLElement[]} fields
 * @property {() => Breakpoint | string} make gives what is wrong, if something is
 */

/**
 * @param {Session} session
 * @returns {View}
 */
export function breakpointsView(session) {
  const { player, insides } = session;
  const node = new NodeField(player, "Node", "any");
  const file = choices([]);
  const kinds = kindsFor(session, node, file);
  const kind = choices(Object.keys(kinds));
  const fields = el("div", { class: "rw-fields" });
  const problem = el("p", { class: "rw-trouble", role: "alert" });
  const add = el("button", { type: "button", class: "rw-primary" }, "Add breakpoint");
  const submit = () => {
    const made = kinds[kind.value].make();
    problem.textContent = typeof made === "string" ? made : "";
    if (typeof made !== "string") session.add(made);
  };
  add.addEventListener("click", submit);
  fields.addEventListener("keydown", ({ key, target }) => {
    if (key === "Enter" && target instanceof HTMLInputElement) submit();
  });
  const showFields = () => {
    fill(fields, ...kinds[kind.value].fields, add);
    problem.textContent = "";
    update();
  };
  kind.addEventListener("change", showFields);
  const list = el("div", { "data-testid": "breakpoints" });
  const when = el("div", { class: "rw-fields" }, labelled("Stop when", kind));
  const element = el("div", { class: "rw-scrolls" }, when, fields, problem, list);
  player.pickers.push((picked) => {
    if (element.isConnected) node.set(picked);
    return false;
  });

  function update() {
    const needsLines = kinds[kind.value].fields.some((field) => field.contains(file));
    if (needsLines && !insides.nodes.size) session.replay(null);
    const files = [...insides.files.keys()];
    file.append(...files.slice(file.length).map((name) => el("option", {}, name)));
    const items = session.breakpoints.map((breakpoint) => item(session, breakpoint));
    const hint = items.length
      ? "Playing also stops at a breakpoint."
      : "No breakpoints yet. Once there is one, you can run to it forwards and backwards.";
    const progress = session.progress("inside", "Replaying the nodes…");
    fill(list, progress, ...items, el("p", { class: "rw-hint" }, hint));
  }
  fill(fields, ...kinds[kind.value].fields, add);
  return { element, update };
}

/**
 * @param {Session} session
 * @param {Breakpoint} breakpoint
 */
function item(session, breakpoint) {
  const hits = session.hits(breakpoint);
  const met = hits.length
    ? `Met ${counted(hits.length, "time")}, first ${session.when(hits[0].frame)}.`
    : "Never met in this run.";
  const about = el("div", { class: "rw-hint" }, `${met} ${breakpoint.gap?.() ?? ""}`);
  return el(
    "div",
    { class: "rw-breakpoint" },
    el("div", {}, el("b", {}, breakpoint.label), about),
    hits.length > 0 &&
      button(`First place where: ${breakpoint.label}`, "First", () => session.land(hits[0])),
    button(`Remove: ${breakpoint.label}`, "✕", () => session.remove(breakpoint)),
  );
}

/**
 * Only the kinds that this run can meet.
 * @param {Session} session
 * @param {NodeField} node
 * @param {HTMLSelectElement} file
 */
function kindsFor(session, node, file) {
  const { player, insides } = session;
  const { scene, state } = player;
  const shown = new Set(
    scene.frames.flatMap(({ facts = [] }) => facts.filter((_, i) => i % 3 === 1)),
  );
  const facts = [...new Set([...shown].map((key) => factName(scene.texts[key])))].sort();
  const phases = [...new Set(scene.paths.flat().map(phaseName))];
  const [fact, test] = [choices(facts), choices(["changes", ...Object.keys(COMPARISONS)])];
  const [value, line] = [el("input"), el("input", { type: "number", min: 1 })];
  const other = new NodeField(player, "Neighbour", "any");
  const phase = choices(phases, "any");
  const check = choices([...new Set(scene.checks.map(({ name }) => name))], "any");
  const valueField = labelled("Value", value);
  valueField.hidden = true;
  test.addEventListener("change", () => {
    valueField.hidden = test.value === "changes";
  });
  other.input.addEventListener("focus", () =>
    other.suggest(state.neighbours[node.node ?? -1] ?? []),
  );

  /** @type {Record<string, Kind>} */
  const kinds = {};
  if (facts.length) {
    kinds["a fact changes or meets a comparison"] = {
      fields: [node.element, labelled("Fact", fact), labelled("Test", test), valueField],
      make: () => {
        const given = value.value.trim();
        if (test.value !== "changes" && !given) return "Give a value to compare with.";
        if (/[<≤>≥]/.test(test.value) && Number.isNaN(numberIn(given))) {
          return `${test.value} needs a number, such as 7, 2.5 or 1/3.`;
        }
        return node.problem || factBreakpoint(player, node.node, fact.value, test.value, given);
      },
    };
  }
  if (phases.length) {
    kinds["a phase begins"] = {
      fields: [labelled("Phase", phase)],
      make: () => phaseBreakpoint(player, phase.value),
    };
  }
  kinds["an edge carries a message"] = {
    fields: [node.element, other.element],
    make: () => {
      const [u, v] = [node.node, other.node];
      if (u === null) return "Click one end of the edge, or type its name.";
      if (node.problem || other.problem) return node.problem || other.problem;
      if (v === null || state.neighbours[u].includes(v)) return edgeBreakpoint(session, u, v);
      return `${scene.names[v]} is not a neighbour of ${scene.names[u]}. Choose one that is.`;
    },
  };
  kinds["a check first fails"] = {
    fields: [labelled("Check", check)],
    make: () => checkBreakpoint(player, check.value),
  };
  if (insides.files.size || session.server.present) {
    kinds["a source line is reached"] = {
      fields: [node.element, labelled("File", file), labelled("Line", line)],
      make: () => {
        const [length, at] = [insides.files.get(file.value)?.length, Number(line.value)];
        if (length === undefined) return "The source has not arrived yet.";
        if (!Number.isInteger(at) || at < 1 || at > length)
          return `Give a line from 1 to ${length}.`;
        const place = { file: file.value, line: at, routine: "" };
        return node.problem || lineBreakpoint(session, place, node.node);
      },
    };
  }
  return kinds;
}
