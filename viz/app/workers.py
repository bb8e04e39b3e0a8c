"""Long work in a process of its own, so that it can be limited, cancelled and survived.

Each job gets a fresh process, so nothing that one visitor's program does can reach another's.
"""

from __future__ import annotations

import os
import signal
import sys
import threading
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any, TypeVar

from algos.errors import InputError
from algos.processes import worker_context

Result = TypeVar("Result")
Report = Callable[[str], None]

SECONDS = 120
MEMORY_BYTES = 2 * 2**30
# A job is quick until it has run this long. Then it gives its place to the next one and goes on
# at a lower priority, so that long runs never keep a short one waiting.
QUICK_SECONDS = 3.0
MOST_LONG_JOBS = 8
_POLL_SECONDS = 0.2
_PRELOAD = "viz.app.preload"

# What the server has learnt since it started, and every worker must know too.
handed_down: dict[str, Any] = {}

_quick_places = threading.Semaphore((os.cpu_count() or 1) + 1)
_long_places = threading.Semaphore(MOST_LONG_JOBS)
_spare_lock = threading.Lock()
_spare: _Worker | None = None
_parent: Connection[Any, Any] | None = None  # set inside a worker


class WorkerError(InputError):
    """A job ran past a budget or lost its process. The message says what to do."""


def in_worker(
    function: Callable[..., Result],
    *arguments: Any,
    report: Report = lambda _: None,
    seconds: float = SECONDS,
    memory: int = MEMORY_BYTES,
) -> Result:
    """Calls a module-level function in a worker, which may call `progress` meanwhile.

    `report` is called with the latest progress several times a second. If it raises, as any
    Streamlit call does once the visitor has moved on, the worker is stopped.
    """
    while not _quick_places.acquire(timeout=_POLL_SECONDS):
        report("Waiting for other visitors' runs…")
    places, worker, text = _quick_places, None, "Working…"
    try:
        worker = _take_worker()
        worker.connection.send((function, arguments, seconds, memory, dict(handed_down)))
        began = time.monotonic()
        while True:
            if worker.connection.poll(_POLL_SECONDS):
                kind, value = worker.connection.recv()
                if kind == "result":
                    result: Result = value
                    return result
                if kind == "error":
                    raise value
                text = value
            elapsed = time.monotonic() - began
            if elapsed > seconds:
                raise WorkerError(f"This was stopped after {seconds:g} seconds. {_SMALLER}")
            if elapsed > QUICK_SECONDS and places is _quick_places:
                if not _long_places.acquire(blocking=False):
                    raise WorkerError("The server is busy with other long runs. Try again soon.")
                places.release()
                places = _long_places
                worker.step_back()
            if elapsed > _POLL_SECONDS:
                report(text)
    except (EOFError, ConnectionError) as error:
        raise WorkerError(
            "The process that worked on this was ended from outside, perhaps for lack of memory. "
            "Try again, or use a smaller graph."
        ) from error
    finally:
        places.release()
        if worker:
            worker.stop()


def progress(text: str) -> None:
    """Tells the person who waits how a job is doing. Does nothing outside a worker."""
    if _parent is not None:
        _parent.send(("progress", text))


def start_spare() -> None:
    """Has a worker ready, with its imports done, before the first job comes."""
    global _spare
    with _spare_lock:
        _spare = _spare or _Worker()


_SMALLER = "Use a smaller graph or a larger ε, or `roundwise run`, which has no such limit."


class _Worker:
    def __init__(self) -> None:
        context = worker_context(_PRELOAD)
        self.connection, theirs = context.Pipe()
        self.process = context.Process(target=_work, args=(theirs,), daemon=True)
        self.process.start()
        theirs.close()

    def step_back(self) -> None:
        if sys.platform != "win32":
            with suppress(OSError):
                os.setpriority(os.PRIO_PROCESS, self.process.pid, 10)

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.connection.close()


def _take_worker() -> _Worker:
    global _spare
    with _spare_lock:
        worker, _spare = _spare, None
        if worker is None or not worker.process.is_alive():
            worker = _Worker()
        _spare = _Worker()
    return worker


def _work(connection: Connection[Any, Any]) -> None:
    global _parent
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the server, which ends us
    import_module(_PRELOAD)
    with suppress(EOFError, ConnectionError):
        function, arguments, seconds, memory, known = connection.recv()
        handed_down.update(known)
        _parent = connection
        limit_resources(seconds, memory)
        try:
            connection.send(("result", function(*arguments)))
            return
        except InputError as error:
            failure = InputError(str(error))
        except MemoryError:
            failure = WorkerError(f"This needs more than {memory // 2**20:,} MB. {_SMALLER}")
        except Exception as error:
            traceback.print_exc()
            failure = WorkerError(
                f"Roundwise failed on this input ({type(error).__name__}: {error}). That is a bug; "
                "the server's log has the details. Another graph or seed may work."
            )
        connection.send(("error", failure))


def limit_resources(seconds: float, memory: int) -> None:
    if sys.platform != "linux":
        return
    import resource

    mapped = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    # The limit on processor time ends a worker whose server has gone away.
    for kind, limit in (
        (resource.RLIMIT_AS, mapped + memory),
        (resource.RLIMIT_CPU, int(seconds) + 5),
    ):
        with suppress(ValueError):  # a stricter limit is in force already
            resource.setrlimit(kind, (limit, limit))
