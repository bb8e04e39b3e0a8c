import asyncio
import linecache
from enum import Enum
from fractions import Fraction

import networkx as nx
import pytest

import algos
from algos.engine.bits import bit_size


async def too_large(node):
    await node.broadcast(2**64)  # here


async def to_a_stranger(node):
    await node.exchange({99: 1})  # here


async def mutable(node):
    await node.broadcast((1, [2]))  # here


async def unawaited_then_used(node):
    heard = node.broadcast(1)  # here
    return heard.values()


async def unawaited_then_returned(node):
    node.broadcast(1)  # here
    return True


async def unawaited_then_awaited(node):
    node.broadcast(1)  # here
    await node.broadcast(2)


async def raises_in_a_library(node):
    return node.random.choice([])  # here


async def foreign_await(node):
    await asyncio.sleep(0)


async def plain_with(node):
    with node.phase("x"):  # here
        pass


async def listens_past_the_end(node):
    async with node.phase("x"):
        while True:
            await node.listen()  # here


async def endless(node):
    while True:
        await node.broadcast(1)  # here


@pytest.mark.parametrize(
    ("program", "words"),
    [
        (too_large, "65 bits, but the bandwidth of an edge is 64"),
        (to_a_stranger, "99, which is not its neighbour"),
        (mutable, "sent a list"),
        (unawaited_then_used, "without `await`"),
        (unawaited_then_returned, "without `await`"),
        (unawaited_then_awaited, "without `await`"),
        (raises_in_a_library, "raised IndexError"),
        (plain_with, "async with"),
        (listens_past_the_end, "had ended"),
        (endless, "rounds ran out"),
    ],
)
def test_a_fault_names_the_node_and_the_programs_own_line(program, words):
    with pytest.raises(algos.ProgramError, match=words) as caught:
        algos.run(program, nx.path_graph("ab"))
    fault = caught.value
    assert fault.node == "a"
    assert linecache.getline(fault.file, fault.line).endswith("# here\n")
    assert f"test_faults.py, line {fault.line}" in str(fault)


def test_awaiting_something_else_is_a_fault():
    with pytest.raises(algos.ProgramError, match="asyncio"):
        algos.run(foreign_await, nx.path_graph(2))


def test_a_fault_keeps_the_partial_run():
    async def program(node):
        for remaining in (2, 1, 0):
            node.show(share=6 // remaining if node.id else 0)
            await node.broadcast(1)

    with pytest.raises(algos.ProgramError) as caught:
        algos.run(program, nx.path_graph(2))
    fault = caught.value
    assert (fault.node, fault.round) == (1, 3)
    assert (fault.run.rounds, fault.run.messages) == (2, 4)
    assert fault.run.whole.now("share")[1] == 6
    assert [check.holds for check in fault.run.checks] == [False]


def test_budgets_allow_exactly_what_they_name():
    async def three_rounds(node):
        for _ in range(3):
            await node.broadcast(1)

    graph = nx.path_graph(2)
    assert algos.run(three_rounds, graph, max_rounds=3, max_messages=6).rounds == 3
    for budget in ({"max_rounds": 2}, {"max_messages": 5}):
        with pytest.raises(algos.ProgramError, match="budget"):
            algos.run(three_rounds, graph, **budget)


def test_local_programs_have_no_bandwidth_limit():
    result = algos.run(algos.algorithm(too_large, model="LOCAL"), nx.path_graph(2))
    assert (result.bandwidth, result.max_message_bits) == (None, 65)


def test_bit_sizes():
    Three = Enum("Three", "A B C")
    payloads = [0, 5, -5, True, None, "é", 0.5, Fraction(3, 4), Three.A, (5, (5, None)), ()]
    assert [bit_size(payload) for payload in payloads] == [1, 3, 4, 1, 1, 16, 64, 5, 2, 7, 1]
