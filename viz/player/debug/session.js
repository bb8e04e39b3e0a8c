/** @import { Player } from "../player.js" */
/** @import { Breakpoint, Hit, Place } from "./types" */
import { button, el } from "../dom.js";
import { lineBreakpoint } from "./conditions.js";
import { Insides } from "./insides.js";
import { Server } from "./server.js";

const MOST_AT_ONCE = 150;
/** @type {WeakMap<Player, Session>} */
const sessions = new WeakMap();

/** @param {Player} player */
export function sessionOf(player) {
  const session = sessions.get(player) ?? new Session(player);
  sessions.set(player, session);
  return session;
}

/** What the debugger's views share. A change to it is announced as the event "debug". */
export class Session {
  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.server = new Server(player);
    this.insides = new Insides(player.scene.inside);
    /** @type {Breakpoint[]} */
    this.breakpoints = [];
    /** @type {WeakMap<Breakpoint, {stamp: string, hits: Hit[]}>} */
    this.found = new WeakMap();
    /** What the last search for a breakpoint came to, until the next move. */
    this.news = "";
    /** The title of the Debug tab's open view. */
    this.view = "Code";
    /** @type {Set<number | null>} the nodes that the server has replayed; null for all at once */
    this.replayed = new Set();
    this.replayingAll = false;
    player.on("move", () => {
      this.news = "";
    });
  }

  /** The number of frames whose messages are still on their way. */
  get late() {
    const { options, scene } = this.player;
    return options.parcels?.length ? scene.frames.filter((f) => f.parcel !== undefined).length : 0;
  }

  /**
   * Has the server replay a node, and the first time as many others as it can afford.
   * @param {number | null} node
   */
  replay(node) {
    const { server, insides, replayed } = this;
    if (!server.present || server.errors.inside || replayed.has(node)) return;
    // On a large graph all nodes take a while, so a single one is replayed alone, and first.
    const alone = node !== null && this.player.scene.names.length > MOST_AT_ONCE;
    if (server.pending && !(alone && server.pending.kind === "inside" && this.replayingAll)) return;
    const others = !alone && !replayed.has(null);
    this.replayingAll = others;
    server.ask("inside", { node, others }, (inside) => {
      insides.add(inside);
      // Its share was cut for the others' sake, so it may ask once more for all of the budget.
      replayed.add(others ? null : node);
    });
  }

  /**
   * Has a node, or with null all of them, replayed if it is not known at this frame.
   * @param {number} frame
   * @param {number | null} node
   */
  replayUpTo(frame, node) {
    const { insides, player } = this;
    const nodes = node === null ? [...player.scene.names.keys()] : [node];
    // A node with a note did something else when replayed, and would again.
    if (nodes.some((v) => insides.reach(v) < frame && !insides.nodes.get(v)?.note)) {
      this.replay(node);
    }
  }

  /**
   * The wait for an answer with a way to cancel it, or the reason why there was none.
   * @param {string} kind
   * @param {string} doing
   */
  progress(kind, doing) {
    const { server } = this;
    if (server.pending?.kind === kind) {
      const cancel = button("Cancel", "Cancel", () => server.cancel());
      return el("p", { class: "rw-hint", role: "status" }, `${doing} `, cancel);
    }
    const error = server.errors[kind];
    if (!error) return null;
    // The other kinds have a button of their own.
    const again =
      kind === "inside" &&
      button("Try again", "Try again", () => {
        delete server.errors[kind];
        this.player.emit("debug");
      });
    return el("p", { class: "rw-trouble", role: "alert" }, `${error} `, again);
  }

  /** @param {Breakpoint} breakpoint */
  add(breakpoint) {
    if (!this.breakpoints.some(({ label }) => label === breakpoint.label)) {
      this.breakpoints.push(breakpoint);
    }
    this.news = "";
    this.player.emit("debug");
  }

  /** @param {Breakpoint} breakpoint */
  remove(breakpoint) {
    this.breakpoints = this.breakpoints.filter((other) => other !== breakpoint);
    this.news = "";
    this.player.emit("debug");
  }

  /** @param {Place} place */
  toggleLine(place) {
    const set = this.breakpoints.find(
      (each) => each.place?.file === place.file && each.place.line === place.line,
    );
    if (set) this.remove(set);
    else this.add(lineBreakpoint(this, place, null));
  }

  /** @param {Breakpoint} breakpoint */
  hits(breakpoint) {
    const stamp = `${this.insides.version} ${this.late}`;
    let found = this.found.get(breakpoint);
    if (found?.stamp !== stamp) found = { stamp, hits: breakpoint.find() };
    this.found.set(breakpoint, found);
    return found.hits;
  }

  /** @param {number} direction 1 or -1 */
  nearestHit(direction) {
    const { frame } = this.player.cursor;
    const candidates = this.breakpoints.flatMap((breakpoint) => {
      const hits = this.hits(breakpoint);
      const beyond = (/** @type {Hit} */ hit) => direction * (hit.frame - frame) > 0;
      return (direction > 0 ? hits.find(beyond) : hits.findLast(beyond)) ?? [];
    });
    return candidates.sort((a, b) => direction * (a.frame - b.frame)).at(0);
  }

  /** @param {number} direction */
  runTo(direction) {
    const hit = this.nearestHit(direction);
    if (hit) return this.land(hit);
    const gaps = this.breakpoints.map(({ gap }) => gap?.()).find(Boolean) ?? "";
    // Such as a program's first lines, which have run before the first step.
    const { frame } = this.player.cursor;
    const here = this.breakpoints.flatMap((each) => this.hits(each)).find((h) => h.frame === frame);
    const now = here ? `One is met here: ${here.text}` : "";
    this.news = this.breakpoints.length
      ? `No breakpoint is met ${direction > 0 ? "after" : "before"} this point. ${gaps || now}`
      : "There is no breakpoint yet. Click a line number, or add one under Debug › Breakpoints.";
    this.player.emit("debug");
  }

  /** @param {Hit} hit */
  land({ frame, node, text }) {
    const { player } = this;
    this.goTo(frame);
    if (node !== null) player.select(node);
    this.news = `Stopped: ${text}`;
    player.emit("debug");
  }

  /** @param {number} frame */
  goTo(frame) {
    this.player.move((cursor) => {
      cursor.reachExactly(frame);
      // A step that ends here may hold earlier rounds, which would blur what happened just now.
      while (cursor.stop.first < frame && cursor.canOpen) {
        cursor.open();
        cursor.reach(frame);
      }
    });
  }

  /** @param {number} frame */
  roundName(frame) {
    const { round } = this.player.scene.frames[frame];
    return round ? `round ${round.toLocaleString("en-US")}` : "the start";
  }

  /** @param {number} frame */
  when(frame) {
    return `${this.player.scene.frames[frame].round ? "in" : "at"} ${this.roundName(frame)}`;
  }

  /** @param {number} node a button that selects it */
  nodeButton(node) {
    const { player } = this;
    const name = player.scene.names[node];
    const element = el("button", { type: "button", class: "rw-node-link" }, name);
    element.addEventListener("click", () => player.select(node));
    return element;
  }
}
