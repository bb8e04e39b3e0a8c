"""The small structures that prove a graph to be outside a class."""

from __future__ import annotations

from bisect import bisect_left

from algos.graphs.classes.intervals import has_clique_path
from algos.graphs.orderings import (
    Adjacency,
    imperfection,
    induced,
    lex_bfs,
    path_to_root,
    search,
    search_trees,
)


def find_cycle(adjacency: Adjacency, odd: bool = False) -> list[int] | None:
    """A cycle, or one of odd length, closed by the shallowest edge off a breadth-first tree."""
    for parent in search_trees(adjacency):
        depth: dict[int, int] = {}
        for v in parent:
            depth[v] = depth.get(parent[v], -1) + 1
            for u in adjacency[v]:
                if u in depth and u != parent[v] and not (odd and depth[u] != depth[v]):
                    down, up = path_to_root(parent, u), path_to_root(parent, v)
                    while down[-2:-1] == up[-2:-1]:
                        del down[-1], up[-1]
                    return down[::-1] + up[:-1]
    return None


def find_chordless_cycle(adjacency: Adjacency) -> list[int] | None:
    """A cycle of four or more nodes without a chord."""
    fault = imperfection(adjacency, lex_bfs(adjacency))
    if fault is None:
        return None
    v, first, second = fault
    # In a Lex-BFS order the two neighbours are joined by a path away from v's other neighbours.
    around = search(adjacency, first, avoid=(adjacency[v] | {v}) - {second})
    return [v, *path_to_root(around, second)]


def find_asteroidal_triple(adjacency: Adjacency) -> list[list[int]] | None:
    """Paths x–y, y–z and z–x in a chordal graph, each away from the third node's neighbours."""
    order = lex_bfs(adjacency)
    if has_clique_path(adjacency, order):
        return None
    # The node that first spoils a prefix is simplicial there, so it is a tip of every triple.
    adjacency = _shortest_bad_prefix(adjacency, order)
    z = next(reversed(adjacency))
    adjacency = _shortest_bad_prefix(adjacency, lex_bfs(adjacency, first=z))
    y = next(reversed(adjacency))
    from_y, from_z = search(adjacency, y, adjacency[z]), search(adjacency, z, adjacency[y])
    direct = set(path_to_root(search(adjacency, y), z))
    # A node far from the direct path is sure to do, and a simplicial one is likely to.
    for x in sorted(
        (v for v in from_y if v in from_z),
        key=lambda v: (len(adjacency[v] & direct), len(adjacency[v])),
    ):
        around_x = search(adjacency, z, adjacency[x])
        if y in around_x:
            return [
                path_to_root(from_y, x),
                path_to_root(around_x, y),
                path_to_root(from_z, x)[::-1],
            ]
    raise AssertionError("A chordal graph that is not an interval graph has an asteroidal triple.")


def _shortest_bad_prefix(adjacency: Adjacency, order: list[int]) -> Adjacency:
    def bad(length: int) -> bool:
        return length >= len(order) or not has_clique_path(adjacency, order[:length])

    bound = 8
    while not bad(bound):
        bound *= 2
    return induced(adjacency, order[: bisect_left(range(bound), True, lo=bound // 2, key=bad)])
