"""Chordal graphs to try, and solvers for them that share no code with the product."""

import random
from functools import cache
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

from tests.support import graphs

_TEN_NODES = Path(__file__).parents[3] / "shared" / "graphs" / "public" / "graphs10.g6"


@cache
def atlas():
    return [graph for graph in graphs.atlas() if len(graph) and nx.is_chordal(graph)]


@cache
def ten_nodes():
    if not _TEN_NODES.exists():
        pytest.skip("the public graph files are not here")
    found = [graph for graph in nx.read_graph6(_TEN_NODES) if nx.is_chordal(graph)]
    return [graphs.weighted(graph, seed) for seed, graph in enumerate(found)]


def is_interval(graph):
    return nx.is_chordal(graph) and nx.is_at_free(graph)


@cache
def intervals_among(family):
    return list(filter(is_interval, family()))


def long_thin(seed, n, branching=0.08, widest=4):
    """Chains of cliques that sometimes start again from an earlier one. IDs are shuffled."""
    rng = random.Random(seed)
    graph, cliques, width = nx.empty_graph(1), [[0]], rng.randint(1, widest)
    for v in range(1, n):
        base = rng.choice(cliques) if rng.random() < branching else cliques[-1]
        size = rng.randint(1, min(width, len(base)))
        kept = base[-size:] if rng.random() < 0.8 else rng.sample(base, size)
        graph.add_edges_from((v, u) for u in kept)
        cliques.append([*kept, v])
    return graphs.weighted(graph, seed)


def path_power(n, reach):
    return nx.Graph((u, v) for u, v in combinations(range(n), 2) if v - u <= reach)


def clique_number(graph):
    return max(map(len, nx.find_cliques(graph)), default=0)


def independence_number(graph):
    """A node whose neighbours form a clique is in some largest set."""
    rest, size = nx.Graph(graph), 0
    while rest:
        v = next(u for u in rest if all(b in rest[a] for a, b in combinations(rest[u], 2)))
        rest.remove_nodes_from([v, *rest[v]])
        size += 1
    return size


def canonical_forest(graph):
    cliques = sorted(tuple(sorted(clique)) for clique in nx.find_cliques(graph))
    meeting = sorted((len({*a} & {*b}), a, b) for a, b in combinations(cliques, 2) if {*a} & {*b})
    weighted = nx.empty_graph(cliques)
    weighted.add_weighted_edges_from((a, b, rank) for rank, (_, a, b) in enumerate(meeting))
    return nx.maximum_spanning_tree(weighted)


def layers_by_definition(graph, long_from):
    """Algorithm 1's pruning, with distances taken in the graph itself."""
    rest, layer, number = nx.Graph(graph), {}, 0
    while rest:
        number += 1
        forest = canonical_forest(rest)
        branches = {clique for clique in forest if forest.degree[clique] > 2}
        for path in nx.connected_components(forest.subgraph(forest.nodes - branches)):
            ends, nodes = nx.node_boundary(forest, path), set().union(*path)
            if len(ends) < 2 or nx.diameter(rest.subgraph(nodes).copy()) >= long_from:
                layer |= dict.fromkeys(nodes.difference(*ends), number)
        rest.remove_nodes_from(layer)
    return layer
