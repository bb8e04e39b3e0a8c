"""Pairs of graphs that agree for r hops around the node v, and differ just beyond."""

from __future__ import annotations

import math
from collections.abc import Callable
from random import Random
from typing import NamedTuple

import networkx as nx

from algos.engine.network import Graph
from algos.graphs.shapes import Point

WATCHED = "v"
Edges = list[tuple[int, int]]


class Pair(NamedTuple):
    titles: tuple[str, str]
    question: str  # one that the two graphs answer differently
    answer: Callable[[Graph], bool]
    draw: Callable[[int], tuple[list[Point], Edges, Edges]]  # v is node 0


def _horseshoe(r: int) -> tuple[list[Point], Edges]:
    """v at the top, and two arms of r+1 nodes that end in the last two nodes."""
    arms = [side * hop for hop in range(1, r + 2) for side in (-1, 1)]
    angles = [math.tau * place / (2 * r + 4) for place in (0, *arms)]
    points = [(1.3 * math.sin(angle), math.cos(angle)) for angle in angles]
    return points, [(max(v - 2, 0), v) for v in range(1, len(points))]


def _path_and_cycle(r: int) -> tuple[list[Point], Edges, Edges]:
    points, path = _horseshoe(r)
    return points, path, [*path, (2 * r + 1, 2 * r + 2)]


def _even_and_odd(r: int) -> tuple[list[Point], Edges, Edges]:
    points, path, odd = _path_and_cycle(r)
    extra = len(points)
    return [*points, (0, points[-1][1])], [*path, (extra - 2, extra), (extra - 1, extra)], odd


def _tree_and_wheel(r: int) -> tuple[list[Point], Edges, Edges]:
    points: list[Point] = [(0, 0)]
    tree: Edges = []
    level = [0]
    for depth in range(1, r + 2):
        width = 3 * 2 ** (depth - 1)
        for place in range(width):
            angle = math.tau * (place + 0.5) / width
            tree.append((level[place * len(level) // width], len(points)))
            points.append((depth * math.sin(angle), depth * math.cos(angle)))
        level = list(range(len(points) - width, len(points)))
    return points, tree, [*tree, *((level[i - 1], leaf) for i, leaf in enumerate(level))]


PAIRS = {
    "even and odd cycle": Pair(
        ("An even cycle", "An odd cycle"), "two colours suffice", nx.is_bipartite, _even_and_odd
    ),
    "path and cycle": Pair(
        ("A path", "A cycle"), "the graph is a tree", nx.is_tree, _path_and_cycle
    ),
    "tree and closed tree": Pair(
        ("A tree", "The tree with its leaves joined"),
        "the graph is a tree",
        nx.is_tree,
        _tree_and_wheel,
    ),
}


def twin_graphs(pair: str, r: int, seed: int) -> tuple[Graph, ...]:
    """A node has the same ID and place in both. All but v are named by their IDs."""
    points, *edge_lists = PAIRS[pair].draw(r)
    ids = Random(seed).sample(range(1, len(points) + 1), len(points))
    names = [WATCHED, *map(str, ids[1:])]
    graphs = []
    for title, edges in zip(PAIRS[pair].titles, edge_lists, strict=True):
        graph: Graph = nx.Graph(name=title)
        for v in sorted({end for edge in edges for end in edge}):
            graph.add_node(names[v], uid=ids[v], pos=points[v])
        graph.add_edges_from((names[u], names[v]) for u, v in edges)
        graphs.append(graph)
    return tuple(graphs)
