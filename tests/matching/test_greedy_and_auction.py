from fractions import Fraction

import networkx as nx
import pytest

import algos
from tests.support import graphs
from tests.support.matchings import matched_within, with_edge_weights
from tests.support.running import failing, showcase_run, tampered

HALF = Fraction(1, 2)


def test_greedy_is_the_sequential_greedy_matching():
    for graph in (*graphs.atlas(), *graphs.random_graphs(10), *graphs.edge_cases().values()):
        run = matched_within(HALF, "greedy-matching", graph)
        network, partner = run.network, {}
        for u, v in sorted(network.edges, key=lambda e: (network.edge_weight(*e), *e[::-1]))[::-1]:
            if network.edge_weight(u, v) and u not in partner and v not in partner:
                partner |= {u: v, v: u}
        assert run.trace.outputs == {v: partner.get(v) for v in network.names}


def test_greedy_can_need_n_rounds_and_get_only_half():
    rising = with_edge_weights(nx.path_graph(20), range(1, 20))
    assert algos.run("greedy-matching", rising).rounds == 20
    run = showcase_run("greedy-matching", "half")
    assert (run.value, run.optimum) == (100, 198)


@pytest.mark.parametrize("eps", [Fraction(1), HALF, Fraction(1, 10), Fraction(1, 1000)])
def test_the_auction_meets_its_ratio(eps):
    random = (
        graphs.weighted(nx.bipartite.random_graph(8, 11, 0.3, seed), seed, high=100)
        for seed in range(12)
    )
    for graph in (*filter(nx.is_bipartite, graphs.atlas()), *random, *graphs.edge_cases().values()):
        matched_within(1 - eps, "bipartite-matching", graph, eps=eps)


@pytest.mark.parametrize(("low", "high"), [(1, 1), (90, 100), (10**9 - 3, 10**9), (1, 10**18)])
def test_no_weights_prolong_a_price_war(low, high):
    # Seven bidders want six items, so prices must climb until one gives up.
    graph = nx.complete_bipartite_graph(6, 7)
    weights = nx.get_edge_attributes(graphs.weighted(graph, 1, low, high), "weight")
    graph = with_edge_weights(graph, weights.values())
    run = matched_within(Fraction(9, 10), "bipartite-matching", graph, eps=0.1)
    assert next(run.whole.phases("Auction")).rounds <= 150


def test_the_auction_refuses_what_it_cannot_do():
    with pytest.raises(algos.InputError, match="does not fit"):
        algos.run("bipartite-matching", nx.cycle_graph(5))
    with pytest.raises(algos.InputError, match=r"3,600,000 winning bids.*is 0\.002"):
        algos.run("bipartite-matching", nx.complete_bipartite_graph(60, 60), eps=0.001)


def test_the_auction_showcase_outbids_and_prices_out():
    run = showcase_run("bipartite-matching")
    assert run.whole.now("priced_out")
    assert next(run.whole.phases("Auction")).rounds >= 6


def test_each_check_can_fail():
    for name, facts in (
        ("greedy-matching", {"partner": lambda v, u: None if v % 2 else u}),
        ("bipartite-matching", {"price_weight": lambda v, _: 0}),
    ):
        run = showcase_run(name)
        run.find_optimum()
        forged = (
            tampered(run, outputs=lambda v, u: u if v % 4 == 0 else None),
            tampered(run, facts=facts, rounds=10**9),
        )
        assert {x for one in forged for x in failing(one)} == {check.name for check in run.checks}
    assert "Prices certify the auction" in failing(forged[1])
