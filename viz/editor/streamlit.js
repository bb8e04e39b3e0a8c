/** @import { EditorData, Mounting, Witness } from "./types" */
import { el } from "../player/dom.js";
import { fromColumns } from "./drawing.js";
import { zoomButtons } from "./editor.js";
import { listen, panning } from "./gestures.js";
import { loadGraph, saveGraph } from "./storage.js";
import { Sync } from "./sync.js";
import { View } from "./view.js";

// Streamlit calls these on every rerun, so what they build lives on the parent element.

/** @param {Mounting<EditorData, Sync>} mounting */
export function mountEditor({ data, parentElement: host, setStateValue }) {
  host.kept ??= new Sync(host, data);
  host.kept.send = setStateValue;
  host.kept.receive(data);
}

/** @param {Mounting<{drawing: string, witness: Witness}, string>} mounting */
export function mountPicture({ data: { drawing, witness }, parentElement: host }) {
  if (host.kept === drawing + witness.kind) return;
  host.kept = drawing + witness.kind;
  const root = el("div", { class: "rwe rwe-picture", "data-testid": "witness" });
  const view = new View(root);
  const { n, names, x, y, u, v } = JSON.parse(drawing); // weights play no part in a witness
  view.drawing = fromColumns({ n, names, x, y, u, v });
  view.marks = { witness };
  view.canvas.role = "img";
  view.canvas.ariaLabel = `The graph, with its ${witness.kind} marked.`;
  listen(view, (start) => panning(view, start));
  const paths = witness.paths.length > 1 ? ", and a path between each two" : "";
  const legend = el("p", { class: "rwe-legend" }, `The ${witness.kind}${paths}`);
  const bar = el("div", { class: "rwe-bar" }, legend, ...zoomButtons(view));
  root.append(bar, el("div", { class: "rwe-stage" }, view.canvas));
  host.querySelector(".rwe")?.remove();
  host.append(Object.assign(root, { view }));
}

/** @param {Mounting<{name: string, slot: string, text: string}, string>} mounting */
export function storeGraph({ data, parentElement: host }) {
  if (host.kept === data.name) return;
  host.kept = data.name;
  saveGraph(data).then(
    () => {
      host.dataset.stored = data.name;
      host.querySelector("p")?.remove();
    },
    () => {
      const words = "This browser would not store the graph, so a reload loses it. Download it.";
      if (!host.querySelector("p"))
        host.append(el("p", { class: "app-notice app-warning" }, words));
    },
  );
}

/** @param {Mounting<{name: string}, string>} mounting */
export function fetchGraph({ data: { name }, parentElement: host, setStateValue }) {
  if (host.kept === name) return;
  host.kept = name;
  loadGraph(name)
    .catch(() => undefined)
    .then((text) => setStateValue("answer", { name, text }));
}
