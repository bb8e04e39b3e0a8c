from dataclasses import replace
from itertools import product

import networkx as nx
import pytest

from algos.lower_bounds import twins
from algos.lower_bounds.twin_graphs import PAIRS
from tests.support.constructions import decided, performed
from tests.support.running import failing
from viz.app.bounds.transcript import transcript_html


def view(run, radius):
    graph = run.network.graph
    return {u: set(graph[u]) for u in nx.ego_graph(graph, run.network.ids["v"], radius)}


def traffic(run, first, last):
    v, ticks = run.network.ids["v"], run.trace.ticks
    return [
        (ticks[tick].round, *message)
        for tick, *message in run.trace.deliveries()
        if v in message[:2] and first <= ticks[tick].round <= last
    ]


@pytest.mark.parametrize(("pair", "r"), list(product(PAIRS, (1, 2, 4))))
def test_v_is_fooled_for_exactly_r_rounds(pair, r):
    run = performed("same-view", r, pair=pair, r=r)
    assert view(run, r) == view(run.other, r) and view(run, r + 1) != view(run.other, r + 1)
    assert traffic(run, 1, r) == traffic(run.other, 1, r) != []
    assert traffic(run, r + 1, r + 1) != traffic(run.other, r + 1, r + 1)
    assert run.noticed == run.distance_to_difference and run.same_rounds(run.watched) == r
    assert transcript_html(run).count(": same</th>") == r


@pytest.mark.parametrize("pair", PAIRS)
def test_shared_coins_fool_v_for_at_least_as_long(pair):
    runs = [performed("same-view", seed, pair=pair, r=2, program="Luby's MIS") for seed in range(8)]
    assert all(traffic(run, 1, 2) == traffic(run.other, 1, 2) != [] for run in runs)
    assert any(run.outputs != run.other.outputs for run in runs)


def test_each_check_can_fail():
    run = performed("same-view")
    alike = replace(run, other=run)
    alike.__dict__["distance_to_difference"] = run.distance_to_difference
    wider = replace(run, parameters={**run.parameters, "r": 4})

    async def reads_n(node):
        for _ in range(5):
            await node.broadcast(node.n)

    cheat = replace(twins.CONSTRUCTION, algorithm=replace(run.algorithm, program=reads_n))
    cheating = failing(cheat.run()[0])
    assert cheating == ["v sends and hears the same", "News travels one hop a round"]
    assert {*cheating, *failing(alike), *failing(wider)} == decided(run)
    assert "✕ Fails" in transcript_html(wider)
