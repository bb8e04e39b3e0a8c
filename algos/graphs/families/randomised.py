"""Random families without coordinates of their own. Each takes time linear in its size."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import combinations
from random import Random
from statistics import fmean

import networkx as nx

from algos.errors import InputError
from algos.graphs.families.family import (
    Edge,
    Family,
    Option,
    assemble,
    average_degree,
    breadth_first,
    count,
    nodes,
)
from algos.graphs.shapes import Point


def _tree_edges(rng: Random, n: int) -> list[Edge]:
    """A uniformly random spanning tree of the clique, by Aldous's construction."""
    names = rng.sample(range(n), n)
    return [(names[min(v - 1, rng.randrange(n))], names[v]) for v in range(1, n)]


def tree(rng: Random, n: int) -> nx.Graph[int]:
    return breadth_first(n, _tree_edges(rng, n))


def forests(rng: Random, n: int, beta: int) -> nx.Graph[int]:
    return assemble(n, (edge for _ in range(beta) for edge in _tree_edges(rng, n)))


def _successes(rng: Random, trials: int, p: float) -> Iterator[int]:
    """Which of the trials succeed, in time proportional to the successes."""
    if p >= 1:
        yield from range(trials)
    elif p > 0:
        log_miss = math.log1p(-p)
        trial = -1
        while (skip := math.log(1 - rng.random()) / log_miss) < trials - trial - 1:
            trial += 1 + int(skip)
            yield trial


def _probability(n: int, pairs: int, degree: float, p: float | None) -> float:
    return min(1.0, degree * n / 2 / max(1, pairs)) if p is None else p


def gnp(rng: Random, n: int, degree: float, p: float | None) -> nx.Graph[int]:
    pairs = math.comb(n, 2)
    edges = []
    for pair in _successes(rng, pairs, _probability(n, pairs, degree, p)):
        v = (1 + math.isqrt(1 + 8 * pair)) // 2
        edges.append((pair - v * (v - 1) // 2, v))
    return assemble(n, edges)


def gnp_size(n: int, degree: float, p: float | None) -> tuple[int, float]:
    pairs = math.comb(n, 2)
    return n, pairs * _probability(n, pairs, degree, p)


def _sides(n: int, left: int | None, right: int | None) -> tuple[int, int]:
    if left is None:
        left = n // 2 if right is None else max(0, n - right)
    return left, max(0, n - left) if right is None else right


def bipartite(
    rng: Random, n: int, degree: float, p: float | None, left: int | None, right: int | None
) -> nx.Graph[int]:
    left, right = _sides(n, left, right)
    pairs = left * right
    chosen = _successes(rng, pairs, _probability(left + right, pairs, degree, p))
    edges = [(pair // right, left + pair % right) for pair in chosen]
    graph = assemble(left + right, edges)
    # Two rows show the sides, but only while a row has room for its nodes.
    if max(left, right) > 15:
        return graph
    return assemble(left + right, edges, _two_rows(graph, left))


def _two_rows(graph: nx.Graph[int], left: int) -> list[Point]:
    """Each row in turn is sorted by where its nodes' neighbours are, to lessen crossings."""
    rows = [list(range(left)), list(range(left, len(graph)))]
    width = max(map(len, rows))
    x = {v: float(i) for row in rows for i, v in enumerate(row)}
    for row in rows * 6:
        row.sort(key=lambda v: fmean([x[u] for u in graph[v]] or [x[v]]))
        x.update((v, width * (i + 0.5) / len(row)) for i, v in enumerate(row))
    return [(x[v], max(1, width / 2) if v < left else 0) for v in graph]


def bipartite_size(
    n: int, degree: float, p: float | None, left: int | None, right: int | None
) -> tuple[int, float]:
    left, right = _sides(n, left, right)
    return left + right, left * right * _probability(left + right, left * right, degree, p)


def regular(rng: Random, n: int, degree: int) -> nx.Graph[int]:
    if n and degree >= n:
        raise InputError(f"With {n} nodes the degree is at most {n - 1}. Lower degree or raise n.")
    if n * degree % 2:
        raise InputError(
            f"No graph has {n} nodes of degree {degree}: n × degree must be even. Change one by 1."
        )
    dense = 2 * degree >= n
    edges = None
    while edges is None:
        edges = _pair_stubs(rng, n, n - 1 - degree if dense else degree)
    if dense:
        return assemble(n, (pair for pair in combinations(range(n), 2) if pair not in edges))
    return assemble(n, sorted(edges))


def _pair_stubs(rng: Random, n: int, degree: int) -> set[Edge] | None:
    """Pair edge ends at random and mend loops and repeats by switching with another edge.

    networkx starts again whenever its pairing gets stuck, which has no useful bound at high
    degrees. Here a switch succeeds about one time in four or better, so only tiny graphs fail.
    """
    stubs = [v for v in range(n) for _ in range(degree)]
    rng.shuffle(stubs)
    edges: set[Edge] = set()
    faulty = []
    for u, v in zip(stubs[::2], stubs[1::2], strict=True):
        edge = (u, v) if u < v else (v, u)
        if u == v or edge in edges:
            faulty.append(edge)
        else:
            edges.add(edge)
    pool = sorted(edges)
    for u, v in faulty:
        for _ in range(200 if pool else 0):
            i = rng.randrange(len(pool))
            x, y = pool[i] if rng.random() < 0.5 else pool[i][::-1]
            first, second = (min(u, x), max(u, x)), (min(v, y), max(v, y))
            if u != x and v != y and first != second and edges.isdisjoint((first, second)):
                edges.remove(pool[i])
                edges.update((first, second))
                pool[i] = first
                pool.append(second)
                break
        else:
            return None
    return edges


def preferential(rng: Random, n: int, m: int) -> nx.Graph[int]:
    if m >= n:
        return assemble(n, combinations(range(n), 2))
    start = nx.complete_graph(m + 1)
    return assemble(n, nx.barabasi_albert_graph(n, m, rng, start).edges)


def k_tree(rng: Random, n: int, k: int) -> nx.Graph[int]:
    cliques = [list(range(min(n, k + 1)))]
    edges: list[Edge] = list(combinations(cliques[0], 2))
    for v in range(k + 1, n):
        base = rng.sample(rng.choice(cliques), k)
        edges += [(u, v) for u in base]
        cliques.append([*base, v])
    return assemble(n, edges)


def chordal(rng: Random, n: int, k: int) -> nx.Graph[int]:
    """Each node joins up to k nodes of an earlier clique, so it is simplicial on arrival."""
    cliques = [[0]]
    edges: list[Edge] = []
    for v in range(1, n):
        # Favouring recent cliques grows long branches in the clique tree instead of one hub.
        i = rng.randrange(max(0, len(cliques) - 3) if rng.random() < 0.6 else 0, len(cliques))
        *older, newest = cliques[i]
        base = [*rng.sample(older, min(len(older), rng.randrange(k))), newest]
        edges += [(u, v) for u in base]
        if len(base) == len(cliques[i]):
            cliques[i].append(v)
        else:
            cliques.append([*base, v])
    return assemble(n, edges)


def interval(rng: Random, n: int, degree: float) -> nx.Graph[int]:
    """Interval v starts at v and has a random length; from degree 2 on, the graph is connected."""
    mean = degree / 2
    edges: list[Edge] = []
    for u in range(n):
        length = rng.uniform(1, 2 * mean - 1) if mean >= 1 else mean
        reach = int(length + rng.random())
        edges += [(u, v) for v in range(u + 1, min(n, u + reach + 1))]
    return assemble(n, edges)


def _per_node(n: int, edges_each: float) -> tuple[int, float]:
    return n, min(math.comb(n, 2), n * edges_each)


_P = Option("p", "Edge probability (replaces the degree)", float, None, 0.0, 1.0)

FAMILIES = (
    Family("tree", "Random tree", (nodes(30),), tree, lambda n: (n, n)),
    Family("gnp", "Random graph G(n, p)", (nodes(30), average_degree(4.0), _P), gnp, gnp_size),
    Family(
        "regular",
        "Random regular graph",
        (nodes(24), count("degree", "Degree", 3, 0)),
        regular,
        lambda n, degree: _per_node(n, degree / 2),
    ),
    Family(
        "preferential",
        "Preferential attachment",
        (nodes(30), count("m", "Edges per new node", 2)),
        preferential,
        lambda n, m: _per_node(n, m),
    ),
    Family(
        "bipartite",
        "Random bipartite graph",
        (
            nodes(20),
            average_degree(3.0),
            _P,
            count("left", "Nodes on one side", None, 0),
            count("right", "Nodes on the other side", None, 0),
        ),
        bipartite,
        bipartite_size,
    ),
    Family(
        "forests",
        "Union of β forests",
        (nodes(30), Option("beta", "Forests β", int, 2, 1, 1000)),
        forests,
        lambda n, beta: (n, n * beta),
    ),
    Family(
        "interval",
        "Random interval graph",
        (nodes(30), average_degree(4.0)),
        interval,
        lambda n, degree: _per_node(n, degree / 2),
    ),
    Family(
        "k-tree",
        "Random k-tree",
        (nodes(24), count("k", "Treewidth k", 2)),
        k_tree,
        lambda n, k: _per_node(n, k),
    ),
    Family(
        "chordal",
        "Random chordal graph",
        (nodes(30), count("k", "Most edges per new node", 3)),
        chordal,
        lambda n, k: _per_node(n, k),
    ),
)
