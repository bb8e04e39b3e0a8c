"""The search for a smallest graph on which a program fails."""

from __future__ import annotations

import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import chain
from random import Random
from typing import Any

from algos.definition import Algorithm
from algos.own.cases import RANDOM_GRAPHS, atlas_cases, random_cases
from algos.own.files import Source, load
from algos.own.shrinking import Shrinker
from algos.own.trials import Failure, Trials
from algos.runner import parse_parameters

SECONDS = 60.0
STEP_SECONDS = 2.0
_SHRINKING_SECONDS = 10.0
# A replay loads the file once per node. Past the smallest graphs, one run in so many gets one.
_ALWAYS_REPLAYED_NODES = 4
_REPLAY_EVERY = 7
_REPLAY_SHARE = 1 / 8  # of the time allowed, which only a file that is slow to load uses up


@dataclass(frozen=True)
class Verdict:
    algorithm: Algorithm
    failure: Failure | None
    runs: int  # until the first failure
    replayed: int
    undecided: int
    largest: int  # nodes
    complete: bool  # False if time ran out, in the search or in shrinking


def search(
    source: Source,
    parameters: Mapping[str, Any] | None = None,
    seed: int = 0,
    random_graphs: int = RANDOM_GRAPHS,
    seconds: float = SECONDS,
    step_seconds: float = STEP_SECONDS,
    progress: Callable[[int], None] = lambda runs: None,
) -> Verdict:
    """The same file and arguments give the same verdict, unless time runs out."""
    algorithm = load(source).main
    parse_parameters(algorithm, dict(parameters or {}))  # a bad one is no fault of the program
    trials = Trials(source, {**(parameters or {}), "max_step_seconds": step_seconds})
    rng, deadline = Random(seed), time.monotonic() + seconds
    failure, largest, complete = None, 0, True
    replaying = 0.0
    for case in chain(atlas_cases(algorithm, rng), random_cases(algorithm, rng, random_graphs)):
        if trials.count and time.monotonic() > deadline:
            complete = False
            break
        largest = max(largest, len(case.nodes))
        due = len(case.nodes) <= _ALWAYS_REPLAYED_NODES or trials.count % _REPLAY_EVERY == 0
        replay, began = due and replaying < seconds * _REPLAY_SHARE, time.process_time()
        if failure := trials.failure(case, replay):
            break
        replaying += replay * (time.process_time() - began)
        progress(trials.count)
    counts = trials.count, trials.replayed, trials.undecided
    if failure:
        # A program that spins costs the whole time limit on every try.
        spins = failure.fault and failure.fault.run.trace.timed_out
        allowed = 2 * step_seconds if spins else _SHRINKING_SECONDS
        shrinker = Shrinker(trials, algorithm, failure, time.monotonic() + allowed)
        failure, complete = shrinker.shrink(), not shrinker.out_of_time
    return Verdict(algorithm, failure, *counts, largest, complete)
