/** @import { Player } from "../player.js" */
import { dropdown, el } from "../dom.js";

const MOST_SUGGESTIONS = 500;
let made = 0;

/**
 * @param {string} label
 * @param {HTMLElement} control
 */
export function labelled(label, control) {
  control.setAttribute("aria-label", label);
  return el("label", {}, el("span", { class: "rw-hint" }, label), control);
}

/**
 * @param {string[]} names
 * @param {string} [any] what the empty choice is called, if there is one
 */
export function choices(names, any) {
  /** @type {[string, string][]} */
  const options = names.map((name) => [name, name]);
  return dropdown("", any ? [["", any], ...options] : options, () => {});
}

/** A box for a node's name. A list to choose from would not do for 10,000 nodes. */
export class NodeField {
  /**
   * @param {Player} player
   * @param {string} label
   * @param {string} [any] what an empty box stands for, if it may be empty
   */
  constructor({ scene }, label, any) {
    this.names = scene.names;
    this.any = any;
    this.list = el("datalist", { id: `rw-names-${made++}` });
    this.input = el("input", { list: this.list.id, placeholder: any, autocomplete: "off" });
    this.element = labelled(label, this.input);
    this.element.append(this.list);
    this.suggest([...scene.names.keys()]);
    /** @type {number | null} tells apart nodes with the same name */
    this.given = null;
  }

  /** @param {number[]} nodes */
  suggest(nodes) {
    const some = nodes.slice(0, MOST_SUGGESTIONS);
    this.list.replaceChildren(...some.map((v) => el("option", { value: this.names[v] })));
  }

  /** @param {number | null} node */
  set(node) {
    this.given = node;
    this.input.value = node === null ? "" : this.names[node];
  }

  /** The node, null for any, or -1 for a name that the graph does not have. */
  get node() {
    const { value } = this.input;
    if (this.given !== null && this.names[this.given] === value) return this.given;
    if (!value.trim() && this.any) return null;
    return this.names.indexOf(this.names.includes(value) ? value : value.trim());
  }

  get problem() {
    if (this.node !== -1) return "";
    const { value } = this.input;
    return `${value ? `No node is called “${value}”. ` : ""}Click a node, or type its name.`;
  }
}
