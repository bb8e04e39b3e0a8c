import contextlib
import gc
import linecache
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import pytest

import algos

pytestmark = pytest.mark.filterwarnings("error")


def fault_of(program, graph=None, **budgets):
    with pytest.raises(algos.ProgramError) as caught:
        algos.run(program, graph or nx.path_graph("abc"), **budgets)
    return caught.value


def marked(fault):
    return linecache.getline(fault.file, fault.line).endswith("# here\n")


def spin():
    while True:  # here
        pass  # here


async def plain():
    spin()


async def around_a_helper():
    while True:  # here
        sorted([3, 1, 2], key=lambda x: x)  # here


async def swallows():
    while True:
        try:  # noqa: SIM105
            spin()
        except:  # noqa: E722
            pass


async def swallows_twice():
    while True:
        with contextlib.suppress(BaseException):
            while True:
                try:
                    spin()
                except BaseException:
                    continue


async def keeps_what_it_swallows():
    errors = []
    while True:
        try:
            spin()
        except BaseException as error:
            errors.append(error)


async def swallows_and_returns():
    try:
        spin()
    except BaseException:
        return True


async def spins_in_its_clean_up():
    try:
        spin()
    finally:
        spin()


async def sleeps():
    time.sleep(600)  # here


def second_node_in_round_two(trouble):
    async def program(node):
        await node.broadcast(1)
        if node.id >= 1:
            await trouble()

    return program


@pytest.mark.parametrize(
    "trouble",
    [
        plain,
        around_a_helper,
        swallows,
        swallows_twice,
        keeps_what_it_swallows,
        swallows_and_returns,
        spins_in_its_clean_up,
        pytest.param(sleeps, marks=pytest.mark.skipif(sys.platform == "win32", reason="signals")),
    ],
)
def test_a_loop_that_never_awaits_is_stopped(trouble):
    tracer, threads = sys.gettrace(), threading.active_count()
    fault = fault_of(second_node_in_round_two(trouble), max_step_seconds=0.3)
    assert "time limit of 0.3 s" in str(fault)
    assert (fault.node, fault.round, fault.run.messages) == ("b", 2, 4)
    assert marked(fault)
    assert (sys.gettrace(), threading.active_count()) == (tracer, threads)
    fault.run.replayer().verify()  # must not walk into the same loop


def test_the_limit_holds_in_any_thread():
    with ThreadPoolExecutor() as pool:
        fault = pool.submit(fault_of, second_node_in_round_two(swallows), max_seconds=0.3).result()
    assert "time limit" in str(fault)


def test_waiting_no_time_for_ever_is_stopped():
    async def program(node):
        while True:  # here
            await node.sleep(0)  # here

    assert marked(fault_of(program, max_step_seconds=0.3))


def test_the_limit_is_on_one_step_and_not_on_the_run():
    async def program(node):
        for _ in range(20):
            time.sleep(0.02)
            await node.broadcast(1)

    assert algos.run(program, nx.path_graph(3), max_step_seconds=0.8).rounds == 20


def test_an_endless_run_that_swallows_exceptions_is_cleared_away():
    async def program(node):
        while True:
            try:  # noqa: SIM105
                await node.broadcast(1)
            except:  # noqa: E722
                pass

    fault = fault_of(program, max_rounds=5)
    assert "5 rounds" in str(fault)
    fault.run.replayer().verify()
    gc.collect()


async def ask(node):
    return await node.broadcast(1)


@algos.algorithm
async def decorated(node):
    return await node.broadcast(1)


async def dropped(node):
    ask(node)  # here
    await node.broadcast(2)


async def taken_as_true(node):
    heard = ask(node)  # here
    return bool(heard)


async def used(node):
    heard = ask(node)  # here
    return heard.values()


async def returned(node):
    return ask(node)  # here


async def sent(node):
    await node.broadcast(ask(node))  # here


async def looped(node):
    while True:
        ask(node)  # here


async def dropped_algorithm(node):
    decorated(node)  # here


@pytest.mark.parametrize(
    "program", [dropped, taken_as_true, used, returned, sent, looped, dropped_algorithm]
)
def test_a_subroutine_without_await_is_a_fault(program):
    fault = fault_of(program, max_step_seconds=0.5)
    assert "() without `await`" in str(fault)
    assert (fault.node, fault.round, fault.run.rounds) == ("a", 1, 0)
    assert marked(fault)
    del fault
    gc.collect()


def test_a_subroutine_may_be_awaited_later():
    async def program(node):
        later = ask(node)
        await node.broadcast(0)
        return len(await later)

    assert algos.run(program, nx.path_graph(3)).outputs == {0: 1, 1: 2, 2: 1}


def test_running_out_of_memory_is_a_fault():
    async def program(node):
        return [0] * 2**59  # here

    fault = fault_of(program)
    assert "node a ran out of memory" in str(fault)
    assert marked(fault)


def test_an_argument_may_not_shadow_a_setting():
    async def program(node, seed=3):
        return seed

    with pytest.raises(algos.InputError, match="argument seed"):
        algos.algorithm(program)
