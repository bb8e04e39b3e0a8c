"""Feeds trials to any `concurrent.futures` executor, and hands back each row as it is done."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import AbstractContextManager

from algos.errors import InputError
from algos.experiments.executors import Workers, local_workers
from algos.experiments.rows import Row
from algos.experiments.trials import Limits, Trial, measure

OpenWorkers = Callable[[], AbstractContextManager[Workers]]
Keep = Callable[[Trial, Row], None]
_POLL_SECONDS = 0.2
_LOST = "The process that worked on this run ended, perhaps for lack of memory."


def run_trials(
    trials: Iterable[Trial],
    keep: Keep,
    limits: Limits | None = None,
    open_workers: OpenWorkers = local_workers,
    wanted: Callable[[], bool] = lambda: True,
) -> None:
    """Calls `keep` once for each trial, or until `wanted`, which is asked often, says no.

    When a process dies, a pool fails all that it had under way. Those trials are then tried
    again one at a time, so that only the one that kills its process is lost.
    """
    waiting, suspects = deque(trials), deque[Trial]()
    while (waiting or suspects) and wanted():
        alone = bool(suspects)
        with open_workers() as workers:
            if alone:
                workers = workers._replace(capacity=lambda: 1)
            broken = _feed(suspects or waiting, workers, keep, limits or Limits(), wanted)
        if not alone:
            suspects.extend(broken)
        elif broken:
            keep(broken[0], broken[0].row("lost", _LOST))


def _feed(
    queue: deque[Trial], workers: Workers, keep: Keep, limits: Limits, wanted: Callable[[], bool]
) -> list[Trial]:
    """Returns the trials that were under way if the executor broke."""
    under_way: dict[Future[Row], Trial] = {}
    while (queue or under_way) and wanted():
        try:
            while queue and len(under_way) < workers.capacity():
                under_way[workers.executor.submit(measure, queue[0], limits)] = queue[0]
                queue.popleft()
        except BrokenExecutor:
            if not under_way:
                return []
        done, _ = wait(under_way, _POLL_SECONDS, FIRST_COMPLETED)
        for future in done:
            if not future.cancelled() and not isinstance(future.exception(), BrokenExecutor):
                trial = under_way.pop(future)
                keep(trial, _row_of(trial, future))
        if any(future.cancelled() for future in done):
            raise InputError("The scheduler went away or cancelled the sweep. Start it again.")
        if done & under_way.keys():
            return list(under_way.values())
    return []


def _row_of(trial: Trial, future: Future[Row]) -> Row:
    if error := future.exception():  # `measure` raises nothing, so this is the executor's
        return trial.row("lost", f"{_LOST} ({type(error).__name__}: {error})")
    return future.result()
