import asyncio
import itertools
import json
import sys
from collections import namedtuple
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import algos
from tests.support.running import showcase_run
from viz.debug.inside import IN_A_SCENE, ON_DEMAND, census_json, inside_json
from viz.debug.values import LONGEST, describe
from viz.scene.build import SceneBuilder


def replayed(run, budget=IN_A_SCENE, **options):
    return inside_json(run, SceneBuilder(run).frame_ticks, budget, **options)


def stack_in(inside, key):
    return [(inside["places"][p][2], inside["places"][p][1]) for p in inside["lists"][key]]


def states(inside, record):
    """Each stop of a node as (status, [(function, line)], {(depth, name): text})."""
    texts, variables = inside["texts"], {}
    for _, status, stack, _, _, changes in record["stops"]:
        for depth, name, value in zip(changes[::3], changes[1::3], changes[2::3], strict=True):
            variables[depth, texts[name]] = texts[value]
            if value < 0:
                del variables[depth, texts[name]]
        yield status, stack_in(inside, stack), dict(variables)


def run_of(program, graph, **options):
    try:
        return algos.run(program, graph, **options)
    except algos.ProgramError as fault:
        return fault.run


def test_stacks_lines_and_variables_are_those_that_the_real_run_had():
    seen = {}

    def witness(node):
        inner, outer = sys._getframe(1), sys._getframe(2)
        stack = [(frame.f_code.co_name, frame.f_lineno) for frame in (outer, inner)]
        values = (repr(outer.f_locals["trail"]), repr(inner.f_locals["coin"]))
        seen.setdefault(node.id, []).append((stack, values))
        return inner.f_locals["coin"]

    async def toss(node):
        coin = node.random.randrange(100)  # noqa: F841
        return await node.broadcast(witness(node))

    async def program(node):
        trail = []
        for _ in range(1 + node.id % 3):
            heard = await toss(node)
            trail.append(sum(heard.values()))
        return trail

    run = algos.run(program, nx.petersen_graph())
    expected, seen = seen, {}
    inside = replayed(run)
    assert len(inside["nodes"]) == 10
    for record in inside["nodes"]:
        v = record["node"]
        *waits, (status, _, last) = states(inside, record)
        assert [(stack, (x[0, "trail"], x[1, "coin"])) for _, stack, x in waits] == expected[v]
        assert (status, last[0, "trail"]) == ("returned", repr(run.outputs[v]))
        assert last[0, "node"] == f"id={v}, weight=1, neighbors={run.network.neighbors[v]}"
        assert record["whole"]
        assert not any(depth for depth, _ in last)


@pytest.mark.parametrize("name", ["boost", "half-tight-cover"])
def test_the_census_agrees_with_the_full_replay_and_every_line_waits(name):
    run = showcase_run(name)
    ticks, inside = SceneBuilder(run).frame_ticks, replayed(run)
    assert str(Path(algos.__file__).parents[1]) not in json.dumps(inside)
    for frame in (0, len(ticks) // 2, len(ticks)):
        census = census_json(run, ticks, frame, 30)
        for record, key in zip(inside["nodes"], census["census"]["stacks"], strict=True):
            _, status, stack, *_ = [stop for stop in record["stops"] if stop[0] <= frame][-1]
            assert stack_in(census, key) == (stack_in(inside, stack) if status == "waits" else [])
            if status == "waits":
                file, line, _ = inside["places"][inside["lists"][stack][-1]]
                text = inside["files"][file]["lines"][line - 1]
                assert "await " in text or "async with " in text


def test_an_exception_keeps_its_stack_variables_and_prints(capsys):
    def share(total, parts):
        return total // parts

    async def program(node):
        heard = await node.broadcast(node.id)
        print("heard", len(heard))
        return share(12, len(heard) - 2)

    run = run_of(program, nx.path_graph(3))
    capsys.readouterr()
    inside = replayed(run)
    record = inside["nodes"][0]
    status, stack, variables = list(states(inside, record))[-1]
    assert (record["node"], status) == (1, "raised")
    assert stack[-1] == ("share", run.fault.line)
    assert (variables[0, "heard"], variables[1, "parts"]) == ("{0: 0, 2: 2}", "0")
    assert inside["texts"][record["stops"][-1][4]] == "heard 2\n"
    assert capsys.readouterr().out == ""


def test_exiting_and_awaiting_a_library_are_shown_at_the_programs_own_line():
    async def exits(node):
        sys.exit(3)

    async def dozes(node):
        await asyncio.sleep(0)

    for program in (exits, dozes):
        run = run_of(program, nx.path_graph(2))
        inside, line = replayed(run), program.__code__.co_firstlineno + 1
        assert (run.fault.file, run.fault.line) == (__file__, line)
        assert next(states(inside, inside["nodes"][0]))[1] == [(program.__name__, line)]


def test_a_node_that_replays_differently_is_flagged():
    counter = itertools.count()

    async def program(node):
        await node.broadcast(next(counter))

    for record in replayed(algos.run(program, nx.path_graph(2)))["nodes"]:
        assert "global variable" in record["note"]
        assert not record["whole"]


def test_an_answer_that_never_equals_itself_is_not_flagged():
    class Plain:
        pass

    async def program(node):
        return [Plain(), float("nan"), np.arange(3)][node.id]

    records = replayed(algos.run(program, nx.path_graph(3)))["nodes"]
    assert [record["note"] for record in records] == ["", "", ""]


def test_a_budget_cuts_the_replay_short_and_says_where():
    async def program(node):
        for turn in range(300):
            await node.broadcast(turn)

    run = algos.run(program, nx.path_graph(6))
    cut = replayed(run, 30_000)
    assert 0 < len(cut["nodes"]) < 6
    short = next(record for record in cut["nodes"] if not record["whole"])
    assert short["stops"][-1][0] <= short["until"] < 300
    (asked,) = replayed(run, ON_DEMAND, first=5, others=False)["nodes"]
    assert (asked["node"], asked["whole"], len(asked["stops"])) == (5, True, 301)


def test_a_loop_that_never_awaits_is_not_entered_again():
    async def program(node):
        heard = await node.broadcast(1)
        while heard:
            pass

    run = run_of(program, nx.path_graph(2), max_step_seconds=0.2)
    inside = replayed(run)
    assert [record["whole"] for record in inside["nodes"]] == [True, True]
    assert inside["places"][inside["fault"]][1] == run.fault.line


def test_any_value_becomes_one_short_line():
    @dataclass
    class Offer:
        to: int

    class State:
        def __init__(self):
            self.best = 3

    class Hostile:
        def __repr__(self):
            raise ValueError

    knot = []
    knot.append(knot)
    for plain in (None, 2.5, "a'b", (1,), [1, (2, 3)], {1: {2}}, set()):
        assert describe(plain) == repr(plain)
    assert describe([Fraction(1, 3), Offer(4)]) == "[1/3, Offer(to=4)]"
    assert describe(State()) == "State(best=3)"
    assert describe(namedtuple("Pair", "a b")(1, 2)) == "Pair(a=1, b=2)"
    assert describe(list(range(1000))).endswith("15, … 984 more]")
    assert describe(Hostile()) == "<Hostile: showing it raised ValueError>"
    for large in (knot, 10**5000, "x" * 10**6, [sys], object()):
        text = describe(large)
        assert len(text) <= LONGEST + 1
        assert "0x" not in text
