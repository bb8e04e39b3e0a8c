import networkx as nx
import pytest

import algos
from algos.engine.bits import bit_size
from algos.engine.gather import Flood
from algos.observe.words import value_text
from tests.support import graphs
from tests.support.running import checked_run


def local(program):
    return algos.algorithm(program, model="LOCAL")


def described(ball):
    edges = {(u, v): ball.edge_weight(u, v) for u in ball for v in ball.neighbors(u)}
    return {v: (ball.distance(v), ball.weight(v), ball.payload(v)) for v in ball}, edges


def expected(graph, v, radius):
    near = nx.single_source_shortest_path_length(graph, v, radius)
    edges = {(a, b): graph[a][b]["weight"] for a in near for b in graph[a] if b in near}
    return {u: (d, graph.nodes[u]["weight"], -u) for u, d in near.items()}, edges


@pytest.mark.parametrize("radius", [0, 1, 2, 3, 10**9])
def test_the_view_is_exactly_the_ball_and_costs_its_radius(radius):
    @local
    async def look(node):
        return described(await node.gather(radius, -node.id))

    for graph in graphs.random_graphs(12):
        run = checked_run(look, graph)
        assert run.rounds == radius
        assert not any(tick.unread for tick in run.trace.ticks)
        for v, view in run.trace.outputs.items():
            assert view == expected(run.network.graph, v, radius)


def test_only_nodes_that_take_part_relay():
    @local
    async def look(node):
        if node.id % 4 == 0:
            await node.broadcast("something else")
            return None
        return described(await node.gather(3, -node.id))

    for graph in graphs.random_graphs(12):
        run = checked_run(look, graph)
        rest = run.network.graph.subgraph(v for v in run.network.names if v % 4)
        assert all(run.trace.outputs[v] == expected(rest, v, 3) for v in rest)


def test_an_edge_is_used_only_if_both_ends_name_it():
    @local
    async def look(node):
        ball = await node.gather(4, among=[1] if node.id == 0 else None)
        return ball.distance(0), sorted(ball.graph().edges)

    assert checked_run(look, nx.cycle_graph(4)).outputs[3] == (3, [(0, 1), (1, 2), (2, 3)])


def test_every_record_is_paid_for_on_every_edge_that_it_crosses():
    @local
    async def look(node):
        await node.gather(2, "ab")

    def plain(value):
        return tuple(map(plain, value)) if isinstance(value, tuple) else value

    run = checked_run(look, nx.path_graph(5))
    sends = [send for tick in run.trace.ticks for send in tick.sends]
    assert run.messages == 16
    assert all(type(send[2]) is Flood and send[3] == bit_size(plain(send[2])) for send in sends)
    assert [value_text(send[2]) for send in sends if send[0] == 2] == ["1 node", "2 nodes"]


async def too_far(node):
    (await node.gather(1)).payload(3)


async def mutable(node):
    await node.gather(0, [])


async def uneven(node):
    await node.gather(1 + node.id)


async def no_await(node):
    node.gather(2)


async def negative(node):
    await node.gather(-1)


async def stranger(node):
    await node.gather(1, among=[9])


@pytest.mark.parametrize(
    ("program", "words"),
    [
        (too_far, "outside its ball"),
        (mutable, "immutable"),
        (uneven, "out of step"),
        (no_await, "without `await`"),
        (negative, "whole number"),
        (stranger, "not its neighbour"),
    ],
)
def test_misuse_is_a_fault_at_the_programs_line(program, words):
    with pytest.raises(algos.ProgramError, match=words) as caught:
        algos.run(local(program), nx.path_graph(4))
    assert "test_gather.py" in str(caught.value)


def test_congest_has_no_gather():
    with pytest.raises(algos.ProgramError, match='model="LOCAL"'):
        algos.run(too_far, nx.path_graph(4))
