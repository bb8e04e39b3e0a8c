"""The graphs on which the clustered covers are shown."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import networkx as nx

from algos.definition import Example
from algos.engine.network import Graph

Points = Sequence[tuple[float, float]]
Edges = Sequence[tuple[int, int]]


def drawn(points: Points, edges: Edges, weights: Sequence[int]) -> Graph:
    graph: Graph = nx.Graph()
    for v, (point, weight) in enumerate(zip(points, weights, strict=True)):
        graph.add_node(v, pos=point, weight=weight)
    graph.add_edges_from(edges)
    return graph


def path(weights: Sequence[int]) -> Graph:
    points = [(v, v % 2 / 2) for v in range(len(weights))]
    return drawn(points, [(v, v + 1) for v in range(len(weights) - 1)], weights)


def _ladder(first: int) -> list[tuple[int, int]]:
    rails = [(first + i, first + i + 1) for i in (0, 1, 2, 4, 5, 6)]
    return rails + [(first + i, first + i + 4) for i in range(4)]


# Two heavy districts, and a light road between them for the clustering to cut.
_TOWN_POINTS = [
    *((1.5 * x, y) for y in (5.4, 4.1) for x in range(4)),
    *((4.5 - 1.125 * x, 2.7) for x in range(5)),
    *((1.5 * x, y) for y in (1.3, 0) for x in range(4)),
]
_TOWN_EDGES = [*_ladder(0), *((v, v + 1) for v in range(7, 13)), *_ladder(13)]
_TRIANGLE_POINTS = [
    *[(0, 5), (0, 3.6), (1.2, 4.3), (2.4, 5), (2.4, 3.6), (3.6, 4.3), (4.8, 5)],
    *((4.8 - 1.2 * x, 2.5) for x in range(5)),
    *[(0.6, 1.3), (0, 0), (1.5, 0), (2.1, 1.3), (3.3, 0.65), (4.8, 0.65)],
]
_TRIANGLE_EDGES = [
    *[(0, 1), (0, 2), (1, 2), (2, 3), (2, 4), (3, 4), (3, 5), (4, 5), (5, 6), (5, 7)],
    *((v, v + 1) for v in range(7, 12)),
    *[(12, 13), (12, 14), (13, 14), (12, 15), (14, 15), (15, 16), (16, 17)],
]
towns = partial(drawn, _TOWN_POINTS, _TOWN_EDGES)
triangles = partial(drawn, _TRIANGLE_POINTS, _TRIANGLE_EDGES)

_ROAD = [1] * 5

TWO_TOWNS = Example(
    "Two districts and a light road",
    partial(towns, [13, 20, 6, 33, 16, 12, 27, 10, *_ROAD, 19, 22, 8, 25, 16, 40, 32, 8]),
)
TRIANGLES = Example(
    "Triangles at both ends of a light road",
    partial(triangles, [35, 36, 65, 86, 79, 17, 26, *_ROAD, 71, 15, 89, 74, 31, 64]),
)
SECOND_ATTEMPT = Example(
    "A path that needs a second attempt", partial(path, [6, 5, 3, 3, 1]), key="second-attempt"
)
EMPTY_EDGE = Example("An edge of value 0", partial(path, [5, 2, 7, 8]), key="empty-edge")
IDLE_DEAD_NODE = Example("The path 100, 200, 1", partial(path, [100, 200, 1]), key="dead-end")
LOPSIDED_EDGE = Example(
    "One edge, weighing 1 and 3", partial(path, [1, 3]), {"eps": "0.25"}, key="lopsided-edge"
)
