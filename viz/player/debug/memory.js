/** @import { Session } from "./session.js" */
/** @import { Breakpoint, Setting } from "./types" */
import {
  checkBreakpoint,
  edgeBreakpoint,
  factBreakpoint,
  lineBreakpoint,
  phaseBreakpoint,
} from "./conditions.js";

/**
 * Every save of a loaded file makes a new player, so the app keeps the breakpoints and the open
 * view of each algorithm for as long as the browser's tab lives.
 * @param {Session} session
 */
export function keepSettings(session) {
  const { player } = session;
  if (!session.server.present) return;
  const key = `roundwise debugger ${player.scene.card.name}`;
  try {
    const kept = JSON.parse(sessionStorage.getItem(key) ?? "{}");
    session.view = kept.view ?? session.view;
    for (const setting of kept.settings ?? []) {
      const breakpoint = rebuilt(session, setting);
      if (breakpoint) session.add(breakpoint);
    }
  } catch {
    // A browser may refuse storage; the debugger then starts empty.
  }
  player.on("debug", () => {
    const settings = session.breakpoints.map(({ setting }) => setting);
    try {
      sessionStorage.setItem(key, JSON.stringify({ view: session.view, settings }));
    } catch {}
  });
}

/**
 * Nothing, if this graph lacks a node or an edge that it names.
 * @param {Session} session
 * @param {Setting} setting
 * @returns {Breakpoint | undefined}
 */
function rebuilt(session, setting) {
  const { player, insides } = session;
  const [node = null, other = null] = setting.nodes.map((name) => player.scene.names.indexOf(name));
  if (node === -1 || other === -1) return undefined;
  switch (setting.kind) {
    case "phase":
      return phaseBreakpoint(player, setting.name);
    case "check":
      return checkBreakpoint(player, setting.name);
    case "fact":
      return factBreakpoint(player, node, setting.name, setting.test, setting.value);
    case "edge":
      if (node === null || (other !== null && !player.state.neighbours[node].includes(other))) {
        return undefined;
      }
      return edgeBreakpoint(session, node, other);
    case "line": {
      const { file, line, text } = setting;
      // An edit above it moves a line, and the breakpoint goes along.
      const moved = (insides.files.get(file) ?? [])
        .flatMap((each, index) => (text && each.trim() === text ? [index + 1] : []))
        .sort((a, b) => Math.abs(a - line) - Math.abs(b - line));
      return lineBreakpoint(session, { file, line: moved[0] ?? line, routine: "" }, node);
    }
  }
}
