"""A small graph spelt out in one word, for commands and links: `edges:0-1,1-2=5,2=7,9`.

`u-v` is an edge and `v` a node, named by their IDs; `=w` gives either a whole weight.
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

import networkx as nx

from algos.errors import InputError

_PREFIX = "edges:"
_MOST_CHARACTERS = 50_000
_ITEM = re.compile(r"(\d{1,40})(?:-(\d{1,40}))?(?:=(\d{1,40}))?", re.ASCII)


def is_listed(spec: str) -> bool:
    return spec.startswith(_PREFIX)


def parse_listed(spec: str) -> nx.Graph[Any]:
    if len(spec) > _MOST_CHARACTERS:
        raise InputError("This list of edges is too long for a command or a link. Use a file.")
    graph: nx.Graph[Any] = nx.Graph(name="Listed edges")
    for item in filter(None, map(str.strip, spec.removeprefix(_PREFIX).split(","))):
        if not (found := _ITEM.fullmatch(item)):
            raise InputError(
                f"{item[:40]!r} is neither an edge nor a node. Write, say, edges:0-1,1-2=5,2=7, "
                "where =5 and =7 are weights."
            )
        u, v, weight = found.groups()
        attributes = {} if weight is None else {"weight": int(weight)}
        if v is None:
            graph.add_node(int(u), **attributes)
        else:
            graph.add_edge(int(u), int(v), **attributes)
    return graph


def format_listed(nodes: Mapping[int, int], edges: Mapping[tuple[int, int], int]) -> str:
    """Both mappings give weights."""
    touched = {v for edge in edges for v in edge}
    items = [(f"{u}-{v}", weight) for (u, v), weight in sorted(edges.items())]
    items += [(str(v), w) for v, w in sorted(nodes.items()) if w != 1 or v not in touched]
    return _PREFIX + ",".join(item if w == 1 else f"{item}={w}" for item, w in items)
