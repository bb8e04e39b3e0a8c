"""A simulated run must equal a run of the same program on the virtual graph built for real."""

import random

import networkx as nx
import pytest

import algos
from algos.blocks.mis import greedy_mis, luby_mis
from algos.engine.virtual import DOUBLE_COVER, VirtualGraph, simulate
from tests.support import graphs, oracles
from tests.support.running import checked_run

BLOW_UP = VirtualGraph(("x_", "y_"), ((0, 0), (0, 1), (1, 0), (1, 1)))


def built(graph, virtual):
    real = nx.empty_graph(2 * len(graph))
    real.add_edges_from((2 * u + i, 2 * v + j) for u, v in graph.edges for i, j in virtual.lanes)
    return real


def hosting(program, virtual=DOUBLE_COVER, delay=0):
    async def host(node):
        await node.sleep(delay)
        async with node.phase("Virtual"):
            return await simulate(node, virtual, node.neighbors, program)

    return host


def by_virtual_id(run):
    return {2 * v + i: output for v, both in run.outputs.items() for i, output in enumerate(both)}


async def restless(node):
    """Waits in every way there is, and returns all that it heard and when."""
    rng, log = random.Random(node.id), []

    async def fidget():
        for _ in range(rng.randint(0, 4)):
            waits = (
                lambda: node.broadcast(node.id),
                lambda: node.exchange({u: u for u in node.neighbors[::2]}),
                lambda: node.sleep(rng.randint(0, 3)),
                lambda: node.listen(rng.randint(1, 4)),
            )
            heard = await rng.choice(waits)()
            log.append((heard and list(heard.items()), node.clock))

    for number in range(3):
        async with node.phase("Outer", number):
            await fidget()
            if rng.random() < 0.5:
                async with node.phase("Inner"):
                    turn = rng.randint(1, 3)
                    while heard := await node.listen_until_turn(turn):
                        log.append(heard)
                    await fidget()
                    while rng.random() < 0.7 and (heard := await node.listen()):
                        log.append(heard)
                await fidget()
            while rng.random() < 0.8 and (heard := await node.listen()):
                log.append(heard)
    return log


@pytest.mark.parametrize("virtual", [DOUBLE_COVER, BLOW_UP])
def test_hosted_nodes_hear_what_real_ones_would(virtual):
    for seed in range(25):
        graph = nx.gnp_random_graph(4 + seed, 3 / (4 + seed), seed)
        direct = algos.run(restless, built(graph, virtual))
        hosted = checked_run(hosting(restless, virtual), graph)
        assert by_virtual_id(hosted) == direct.outputs
        assert hosted.messages == direct.messages
        assert hosted.rounds == len(virtual.lanes) * direct.rounds


def test_a_start_between_virtual_rounds_waits_for_the_next():
    graph = nx.petersen_graph()
    direct = algos.run(on_all_edges(greedy_mis), built(graph, DOUBLE_COVER))
    hosted = checked_run(hosting(on_all_edges(greedy_mis), delay=1), graph)
    assert by_virtual_id(hosted) == direct.outputs
    assert hosted.rounds == 1 + DOUBLE_COVER.real_rounds(direct.rounds)


def on_all_edges(box):
    async def program(node):
        return await box(node, node.neighbors)

    return program


def test_a_random_program_runs_unchanged_and_its_facts_get_prefixes():
    graph = nx.gnp_random_graph(20, 0.2, 1)
    run = checked_run(hosting(on_all_edges(luby_mis)), graph)
    chosen = {v for v, joined in by_virtual_id(run).items() if joined}
    assert oracles.is_maximal_independent(built(graph, DOUBLE_COVER), chosen)
    assert run.whole.became("B_mis", "joined") == sorted(v // 2 for v in chosen if v % 2)


def test_copies_have_the_weights_and_the_whole_bandwidth():
    async def fill(node):
        node.show_edge(node.neighbors[0], seen=node.edge_weight(node.neighbors[0]))
        await node.broadcast(2**node.bandwidth - 1)
        return node.weight, node.n

    graph = graphs.with_node_weights(nx.Graph([(0, 1, {"weight": 7})]), [3, 4])
    run = checked_run(hosting(fill), graph)
    assert run.outputs == {0: [(3, 4)] * 2, 1: [(4, 4)] * 2}
    assert (run.max_message_bits, run.rounds) == (run.bandwidth, 2)
    assert run.whole.edges_now("A_seen") == {(0, 1): 7, (1, 0): 7}


async def too_wide(node):
    await node.broadcast(2**node.bandwidth)


async def to_its_own_side(node):
    await node.exchange({node.neighbors[0] ^ 1: True})


async def forgetful(node):
    node.broadcast(1)


async def divided(node):
    async with node.phase("Odd" if node.id % 2 else "Even"):
        await node.broadcast(1)


@pytest.mark.parametrize(
    ("program", "complaint"),
    [
        (too_wide, "bandwidth"),
        (to_its_own_side, "not its neighbour"),
        (forgetful, "forgot an await"),
        (divided, "common phase"),
    ],
)
def test_a_virtual_node_is_held_to_the_model(program, complaint):
    with pytest.raises(algos.ProgramError, match=complaint):
        algos.run(hosting(program), nx.path_graph(2))


def test_lanes_must_run_both_ways():
    with pytest.raises(ValueError, match="reverse"):
        VirtualGraph(("A_", "B_"), ((0, 1),))
