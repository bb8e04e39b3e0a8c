/** @import { Session } from "./session.js" */
/** @import { Place, Standing, View } from "./types" */
import { button, counted, el, fill } from "../dom.js";
import { Listing } from "./listing.js";

const MOST_NAMES = 10;

/**
 * The source, and under it the selected node's stack and variables, or where all nodes wait.
 * @param {Session} session
 * @returns {View}
 */
export function codeView(session) {
  const { player, insides } = session;
  const listing = new Listing(session);
  const head = el("div", { class: "rw-code-head", "data-testid": "standing" });
  const below = el("div", {
    class: "rw-below",
    "data-testid": "variables",
    tabindex: 0,
    role: "group",
    "aria-label": "Variables",
  });
  const element = el("div", { class: "rw-code-view" }, head, listing.element, below);
  /** @type {{at: string, place: Place} | undefined} a call or line that a person chose to see */
  let chosen;

  const update = () => {
    const { selected, cursor, scene } = player;
    const { frame } = cursor;
    session.replayUpTo(frame, selected);

    const at = `${selected} ${frame}`;
    const choose = (/** @type {Place} */ place) => {
      chosen = { at, place };
      update();
    };
    const standings = scene.names.map((_, v) => insides.standing(v, frame));
    const own = selected === null ? undefined : standings[selected];
    const details =
      selected === null ? undefined : insides.details(selected, cursor.stop.first, frame);
    const groups = grouped(standings);
    const atFault = frame === scene.frames.length - 1;
    const ours = selected === null || selected === scene.result.fault?.node;
    const fault = atFault && ours ? insides.fault : undefined;
    const stopped = session.news
      ? details?.ran.find((ran) => hasBreakpoint(session, ran))
      : undefined;
    const shown =
      (chosen?.at === at ? chosen.place : undefined) ??
      fault ??
      stopped ??
      own?.stack.at(-1) ??
      groups[0]?.place ??
      insides.entry;

    listing.element.hidden = !shown;
    if (shown) {
      const here = (/** @type {Place} */ place) => place.file === shown.file;
      const current = own?.stack.includes(shown) ? shown : own?.stack.findLast(here);
      listing.show(shown.file, {
        current: current?.line,
        fault: fault && here(fault) ? fault.line : undefined,
        focus: shown.line,
        ran: new Set(details?.ran.filter(here).map(({ line }) => line)),
        waiting: waitingIn(shown.file, standings),
        partial: standings.includes(undefined),
      });
    }
    const file =
      shown && el("span", { class: "rw-hint", title: shown.file }, shown.file.split("/").at(-1));
    fill(head, el("b", {}, headline(session, own, details?.since, fault)), file);
    const note = insides.nodes.get(selected ?? -1)?.note;
    fill(
      below,
      session.progress("inside", "Replaying, to find lines and variables…"),
      note && el("p", { class: "rw-trouble" }, note),
      ...(selected === null
        ? census(session, standings, groups, choose)
        : own && details
          ? calls(session, own, details, shown, choose)
          : [!note && unknown(session)]),
    );
  };
  return { element, update };
}

/**
 * @param {Session} session
 * @param {Place} ran
 */
function hasBreakpoint({ breakpoints }, ran) {
  return breakpoints.some(({ place }) => place?.file === ran.file && place.line === ran.line);
}

/**
 * @param {Session} session
 * @param {Standing | undefined} own
 * @param {number | undefined} since
 * @param {Place | undefined} fault
 */
function headline(session, own, since, fault) {
  const { selected, scene, state, cursor } = session.player;
  if (selected === null) return "Where the nodes wait";
  const [name, id] = [scene.names[selected], scene.ids[selected]];
  const node = `Node ${name}${name === id ? "" : ` (ID ${id})`}`;
  const place = own?.stack.at(-1);
  const line = place?.line;
  if (fault && own?.status !== "waits") return `${node} fails at line ${fault.line}`;
  if (fault && fault.line !== line) return `${node} was stopped at line ${fault.line}`;
  if (!own) return node;
  if (own.status === "waits") {
    const atPhase = place && /^async with .*\bphase\(/.test(session.insides.textAt(place));
    return `${node} waits ${atPhase ? "for the phase " : ""}at line ${line}`;
  }
  if (own.status === "raised") return `${node} fails at line ${line}`;
  const answer = state.facts(selected, cursor.frame).get("returned") ?? "";
  const when = since === undefined ? "" : ` at line ${line}, ${session.when(since)}`;
  return `${node} returned ${answer}${when}`;
}

/** @param {Session} session */
function unknown({ server, insides }) {
  if (server.pending?.kind === "inside" || server.errors.inside) return null;
  const why = server.present
    ? "The replay did not get this far. Go to an earlier round, or use a smaller graph."
    : insides.files.size
      ? "This page holds only part of the replay. The Explore page can replay any node."
      : "This page holds no replay. Open the run on the Explore page to look inside its nodes.";
  return el("p", { class: "rw-hint" }, why);
}

/**
 * The nodes by the innermost line at which they wait, the largest group first.
 * @param {(Standing | undefined)[]} standings
 */
function grouped(standings) {
  /** @type {Map<string, {place: Place, nodes: number[]}>} */
  const groups = new Map();
  standings.forEach((standing, v) => {
    const place = standing?.status === "waits" && standing.stack.at(-1);
    if (!place) return;
    const key = `${place.file}:${place.line}`;
    if (!groups.get(key)?.nodes.push(v)) groups.set(key, { place, nodes: [v] });
  });
  return [...groups.values()].sort((a, b) => b.nodes.length - a.nodes.length);
}

/**
 * @param {string} file
 * @param {(Standing | undefined)[]} standings
 */
function waitingIn(file, standings) {
  /** @type {Map<number, number[]>} */
  const lines = new Map();
  standings.forEach((standing, v) => {
    for (const place of standing?.status === "waits" ? standing.stack : []) {
      if (place.file !== file || lines.get(place.line)?.at(-1) === v) continue;
      if (!lines.get(place.line)?.push(v)) lines.set(place.line, [v]);
    }
  });
  return lines;
}

/**
 * @param {Session} session
 * @param {(Standing | undefined)[]} standings
 * @param {ReturnType<typeof grouped>} groups
 * @param {(place: Place) => void} choose
 */
function census(session, standings, groups, choose) {
  const { player, server, insides } = session;
  /**
   * @param {Node | string} where
   * @param {number[]} nodes
   */
  const row = (where, nodes) => {
    if (!nodes.length) return null;
    const more = nodes.length > MOST_NAMES && `and ${counted(nodes.length - MOST_NAMES)} more`;
    const names = nodes.slice(0, MOST_NAMES).map((v) => session.nodeButton(v));
    const cells = [el("th", { scope: "row" }, where), el("td", {}, ...names, more)];
    const element = el("tr", {}, ...cells);
    element.addEventListener("pointerenter", () => player.light(nodes));
    element.addEventListener("pointerleave", () => player.light([]));
    element.addEventListener("click", () => player.light([]));
    return element;
  };
  /** @param {string | undefined} status */
  const having = (status) => [...standings.keys()].filter((v) => standings[v]?.status === status);
  const missing = having(undefined);
  const rows = [
    ...groups.map(({ place, nodes }) => {
      const show = button(insides.textAt(place), insides.nameOf(place), () => choose(place));
      show.removeAttribute("aria-label");
      return row(show, nodes);
    }),
    row("failed", having("raised")),
    row("returned", having("returned")),
    insides.files.size > 0 && row("not replayed", missing),
  ];
  const { frame } = player.cursor;
  const ask = () => server.ask("census", { frame }, (inside) => insides.add(inside));
  const offered = missing.length > 0 && server.present && !server.pending;
  return [
    el("table", {}, el("tbody", {}, ...rows)),
    session.progress("census", "Finding every node's line…"),
    offered && el("p", {}, button("Find every node's line now", "Find every node's line now", ask)),
    missing.length > 0 && !server.present && unknown(session),
    insides.files.size > 0 &&
      el(
        "p",
        { class: "rw-hint" },
        "Click a node for its variables, or a line number to stop there.",
      ),
  ];
}

/**
 * The call stack, outermost first, and the variables of the call whose line is shown.
 * @param {Session} session
 * @param {Standing} own
 * @param {NonNullable<ReturnType<Session["insides"]["details"]>>} details
 * @param {Place | undefined} shown
 * @param {(place: Place) => void} choose
 */
function calls({ insides }, { stack }, { variables, printed, ran }, shown, choose) {
  const depth = shown && stack.includes(shown) ? stack.lastIndexOf(shown) : stack.length - 1;
  const trail = stack.flatMap((place, at) => {
    const show = button(`${place.routine}, ${insides.nameOf(place)}`, place.routine, () =>
      choose(place),
    );
    show.ariaPressed = String(at === depth);
    return at ? [" › ", show] : [show];
  });
  const rows = [...(variables[depth] ?? [])].map(([name, { value, before, changed }]) => {
    const differs = changed && before !== value;
    const was = differs && before && el("span", { class: "rw-hint" }, `  was ${before}`);
    const cells = [el("th", { scope: "row" }, name), el("td", {}, value, was)];
    return el("tr", { class: differs && "rw-changed" }, ...cells);
  });
  const key = "Green bar: lines that it has just run. Yellow: variables that they changed.";
  return [
    el(
      "div",
      { class: "rw-calls", "data-testid": "stack" },
      el("span", { class: "rw-hint" }, "Call stack: "),
      ...trail,
    ),
    printed &&
      el("pre", { class: "rw-printed" }, el("span", { class: "rw-hint" }, "It printed: "), printed),
    el("table", { class: "rw-variables" }, el("tbody", {}, ...rows)),
    ran.length > 0 && el("p", { class: "rw-hint" }, key),
  ];
}
