/** @import { Editor } from "./editor.js" */
/** @import { Drawing, Item } from "./types" */
import { el } from "../player/dom.js";
import { move, rename, weigh } from "./drawing.js";

/**
 * @typedef {object} Field
 * @property {string} label
 * @property {(drawing: Drawing, item: Item) => string} read
 * @property {(drawing: Drawing, item: Item, text: string) => Drawing} write
 */

/** @type {Field} */
export const NAME = {
  label: "Name",
  read: (drawing, { index }) => drawing.nodes[index].name,
  write: (drawing, { index }, text) => rename(drawing, index, text),
};

/** @type {Field} */
export const WEIGHT = {
  label: "Weight",
  read: (drawing, { kind, index }) => drawing[kind][index].weight,
  write: weigh,
};

/**
 * Shown with y upwards, as in the files that a drawing is saved to.
 * @param {"x" | "y"} axis
 * @returns {Field}
 */
export function coordinate(axis) {
  const sign = axis === "y" ? -1 : 1;
  return {
    label: axis,
    read: (drawing, { index }) => String(sign * drawing.nodes[index][axis]),
    write: (drawing, { index }, text) =>
      move(drawing, index, { ...drawing.nodes[index], [axis]: sign * Number(text) }),
  };
}

/** A text box for one field of whichever item it is told to show. */
export class FieldInput {
  /**
   * @param {Editor} editor
   * @param {Field} field
   */
  constructor(editor, field) {
    this.editor = editor;
    this.field = field;
    /** @type {Item | null} */
    this.item = null;
    this.shown = "";
    this.element = el("input", { type: "text", autocomplete: "off", spellcheck: "false" });
    this.element.addEventListener("blur", () => this.commit());
    this.element.addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.element.value = this.shown;
      if (event.key === "Enter") this.commit();
    });
  }

  commit() {
    const { editor, field, item } = this;
    const text = this.element.value;
    if (!item || text === this.shown) return;
    this.element.value = this.shown; // what stays if the edit is refused
    editor.edit((now) => field.write(now, item, text));
  }

  /**
   * @param {Item | null} item
   * @param {string} name its accessible name
   */
  show(item, name) {
    const text = item ? this.field.read(this.editor.drawing, item) : "";
    const same = item?.kind === this.item?.kind && item?.index === this.item?.index;
    if (!same || text !== this.shown) this.element.value = text;
    [this.item, this.shown] = [item, text];
    this.element.ariaLabel = name;
  }
}
