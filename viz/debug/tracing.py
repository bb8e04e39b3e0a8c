"""Solo replay under a line tracer: what one node ran between its waits, and where it stood."""

from __future__ import annotations

import dis
import inspect
import io
import sys
import traceback
from collections.abc import Generator, Iterator
from contextlib import closing, redirect_stderr, redirect_stdout
from functools import cache
from pathlib import Path
from types import CodeType, FrameType
from typing import Any, NamedTuple, cast

from algos.engine import virtual
from algos.engine.faults import ENGINE, in_engine
from algos.engine.replay import Replayer
from algos.engine.setup import Task
from algos.runs import Run

PACKAGE = Path(ENGINE).parent
Line = tuple[CodeType, int]
_LONGEST_PRINT = 2000


class Call(NamedTuple):
    frame: FrameType
    line: int
    copy: str = ""  # the virtual node that it belongs to, if any


class Pause(NamedTuple):
    """Its frames hold their variables only until the next pause is taken."""

    tick: int
    status: str  # "waits", "returned" or "raised"
    stack: list[Call]  # outermost first
    ran: list[Line]  # since the pause before, each line once
    printed: str


def stack_of(task: Any, copy: str = "") -> list[Call]:
    """The calls of a paused program, followed by those of the virtual nodes that it hosts."""
    calls, guests = [], []
    while (frame := getattr(task, "cr_frame", None)) is not None:
        if frame.f_code is virtual.simulate.__code__ and "host" in frame.f_locals:
            guests = frame.f_locals["host"].guests
        elif not in_engine(frame):
            calls.append(Call(frame, frame.f_lineno, copy))
        task = task.cr_await
    return calls + [call for g in guests for call in stack_of(g.task, g.prefix.rstrip("_"))]


class Tracer:
    """Follows the program's own folder and the algorithms; not the engine, and no library."""

    def __init__(self, run: Run) -> None:
        self._run = run
        self._replayer: Replayer | None = None
        self.entry: CodeType | None = getattr(
            inspect.unwrap(run.algorithm.program), "__code__", None
        )
        self._folder = Path(self.entry.co_filename).parent if self.entry else PACKAGE
        self._follows = cache(self._is_followed)
        self.lines_run = 0
        self._ran: dict[Line, None] = {}
        self._root: FrameType | None = None
        self._thrown: list[Call] | None = None
        self._end: tuple[str, list[Call]] | None = None

    def prepare(self) -> Replayer:
        """Sorts the messages into inboxes, which on a long run takes a while."""
        self._replayer = self._replayer or self._run.replayer()
        return self._replayer

    def pauses(self, v: int) -> Iterator[Pause]:
        """Each wait of a node, then its end. Raises `ReplayMismatch` as the replay does."""
        self._root = None
        with closing(_replay(self.prepare(), v)) as replay:
            while True:
                self._ran, self._thrown, self._end, printed = {}, None, None, io.StringIO()
                earlier = sys.gettrace()
                with redirect_stdout(printed), redirect_stderr(printed):
                    sys.settrace(self._on_call)
                    try:
                        paused = next(replay, None)
                    finally:
                        sys.settrace(earlier)
                said = printed.getvalue()[:_LONGEST_PRINT]
                if paused is None:
                    if self._end:  # else the run stopped while this node was waiting
                        trace = self._run.trace
                        tick = trace.finished_at.get(v, len(trace.ticks) - 1)
                        yield Pause(tick, *self._end, list(self._ran), said)
                    return
                yield Pause(paused[0], "waits", self._stack_of(paused[1]), list(self._ran), said)

    def waiting_at(self, v: int, tick: int) -> list[Call]:
        """The stack after a tick, with no tracing and no variables. Empty once it has returned."""
        stack: list[Call] = []
        if self._run.trace.finished_at.get(v, tick + 1) > tick:
            with closing(_replay(self.prepare(), v)) as replay:
                for at, task in replay:
                    if at > tick:
                        break
                    stack = self._stack_of(task)
        return stack

    def _stack_of(self, task: Task) -> list[Call]:
        return [call for call in stack_of(task) if self._follows(call.frame.f_code.co_filename)]

    def _is_followed(self, file: str) -> bool:
        path = Path(file)
        ours = path.is_relative_to(PACKAGE) or path.parent == self._folder or self._in_package(path)
        return ours and not file.startswith(ENGINE) and file != __file__

    def _in_package(self, path: Path) -> bool:
        """One that lies beside the program; a virtual environment there is none."""
        inner = path.relative_to(self._folder).parts if path.is_relative_to(self._folder) else ()
        return bool(inner) and (self._folder / inner[0] / "__init__.py").is_file()

    def _on_call(self, frame: FrameType, event: str, _: Any) -> Any:
        if not self._follows(frame.f_code.co_filename):
            return None
        if self._root is None and frame.f_code.co_flags & inspect.CO_COROUTINE:
            self._root = frame
        return self._on_event

    def _on_event(self, frame: FrameType, event: str, argument: Any) -> Any:
        if event == "line":
            self.lines_run += 1
            self._ran[frame.f_code, frame.f_lineno] = None
        elif frame is not self._root:
            pass
        elif event == "exception" and argument[0] is not StopIteration:
            stack = traceback.walk_tb(argument[2])
            self._thrown = [Call(f, n) for f, n in stack if self._follows(f.f_code.co_filename)]
        elif event == "return":
            returns = dis.opname[frame.f_code.co_code[frame.f_lasti]].startswith("RETURN")
            self._end = ("returned", [Call(frame, frame.f_lineno)]) if returns else None
            if self._thrown and not returns:  # or it only waits, and then this is never read
                self._end = ("raised", self._thrown)
        return self._on_event


def _replay(replayer: Replayer, v: int) -> Generator[tuple[int, Task], None, None]:
    return cast("Generator[tuple[int, Task], None, None]", replayer.pauses(v))
