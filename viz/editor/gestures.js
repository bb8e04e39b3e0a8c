/** @import { Editor } from "./editor.js" */
/** @import { Item, Point } from "./types" */
/** @import { View } from "./view.js" */
import { addEdge, addNode, move } from "./drawing.js";

// A press that travels less than this is a click.
const SLACK = 6;

/**
 * @typedef {object} Gesture
 * @property {() => void} [click]
 * @property {(point: Point) => void} [drag]
 * @property {(point: Point) => void} [drop]
 * @property {() => void} [end] called first, however the gesture ends
 */

/**
 * Turns presses on the canvas into gestures. A second finger or Escape calls one off.
 * @param {View} view
 * @param {(point: Point, event: PointerEvent) => Gesture} begin
 * @param {(point: Point | null) => void} [hover]
 */
export function listen(view, begin, hover) {
  const { canvas } = view;
  /** @type {{gesture: Gesture, start: Point, dragged: boolean} | null} */
  let press = null;
  const finish = () => {
    const ended = press;
    press = null;
    ended?.gesture.end?.();
    return ended;
  };
  canvas.addEventListener("pointerdown", (event) => {
    if (finish() || !event.isPrimary || event.button === 2) return;
    canvas.focus({ preventScroll: true }); // commits a field that is being typed in
    canvas.setPointerCapture(event.pointerId);
    const start = view.pointer(event);
    const gesture = event.button ? panning(view, start) : begin(start, event);
    press = { gesture, start, dragged: false };
  });
  canvas.addEventListener("pointermove", (event) => {
    const point = view.pointer(event);
    if (!press) return hover?.(event.pointerType === "touch" ? null : point);
    press.dragged ||= Math.hypot(point.x - press.start.x, point.y - press.start.y) > SLACK;
    if (press.dragged) press.gesture.drag?.(point);
  });
  canvas.addEventListener("pointerup", (event) => {
    const ended = finish();
    if (ended?.dragged) ended.gesture.drop?.(view.pointer(event));
    else ended?.gesture.click?.();
  });
  canvas.addEventListener("pointercancel", finish);
  canvas.addEventListener("pointerleave", () => hover?.(null));
  // No key may edit the drawing under a gesture that refers to it.
  canvas.addEventListener("keydown", (event) => event.key === "Shift" || finish());
  return finish;
}

/**
 * @param {View} view
 * @param {Point} start
 * @returns {Gesture}
 */
export function panning(view, start) {
  const held = view.inWorld(start);
  return { drag: (point) => view.hold(held, point) };
}

/**
 * Returns a function that calls off the gesture under way.
 * @param {Editor} editor
 */
export function editByPointer(editor) {
  const { view } = editor;
  view.canvas.addEventListener("contextmenu", (event) => {
    event.preventDefault();
    const item = view.itemAt(view.pointer(event));
    if (item) editor.remove(item);
  });
  /** @param {Point | null} point */
  const hover = (point) => {
    const [before, item] = [view.marks.hovered, point && view.itemAt(point)];
    if (item?.kind === before?.kind && item?.index === before?.index) return;
    view.marks.hovered = item;
    view.canvas.dataset.over = item?.kind ?? "";
    view.repaint();
  };
  return listen(view, (start, event) => gestureAt(editor, start, event.shiftKey), hover);
}

/**
 * @param {Editor} editor
 * @param {Point} start
 * @param {boolean} shift
 * @returns {Gesture}
 */
function gestureAt(editor, start, shift) {
  const { view, tool } = editor;
  const item = view.itemAt(start);
  const pan = panning(view, start);
  if (tool === "erase") return { ...pan, click: () => item && editor.remove(item) };
  if (!item && tool === "draw") {
    const added = /** @type {Item} */ ({ kind: "nodes", index: editor.drawing.nodes.length });
    const place = view.inWorld(start);
    return { ...pan, click: () => editor.edit((now) => addNode(now, place, editor.limits), added) };
  }
  const click = () => editor.select(item);
  if (item?.kind !== "nodes") return { ...pan, click };
  const drags =
    tool === "move" || shift ? moving(editor, item, start) : joining(editor, item.index);
  return { ...drags, click };
}

/**
 * @param {Editor} editor
 * @param {Item} item
 * @param {Point} start
 * @returns {Gesture}
 */
function moving(editor, item, start) {
  const { view, drawing } = editor;
  const [node, held] = [drawing.nodes[item.index], view.inWorld(start)];
  /** @param {Point} point */
  const place = (point) => {
    const { x, y } = view.inWorld(point);
    return { x: node.x + x - held.x, y: node.y + y - held.y };
  };
  return {
    drag: (point) => {
      const nodes = drawing.nodes.with(item.index, { ...node, ...place(point) });
      view.drawing = { ...drawing, nodes };
      view.repaint();
    },
    end: () => editor.refresh(),
    drop: (point) => editor.edit((now) => move(now, item.index, place(point)), item),
  };
}

/**
 * Drags an edge out of a node, to another node or to a new one.
 * @param {Editor} editor
 * @param {number} from
 * @returns {Gesture}
 */
function joining(editor, from) {
  const { view, limits } = editor;
  const { nodes, edges } = editor.drawing;
  /** @param {Point} point */
  const nodeAt = (point) => {
    const item = view.itemAt(point);
    return item?.kind === "nodes" ? item : null;
  };
  return {
    drag: (point) => {
      const target = nodeAt(point);
      view.marks.hovered = target;
      view.marks.band = { from, to: target ? view.onScreen(nodes[target.index]) : point };
      view.repaint();
    },
    end: () => {
      view.marks.band = null;
      view.repaint();
    },
    drop: (point) => {
      const to = nodeAt(point)?.index;
      const outside = point.x < 0 || point.y < 0 || point.x > view.width || point.y > view.height;
      if (to === from) editor.select({ kind: "nodes", index: from });
      else if (to !== undefined)
        editor.edit((now) => addEdge(now, from, to, limits), {
          kind: "edges",
          index: edges.length,
        });
      else if (!outside) {
        const place = view.inWorld(point);
        editor.edit((now) => addEdge(addNode(now, place, limits), from, nodes.length, limits), {
          kind: "nodes",
          index: nodes.length,
        });
      }
    },
  };
}
