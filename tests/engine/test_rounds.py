import random

import networkx as nx
import pytest

import algos
from algos.engine.replay import ReplayMismatch
from algos.engine.scheduler import Scheduler
from algos.engine.setup import Budget
from algos.runner import prepare
from tests.support.graphs import weighted


def run(program, graph, **options):
    result = algos.run(program, graph, **options)
    result.replayer().verify()
    return result


def test_a_message_arrives_in_its_own_round_once_and_at_its_receiver_only():
    async def program(node):
        heard = [await node.exchange({1: "hello"} if node.id == 0 else {})]
        heard.append(await node.exchange({}))
        return heard

    result = run(program, nx.complete_graph(3))
    assert result.outputs == {0: [{}, {}], 1: [{0: "hello"}, {}], 2: [{}, {}]}
    assert (result.rounds, result.messages, result.max_message_bits) == (2, 1, 40)


@pytest.mark.parametrize("rounds", range(4))
def test_news_travels_one_hop_a_round(rounds):
    async def flood(node):
        best = node.id
        for _ in range(rounds):
            best = max([best, *(await node.broadcast(best)).values()])
        return best

    assert run(flood, nx.path_graph(9)).outputs == {v: min(v + rounds, 8) for v in range(9)}


def test_a_broadcast_is_stored_once_and_facts_only_when_they_change():
    async def program(node):
        for _ in range(2):
            node.show(state="same")
            await node.broadcast(1)

    trace = run(program, nx.complete_graph(5)).trace
    assert [len(tick.sends) for tick in trace.ticks] == [0, 5, 5]
    assert [len(tick.facts) for tick in trace.ticks] == [5, 0, 0]
    assert trace.messages == 40


@pytest.mark.parametrize("name", ["luby", "greedy-mis", "boost"])
def test_visiting_order_changes_nothing(name):
    setup = prepare(name, weighted(nx.gnp_random_graph(30, 0.2, 1)), 3, {}).setup
    rng = random.Random(0)

    def record(visit):
        trace = Scheduler(setup, Budget(), visit=visit).run()
        facts = [sorted(tick.facts, key=lambda entry: entry[0]) for tick in trace.ticks]
        return trace.outputs, [(t.kind, t.round, t.path, t.sends) for t in trace.ticks], facts

    assert record(sorted) == record(lambda nodes: rng.sample(list(nodes), len(nodes)))


def test_an_inbox_lists_senders_by_id_whatever_the_visiting_order():
    async def program(node):
        return list(await node.broadcast(0))

    setup = prepare(program, nx.star_graph(4), 0, {}).setup
    trace = Scheduler(setup, Budget(), visit=lambda nodes: sorted(nodes, reverse=True)).run()
    assert trace.outputs[0] == [1, 2, 3, 4]


def test_a_million_idle_rounds_leave_one_tick():
    async def program(node):
        await node.sleep(10**6)
        return await node.broadcast(node.id)

    result = run(program, nx.path_graph(2))
    assert result.rounds == 10**6 + 1
    assert len(result.trace.ticks) == 3
    assert result.outputs == {0: {1: 1}, 1: {0: 0}}


def test_messages_to_the_sleeping_and_the_finished_are_lost_but_counted():
    async def program(node):
        if node.id == 0:
            return await node.broadcast("early")
        if node.id == 1:
            await node.sleep(1)
            return await node.exchange({})
        return None

    result = run(program, nx.star_graph(2))
    assert result.outputs[1] == {}
    assert result.messages == 2
    assert result.trace.ticks[1].unread == (1, 2)


def test_listen_wakes_on_a_message_or_on_its_limit():
    async def program(node):
        if node.id == 0:
            await node.sleep(4)
            return await node.exchange({1: True})
        return await node.listen(50), node.clock

    result = run(program, nx.star_graph(2))
    assert result.outputs[1] == ({0: True}, 5)
    assert result.outputs[2] == ({}, 50)


def test_nodes_leave_a_phase_together_and_cannot_tell_how_long_they_waited():
    async def program(node):
        async with node.phase("Uneven"):
            await node.sleep(node.id * 7)
        clock = node.clock
        return clock, await node.broadcast(node.id)

    result = run(program, nx.path_graph(3))
    assert result.outputs == {0: (0, {1: 1}), 1: (0, {0: 0, 2: 2}), 2: (0, {1: 1})}
    assert result.rounds == 15


def test_the_innermost_phase_ends_first_and_outer_listeners_hear_inner_messages():
    async def program(node):
        heard = []
        async with node.phase("Outer"):
            if node.id == 0:
                for number in (1, 2):
                    async with node.phase("Inner", number):
                        await node.broadcast(number)
            else:
                while inbox := await node.listen():
                    heard.append(inbox[0])
        return heard

    result = run(program, nx.path_graph(2))
    assert result.outputs[1] == [1, 2]
    (outer,) = result.whole.span.children
    assert [str(span.path[-1]) for span in outer.children] == ["Inner 1", "Inner 2"]


def test_turns_come_in_order_and_empty_ones_cost_nothing():
    async def program(node):
        heard = []
        async with node.phase("Sweep"):
            while inbox := await node.listen_until_turn(-1000 * node.id):
                heard += inbox
            await node.broadcast(None)
        return heard

    result = run(program, nx.complete_graph(3))
    assert result.outputs == {2: [], 1: [2], 0: [2, 1]}
    assert result.rounds == 3


def test_random_streams_depend_on_the_seed_and_the_id_alone():
    async def program(node):
        return node.random.random()

    small, large = (run(program, nx.path_graph(n), seed=4).outputs for n in (3, 9))
    assert all(small[v] == large[v] for v in small)
    assert len(set(large.values())) == 9
    assert run(program, nx.path_graph(3), seed=5).outputs != small


def test_scratch_facts_are_put_back():
    async def program(node):
        node.show(kept=1)
        with node.scratch():
            node.show(kept=2, extra=[3])
            await node.exchange({})
        await node.exchange({})

    history = run(program, nx.empty_graph(1)).history
    assert (history.of(0, "kept", 0), history.of(0, "extra", 0)) == (2, (3,))
    assert (history.of(0, "kept", 2), history.of(0, "extra", 2)) == (1, None)


def test_solo_replay_catches_state_shared_between_nodes():
    seen = []

    async def cheat(node):
        seen.append(node.id)
        await node.broadcast(len(seen))

    with pytest.raises(ReplayMismatch, match="sent something else"):
        run(cheat, nx.path_graph(3))


def test_replay_shows_a_paused_programs_locals():
    async def program(node):
        total = 0
        for _ in range(2):
            total += sum((await node.broadcast(5)).values())

    pauses = run(program, nx.path_graph(3)).replayer().pauses(1)
    assert [(tick, task.cr_frame.f_locals["total"]) for tick, task in pauses] == [(0, 0), (1, 10)]
