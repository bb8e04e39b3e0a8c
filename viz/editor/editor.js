/** @import { Drawing, Item, Limits, Tool } from "./types" */
/** @import { History } from "./history.js" */
import { button, counted, el, icon } from "../player/dom.js";
import { move, nameOf, Refusal, remove } from "./drawing.js";
import { FieldInput, NAME, WEIGHT } from "./fields.js";
import { editByPointer } from "./gestures.js";
import { Tables } from "./table.js";
import { View } from "./view.js";

/** @type {Record<Tool, {label: string, path: string, hint: string}>} */
const TOOLS = {
  draw: {
    label: "Draw",
    path: "M3 21v-4L14 6l4 4L7 21zM15.5 4.5 18 2l4 4-2.5 2.5z",
    hint: "Click to add a node. Drag from a node to add an edge. Shift-drag moves; right-click deletes.",
  },
  move: {
    label: "Move",
    path: "M12 1l4 4h-3v6h6V8l4 4-4 4v-3h-6v6h3l-4 4-4-4h3v-6H5v3l-4-4 4-4v3h6V5H8z",
    hint: "Drag a node to move it. Click a node or an edge to set its weight. Scroll to zoom.",
  },
  erase: {
    label: "Erase",
    path: "M9 2h6v2h6v2H3V4h6zM5 8h14l-1 14H6z",
    hint: "Click a node or an edge to delete it.",
  },
};
/** @type {Record<string, number[]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const NUDGE = 10;

/** Edits take effect here and at once; `onEdit` only hears of them. */
export class Editor {
  /**
   * @param {HTMLElement} host
   * @param {History} history
   * @param {Limits} limits
   * @param {() => void} onEdit
   */
  constructor(host, history, limits, onEdit) {
    this.history = history;
    this.limits = limits;
    this.onEdit = onEdit;
    /** @type {Tool} */
    this.tool = "draw";
    /** @type {Item | null} */
    this.selected = null;
    this.element = Object.assign(el("div", { class: "rwe", "data-testid": "editor" }), {
      editor: this,
    });
    this.view = new View(this.element);
    this.view.canvas.tabIndex = 0;
    this.view.canvas.role = "img";
    this.tables = new Tables(this);
    this.name = new FieldInput(this, NAME);
    this.weight = new FieldInput(this, WEIGHT);
    this.status = el("p", { class: "rwe-status", role: "status" });
    this.cover = el("p", { class: "rwe-cover", hidden: true });
    this.invitation = el("p", { class: "rwe-invitation" }, "Click anywhere to add a node");
    this.toolButtons = Object.entries(TOOLS).map(([tool, { label, path }]) => {
      const element = button(label, icon(path), () => this.use(/** @type {Tool} */ (tool)));
      element.append(label);
      element.title = `${label} (${label[0]})`;
      element.value = tool;
      return element;
    });
    this.undo = button("Undo", "Undo", () => this.travel(-1));
    this.redo = button("Redo", "Redo", () => this.travel(1));
    this.tableButton = button("Table", "Table", () => {
      this.tables.element.hidden = !this.tables.element.hidden;
      this.refresh();
    });
    this.subject = el("b");
    this.nameLabel = el("label", {}, "Name", this.name.element);
    this.inspector = el(
      "div",
      { class: "rwe-inspector", role: "group", "aria-label": "Selection" },
      this.subject,
      this.nameLabel,
      el("label", {}, "Weight", this.weight.element),
      button("Delete the selection", "Delete", () => this.selected && this.remove(this.selected)),
    );
    this.element.append(
      el(
        "div",
        { class: "rwe-bar" },
        el("div", { class: "rwe-tools", role: "group", "aria-label": "Tool" }, ...this.toolButtons),
        this.undo,
        this.redo,
        this.tableButton,
        ...zoomButtons(this.view),
      ),
      el("div", { class: "rwe-stage" }, this.view.canvas, this.invitation, this.cover),
      this.tables.element,
      el("div", { class: "rwe-foot" }, this.status, this.inspector),
    );
    host.append(this.element);
    this.callOff = editByPointer(this);
    this.element.addEventListener("keydown", (event) => this.onKey(event));
    this.view.followTheme();
    this.showAfresh();
  }

  get drawing() {
    return this.history.now;
  }

  /** For a graph that has come from elsewhere, where a stray click should change nothing. */
  showAfresh() {
    this.callOff();
    this.selected = this.view.marks.hovered = null;
    const drawn = !this.drawing.nodes.length || this.drawing.title === "Drawing";
    this.use(drawn ? "draw" : "move");
    this.view.fit();
  }

  /** @param {Tool} tool */
  use(tool) {
    this.tool = this.element.dataset.tool = tool;
    this.view.marks.erasing = tool === "erase";
    this.say(TOOLS[tool].hint);
    this.refresh();
  }

  /**
   * @param {(drawing: Drawing) => Drawing} change
   * @param {Item | null} [selected] the selection afterwards
   * @returns {boolean} whether the change could be made
   */
  edit(change, selected = this.selected) {
    try {
      const next = change(this.drawing);
      if (next !== this.drawing) {
        this.history.push(next);
        this.changed();
      }
      this.select(selected);
      return true;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.say(error.message, true);
      return false;
    }
  }

  changed() {
    this.view.fitted = false;
    this.view.marks.hovered = null;
    this.say(TOOLS[this.tool].hint);
    this.onEdit();
  }

  /** @param {Item} item */
  remove(item) {
    const name = nameOf(this.drawing, item);
    this.edit((now) => remove(now, item), null);
    this.say(`Deleted ${name}. Undo brings it back.`);
  }

  /** @param {-1 | 1} direction */
  travel(direction) {
    if (!this.history.canGo(direction)) return;
    const left = this.drawing;
    this.history.at += direction;
    this.changed();
    this.select(null);
    const otherGraph = (direction < 0 ? left : this.drawing).source;
    if (otherGraph || !this.view.showsAll()) this.view.fit();
  }

  /** @param {Item | null} item */
  select(item) {
    this.selected = item;
    this.refresh();
  }

  /**
   * @param {string} text
   * @param {boolean} [refused]
   */
  say(text, refused = false) {
    if (this.status.textContent !== text) this.status.textContent = text;
    this.status.classList.toggle("rwe-refused", refused);
  }

  /** @param {string} text shown in place of a graph that cannot be edited; empty for none */
  block(text) {
    this.cover.textContent = text;
    this.cover.hidden = !text;
    for (const part of this.element.querySelectorAll("canvas, .rwe-bar, .rwe-tables, .rwe-foot"))
      part.toggleAttribute("inert", Boolean(text));
  }

  refresh() {
    const { view, drawing, selected, history } = this;
    view.drawing = drawing;
    view.marks.selected = selected;
    view.repaint();
    const size = `${counted(drawing.nodes.length, "node")} and ${counted(drawing.edges.length, "edge")}`;
    view.canvas.ariaLabel = `A graph of ${size}. The Table button lists and edits them.`;
    for (const each of this.toolButtons) each.ariaPressed = String(each.value === this.tool);
    this.undo.ariaDisabled = String(!history.canGo(-1));
    this.redo.ariaDisabled = String(!history.canGo(1));
    this.tableButton.ariaPressed = String(!this.tables.element.hidden);
    this.invitation.hidden = drawing.nodes.length > 0 || this.tool !== "draw";
    this.inspector.hidden = !selected;
    this.nameLabel.hidden = selected?.kind !== "nodes";
    this.subject.textContent = selected?.kind === "edges" ? nameOf(drawing, selected).slice(5) : "";
    this.name.show(selected?.kind === "nodes" ? selected : null, "Selected name");
    this.weight.show(selected, "Selected weight");
    this.tables.refresh();
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    event.stopPropagation(); // Streamlit has letter keys of its own
    const { selected, view } = this;
    const { key, target } = event;
    const letter = key.toLowerCase();
    const tool = /** @type {Tool[]} */ (Object.keys(TOOLS)).find((name) => name[0] === letter);
    if (target instanceof HTMLInputElement) {
      if (this.inspector.contains(target) && ["Enter", "Escape"].includes(key)) view.canvas.focus();
      return;
    }
    if (event.ctrlKey || event.metaKey) {
      if (letter !== "z" && letter !== "y") return;
      this.travel(letter === "y" || event.shiftKey ? 1 : -1);
    } else if (event.altKey) return;
    else if (tool) this.use(tool);
    else if (letter === "f") view.fit();
    else if (!selected || target !== view.canvas) return;
    else if (key === "Escape") this.select(null);
    else if (key === "Delete" || key === "Backspace") this.remove(selected);
    else if (/^[\d.]$/.test(key)) {
      this.weight.element.focus();
      this.weight.element.value = key;
    } else if (key === "Enter") {
      const { element } = selected.kind === "nodes" ? this.name : this.weight;
      element.focus();
      element.select();
    } else if (key in ARROWS && selected.kind === "nodes") {
      const [{ x, y }, [dx, dy]] = [this.drawing.nodes[selected.index], ARROWS[key]];
      this.edit((now) => move(now, selected.index, { x: x + NUDGE * dx, y: y + NUDGE * dy }));
    } else return;
    event.preventDefault();
  }
}

/** @param {View} view */
export function zoomButtons(view) {
  const out = button("Zoom out", "−", () => view.zoom(1 / 1.3));
  out.classList.add("rwe-right");
  return [
    out,
    button("Zoom in", "+", () => view.zoom(1.3)),
    button("Fit the graph", "Fit", () => view.fit()),
  ];
}
