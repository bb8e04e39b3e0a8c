"""Random families built on points in the plane."""

from __future__ import annotations

import math
from itertools import combinations, product
from random import Random

import networkx as nx

from algos.graphs.families.family import Family, Option, assemble, average_degree, nodes
from algos.graphs.shapes import ASPECT, Point


def _scatter(rng: Random, n: int) -> list[Point]:
    """n random points, one per unit of area and none close to another, from left to right."""
    width, height = math.sqrt(n * ASPECT), math.sqrt(n / ASPECT)
    points: list[Point] = []
    # Each unit cell lists the points in it and in the eight cells around it.
    near: dict[tuple[int, int], list[Point]] = {}
    # Large graphs are drawn as dots, and a smaller gap wastes fewer throws.
    gap = 0.8 if n <= 500 else 0.6
    misses = 0
    while len(points) < n:
        point = (width * rng.random(), height * rng.random())
        col, row = int(point[0]), int(point[1])
        if any(math.dist(point, other) < gap for other in near.get((col, row), ())):
            misses += 1
            if misses % 200 == 0:
                gap *= 0.97
            continue
        misses = 0
        points.append(point)
        for cell in product((col - 1, col, col + 1), (row - 1, row, row + 1)):
            near.setdefault(cell, []).append(point)
    return sorted(points)


def unit_disk(rng: Random, n: int, degree: float) -> nx.Graph[int]:
    """Nodes at most 1 apart are adjacent. `degree` is the average away from the border."""
    from scipy.spatial import KDTree

    radius = math.sqrt((degree + 1) / math.pi)
    points = [(round(x / radius, 4), round(y / radius, 4)) for x, y in _scatter(rng, n)]
    return assemble(n, sorted(KDTree(points).query_pairs(1.0)) if n else [], points)


def planar(rng: Random, n: int, density: float) -> nx.Graph[int]:
    """A spanning tree of a Delaunay triangulation, and a share of its other edges."""
    from scipy.spatial import Delaunay

    points = _scatter(rng, n)
    faces = Delaunay(points).simplices.tolist() if n > 3 else [range(n)]
    sides = {side for face in faces for side in combinations(sorted(face), 2)}
    parts: nx.utils.UnionFind[int] = nx.utils.UnionFind()
    edges = []
    for length, u, v in sorted((math.dist(points[u], points[v]), u, v) for u, v in sides):
        if parts[u] != parts[v]:
            parts.union(u, v)
            edges.append((u, v))
        # Long edges run along the border and graze the nodes there.
        elif length < 1.9 and rng.random() < density:
            edges.append((u, v))
    return assemble(n, sorted(edges), points)


FAMILIES = (
    Family(
        "unit-disk",
        "Unit disk graph",
        (nodes(40), average_degree(6.0)),
        unit_disk,
        lambda n, degree: (n, n * min(degree, n) / 2),
    ),
    Family(
        "planar",
        "Random planar graph",
        (nodes(30), Option("density", "Share of the edges kept", float, 0.7, 0.0, 1.0)),
        planar,
        lambda n, density: (n, 3 * n),
    ),
)
