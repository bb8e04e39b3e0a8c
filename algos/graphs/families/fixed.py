"""Families whose shape does not depend on the seed."""

from __future__ import annotations

import math
from itertools import combinations, product
from random import Random

import networkx as nx

from algos.errors import InputError
from algos.graphs.families.family import Family, Option, assemble, breadth_first, count, nodes
from algos.graphs.shapes import ASPECT, loop, ring, snake


def path(rng: Random, n: int) -> nx.Graph[int]:
    return assemble(n, ((v - 1, v) for v in range(1, n)), snake(n))


def cycle(rng: Random, n: int) -> nx.Graph[int]:
    return assemble(n, ((v, (v + 1) % n) for v in range(n) if n > 1), loop(n))


def star(rng: Random, n: int) -> nx.Graph[int]:
    # Past 40 leaves one ring is too tight, and the layout staggers them.
    points = [(0.0, 0.0), *ring(n - 1)] if 3 < n <= 41 else []
    return assemble(n, ((0, v) for v in range(1, n)), points)


def clique(rng: Random, n: int) -> nx.Graph[int]:
    return assemble(n, combinations(range(n), 2), ring(n))


def grid_shape(n: int, rows: int | None, cols: int | None) -> tuple[int, int]:
    """The number of nodes and of columns. Given only n, the last row may be short."""
    if rows and cols:
        return rows * cols, cols
    if rows or cols:
        return n, cols or max(1, math.ceil(n / (rows or 1)))
    root = math.sqrt(n)
    exact = [c for c in range(max(1, math.ceil(root)), int(1.5 * root) + 1) if n % c == 0]
    return n, exact[0] if exact else max(1, round(math.sqrt(n * ASPECT)))


def grid(rng: Random, n: int, rows: int | None, cols: int | None) -> nx.Graph[int]:
    n, cols = grid_shape(n, rows, cols)
    edges = [(v, v + 1) for v in range(n - 1) if (v + 1) % cols]
    edges += [(v, v + cols) for v in range(n - cols)]
    return assemble(n, sorted(edges), ((v % cols, -(v // cols)) for v in range(n)))


def grid_size(n: int, rows: int | None, cols: int | None) -> tuple[int, int]:
    n, _ = grid_shape(n, rows, cols)
    return n, 2 * n


def balanced_tree_size(n: int, children: int, height: int | None) -> tuple[int, int]:
    if height is not None:
        n = sum(children**level for level in range(height + 1))
    return n, n


def balanced_tree(rng: Random, n: int, children: int, height: int | None) -> nx.Graph[int]:
    n, _ = balanced_tree_size(n, children, height)
    return assemble(n, (((v - 1) // children, v) for v in range(1, n)))


def caterpillar_size(n: int, legs: int, spine: int | None) -> tuple[int, int]:
    n = spine * (legs + 1) if spine else n
    return n, n


def caterpillar(rng: Random, n: int, legs: int, spine: int | None) -> nx.Graph[int]:
    n, _ = caterpillar_size(n, legs, spine)
    step = legs + 1
    return breadth_first(n, ((v - (v % step or step), v) for v in range(1, n)))


def path_power(rng: Random, n: int, k: int) -> nx.Graph[int]:
    return assemble(n, ((u, v) for u in range(n) for v in range(u + 1, min(n, u + k + 1))))


def path_power_size(n: int, k: int) -> tuple[int, int]:
    k = min(k, n)
    return n, n * k - k * (k + 1) // 2


def cycle_of_cliques_size(n: int, size: int, cliques: int | None, join: str) -> tuple[int, int]:
    if not cliques and n % size:
        raise InputError(f"{n} nodes do not split into cliques of {size}. Change n or size.")
    cliques = cliques or n // size
    between = size * size if join == "all" else 1
    return cliques * size, cliques * (math.comb(size, 2) + between)


def cycle_of_cliques(
    rng: Random, n: int, size: int, cliques: int | None, join: str
) -> nx.Graph[int]:
    cliques = cliques or n // size
    groups = [range(i * size, (i + 1) * size) for i in range(cliques)]
    edges = [edge for group in groups for edge in combinations(group, 2)]
    if cliques > 1:
        for group, following in zip(groups, groups[1:] + groups[:1], strict=True):
            edges += product(group, following) if join == "all" else [(group[-1], following[0])]
    corners = ring(size, aspect=1.0)
    spacing = 1.5 + 2 * max(math.hypot(*corner) for corner in corners) if cliques else 0
    points = []
    for x, y in ring(cliques, ASPECT + 0.2):
        # Turn each clique so that its first and last nodes face the middle.
        turn = math.atan2(y, x) + math.pi / 2 - math.pi / size if size > 2 else math.atan2(y, x)
        cos, sin = math.cos(turn), math.sin(turn)
        points += [
            (spacing * x + cos * dx - sin * dy, spacing * y + sin * dx + cos * dy)
            for dx, dy in corners
        ]
    return assemble(cliques * size, edges, points)


FAMILIES = (
    Family("path", "Path", (nodes(20),), path, lambda n: (n, n)),
    Family("cycle", "Cycle", (nodes(20),), cycle, lambda n: (n, n)),
    Family("star", "Star", (nodes(12),), star, lambda n: (n, n)),
    Family("clique", "Clique", (nodes(8),), clique, lambda n: (n, math.comb(n, 2))),
    Family(
        "grid",
        "Grid",
        (nodes(35), count("rows", "Rows", None), count("cols", "Columns", None)),
        grid,
        grid_size,
    ),
    Family(
        "balanced-tree",
        "Balanced tree",
        (
            nodes(31),
            count("children", "Children per node", 2),
            Option("height", "Height", int, None, 0, 20),
        ),
        balanced_tree,
        balanced_tree_size,
    ),
    Family(
        "caterpillar",
        "Caterpillar",
        (nodes(24), count("legs", "Legs per spine node", 2, 0), count("spine", "Spine", None)),
        caterpillar,
        caterpillar_size,
    ),
    Family(
        "path-power",
        "Power of a path",
        (nodes(24), count("k", "Reach along the path", 2)),
        path_power,
        path_power_size,
    ),
    Family(
        "cycle-of-cliques",
        "Cycle of cliques",
        (
            nodes(24),
            count("size", "Clique size", 4),
            count("cliques", "Cliques", None),
            Option("join", "Edges between cliques", str, "all", choices=("all", "one")),
        ),
        cycle_of_cliques,
        cycle_of_cliques_size,
    ),
)
