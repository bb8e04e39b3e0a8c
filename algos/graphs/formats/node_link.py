"""Graphs in JSON: networkx, d3, vis, Cytoscape, graphology and the JSON Graph Format."""

from __future__ import annotations

import json
import re
from functools import partial
from typing import Any

from algos.errors import InputError
from algos.graphs.formats.adjacency import add_arcs
from algos.graphs.formats.decode import composed
from algos.graphs.formats.draft import Attributes, Draft, at_line, quote
from algos.graphs.formats.headers import end_columns
from algos.graphs.formats.matrix import read_if_matrix
from algos.graphs.formats.typed import read_if_typed

_NODE_KEYS = ("nodes", "vertices")
_EDGE_KEYS = ("edges", "links", "arcs")
_NESTED = ("data", "attributes", "metadata", "properties")
_EXPECTED = 'Expected {"nodes": [{"id": …}], "edges": [{"source": …, "target": …}]}.'


def read_json(text: str, draft: Draft) -> None:
    draft.locate = partial(_line_of, text)
    try:
        _read_document(_load(text), draft)
    except json.JSONDecodeError as error:
        if re.fullmatch(r"\s*+\[\[[\d.\s\[\]]*\]\]\s*+", text):
            # An array as numpy prints it.
            rows = re.findall(r"\[([^\[\]]*+)\]", text)
            _read_list([[cell.removesuffix(".") for cell in row.split()] for row in rows], draft)
        elif re.match(r'\s*+\[?\s*+\{\s*+"[^"]*+"\s*+:', text) or not read_if_typed(text, draft):
            raise at_line(
                error.lineno,
                f"the JSON is broken or cut short at column {error.colno} ({error.msg}).",
            ) from None
    except RecursionError:
        raise InputError(f"The JSON is nested too deeply. {_EXPECTED}") from None


def _load(text: str) -> Any:
    """Numbers stay text, so that no digit is lost."""
    load = partial(json.loads, parse_int=str, parse_float=str, parse_constant=str, strict=False)
    try:
        return load(re.sub(r"(?m)^//.*", "", text))
    except json.JSONDecodeError as error:
        try:
            if error.msg == "Extra data":
                return [load(line) for line in text.split("\n") if line.strip()]
            # A dictionary or list as Python prints it.
            if '"' not in text:
                return load(re.sub(r"(?<=[{,])\s*+(-?\d++)\s*+:", r'"\1":', text.replace("'", '"')))
        except json.JSONDecodeError:
            pass
        raise error from None


def _read_document(document: Any, draft: Draft) -> None:
    if isinstance(document, list):
        _read_list(document, draft)
        return
    if not isinstance(document, dict):
        raise InputError(f"This JSON holds no graph. {_EXPECTED}")
    parts = {name.lower(): value for name, value in document.items()}
    for about in (parts.get("graph"), parts.get("data"), parts.get("attributes"), parts):
        if isinstance(about, dict) and isinstance(about.get("name"), str):
            draft.name = draft.name or _text(about["name"])
    draft.directed |= parts.get("directed") is True
    nodes, edges = (
        next((parts[key] for key in keys if isinstance(parts.get(key), list | dict)), None)
        for keys in (_NODE_KEYS, _EDGE_KEYS)
    )
    if nodes is None and edges is None:
        for key in ("elements", "graph", "graphs", "network", "data"):
            if isinstance(parts.get(key), list | dict):
                _read_document(parts[key], draft)
                return
        _read_neighbours(document, draft)
        return
    _read_nodes(nodes or [], draft)
    if edges is None and isinstance(parts.get("adjacency"), list):
        _read_adjacency_data(parts["adjacency"], draft)
        return
    if edges is None:
        edges = _edges_by_another_name(parts, draft)
    _read_edges(list(edges.values()) if isinstance(edges, dict) else edges, draft)


def _read_list(items: list[Any], draft: Draft) -> None:
    if items and all(isinstance(item, dict) and "nodes" in item for item in items):
        draft.note_first_of(len(items))
        _read_document(items[0], draft)
    elif all(isinstance(item, list) for item in items):
        rows = [(0, [_text(cell) for cell in item]) for item in items]
        square = all(len(cells) == len(rows) for _, cells in rows)
        if not (square and read_if_matrix(rows, draft)):
            _read_edges(items, draft)
    else:
        # Cytoscape keeps nodes and edges in one list.
        nodes: list[Any] = []
        edges: list[Any] = []
        for item in items:
            is_node = isinstance(item, dict) and "data" in item and not _ends(_values(item))
            (nodes if is_node else edges).append(item)
        _read_nodes(nodes, draft)
        _read_edges(edges, draft)


def _edges_by_another_name(parts: dict[str, Any], draft: Draft) -> list[Any]:
    lists = {k: v for k, v in parts.items() if k not in _NODE_KEYS and isinstance(v, list) and v}
    for name, items in lists.items():
        if isinstance(items[0], dict) and _ends(_values(items[0])):
            draft.note(f"Edges were taken from {quote(name)}.")
            return items
    raise InputError(f"This JSON lists nodes but has no “edges” or “links”. {_EXPECTED}")


def _read_nodes(nodes: list[Any] | dict[str, Any], draft: Draft) -> None:
    if isinstance(nodes, dict):
        nodes = [(v if isinstance(v, dict) else {}) | {"id": key} for key, v in nodes.items()]
    for index, node in enumerate(nodes):
        if not isinstance(node, dict):
            draft.declare_node(_text(node), {}, 0)
            continue
        values = _values(node)
        field = next((name for name in values if name.lower() == "id"), "key")
        key = values.pop(field, str(index))
        draft.declare_node(key, values, 0)
        for name in ("pos", "position"):
            if isinstance(place := node.get(name), dict):
                # Cytoscape's "position" is on a screen.
                x, y = _text(place.get("x")), _text(place.get("y"))
                draft.place(key, x, y, y_down="data" in node)


def _read_edges(edges: list[Any], draft: Draft) -> None:
    found = [_edge(edge, number) for number, edge in enumerate(edges, 1)]
    keys = _resolve({end for source, target, _ in found for end in (source, target)}, draft)
    declared = len(draft.nodes)
    for source, target, values in found:
        draft.add_edge(keys.get(source, source), keys.get(target, target), values)
    draft.note_undeclared(declared)


def _edge(edge: Any, number: int) -> tuple[str, str, Attributes]:
    if isinstance(edge, list) and len(edge) in (2, 3) and None not in edge[:2]:
        rest = edge[2] if edge[2:] and isinstance(edge[2], dict) else {"weight": [*edge, None][2]}
        return _text(edge[0]), _text(edge[1]), _values(rest)
    if isinstance(edge, dict) and (ends := _ends(values := _values(edge))):
        return values.pop(ends[0]), values.pop(ends[1]), values
    raise InputError(f"Edge {number:,} of the JSON lacks a source or a target. {_EXPECTED}")


def _ends(values: dict[str, str]) -> tuple[str, str] | None:
    for pair in (("source", "target"), ("from", "to"), ("u", "v")):
        if pair[0] in values and pair[1] in values:
            return pair
    names = list(values)
    columns = end_columns(names)
    return (names[columns[0]], names[columns[1]]) if columns else None


def _resolve(ends: set[str], draft: Draft) -> dict[str, str]:
    """Edges may name nodes by ID, by name, or by place in the list of nodes."""
    if ends <= draft.nodes.keys():
        return {}
    for field in ("name", "label"):
        names = {values[field]: key for key, values in draft.nodes.items() if field in values}
        if len(names) == len(draft.nodes) and (
            ends <= names.keys() or (ends.isdisjoint(draft.nodes) and not ends.isdisjoint(names))
        ):
            return names
    places = {str(index): key for index, key in enumerate(draft.nodes)}
    if ends <= places.keys():
        draft.note("Edges name nodes by their place in the list, counted from 0.")
        return places
    return {}


def _read_adjacency_data(lists: list[Any], draft: Draft) -> None:
    if len(lists) != len(draft.nodes) or not all(isinstance(row, list) for row in lists):
        raise InputError(f"The JSON's “adjacency” needs one list for each node. {_EXPECTED}")
    _read_neighbours(dict(zip(draft.nodes, lists, strict=True)), draft)


def _read_neighbours(document: dict[str, Any], draft: Draft) -> None:
    """{"a": ["b", "c"]}, {"a": {"b": 2}} or {"a": {"b": {"weight": 2}}}."""
    if not document or not all(isinstance(row, list | dict) for row in document.values()):
        raise InputError(f"This JSON holds no graph. {_EXPECTED}")
    arcs: list[tuple[str, str, Attributes, int]] = []
    for source, row in document.items():
        draft.add_node(_text(source))
        for item in row.items() if isinstance(row, dict) else row:
            if isinstance(item, tuple):
                target, data = item
            elif isinstance(item, dict) and "id" in item:
                target, data = item["id"], item
            elif isinstance(item, str):
                target, data = item, {}
            else:
                raise InputError(f"The neighbours of {quote(source)} are not names. {_EXPECTED}")
            values = _values(data if isinstance(data, dict) else {"weight": data})
            values.pop("id", None)
            arcs.append((_text(source), _text(target), values, 0))
    add_arcs(draft, arcs)


def _values(item: dict[str, Any]) -> dict[str, str]:
    values = {}
    for part in (*(item[name] for name in _NESTED if isinstance(item.get(name), dict)), item):
        for name, value in part.items():
            # d3 replaces the ends of a link by the nodes themselves.
            if isinstance(value, dict) and name in ("source", "target"):
                value = value.get("id", value.get("index"))
            if value is not None and not isinstance(value, dict):
                values[_text(name)] = _text(value)
    return values


def _text(value: Any) -> str:
    if isinstance(value, list):
        return f"({', '.join(map(_text, value))})"
    return composed(str(value))


def _line_of(text: str, attribute: str, value: str) -> int:
    pattern = rf'"{re.escape(attribute[:200])}"\s*+:\s*+"?{re.escape(value[:200])}(?![\w.])'
    found = re.search(pattern, text)
    return text.count("\n", 0, found.start()) + 1 if found else 0
