"""One run of an experiment, from its description to its row. `measure` runs in a worker."""

from __future__ import annotations

import re
import signal
import threading
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any

from algos import catalogue
from algos.engine.network import Graph
from algos.engine.setup import Budget
from algos.errors import InputError, ProgramError
from algos.experiments.rows import ALWAYS, Guarantee, Key, Row, Status, one_line, quotient
from algos.graphs.generators import generate
from algos.graphs.limits import MAX_EDGES, MAX_NODES
from algos.graphs.optima import Optimum
from algos.observe.checks import Check
from algos.observe.words import Number
from algos.own.files import Source, load
from algos.runner import run as simulate
from algos.runs import OPTIMUM_SECONDS, Run

_PROMISED_ONLY = re.compile(r"Promised only (.*?)\.")
_OPTIMA_KEPT = 8
_GRACE_SECONDS = 5.0


@dataclass(frozen=True)
class Limits:
    """For each run. `seconds` is processor time, so a busy machine gives the same rows."""

    seconds: float = 120.0
    messages: int = Budget.messages
    optimum_seconds: float = OPTIMUM_SECONDS  # 0 leaves the optimum out
    nodes: int = MAX_NODES
    edges: int = MAX_EDGES


@dataclass(frozen=True)
class Trial:
    algorithm: str
    graph: str  # a generator, or else the name of what `build` makes
    parameters: tuple[tuple[str, str], ...] = ()
    seed: int = 0
    version: str = ""  # changes with the files behind `program` and `build`
    program: Source | None = field(default=None, compare=False, repr=False)
    build: Callable[[], Graph] | None = field(default=None, compare=False, repr=False)

    @property
    def key(self) -> Key:
        return self.row("ok").key

    def row(self, status: Status, detail: str = "") -> Row:
        settings = " ".join(f"{name}={text}" for name, text in self.parameters)
        names = one_line(self.algorithm), one_line(self.graph)
        return Row(*names, settings, self.seed, status, one_line(detail), version=self.version)


class _Overdue(InputError):
    """An `InputError`, which the scheduler lets through without blaming a node."""


def measure(trial: Trial, limits: Limits) -> Row:
    """Whatever goes wrong is a row that says so."""
    row = trial.row("ok")
    try:
        with _deadline(limits.seconds + limits.optimum_seconds + _GRACE_SECONDS):
            graph = (
                trial.build() if trial.build else generate(trial.graph, limits.nodes, limits.edges)
            )
            row = replace(row, n=len(graph), m=graph.number_of_edges())
            return _read(row, _simulate(trial, graph, limits), limits)
    except _Overdue:
        status, detail = "over budget", f"Stopped after {limits.seconds:g} s of processor time."
    except MemoryError:
        status, detail = "over budget", "It ran out of memory."
    except InputError as error:
        status, detail = "refused", str(error)
    except ProgramError as fault:
        spent = fault.run.messages > limits.messages or "when the budget of" in str(fault)
        status, detail = "over budget" if spent else "fault", str(fault)
    except Exception as error:
        status, detail = "fault", f"Roundwise failed on this run: {type(error).__name__}: {error}"
    outcome: dict[str, Any] = {"status": status, "detail": one_line(detail)}
    return replace(row, **outcome)


def _simulate(trial: Trial, graph: Graph, limits: Limits) -> Run:
    algorithm = load(trial.program).main if trial.program else catalogue.get(trial.algorithm)
    parameters: dict[str, Any] = dict(trial.parameters)
    began = time.thread_time()

    def keep_time(*_: int) -> None:
        if time.thread_time() - began > limits.seconds:
            raise _Overdue

    return simulate(
        algorithm,
        graph,
        seed=trial.seed,
        trace=False,
        max_messages=limits.messages,
        progress=keep_time,
        **parameters,
    )


@contextmanager
def _deadline(seconds: float) -> Iterator[None]:
    """For the work outside rounds, such as building the graph. Only a main thread has timers."""
    if not hasattr(signal, "setitimer") or threading.current_thread() != threading.main_thread():
        yield
        return

    def expire(*_: Any) -> None:
        raise _Overdue

    earlier = signal.signal(signal.SIGPROF, expire)
    signal.setitimer(signal.ITIMER_PROF, seconds, 1.0)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
        signal.signal(signal.SIGPROF, earlier)


def _read(row: Row, run: Run, limits: Limits) -> Row:
    optimum = _optimum(run, limits.optimum_seconds)
    failed = [check for check in run.checks if check.holds is False]
    eps = run.parameters.get("eps")
    row = replace(
        row,
        status="check failed" if failed else "ok",
        detail=one_line(" ".join(f"{check.name}: {check.detail}" for check in failed)),
        max_degree=run.network.max_degree,
        eps=None if eps is None else _plain(eps),
        beta=run.parameters.get("beta"),
        measure=run.value_name,
        value=None if run.value is None else _plain(run.value),
        rounds=run.rounds,
        scheduled_rounds=run.scheduled_rounds,
        messages=run.messages,
        bits=sum(tick.bits for tick in run.trace.ticks),
        max_message_bits=run.max_message_bits,
        guarantees=tuple(_guarantees(run.checks)),
    )
    if row.value is None or not (run.problem or optimum):
        return row
    maximise = run.problem.maximise if run.problem else True
    row = replace(row, goal="max" if maximise else "min")
    if optimum:
        low, high = (_plain(run.in_value_units(end)) for end in (optimum.lower, optimum.upper))
        ratio = quotient(row.value or 0, high if maximise else low)
        row = replace(row, optimum_low=low, optimum_high=high, ratio=ratio)
    if row.guarantees:
        value, bound = row.value or 0, row.guarantees[0].bound
        margin = quotient(value, bound) if maximise else quotient(bound, value)
        row = replace(row, guarantee=bound, margin=margin)
    return row


def _guarantees(checks: list[Check]) -> Iterator[Guarantee]:
    for check in checks:
        if check.bound is not None:
            likely = _PROMISED_ONLY.match(check.note)
            yield Guarantee(check.formula, _plain(check.bound), likely[1] if likely else ALWAYS)


_optima: dict[Hashable, Optimum | None] = {}


def _optimum(run: Run, seconds: float) -> Optimum | None:
    """Many runs share a graph, and its optimum may cost more than any of them."""
    goal, network = run.problem or run.algorithm.measure, run.network
    if not (seconds and goal):
        return None
    edges = tuple((u, v, network.edge_weight(u, v)) for u, v in network.edges)
    key = (goal.optimum, seconds, tuple(network.weights.items()), edges)
    run.known_optimum = _optima.get(key)
    if len(_optima) >= _OPTIMA_KEPT:
        _optima.clear()
    found = _optima[key] = run.find_optimum(seconds)
    return found


def _plain(value: Number) -> float:
    """Whole numbers stay exact."""
    return int(value) if value.denominator == 1 else float(value)
