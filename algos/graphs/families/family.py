"""A graph family and its options as data, so that strings, widgets and docs share them."""

from __future__ import annotations

import builtins
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import networkx as nx

from algos.graphs.limits import MAX_NODES
from algos.graphs.shapes import Point
from algos.graphs.weights import EDGE_WEIGHT_SCHEMES, ID_SCHEMES, WEIGHT_SCHEMES

Edge = tuple[int, int]


@dataclass(frozen=True)
class Option:
    """A number from `low` to `high`, or one of `choices`. A default of None means automatic."""

    name: str
    label: str
    type: builtins.type[int] | builtins.type[float] | builtins.type[str]
    default: int | float | str | None
    low: int | float | None = None
    high: int | float | None = None
    choices: tuple[str, ...] = ()


@dataclass(frozen=True)
class Family:
    """`build(rng, **options)` makes the bare graph; `size(**options)` foretells its n and m.

    For a random family the m foretold is the expectation or an upper bound.
    """

    name: str
    title: str
    options: tuple[Option, ...]
    build: Callable[..., nx.Graph[Any]]
    size: Callable[..., tuple[int, float]]
    credit: str = ""

    @property
    def all_options(self) -> tuple[Option, ...]:
        return self.options + COMMON_OPTIONS


COMMON_OPTIONS = (
    Option("seed", "Seed", int, 0, 0, 2**64 - 1),
    Option("weights", "Node weights", str, "unit", choices=WEIGHT_SCHEMES),
    # Automatic keeps the edge weights that a real graph comes with.
    Option("edge_weights", "Edge weights", str, None, choices=EDGE_WEIGHT_SCHEMES),
    Option("max_weight", "Largest random weight", int, None, 1, 10**18),
    Option("ids", "IDs", str, "ordered", choices=ID_SCHEMES),
)


def count(name: str, label: str, default: int | None, low: int = 1) -> Option:
    return Option(name, label, int, default, low, MAX_NODES)


def nodes(default: int) -> Option:
    return count("n", "Nodes", default, low=0)


def average_degree(default: float) -> Option:
    return Option("degree", "Average degree", float, default, 0.0, float(MAX_NODES))


def assemble(n: int, edges: Iterable[Edge], points: Iterable[Point] = ()) -> nx.Graph[int]:
    """The graph on 0..n-1, with coordinates if any are given."""
    graph: nx.Graph[int] = nx.empty_graph(n)
    graph.add_edges_from(edges)
    for node, (x, y) in enumerate(points):
        # Rounded so that files stay short and agree between maths libraries.
        graph.nodes[node]["pos"] = (round(x, 4) + 0.0, round(y, 4) + 0.0)
    return graph


def breadth_first(n: int, edges: Iterable[Edge]) -> nx.Graph[int]:
    """The tree with these edges, renamed in breadth-first order from node 0."""
    neighbours: list[list[int]] = [[] for _ in range(n)]
    for u, v in edges:
        neighbours[u].append(v)
        neighbours[v].append(u)
    order = [0] if n else []
    seen = set(order)
    renamed = []
    for parent, node in enumerate(order):
        for child in neighbours[node]:
            if child not in seen:
                seen.add(child)
                renamed.append((parent, len(order)))
                order.append(child)
    return assemble(n, renamed)
