/** @import { LookUp } from "./prose.js" */
/** @import { Lesson, Page } from "./types" */
import { el, fill } from "../../player/dom.js";
import { sentence } from "./prose.js";

/** The choices that were tried, in order. They outlast a reload, and never leave the browser. */
export class Answers {
  /** @param {Lesson} lesson */
  constructor(lesson) {
    this.questions = lesson.pages.filter(({ choices }) => choices.length);
    this.key = `roundwise-lesson ${lesson.slug}`;
    // Answers to an earlier version of the lesson are dropped.
    this.version = JSON.stringify(this.questions.map(({ choices }) => choices));
    /** @type {number[][]} */
    this.tried = this.questions.map(() => []);
    try {
      const kept = JSON.parse(sessionStorage.getItem(this.key) ?? "{}");
      if (kept.version === this.version) this.tried = kept.tried;
    } catch {
      // Storage is switched off, so answers last as long as the page.
    }
  }

  /** @param {Page} page */
  of(page) {
    return this.tried[this.questions.indexOf(page)];
  }

  /**
   * Only a first answer counts.
   * @param {Page} page
   */
  outcome(page) {
    const [first] = this.of(page);
    return first === undefined ? "open" : page.choices[first].right ? "right" : "wrong";
  }

  clear() {
    this.tried = this.questions.map(() => []);
    this.keep();
  }

  keep() {
    try {
      const { version, tried } = this;
      sessionStorage.setItem(this.key, JSON.stringify({ version, tried }));
    } catch {
      // As above.
    }
  }
}

/**
 * The choices, and under them the reason for the one that was pressed last.
 * @param {Page} page
 * @param {Answers} answers
 * @param {LookUp} lookUp
 */
export function question(page, answers, lookUp) {
  const tried = answers.of(page);
  const verdict = el("p", { class: "rl-verdict", "aria-live": "polite", "data-testid": "verdict" });
  /** @param {number} index */
  const explain = (index) => {
    const { right, why } = page.choices[index];
    const outcome = right ? "right" : "wrong";
    buttons[index].dataset.outcome = outcome;
    verdict.dataset.outcome = outcome;
    buttons[index].children[0].textContent = right ? "✓" : "✕";
    fill(verdict, el("strong", {}, right ? "Right. " : "Not quite. "), ...sentence(why, lookUp));
  };
  const buttons = page.choices.map(({ text }, index) => {
    const letter = el("span", { class: "rl-sign" }, String.fromCharCode(65 + (index % 26)));
    const words = el("span", {}, ...sentence(text));
    const choice = el("button", { type: "button", class: "rl-choice" }, letter, words);
    choice.addEventListener("click", () => {
      if (!tried.includes(index)) tried.push(index);
      answers.keep();
      explain(index);
      verdict.scrollIntoView({ block: "nearest" });
    });
    return choice;
  });
  tried.forEach(explain);
  const attributes = { class: "rl-choices", role: "group", "aria-label": "Choices" };
  return [el("div", attributes, ...buttons), verdict];
}
