/** @import { Inside, Place, Standing } from "./types" */

/** All that solo replay has told so far, from the scene and from the server. */
export class Insides {
  /** @param {Inside | undefined} inside */
  constructor(inside) {
    /** @type {Map<string, string[]>} */
    this.files = new Map();
    /** @type {Map<number, Inside["nodes"][0] & {lists: Place[][], texts: string[]}>} */
    this.nodes = new Map();
    /** @type {Map<number, (Place[] | undefined)[]>} frame → every node's stack */
    this.censuses = new Map();
    /** @type {Place | undefined} */
    this.entry = undefined;
    /** @type {Place | undefined} */
    this.fault = undefined;
    this.version = 0;
    if (inside) this.add(inside);
  }

  /** @param {Inside} inside */
  add({ files, places: table, lists: keys, texts, nodes, entry, fault, census }) {
    for (const { name, lines } of files) this.files.set(name, lines);
    const places = table.map(([file, line, routine]) => {
      return { file: files[file].name, line, routine };
    });
    const lists = keys.map((list) => list.map((key) => places[key]));
    for (const record of nodes) {
      const reach = record.whole ? Infinity : (record.until ?? -1);
      if (!this.nodes.has(record.node) || reach > this.reach(record.node)) {
        this.nodes.set(record.node, { ...record, lists, texts });
      }
    }
    if (census) {
      this.censuses.set(
        census.frame,
        census.stacks.map((key) => lists[key]),
      );
    }
    this.entry ??= places[entry ?? -1];
    this.fault ??= places[fault ?? -1];
    this.version++;
  }

  /**
   * The last frame up to which a node has been replayed.
   * @param {number} node
   */
  reach(node) {
    const record = this.nodes.get(node);
    return record?.whole ? Infinity : (record?.until ?? -1);
  }

  /**
   * Where a node is at a frame, if that is known.
   * @param {number} node
   * @param {number} frame
   * @returns {Standing | undefined}
   */
  standing(node, frame) {
    const record = this.nodes.get(node);
    const stop = frame <= this.reach(node) && record?.stops.findLast(([at]) => at <= frame);
    if (record && stop) return { status: stop[1], stack: record.lists[stop[2]] };
    const stack = this.censuses.get(frame)?.[node];
    return stack && { status: stack.length ? "waits" : "returned", stack };
  }

  /**
   * A node's variables at the last of some frames, and what it ran, printed and changed in them.
   * @param {number} node
   * @param {number} first
   * @param {number} last
   */
  details(node, first, last) {
    const record = this.nodes.get(node);
    if (!record || last > this.reach(node)) return undefined;
    const { stops, lists, texts } = record;
    /** @type {Map<string, {value: string, before?: string, changed: boolean}>[]} by depth */
    const variables = [];
    const ran = [];
    let printed = "";
    const latest = stops.findLast(([at]) => at <= last);
    // A node that has ended goes on showing its last computation.
    const from = latest && latest[1] !== "waits" ? Math.min(first, latest[0]) : first;
    /** @type {Place[]} */
    let calls = [];
    for (const [at, , stack, lines, said, changes] of stops) {
      if (at > last) break;
      const changed = at >= from;
      if (changed) {
        ran.push(...lists[lines]);
        printed += texts[said];
      }
      for (let i = 0; i < changes.length; i += 3) {
        variables[changes[i]] ??= new Map();
        const [own, name] = [variables[changes[i]], texts[changes[i + 1]]];
        const old = own.get(name);
        // A variable of the same name in another function is no earlier value of this one.
        const same = calls[changes[i]]?.routine === lists[stack][changes[i]]?.routine;
        const before = !same ? undefined : old?.changed ? old.before : old?.value;
        if (changes[i + 2] < 0) own.delete(name);
        else own.set(name, { value: texts[changes[i + 2]], before, changed });
      }
      calls = lists[stack];
    }
    return { variables, ran, printed, since: latest?.[0] ?? 0 };
  }

  /**
   * Each time that a node executes a line.
   * @param {Place} place
   * @param {number | null} only
   * @returns {[frame: number, node: number][]}
   */
  executions({ file, line }, only) {
    /** @type {[number, number][]} */
    const found = [];
    for (const [node, { stops, lists }] of this.nodes) {
      if (only !== null && only !== node) continue;
      for (const [frame, , , ran] of stops) {
        if (lists[ran].some((at) => at.line === line && at.file === file)) {
          found.push([frame, node]);
        }
      }
    }
    return found.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  }

  /** @param {Place} place */
  textAt({ file, line }) {
    return this.files.get(file)?.[line - 1]?.trim() ?? "";
  }

  /** @param {Place} place */
  nameOf({ file, line }) {
    return this.files.size > 1 ? `${file.split("/").at(-1)}:${line}` : `line ${line}`;
  }
}
