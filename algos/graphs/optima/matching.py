"""Maximum-weight matchings and maximum fractional matchings."""

from __future__ import annotations

import time
from fractions import Fraction
from typing import Any

import networkx as nx

from algos.graphs.optima.flow import transport
from algos.graphs.optima.optimum import (
    DEFAULT_TIME_LIMIT,
    Optimum,
    exact_weight,
    node_weights,
    simplest,
    time_left,
    whole_numbers,
)
from algos.graphs.orderings import Adjacency, edges_of, numbered, search_trees

Edge = tuple[int, int]

# The blossom algorithm cannot be interrupted, so its cost is foretold from n × m.
_BLOSSOM_STEPS_PER_SECOND = 400_000
_ALWAYS_AFFORDABLE_STEPS = 20_000


def best_matching(
    graph: nx.Graph[Any], time_limit: float = DEFAULT_TIME_LIMIT, *, weighted: bool = True
) -> Optimum:
    """The heaviest matching by edge weight, as a set of pairs; the largest if not `weighted`."""
    deadline = time.monotonic() + time_limit
    names, adjacency = numbered(graph)
    edges = edges_of(adjacency)
    pairs = [(names[u], names[v]) for u, v in edges]
    values, unit = whole_numbers(
        exact_weight(graph.edges[pair].get("weight", 1), "edge", pair) if weighted else 1
        for pair in pairs
    )
    weights = dict(zip(edges, values, strict=True))
    residual = dict(weights)
    stack = _peel_leaves(adjacency, residual)
    upper = sum(residual[edge] for edge in stack)
    candidates: list[Edge] = []
    for component in sorted(search_trees(adjacency), key=len):
        inside = {(u, v): residual[u, v] for u in component for v in adjacency[u] if u < v}
        if inside:
            found, bound = _solve(len(component), inside, deadline)
            candidates += found
            upper += bound
    chosen = _disjoint(candidates + stack[::-1])
    lower = sum(weights[edge] for edge in chosen)
    solution = {(names[u], names[v]) for u, v in chosen}
    return Optimum(simplest(lower * unit), simplest(upper * unit), solution)


def best_fractional_matching(
    graph: nx.Graph[Any], time_limit: float = DEFAULT_TIME_LIMIT, *, weighted: bool = True
) -> Optimum:
    """The largest total of edge values that loads no node beyond its weight (1 if not `weighted`).

    The solution maps edge pairs to their positive values. The optimum is half a maximum flow
    across the bipartite double cover, and equals the lightest fractional vertex cover.
    """
    deadline = time.monotonic() + time_limit
    names, adjacency = numbered(graph)
    weights, unit = node_weights(graph, weighted)
    n, edges = len(names), edges_of(adjacency)
    arcs = [arc for u, v in edges for arc in ((u, n + v), (v, n + u))]
    flow, cover = transport(weights + weights, arcs, deadline)
    half = Fraction(unit, 2)
    solution = {
        (names[u], names[v]): simplest((there + back) * half)
        for (u, v), there, back in zip(edges, flow[::2], flow[1::2], strict=True)
        if there + back
    }
    upper = sum(weights[v % n] for v in cover)
    return Optimum(simplest(sum(flow) * half), simplest(upper * half), solution)


def _disjoint(edges: list[Edge]) -> list[Edge]:
    matched: set[int] = set()
    chosen = []
    for edge in edges:
        if matched.isdisjoint(edge):
            matched.update(edge)
            chosen.append(edge)
    return chosen


def _peel_leaves(adjacency: Adjacency, weights: dict[Edge, int]) -> list[Edge]:
    """Remove pendant edges, changing both arguments; this alone solves a forest.

    Taking a pendant edge's weight off every edge at its inner end lowers the optimum by exactly
    that weight. The edges returned keep the weight that they took, and join last in, first out.
    """
    taken = dict.fromkeys(adjacency, 0)
    stack = []
    leaves = [v for v, around in adjacency.items() if len(around) == 1]
    for leaf in leaves:
        if adjacency[leaf]:
            inner = adjacency[leaf].pop()
            adjacency[inner].remove(leaf)
            edge = (min(leaf, inner), max(leaf, inner))
            weights[edge] -= taken[leaf] + taken[inner]
            if weights[edge] > 0:
                taken[inner] += weights[edge]
                stack.append(edge)
            if len(adjacency[inner]) == 1:
                leaves.append(inner)
    for u, v in edges_of(adjacency):
        weights[u, v] -= taken[u] + taken[v]
        if weights[u, v] <= 0:
            adjacency[u].remove(v)
            adjacency[v].remove(u)
    return stack


def _solve(n: int, weights: dict[Edge, int], deadline: float) -> tuple[list[Edge], int]:
    """A matching of one component, and an upper bound."""
    affordable = _ALWAYS_AFFORDABLE_STEPS + _BLOSSOM_STEPS_PER_SECOND * time_left(deadline)
    if n * len(weights) <= affordable:
        component: nx.Graph[int] = nx.Graph()
        component.add_weighted_edges_from((u, v, w) for (u, v), w in weights.items())
        best = sorted((min(pair), max(pair)) for pair in nx.max_weight_matching(component))
        return best, sum(weights[edge] for edge in best)
    heaviest_first = sorted(weights, key=weights.__getitem__, reverse=True)
    greedy = _disjoint(heaviest_first)
    heaviest_at = {v: weights[edge] for edge in reversed(heaviest_first) for v in edge}
    return greedy, min(2 * sum(weights[edge] for edge in greedy), sum(heaviest_at.values()) // 2)
