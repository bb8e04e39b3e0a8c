"""Write a graph so that `read.parse_graph` gives back its names, weights, positions and IDs."""

from __future__ import annotations

import csv
import io
import json
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, TypeVar
from xml.sax.saxutils import escape, quoteattr

import networkx as nx

from algos.errors import InputError
from algos.graphs.formats.cells import FORMULA_START
from algos.graphs.formats.draft import quote
from algos.graphs.formats.numbers import format_number
from algos.graphs.formats.tables import NODE_COLUMNS

Cell = TypeVar("Cell")

_DECIMAL = re.compile(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")
_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,14}")
_UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufeff\ufffe\uffff]")


@dataclass
class _Text:
    """A graph with every name and number already spelled out."""

    name: str
    nodes: dict[str, dict[str, str]]
    edges: list[tuple[str, str, dict[str, str]]]


def write_graph(graph: nx.Graph[Any], format: str) -> bytes:
    """The graph as a UTF-8 file. `format` is a key of `WRITE_FORMATS` and the file's extension."""
    if format not in _WRITERS:
        raise InputError(f"Graphs cannot be written as {quote(format)}. Use {', '.join(_WRITERS)}.")
    return _WRITERS[format][1](_spell_out(graph)).encode()


def spreadsheet_text(cell: Cell) -> Cell | str:
    """Put an apostrophe before text that a spreadsheet would run as a formula.

    Numbers, negative ones too, pass unchanged. The table reader removes the apostrophe.
    """
    if isinstance(cell, str) and FORMULA_START.match(cell) and not _DECIMAL.fullmatch(cell):
        return f"'{cell}"
    return cell


def _spell_out(graph: nx.Graph[Any]) -> _Text:
    names = {node: _UNWRITABLE.sub("\ufffd", str(node)) for node in graph}
    _check_distinct(list(names.values()))
    nodes = {}
    for node, data in graph.nodes(data=True):
        values = _numbers(data, "weight")
        if data.get("pos") is not None:
            values["x"], values["y"] = (repr(float(axis)) for axis in data["pos"][:2])
        nodes[names[node]] = values | _numbers(data, "uid")
    edges = [
        (names[u], names[v], _numbers(data, "weight")) for u, v, data in graph.edges(data=True)
    ]
    return _Text(_UNWRITABLE.sub("\ufffd", str(graph.name)), nodes, edges)


def _numbers(data: Mapping[str, Any], field: str) -> dict[str, str]:
    return {} if data.get(field) is None else {field: format_number(data[field])}


def _check_distinct(names: list[str]) -> None:
    seen = set()
    for name in names:
        if name in seen:
            raise InputError(f"Two nodes would both be written as {quote(name)}. Rename one.")
        seen.add(name)


def _graphml(graph: _Text) -> str:
    lines = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
        '  <key id="name" for="graph" attr.name="name" attr.type="string"/>',
    ]
    edge_values = [values for _, _, values in graph.edges]
    for kind, items in (("node", list(graph.nodes.values())), ("edge", edge_values)):
        for field in dict.fromkeys(field for values in items for field in values):
            type_ = _graphml_type(field, [values[field] for values in items if field in values])
            lines.append(
                f'  <key id="{kind}_{field}" for="{kind}" attr.name="{field}" attr.type="{type_}"/>'
            )

    def element(kind: str, attributes: str, values: dict[str, str]) -> str:
        data = "".join(f'<data key="{kind}_{f}">{escape(v)}</data>' for f, v in values.items())
        return f"    <{kind} {attributes}" + (f">{data}</{kind}>" if data else "/>")

    lines.append('  <graph edgedefault="undirected">')
    lines.append(f'    <data key="name">{escape(graph.name)}</data>')
    lines += [element("node", f"id={quoteattr(name)}", v) for name, v in graph.nodes.items()]
    lines += [
        element("edge", f"source={quoteattr(u)} target={quoteattr(v)}", values)
        for u, v, values in graph.edges
    ]
    return "\n".join([*lines, "  </graph>", "</graphml>", ""])


def _graphml_type(field: str, texts: list[str]) -> str:
    if all(text.isdecimal() and int(text) < 2**63 for text in texts):
        return "long"
    return "double" if field != "uid" and all(map(_DECIMAL.fullmatch, texts)) else "string"


def _json(graph: _Text) -> str:
    numbered = all(map(_INTEGER.fullmatch, graph.nodes))

    def string(text: str) -> str:
        return json.dumps(text, ensure_ascii=False)

    # By hand, because the json module would round a long decimal to a float.
    def item(names: dict[str, str], values: dict[str, str]) -> str:
        fields = [f'"{key}": {name if numbered else string(name)}' for key, name in names.items()]
        fields += [f'"{f}": {v if _DECIMAL.fullmatch(v) else string(v)}' for f, v in values.items()]
        return f"\n    {{{', '.join(fields)}}}"

    nodes = ",".join(item({"id": name}, values) for name, values in graph.nodes.items())
    edges = ",".join(item({"source": u, "target": v}, values) for u, v, values in graph.edges)
    return (
        '{\n  "directed": false,\n  "multigraph": false,\n'
        f'  "graph": {{"name": {string(graph.name)}}},\n'
        f'  "nodes": [{nodes}\n  ],\n  "edges": [{edges}\n  ]\n}}\n'
    )


def _dot(graph: _Text) -> str:
    def string(text: str) -> str:
        return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'

    def statement(subject: str, values: dict[str, str]) -> str:
        values = dict(values)
        if "x" in values:
            values["pos"] = f"{values.pop('x')},{values.pop('y')}!"
        listed = ", ".join(f"{field}={string(text)}" for field, text in values.items())
        return f"  {subject} [{listed}];" if listed else f"  {subject};"

    lines = [statement(string(name), values) for name, values in graph.nodes.items()]
    lines += [statement(f"{string(u)} -- {string(v)}", values) for u, v, values in graph.edges]
    return "\n".join([f"graph {string(graph.name)} {{", *lines, "}", ""])


def _csv(graph: _Text) -> str:
    """A table of edges. Where edges alone would lose something, a row for each node leads."""
    _check_distinct(["", *(name.strip() for name in graph.nodes)])
    in_edges = dict.fromkeys(end for u, v, _ in graph.edges for end in (u, v))
    with_nodes = any(graph.nodes.values()) or list(in_edges) != list(graph.nodes)
    header = ["source", "target", "weight", *(NODE_COLUMNS if with_nodes else ())]
    rows = [
        [name, "", "", *(values.get(column.removeprefix("node_"), "") for column in NODE_COLUMNS)]
        for name, values in graph.nodes.items()
        if with_nodes
    ]
    padding = [""] * (len(header) - 3)
    rows += [[u, v, values.get("weight", ""), *padding] for u, v, values in graph.edges]

    # Without a byte-order mark Excel takes UTF-8 for a legacy code page.
    out = io.StringIO()
    out.write("" if all(map(str.isascii, graph.nodes)) else "\ufeff")
    plain, quoted = csv.writer(out), csv.writer(out, quoting=csv.QUOTE_ALL)
    plain.writerow(header)
    for row in rows:
        # Quotes keep a name from being taken for a comment or split at another separator.
        writer = quoted if re.search(r"[#%/;|\t]", row[0] + row[1]) else plain
        writer.writerow(map(spreadsheet_text, row))
    return out.getvalue()


_WRITERS: dict[str, tuple[str, Callable[[_Text], str]]] = {
    "graphml": ("GraphML", _graphml),
    "json": ("Node-link JSON", _json),
    "dot": ("Graphviz DOT", _dot),
    "csv": ("CSV", _csv),
}
WRITE_FORMATS = {name: title for name, (title, _) in _WRITERS.items()}
