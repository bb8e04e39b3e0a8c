import operator
import random
from enum import Enum
from fractions import Fraction
from typing import NamedTuple

import networkx as nx
import pytest

import algos
from algos.blocks import pipeline, trees
from algos.blocks.codec import decode, encode
from algos.engine.bits import bit_size
from tests.support import graphs
from tests.support.running import checked_run


class Side(Enum):
    LEFT = 1
    RIGHT = 2


class Pair(NamedTuple):
    side: Side
    size: int


def some_graphs():
    return (*graphs.atlas(5), *graphs.random_graphs(10), *graphs.edge_cases().values())


def run_program(program, graph):
    return checked_run(algos.algorithm(program), graph)


@pytest.mark.parametrize(
    "value",
    [
        (0, 1, -1, 2**200, -(2**70), None, True, False, (), frozenset()),
        (Fraction(-7, 3), 0.1, "é\ud800", b"\x00\xff", frozenset({(1, 2), (3,), 4})),
        tuple(Pair(side, size) for size in range(40) for side in Side),
        (pipeline.Piece.PART, 5),
    ],
)
def test_a_value_survives_being_cut_up(value):
    assert decode(encode(value)) == value
    messages = pipeline.split(value, 64)
    assert max(map(bit_size, messages)) <= 64
    assert [pipeline.is_last(message) for message in messages[:-1]].count(True) == 0
    joined = pipeline.join(messages)
    assert joined == value and list(map(type, joined)) == list(map(type, value))


def test_the_size_bound_covers_the_encoding():
    rng = random.Random(1)
    for bits in range(1, 140):
        value = tuple((2**bits - 1, -rng.getrandbits(bits), True) for _ in range(9))
        for part, numbers, tuples in ((value, 27, 10), (frozenset({1 - 2**bits}), 1, 1)):
            bound = pipeline.encoded_bits(numbers, bits, tuples)
            assert len(encode(part)) <= bound
            assert len(pipeline.split(part, 64)) <= pipeline.piece_count(bound, 64)


def test_each_component_elects_its_largest_id_and_grows_a_bfs_tree():
    async def program(node):
        inside = node.id % 5 != 2
        return await trees.elect_leader(node, [u for u in node.neighbors if inside and u % 5 != 2])

    for graph in some_graphs():
        run = run_program(program, graph)
        found = run.trace.outputs
        subgraph = run.network.graph.subgraph(v for v in found if v % 5 != 2)
        diameter = 0
        for part in nx.connected_components(subgraph):
            diameter = max(diameter, nx.diameter(subgraph.subgraph(part)))
            for v, distance in nx.shortest_path_length(subgraph, max(part)).items():
                tree = found[v]
                assert (tree.root, tree.depth, tree.is_root) == (max(part), distance, not distance)
                assert tree.children == tuple(u for u in sorted(part) if found[u].parent == v)
                assert tree.is_root or found[tree.parent].depth == distance - 1
        assert run.rounds <= trees.election_rounds(diameter)


def test_trees_grow_from_given_roots_up_to_a_depth():
    async def program(node):
        return await trees.bfs_tree(node, node.neighbors, node.id in (0, 4), max_depth=2)

    found = run_program(program, nx.path_graph(8)).outputs
    assert [tree and tree.root for tree in found.values()] == [0, 0, 4, 4, 4, 4, 4, None]
    assert (found[4].children, found[2].parent) == ((3, 5), 3)


def test_long_data_travels_down_and_up():
    async def program(node):
        tree = await trees.elect_leader(node, node.neighbors)
        total = await trees.convergecast(node, tree, node.id << 700, operator.add)
        sums = await trees.convergecast_each(node, tree, [1, node.id, 3**500], operator.add)
        ids = await trees.gather(node, tree, [(node.id, 2**600)] * (node.id % 3))
        near = await pipeline.exchange_long(node, {u: (u, node.id << 900) for u in node.neighbors})
        assert near == {u: (node.id, u << 900) for u in node.neighbors}
        return await trees.broadcast(node, tree, (total, tuple(sums), tuple(sorted(ids))))

    for graph in some_graphs()[::3]:
        run = run_program(program, graph)
        for part in nx.connected_components(run.network.graph):
            ids = tuple((v, 2**600) for v in sorted(part) for _ in range(v % 3))
            expected = (sum(part) << 700, (len(part), sum(part), len(part) * 3**500), ids)
            assert {run.trace.outputs[v] for v in part} == {expected}


def test_pieces_follow_each_other_without_waiting():
    value = tuple(range(300))

    async def program(node):
        tree = await trees.elect_leader(node, node.neighbors)
        await trees.broadcast(node, tree, value)
        await trees.convergecast_each(node, tree, range(30), max, "Each")
        await trees.gather(node, tree, range(3))
        await trees.convergecast(node, tree, value, max)

    run = run_program(program, nx.path_graph(21))
    pieces = len(pipeline.split(value, run.bandwidth))
    took = {span.path[0].name: next(run.whole.phases(span.path[0].name)).rounds
            for span in run.whole.span.children}  # fmt: skip
    assert pieces > bit_size(value) / run.bandwidth > 30
    assert took["Broadcast"] == trees.pipelined_rounds(20, pieces)
    assert took["Each"] == trees.pipelined_rounds(20, 30)
    assert 60 <= took["Gather"] <= trees.pipelined_rounds(20, 3 * 21 + 1)
    assert took["Convergecast"] == trees.convergecast_rounds(20, pieces)
