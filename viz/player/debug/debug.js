/** @import { Player } from "../player.js" */
/** @import { Tab } from "../tabs.js" */
/** @import { Session } from "./session.js" */
/** @import { View } from "./types" */
import { button, el, fill } from "../dom.js";
import { keepSettings } from "./memory.js";
import { sessionOf } from "./session.js";
import { breakpointsView } from "./view-breakpoints.js";
import { codeView } from "./view-code.js";
import { historyView } from "./view-history.js";
import { tableView } from "./view-table.js";
import { whatIfView } from "./view-whatif.js";
import { whyView } from "./view-why.js";

/** @type {Record<string, (session: Session) => View>} */
const VIEWS = {
  Code: codeView,
  "All nodes": tableView,
  History: historyView,
  "Why?": whyView,
  Breakpoints: breakpointsView,
  "What if": whatIfView,
};

/**
 * The Debug tab, and the keys and the gate that stop at breakpoints.
 * @param {Player} player
 */
export function offerDebugger(player) {
  const session = sessionOf(player);
  const { tabs, cursor } = player;
  keepSettings(session);
  tabs.add(debugTab(session));
  player.on("debug", () => {
    const open = tabs.tabs.get(tabs.current);
    if (open?.followsSelection) open.update();
  });
  const usable = () => !tabs.tabs.get("Debug")?.handle.hidden;
  /** @param {number} direction */
  const runTo = (direction) => () => {
    if (!tabs.tabs.get(tabs.current)?.followsSelection) tabs.open("Debug");
    session.runTo(direction);
  };
  player.keys.push(
    { keys: ["d"], does: "Open the debugger", action: () => tabs.open("Debug") },
    { keys: ["n"], does: "Run on to a breakpoint", when: usable, action: runTo(1) },
    { keys: ["N"], does: "Run back to a breakpoint", when: usable, action: runTo(-1) },
  );
  player.gates.push(() => {
    const hit = player.playing && usable() && session.nearestHit(1);
    if (!hit || hit.frame > (cursor.stops[cursor.index + 1]?.last ?? -1)) return false;
    runTo(1)();
    return true;
  });
}

/**
 * In the place of the pseudocode, for a program that has none.
 * @param {Player} player
 * @returns {Tab}
 */
export function sourceTab(player) {
  const session = sessionOf(player);
  const [bar, view] = [breakpointBar(session), codeView(session)];
  const element = el("div", { class: "rw-debug" }, bar.element, view.element);
  const update = keepingFocus(element, () => {
    bar.update();
    view.update();
  });
  return { title: "Source", element, update, large: true, followsSelection: true };
}

/**
 * @param {Session} session
 * @returns {Tab}
 */
function debugTab(session) {
  /** @type {Map<string, View>} built when first wanted */
  const views = new Map();
  const bar = breakpointBar(session);
  const body = el("div", { class: "rw-debug-body" });
  const switches = Object.keys(VIEWS).map((title) =>
    button(title, title, () => {
      session.view = title;
      session.player.emit("debug");
      session.player.emit("tab");
    }),
  );
  const menu = el("div", { class: "rw-debug-menu" }, ...switches);
  const element = el("div", { class: "rw-debug" }, menu, bar.element, body);
  const update = keepingFocus(element, () => {
    const current = Object.hasOwn(VIEWS, session.view) ? session.view : "Code";
    const view = views.get(current) ?? VIEWS[current](session);
    views.set(current, view);
    for (const each of switches) each.ariaPressed = String(each.title === current);
    if (!view.element.parentElement) fill(body, view.element);
    bar.update();
    view.update();
  });
  return { title: "Debug", element, update, large: true, foresees: true, followsSelection: true };
}

/**
 * Views draw their buttons anew. The focus goes to the same button, or else to the tab.
 * @param {HTMLElement} element
 * @param {() => void} update
 */
function keepingFocus(element, update) {
  const identity = (/** @type {Element} */ of) => `${of.getAttribute("title")} ${of.textContent}`;
  return () => {
    const focused = element.contains(document.activeElement) && document.activeElement;
    update();
    if (!focused || focused.isConnected) return;
    const buttons = [...element.querySelectorAll("button")];
    const twin = buttons.find((each) => identity(each) === identity(focused));
    (twin ?? element.parentElement)?.focus({ preventScroll: true });
  };
}

/**
 * Runs to a breakpoint either way, and says where that stopped. It appears with the first one.
 * @param {Session} session
 * @returns {View}
 */
function breakpointBar(session) {
  const news = el("span", { role: "status", "data-testid": "stopped" });
  const element = el(
    "div",
    { class: "rw-breakpoint-bar" },
    button("Run back to a breakpoint", "◀ Run back", () => session.runTo(-1)),
    button("Run on to a breakpoint", "Run on ▶", () => session.runTo(1)),
    news,
  );
  const update = () => {
    for (const { place, node = null } of session.breakpoints) {
      if (place) session.replayUpTo(Infinity, node);
    }
    element.hidden = !session.breakpoints.length && !session.news;
    news.textContent = session.news || "… to a breakpoint. Keys: Shift+N and N.";
    news.classList.toggle("rw-hint", !session.news);
  };
  return { element, update };
}
