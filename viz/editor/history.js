/** @import { Drawing } from "./types" */

const MOST_STEPS = 300;

export class History {
  /** @param {Drawing} first */
  constructor(first) {
    this.steps = [first];
    this.at = 0;
  }

  get now() {
    return this.steps[this.at];
  }

  /** @param {Drawing} drawing */
  push(drawing) {
    this.steps = [...this.steps.slice(0, this.at + 1), drawing].slice(-MOST_STEPS);
    this.at = this.steps.length - 1;
  }

  /** @param {-1 | 1} direction */
  canGo(direction) {
    return this.at + direction in this.steps;
  }
}
