"""GEXF of any version, as Gephi and networkx write it."""

from __future__ import annotations

from collections.abc import Iterator

from algos.graphs.formats.draft import Draft, check_defaults
from algos.graphs.formats.markup import Element, parse_xml


def read_gexf(text: str, draft: Draft) -> None:
    graphs = parse_xml(text, "gexf").all("graph")
    draft.note_first_of(len(graphs))
    graph = graphs[0]
    draft.name = graph.attributes.get("name", "")
    if graph.attributes.get("mode") == "dynamic":
        draft.note("Times were dropped: the graph holds every node and edge that ever appears.")

    columns = _Columns(graph, "node")
    for node in _nodes(graph):
        key = node.need("id")
        draft.declare_node(key, columns.values(node), node.line)
        if label := node.attributes.get("label", "").strip():
            draft.labels[key] = label
        for position in node.all("position"):
            draft.place(key, position.attributes.get("x"), position.attributes.get("y"))

    declared = len(draft.nodes)
    columns = _Columns(graph, "edge")
    usual = graph.attributes.get("defaultedgetype")
    for edge in graph.within("edge"):
        draft.directed |= edge.attributes.get("type", usual) == "directed"
        draft.add_edge(edge.need("source"), edge.need("target"), columns.values(edge), edge.line)
    draft.note_undeclared(declared)


def _nodes(parent: Element) -> Iterator[Element]:
    for node in parent.within("node"):
        yield node
        yield from _nodes(node)


class _Columns:
    """The titles and defaults of the attributes of nodes or of edges."""

    def __init__(self, graph: Element, kind: str) -> None:
        self.titles: dict[str, str] = {}
        self.defaults: dict[str, str] = {}
        for group in graph.all("attributes"):
            if group.attributes.get("class") != kind:
                continue
            for column in group.all("attribute"):
                key = column.need("id")
                title = self.titles[key] = column.attributes.get("title", key)
                for default in column.all("default"):
                    self.defaults[title] = default.text
        check_defaults(self.defaults, graph.line)

    def values(self, element: Element) -> dict[str, str]:
        values = dict(self.defaults)
        if "weight" in element.attributes:
            values["weight"] = element.attributes["weight"]
        for group in element.all("attvalues"):
            for value in group.all("attvalue"):
                key = value.attributes.get("id") or value.need("for")
                values[self.titles.get(key, key)] = value.attributes.get("value", "")
        return values
