import copy
from fractions import Fraction

import networkx as nx
import pytest

import algos
from tests.support.graphs import weighted, with_node_weights


def test_decimal_weights_are_exact_and_come_back_in_the_users_units():
    run = algos.run("boost", with_node_weights(nx.empty_graph(2), [0.1, 0.2]))
    assert run.network.weights == {0: 1, 1: 2}
    assert run.value == run.optimum == Fraction(3, 10)


def test_bandwidth_follows_the_largest_id_and_weight():
    graph = with_node_weights(nx.Graph([(0, 2**31)]), [1, 1000])
    assert algos.run("boost", graph).bandwidth == 8 * (32 + 10)


def test_the_graph_is_never_changed():
    graph = weighted(nx.karate_club_graph())
    before = copy.deepcopy(graph)
    algos.run("boost", graph).find_optimum()
    assert nx.utils.graphs_equal(graph, before)


@pytest.mark.parametrize("bad", [-1, float("nan"), float("inf"), "heavy", None])
def test_bad_weights_stop_only_the_algorithms_that_need_them(bad):
    graph = with_node_weights(nx.path_graph("ab"), [1, bad])
    with pytest.raises(algos.InputError, match="weight of node b"):
        algos.run("boost", graph)
    assert algos.run("luby", graph).value == 1


def test_directions_loops_and_repeats_are_dropped_with_notes():
    run = algos.run("luby", nx.MultiDiGraph([(0, 1), (1, 0), (1, 1)]))
    assert run.network.edges == [(0, 1)]
    assert len(run.notes) == 3


@pytest.mark.parametrize(
    ("name", "parameters", "words"),
    [
        ("bost", {}, "Did you mean boost"),
        ("boost", {"eps": 0}, "from 0.001 to 1"),
        ("boost", {"eps": "nan"}, "from 0.001 to 1"),
        ("boost", {"mis": "magic"}, "one of luby"),
        ("boost", {"epsilon": 1}, "no parameter 'epsilon'"),
        ("boost", {"seed": 1.5}, "whole number"),
    ],
)
def test_bad_requests_name_the_way_out(name, parameters, words):
    with pytest.raises(algos.InputError, match=words):
        algos.run(name, nx.path_graph(2), **parameters)


def test_the_optimum_is_computed_only_when_asked_for():
    run = algos.run("boost", weighted(nx.petersen_graph()))
    assert run.known_optimum is None
    assert None in [check.holds for check in run.checks]
    assert run.optimum >= run.value
    assert all(check.holds for check in run.checks)
