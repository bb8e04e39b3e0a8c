"""How sparse a graph is everywhere: degeneracy and arboricity."""

from __future__ import annotations

from typing import Any

import networkx as nx

from algos.graphs.orderings import numbered, smallest_last

Edge = tuple[int, int]

# Counted in steps along forest paths, not in seconds, so that the answer is reproducible.
_WORK_LIMIT = 3_000_000
_MAX_PARTITION_EDGES = 30_000


def degeneracy(graph: nx.Graph[Any]) -> int:
    """The largest minimum degree of a subgraph."""
    return max((degree for _, degree in smallest_last(numbered(graph)[1])), default=0)


def arboricity_bounds(graph: nx.Graph[Any]) -> tuple[int, int]:
    """Bounds on the fewest forests that cover the edges; equal unless the graph is large.

    A subgraph with n nodes and m edges needs ⌈m / (n − 1)⌉ forests, and the degeneracy is enough.
    Between the two, the edges are partitioned into forests while the work limit lasts.
    """
    _, adjacency = numbered(graph)
    arrivals = smallest_last(adjacency)[::-1]
    high = max((degree for _, degree in arrivals), default=0)
    low = inside = 0
    for others, (_, degree) in enumerate(arrivals[1:], start=1):
        inside += degree
        low = max(low, -(-inside // others))
    if low == high:
        return low, high
    # A node that arrives with at most `low` edges can put each in another forest.
    core = 1 + max(i for i, (_, degree) in enumerate(arrivals) if degree > low)
    if sum(degree for _, degree in arrivals[:core]) > _MAX_PARTITION_EDGES:
        return low, high
    partition = _ForestPartition(low)
    arrived: set[int] = set()
    for v, _ in arrivals[:core]:
        for u in adjacency[v] & arrived:
            partition.add((v, u))
            if partition.work > _WORK_LIMIT or len(partition.forests) == high:
                return len(partition.forests), high
        arrived.add(v)
    return len(partition.forests), len(partition.forests)


class _ForestPartition:
    """Edmonds's matroid partition: a forest is opened only when no chain of swaps makes room."""

    def __init__(self, forests: int) -> None:
        # A forest maps each node but the roots to its parent.
        self.forests: list[dict[int, int]] = [{} for _ in range(forests)]
        self.work = 0

    def add(self, new: Edge) -> None:
        # For each edge reached: the edge that would take its place, and in which forest.
        displaced_by: dict[Edge, tuple[Edge, int]] = {}
        queue = [new]
        for edge in queue:
            for i, forest in enumerate(self.forests):
                path = self._path(forest, *edge)
                if path is None:
                    while edge != new:
                        successor, home = displaced_by[edge]
                        _cut(self.forests[home], *edge)
                        _link(self.forests[i], *edge)
                        edge, i = successor, home
                    _link(self.forests[i], *new)
                    return
                for step in path:
                    if step not in displaced_by:
                        displaced_by[step] = (edge, i)
                        queue.append(step)
        self.forests.append({new[0]: new[1]})

    def _path(self, forest: dict[int, int], u: int, v: int) -> list[Edge] | None:
        """The edges between u and v in the forest, or None if they are in different trees."""
        up, down = [u], [v]
        for chain in (up, down):
            while chain[-1] in forest:
                chain.append(forest[chain[-1]])
        self.work += len(up) + len(down)
        if up[-1] != down[-1]:
            return None
        return [(child, forest[child]) for child in set(up).symmetric_difference(down)]


def _cut(forest: dict[int, int], u: int, v: int) -> None:
    del forest[u if forest.get(u) == v else v]


def _link(forest: dict[int, int], u: int, v: int) -> None:
    """Make u the root of its tree and hang it below v."""
    while u in forest:
        above = forest[u]
        forest[u] = v
        u, v = above, u
    forest[u] = v
