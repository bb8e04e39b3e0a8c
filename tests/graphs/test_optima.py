from fractions import Fraction
from itertools import combinations, product
from random import Random

import networkx as nx
import pytest

from algos.errors import InputError
from algos.graphs.generators import generate
from algos.graphs.optima import (
    best_fractional_matching,
    best_independent_set,
    best_matching,
    best_vertex_cover,
    chromatic_number,
    independent_set,
)

WEIGHTS = {
    "unit": lambda rng: 1,
    "small": lambda rng: rng.randint(0, 9),
    "huge": lambda rng: 10**18 + rng.randint(0, 9),
    "spread": lambda rng: rng.randrange(10 ** rng.randint(1, 40)),
    "decimal": lambda rng: rng.randint(0, 30) / 10,
    "fraction": lambda rng: Fraction(rng.randint(0, 9), rng.randint(1, 7)),
}


def weigh(graph, kind, seed=0):
    rng = Random(seed)
    for data in [*graph.nodes.values(), *graph.edges.values()]:
        data["weight"] = WEIGHTS[kind](rng)
    return graph


def small_graphs(kind, count=30, most=9):
    for seed in range(count):
        graph = nx.gnp_random_graph(seed % (most + 1), Random(seed).uniform(0.2, 0.7), seed)
        yield weigh(nx.relabel_nodes(graph, lambda v: f"v{v}"), kind, seed)


def worth(view, items):
    return sum(Fraction(str(view[item].get("weight", 1))) for item in items)


def heaviest_independent(graph):
    """By networkx's clique search on the complement; weights must be integers."""
    complement = nx.complement(graph)
    nx.set_node_attributes(complement, dict(graph.nodes(data="weight")), "weight")
    return nx.max_weight_clique(complement)[1]


def assert_independent(graph, best):
    assert graph.subgraph(best.solution).number_of_edges() == 0
    assert worth(graph.nodes, best.solution) == best.lower <= best.upper


@pytest.mark.parametrize("kind", WEIGHTS)
def test_sets_and_covers_match_exhaustive_search(kind):
    for graph in small_graphs(kind):
        sets = [[], *nx.find_cliques(nx.complement(graph))]
        expected = max(worth(graph.nodes, nodes) for nodes in sets)
        best, cover = best_independent_set(graph), best_vertex_cover(graph)
        assert_independent(graph, best)
        assert best.lower == best.upper == expected
        assert all(u in cover.solution or v in cover.solution for u, v in graph.edges)
        assert cover.lower == cover.upper == worth(graph.nodes, cover.solution)
        assert cover.upper == worth(graph.nodes, graph) - expected


@pytest.mark.parametrize("kind", ["unit", "small", "huge", "spread"])
@pytest.mark.parametrize(
    "spec", ["gnp:n=36,p=0.25", "bipartite:n=34,degree=6", "k-tree:n=34,k=9", "grid:n=30"]
)
def test_middling_graphs_are_solved_exactly(spec, kind):
    graph = weigh(generate(spec), kind)
    best = best_independent_set(graph, time_limit=60)
    assert_independent(graph, best)
    assert best.exact and best.lower == heaviest_independent(graph)


@pytest.mark.parametrize("kind", ["unit", "small", "huge", "spread"])
def test_highs_is_exact_on_small_weights_and_honest_on_huge_ones(kind, monkeypatch):
    monkeypatch.setattr(independent_set, "_MAX_BRANCHING_NODES", 0)
    graph = weigh(generate("gnp:n=36,p=0.25,seed=3"), kind)
    best = best_independent_set(graph, time_limit=60)
    assert_independent(graph, best)
    assert best.lower <= heaviest_independent(graph) <= best.upper <= best.lower * 1.01
    assert best.exact or kind in ("huge", "spread")


def test_without_time_the_bounds_still_hold():
    graph = weigh(generate("gnp:n=40,p=0.3"), "small")
    best = best_independent_set(graph, time_limit=0)
    assert_independent(graph, best)
    assert not best.exact and best.lower <= heaviest_independent(graph) <= best.upper


@pytest.mark.parametrize("spec", ["tree:n=3000", "k-tree:n=500,k=8", "interval:n=500,degree=20"])
def test_chordal_graphs_need_no_time_limit(spec):
    graph = weigh(generate(spec), "huge")
    best = best_independent_set(graph, time_limit=0)
    assert_independent(graph, best)
    assert best.exact and chromatic_number(graph, time_limit=0).exact


def test_weights_can_be_ignored():
    graph = nx.star_graph(3)
    graph.nodes[0]["weight"] = graph.edges[0, 1]["weight"] = 50
    assert best_independent_set(graph).lower == best_matching(graph).lower == 50
    assert best_independent_set(graph, weighted=False).lower == 3
    assert best_vertex_cover(graph, weighted=False).solution == {0}
    assert best_matching(graph, weighted=False).lower == 1


@pytest.mark.parametrize("bad", [-1, float("nan"), float("inf"), "heavy", None])
def test_bad_weights_are_refused_by_name(bad):
    graph = nx.path_graph(["a", "b"])
    graph.nodes["b"]["weight"] = graph.edges["a", "b"]["weight"] = bad
    with pytest.raises(InputError, match="node b"):
        best_independent_set(graph)
    with pytest.raises(InputError, match="edge"):
        best_matching(graph)


@pytest.mark.parametrize("kind", WEIGHTS)
def test_matchings_match_exhaustive_search(kind):
    for graph in small_graphs(kind, most=7):
        subsets = (edges for size in range(4) for edges in combinations(graph.edges, size))
        disjoint = (edges for edges in subsets if len(set(sum(edges, ()))) == 2 * len(edges))
        best = best_matching(graph)
        assert nx.is_matching(graph, best.solution)
        assert best.lower == best.upper == worth(graph.edges, best.solution)
        assert best.lower == max(worth(graph.edges, edges) for edges in disjoint)


def test_matching_bounds_hold_when_the_graph_is_too_large():
    graph = generate("gnp:n=150,degree=5,edge_weights=uniform")
    rough = best_matching(graph, time_limit=0)
    assert nx.is_matching(graph, rough.solution)
    assert rough.lower == worth(graph.edges, rough.solution) < rough.upper
    assert rough.lower <= worth(graph.edges, nx.max_weight_matching(graph)) <= rough.upper
    assert best_matching(generate("tree:n=3000,edge_weights=heavy"), time_limit=0).exact


@pytest.mark.parametrize("kind", WEIGHTS)
def test_fractional_matching_equals_the_lightest_half_integral_cover(kind):
    for graph in small_graphs(kind, count=14, most=6):
        weight = {v: worth(graph.nodes, [v]) for v in graph}
        covers = (dict(zip(graph, y, strict=True)) for y in product(range(3), repeat=len(graph)))
        expected = min(
            Fraction(sum(weight[v] * y[v] for v in graph), 2)
            for y in covers
            if all(y[u] + y[v] >= 2 for u, v in graph.edges)
        )
        best = best_fractional_matching(graph)
        assert best.lower == best.upper == sum(best.solution.values()) == expected
        for v in graph:
            assert sum(x for edge, x in best.solution.items() if v in edge) <= weight[v]


def test_an_interrupted_flow_gives_bounds():
    graph = weigh(generate("gnp:n=60"), "spread")
    rough, best = best_fractional_matching(graph, 0), best_fractional_matching(graph, 60)
    assert best.exact and rough.lower < best.lower <= rough.upper


def assert_proper(graph, best):
    assert all(best.solution[u] != best.solution[v] for u, v in graph.edges)
    assert set(best.solution.values()) == set(range(best.upper))


def test_chromatic_number_matches_covering_by_independent_sets():
    for graph in [*nx.graph_atlas_g()[::7], *small_graphs("unit", count=60, most=11)]:
        sets = [frozenset(nodes) for nodes in nx.find_cliques(nx.complement(graph))]
        covered, expected = {frozenset()}, 0
        while frozenset(graph) not in covered:
            covered, expected = {old | new for old in covered for new in sets}, expected + 1
        best = chromatic_number(graph)
        assert_proper(graph, best)
        assert best.lower == best.upper == expected


def test_chromatic_number_beyond_the_clique_bound():
    graph = nx.mycielski_graph(5)
    assert chromatic_number(graph, time_limit=60).lower == 5
    rough = chromatic_number(graph, time_limit=0)
    assert_proper(graph, rough)
    assert rough.lower < 5 <= rough.upper
