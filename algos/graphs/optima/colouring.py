"""The chromatic number."""

from __future__ import annotations

import math
import time
from collections import Counter
from collections.abc import Iterable
from itertools import count
from typing import Any

import networkx as nx

from algos.graphs.optima.branching import branch_and_bound
from algos.graphs.optima.optimum import DEFAULT_TIME_LIMIT, Optimum, time_left
from algos.graphs.orderings import (
    Adjacency,
    chordal_order,
    induced,
    numbered,
    search_trees,
    smallest_last,
    two_colouring,
)

_TINY = 12
_MAX_SEARCH_NODES = 300


def chromatic_number(graph: nx.Graph[Any], time_limit: float = DEFAULT_TIME_LIMIT) -> Optimum:
    """The fewest colours; the solution maps each node to a colour from 0 to `upper` − 1."""
    deadline = time.monotonic() + time_limit
    names, adjacency = numbered(graph)
    colour = two_colouring(adjacency)
    if colour is None and (order := chordal_order(adjacency)):
        colour = _first_fit(adjacency, order, {})
    if colour is None:
        lower, colour = _search(adjacency, deadline)
    else:
        lower = _used(colour)
    return Optimum(lower, _used(colour), {name: colour[v] for v, name in enumerate(names)})


def _used(colour: dict[int, int]) -> int:
    return max(colour.values(), default=-1) + 1


def _first_fit(
    adjacency: Adjacency, order: Iterable[int], colour: dict[int, int]
) -> dict[int, int]:
    for v in order:
        if v not in colour:
            taken = {colour.get(u) for u in adjacency[v]}
            colour[v] = next(c for c in count() if c not in taken)
    return colour


def _search(adjacency: Adjacency, deadline: float) -> tuple[int, dict[int, int]]:
    """A lower bound and a colouring of a graph that has an odd cycle."""
    removals = smallest_last(adjacency)
    order = [v for v, _ in reversed(removals)]
    best = _first_fit(adjacency, order, {})
    lower = max(3, _greedy_clique_size(adjacency, order))
    while lower < _used(best):
        k = _used(best) - 1
        # Nodes outside the k-core always find a free colour afterwards.
        start = next(i for i, (_, degree) in enumerate(removals) if degree >= k)
        core = induced(adjacency, (v for v, _ in removals[start:]))
        colour: dict[int, int] = {}
        for component in sorted(search_trees(core), key=len):
            if len(component) > _MAX_SEARCH_NODES:
                return lower, best
            part = {v: core[v] for v in component}
            until = math.inf if len(part) <= _TINY else deadline
            clique = _large_clique(part, time.monotonic() + time_left(until) / 4)
            lower = max(lower, len(clique))
            try:
                found = None if len(clique) > k else _colour_with(k, part, clique, until)
            except TimeoutError:
                return lower, best
            if found is None:
                return k + 1, best
            colour |= found
        best = _first_fit(adjacency, order, colour)
    return lower, best


def _greedy_clique_size(adjacency: Adjacency, order: list[int]) -> int:
    place = {v: i for i, v in enumerate(order)}
    largest = 0
    for v in order:
        size = 1
        candidates = {u for u in adjacency[v] if place[u] < place[v]}
        while candidates and size + len(candidates) > largest:
            candidates &= adjacency[max(candidates, key=place.__getitem__)]
            size += 1
        largest = max(largest, size)
    return largest


def _large_clique(adjacency: Adjacency, deadline: float) -> list[int]:
    nodes = list(adjacency)
    complement = {
        i: {j for j, u in enumerate(nodes) if u != v and u not in adjacency[v]}
        for i, v in enumerate(nodes)
    }
    return [nodes[i] for i in branch_and_bound(complement, [1] * len(nodes), set(), deadline)[0]]


def _colour_with(
    k: int, adjacency: Adjacency, clique: list[int], deadline: float
) -> dict[int, int] | None:
    """A k-colouring or None, by backtracking on the most constrained node (Brélaz's DSATUR)."""
    colour: dict[int, int] = {}
    seen: dict[int, Counter[int]] = {v: Counter() for v in adjacency}

    def extend(used: int) -> bool:
        if len(colour) == len(adjacency):
            return True
        if time.monotonic() > deadline:
            raise TimeoutError
        if len(colour) < len(clique):
            v = clique[len(colour)]
        else:
            blank = (u for u in adjacency if u not in colour)
            v = max(blank, key=lambda u: (len(seen[u]), len(adjacency[u])))
        # Colours not used yet are interchangeable, so one of them stands for all.
        for c in range(min(k, used + 1)):
            if c in seen[v]:
                continue
            colour[v] = c
            for u in adjacency[v]:
                seen[u][c] += 1
            if extend(max(used, c + 1)):
                return True
            del colour[v]
            for u in adjacency[v]:
                seen[u][c] -= 1
                if not seen[u][c]:
                    del seen[u][c]
        return False

    return colour if extend(0) else None
