/** @import { Question, Stop } from "../types" */
/** @import { Player } from "../player.js" */
/** @import { Verdict } from "./marking.js" */
import { markNodes, markNumber, readNumber } from "./marking.js";

/**
 * A question is asked on the stop before its own, and not on the frame before: the rounds between
 * two stops may already show the answer.
 * @typedef {{question: Question, asked: number, answered: number}} Place in frames
 */

const UNANSWERED = "Answer first, or go forward again to be shown.";

/** The questions of a run and a person's answers. Emits "quiz" on the player when they change. */
export class Quiz {
  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.on = false;
    /** @type {Question | null} the one being asked, about the stop after the cursor's */
    this.question = null;
    /** @type {Set<number>} */
    this.picked = new Set();
    this.typed = "";
    this.complaint = "";
    /** @type {Map<Question, Verdict>} only a first answer counts, so none is asked twice */
    this.verdicts = new Map();
    /** @type {Map<Question, Place>} in the order of the run */
    this.places = new Map();
    this.collect(player.scene.steps, -1);
  }

  /**
   * @param {Stop[]} stops
   * @param {number} start the frame on screen before the first of them
   */
  collect(stops, start) {
    stops.forEach(({ question, inner, last }, i) => {
      const asked = i ? stops[i - 1].last : start;
      if (question && asked >= 0) this.places.set(question, { question, asked, answered: last });
      if (inner) this.collect(inner, asked);
    });
  }

  get place() {
    return this.question ? this.places.get(this.question) : undefined;
  }

  get verdict() {
    return this.question ? this.verdicts.get(this.question) : undefined;
  }

  get waiting() {
    return Boolean(this.question && !this.verdict);
  }

  /** The next unanswered question, be it inside a folded step. */
  get upcoming() {
    const { frame } = this.player.cursor;
    const open = [...this.places.values()].filter(({ question }) => !this.verdicts.has(question));
    return open.find(({ asked }) => asked >= frame);
  }

  /** @param {Verdict["outcome"]} outcome */
  count(outcome) {
    return [...this.verdicts.values()].filter((verdict) => verdict.outcome === outcome).length;
  }

  /** @param {boolean} on */
  switchTo(on) {
    this.on = on;
    this.pose(null);
  }

  restart() {
    this.verdicts.clear();
    this.player.toStart();
  }

  /** @param {Question | null} question */
  pose(question) {
    Object.assign(this, { question, picked: new Set(), typed: "" });
    this.changed();
  }

  changed(complaint = "") {
    this.complaint = complaint;
    this.player.emit("quiz");
  }

  /**
   * Whether a step forward must wait. Forward alone asks, answers and goes on, for a remote.
   * @returns {boolean}
   */
  holds() {
    if (!this.on) return false;
    if (this.verdict) {
      if (this.player.playing) return false;
      this.goOn();
      return true;
    }
    if (this.question) {
      if (this.player.playing) return true;
      if (this.picked.size || this.typed.trim()) this.check();
      // One press too many should not give the answer away.
      else if (this.complaint === UNANSWERED) this.reveal();
      else this.changed(UNANSWERED);
      return true;
    }
    const { upcoming, player } = this;
    const next = player.cursor.stops[player.cursor.index + 1];
    if (!upcoming || !next || upcoming.asked >= next.last) return false;
    // The next stop is the question's, or a folded step or a phase that has the question inside.
    if (upcoming.asked === player.cursor.frame) this.pose(upcoming.question);
    else this.approach(upcoming);
    return true;
  }

  /** @param {Place} place */
  approach({ question, asked }) {
    this.player.move((cursor) => {
      cursor.setUnit("step");
      cursor.reachExactly(asked);
    }, true);
    this.pose(question);
  }

  /** Shows the very step that was asked about, though it may lie inside a folded one. */
  goOn() {
    const { place } = this;
    if (place) this.player.move((cursor) => cursor.reachExactly(place.answered), true);
  }

  /** @param {number} node */
  toggle(node) {
    if (!this.picked.delete(node)) this.picked.add(node);
    this.changed();
  }

  /** Picks the typed name, or else checks the answer. */
  submit() {
    const name = this.typed.trim();
    if (!this.question?.nodes || !name) this.check();
    else if (this.takeName()) this.changed();
  }

  /** @returns {boolean} whether what is typed, if anything, named a node */
  takeName() {
    const { names } = this.player.scene;
    const name = this.typed.trim();
    if (!name) return true;
    const loosely = names.findIndex((other) => other.toLowerCase() === name.toLowerCase());
    const node = names.includes(name) ? names.indexOf(name) : loosely;
    if (node < 0) {
      this.changed(`No node is called “${name}”.`);
      return false;
    }
    this.typed = "";
    if (!this.picked.delete(node)) this.picked.add(node);
    return true;
  }

  check() {
    const { question, player } = this;
    if (!question || this.verdict) return;
    if (question.nodes) {
      if (this.takeName()) this.settle(markNodes(player.scene, question, [...this.picked]));
      return;
    }
    const given = readNumber(this.typed);
    if (given === null) this.changed("Type a number, such as 12, 2.5 or 3/4.");
    else this.settle(markNumber(question, given));
  }

  reveal() {
    const { question, player } = this;
    if (!question) return;
    this.settle(
      question.nodes ? markNodes(player.scene, question, null) : markNumber(question, null),
    );
  }

  /** @param {Verdict} verdict */
  settle(verdict) {
    if (this.question) this.verdicts.set(this.question, verdict);
    this.changed();
  }
}
