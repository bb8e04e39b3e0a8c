"""The families of colourings, the search that certifies a run, and the corrections to the paper."""

import random
from fractions import Fraction
from functools import cache
from itertools import combinations, product

import networkx as nx
import numpy as np
import pytest

from algos.matching.augmentations import short_augmentation
from algos.matching.families import VERIFIED_HASH_FAMILIES, family_for
from tests.support import graphs
from tests.support.matchings import best_matching_weight, matching_weight, with_edge_weights


def misses_a_pattern(family, nodes, blacks, whites):
    """Whether some disjoint sets of these sizes never get one colour each, and different ones."""
    colours = np.array([[family.is_black(t, v) for t in range(family.size)] for v in range(nodes)])

    def packed(size):
        sets = np.array(list(combinations(range(nodes), size)))
        pad = ((0, 0), (0, -family.size % 64))
        black, white = (
            np.packbits(np.pad(side[sets].all(axis=1), pad), axis=1).view(np.uint64)
            for side in (colours, ~colours)
        )
        return (1 << sets).sum(axis=1), black, white

    masks, black, white = packed(whites)
    for mask, own_black, own_white in zip(*packed(blacks), strict=True):
        rest = (masks & mask == 0) & ((masks > mask) | (blacks != whites))
        if not ((own_black & white[rest]) | (own_white & black[rest])).any(axis=1).all():
            return True
    return False


@pytest.mark.parametrize(
    ("k", "nodes"),
    [(1, 2), (1, 3), (1, 4), (1, 21), (1, 32), (2, 5), (2, 9), (4, 11)]
    + [(k, nodes) for k, nodes, _ in VERIFIED_HASH_FAMILIES],
)
def test_the_family_alternates_on_every_short_path(k, nodes):
    family, length = family_for(k, nodes), min(nodes, 2 * k + 2)
    assert family.proved
    assert not misses_a_pattern(family, nodes, length // 2, length - length // 2)


def test_a_shorter_family_has_a_gap():
    assert misses_a_pattern(family_for(2, 16)._replace(size=366), 16, 3, 3)


def test_a_smaller_cluster_never_needs_more_colourings():
    for k in range(1, 7):
        sizes = [family_for(k, nodes).size for nodes in range(1, 80)]
        assert sizes == sorted(sizes)


def test_larger_clusters_follow_the_union_bound():
    family = family_for(2, 33)
    patterns = 5456 * 4060 // 2
    assert not family.proved
    assert patterns * (1 - 2**-5) ** family.size < 1 / 1000


@pytest.mark.parametrize("k", [1, 2, 3])
def test_the_search_agrees_with_brute_force(k):
    rng, tolerance, outcomes = random.Random(k), Fraction(21, 20), set()
    for graph in graphs.atlas()[3::17]:
        options = (edges for size in range(k + 1) for edges in combinations(graph.edges, size))
        options = [
            edges for edges in options if len({v for e in edges for v in e}) == 2 * len(edges)
        ]
        current = nx.max_weight_matching(graphs.weighted(graph, rng.random()))
        gains = any(
            matching_weight(graph, edges)
            > tolerance
            * matching_weight(graph, [e for e in current if any(set(e) & set(x) for x in edges)])
            for edges in options
        )
        weights = {v: {u: graph.edges[v, u]["weight"] for u in graph[v]} for v in graph}
        partner = dict(current) | {v: u for u, v in current}
        assert bool(short_augmentation(weights, partner, k, tolerance)) == gains
        outcomes.add(gains)
    assert outcomes == {True, False}


def test_lemma_5_3_expects_a_loss():
    differences = []
    for a, b, c in product((0, 1), repeat=3):
        in_h = a != b  # otherwise the matched pair a, b sits out
        differences.append(3 * (in_h and b != c) - 2 * in_h)
    assert Fraction(sum(differences), 8) == Fraction(-1, 4)


def test_lemma_5_1_claims_more_than_short_pieces_give():
    weights, longest = [100, 1] * 15 + [100], 30

    @cache
    def best(first):
        """From node `first` on. A piece cannot end at a matched node without its matching edge."""
        options = [best(first + 1)] if first < 31 else [0]
        for last in range(first + 1, min(first + longest, 31) + 1):
            if (first == 0 or first % 2) and (last == 31 or last % 2 == 0):
                gain = sum(w if w > 1 else -w for w in weights[first:last])
                options.append(gain + best(last + 1))
        return max(options)

    optimum = best_matching_weight(with_edge_weights(nx.path_graph(32), weights))
    assert optimum - 15 - Fraction(6, longest - 6) * 15 == Fraction("1581.25")
    assert best(0) == 1485


def test_theorem_3_1_overlooks_the_integrality_gap():
    triangle, best_dual, dual = nx.cycle_graph(3), Fraction(3, 2), 3 * 2
    assert dual <= 4 * best_dual
    assert best_matching_weight(triangle) < Fraction(dual, 4)
