/** @import { Editor } from "./editor.js" */
/** @import { Field } from "./fields.js" */
/** @import { Drawing, Item, Kind } from "./types" */
import { button, counted, el } from "../player/dom.js";
import { addEdge, addNode, freePlace, nameOf, Refusal, weigh } from "./drawing.js";
import { coordinate, FieldInput, NAME, WEIGHT } from "./fields.js";

const ROWS = 60;

/** The drawing as two tables: everything that the pointer can do, by keyboard. */
export class Tables {
  /** @param {Editor} editor */
  constructor(editor) {
    const { limits, view } = editor;
    /** @type {(drawing: Drawing, name: string) => Drawing} */
    const withNode = (drawing, name) =>
      addNode(drawing, freePlace(drawing, view.centre), limits, name);
    /** @type {(drawing: Drawing, name: string) => number} */
    const find = (drawing, name) => drawing.nodes.findIndex((node) => node.name === name);
    const nodes = new Table(editor, "nodes", [NAME, WEIGHT, coordinate("x"), coordinate("y")]);
    const edges = new Table(editor, "edges", [WEIGHT]);
    this.tables = [nodes, edges];
    this.element = el(
      "div",
      { class: "rwe-tables", hidden: true },
      el(
        "section",
        { "aria-label": "Nodes" },
        adder(editor, "nodes", ["Name"], (now, [name]) => withNode(now, name)),
        nodes.element,
      ),
      el(
        "section",
        { "aria-label": "Edges" },
        adder(editor, "edges", ["From", "To"], (now, ends) => {
          if (ends.includes("")) throw new Refusal("Name both ends. A new name adds a node.");
          const all = ends.reduce((so, end) => (find(so, end) < 0 ? withNode(so, end) : so), now);
          return addEdge(all, find(all, ends[0]), find(all, ends[1]), limits);
        }),
        edges.element,
      ),
    );
  }

  refresh() {
    if (!this.element.hidden) for (const table of this.tables) table.refresh();
  }
}

/**
 * A form that adds an item and is then ready for the next.
 * @param {Editor} editor
 * @param {Kind} kind
 * @param {string[]} labels
 * @param {(drawing: Drawing, texts: string[]) => Drawing} add
 */
function adder(editor, kind, labels, add) {
  const noun = kind.slice(0, -1);
  const inputs = [...labels, "Weight"].map((label) =>
    el("input", { placeholder: label, "aria-label": `New ${noun}: ${label}`, autocomplete: "off" }),
  );
  const form = el("form", {}, ...inputs, el("button", {}, `Add ${noun}`));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const texts = inputs.map((input) => input.value.trim());
    const item = { kind, index: editor.drawing[kind].length };
    const weight = texts.pop() ?? "";
    if (!editor.edit((now) => weigh(add(now, texts), item, weight), item)) return;
    if (!editor.view.showsAll()) editor.view.fit();
    form.reset();
    inputs[0].focus();
  });
  return form;
}

/** Rows are kept and refilled, so that an edit never takes the focus away. */
class Table {
  /**
   * @param {Editor} editor
   * @param {Kind} kind
   * @param {Field[]} fields
   */
  constructor(editor, kind, fields) {
    this.editor = editor;
    this.kind = kind;
    this.fields = fields;
    /** @type {{element: HTMLElement, show: (item: Item) => void}[]} */
    this.rows = [];
    this.body = el("tbody");
    this.more = el("p");
    this.search = el("input", { type: "search", placeholder: `Find ${kind}` });
    this.search.ariaLabel = `Find ${kind} by name`;
    this.search.addEventListener("input", () => this.refresh());
    const heads = [...(kind === "edges" ? ["Edge"] : []), ...fields.map((field) => field.label)];
    const head = el("tr", {}, ...heads.map((text) => el("th", { scope: "col" }, text)), el("td"));
    const table = el("table", {}, el("thead", {}, head), this.body);
    this.element = el("div", { class: "rwe-rows" }, this.search, table, this.more);
  }

  refresh() {
    const { editor, kind, rows } = this;
    const { drawing } = editor;
    const wanted = this.search.value.trim().toLowerCase();
    /** @param {number} v */
    const nameAt = (v) => drawing.nodes[v].name.toLowerCase();
    /** @param {number} i */
    const names = (i) =>
      (kind === "nodes" ? [i] : [drawing.edges[i].u, drawing.edges[i].v]).map(nameAt);
    const all = [...drawing[kind].keys()];
    // Exact matches come first, or node 1 would be lost among 10 to 199.
    const exact = wanted ? all.filter((i) => names(i).includes(wanted)) : all;
    const partly = wanted ? all.filter((i) => names(i).some((name) => name.includes(wanted))) : [];
    const found = [...new Set([...exact, ...partly])];
    const shown = found.slice(0, ROWS);
    while (rows.length < shown.length) rows.push(this.newRow());
    for (const { element } of rows.splice(shown.length)) {
      const focused = element.contains(document.activeElement);
      if (focused) (rows.at(-1)?.element.querySelector("button") ?? editor.view.canvas).focus();
      element.remove();
    }
    for (const [i, index] of shown.entries()) rows[i].show({ kind, index });
    this.search.hidden = all.length <= 12 && !wanted;
    const rest = found.length - shown.length;
    this.more.textContent = rest ? `${counted(rest)} more: find them by name.` : "";
  }

  newRow() {
    const { editor, fields, kind } = this;
    /** @type {Item} */
    let item = { kind, index: 0 };
    const inputs = fields.map((field) => new FieldInput(editor, field));
    const title = kind === "edges" ? el("th", { scope: "row" }) : null;
    const remove = button("Delete", "×", () => editor.remove(item));
    const cells = [...inputs.map((input) => input.element), remove];
    const element = el("tr", {}, title, ...cells.map((cell) => el("td", {}, cell)));
    element.addEventListener("focusin", (event) => event.target === remove || editor.select(item));
    this.body.append(element);
    /** @param {Item} next */
    const show = (next) => {
      item = next;
      const name = nameOf(editor.drawing, item);
      for (const input of inputs) input.show(item, `${input.field.label} of ${name}`);
      if (title) title.textContent = name.replace("edge ", "");
      remove.title = remove.ariaLabel = `Delete ${name}`;
    };
    return { element, show };
  }
}
