"""GraphML, with the labels, positions and groups of yEd."""

from __future__ import annotations

from algos.graphs.formats.draft import Draft, at_line, check_defaults, counted
from algos.graphs.formats.markup import Element, parse_xml


def read_graphml(text: str, draft: Draft) -> None:
    root = parse_xml(text, "graphml")
    keys = _Keys(root)
    graphs = root.all("graph")
    draft.note_first_of(len(graphs))
    draft.name = keys.values(graphs[0]).get("name", "")

    nodes: list[Element] = []
    edges: list[Element] = []
    _collect(graphs[0], nodes, edges, draft)
    ends = {edge.need(end) for edge in edges for end in ("source", "target")}
    boxes = 0
    for node in nodes:
        key = node.need("id")
        if node.all("graph") and key not in ends:
            boxes += 1
            continue
        draft.declare_node(key, keys.values(node), node.line)
        for data in node.all("data"):
            if data.children:
                _read_drawing(data, key, draft)
    if boxes:
        draft.note(f"Dropped {counted(boxes, 'group outline')} and kept the nodes inside.")

    declared = len(draft.nodes)
    for edge in edges:
        draft.directed |= edge.attributes.get("directed") == "true"
        draft.add_edge(edge.need("source"), edge.need("target"), keys.values(edge), edge.line)
    draft.note_undeclared(declared)


class _Keys:
    """The names and defaults of the attributes that <data> elements refer to."""

    def __init__(self, root: Element) -> None:
        self.names: dict[str, str] = {}
        self.defaults: dict[str, dict[str, str]] = {"node": {}, "edge": {}, "graph": {}}
        for key in root.all("key"):
            name = self.names[key.need("id")] = key.attributes.get("attr.name", key.need("id"))
            for default in key.all("default"):
                for kind, defaults in self.defaults.items():
                    if default.text and key.attributes.get("for", "all") in (kind, "all"):
                        defaults[name] = default.text
        for defaults in self.defaults.values():
            check_defaults(defaults, root.line)

    def values(self, element: Element) -> dict[str, str]:
        values = dict(self.defaults[element.tag])
        # Some tools write the weight on the element itself.
        if "weight" in element.attributes:
            values["weight"] = element.attributes["weight"]
        for data in element.all("data"):
            if text := data.text:
                key = data.need("key")
                values[self.names.get(key, key)] = text
        return values


def _collect(graph: Element, nodes: list[Element], edges: list[Element], draft: Draft) -> None:
    draft.directed |= graph.attributes.get("edgedefault") == "directed"
    for child in graph.children:
        if child.tag == "hyperedge":
            raise at_line(child.line, "hyperedges are not read. Replace each with plain edges.")
        if child.tag in ("node", "edge"):
            (nodes if child.tag == "node" else edges).append(child)
            for inner in child.all("graph"):
                _collect(inner, nodes, edges, draft)


def _read_drawing(data: Element, key: str, draft: Draft) -> None:
    """yEd keeps the visible label, and the box's top left corner, among its graphics."""
    labels = [label.text for label in data.within("NodeLabel")]
    for label in data.within("Label"):
        labels += [label.attributes.get("Text", ""), *(t.text for t in label.all("Label.Text"))]
    if shown := next(filter(None, labels), None):
        draft.labels[key] = " ".join(shown.split())
    box = next(data.within("Geometry"), None) or next(data.within("RectD"), None)
    if box is not None:
        sizes = {name.lower(): value for name, value in box.attributes.items()}
        try:
            x = float(sizes["x"]) + float(sizes.get("width", 0)) / 2
            y = float(sizes["y"]) + float(sizes.get("height", 0)) / 2
        except (KeyError, ValueError):
            return
        draft.place(key, str(x), str(y), y_down=True)
