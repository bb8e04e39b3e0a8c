"""A time limit on code that never gives control back. Another thread watches, so it costs the
watched code nothing."""

from __future__ import annotations

import ctypes
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any, TypeVar

from algos.engine.faults import Place, in_engine, own_place
from algos.engine.halting import Halt, doomed, halting

Result = TypeVar("Result")
# Given the stack, outermost first, says what is being worked on; None is never late.
Locate = Callable[[list[FrameType]], Any]
_POLL_SECONDS = 0.05
_LONGEST_GAP = 0.5  # a machine that was suspended has not been computing
_DEBUGGERS = ("bdb", "pdb", "pydevd")


class Stuck(Exception):
    """`task` is what `locate` said, and `place` lies in the loop."""

    def __init__(self, task: Any, place: Place | None) -> None:
        self.task = task
        self.place = place


def watched(work: Callable[[], Result], seconds: float, locate: Locate = lambda _: True) -> Result:
    """Does the work, and raises `Stuck` once `locate` has said the same for so many seconds."""
    watch = _Watch(sys._getframe(), seconds, locate)
    with _wakeable() as watch.wakes, halting():
        try:
            try:
                watch.start()
                result = work()
            finally:
                watch.finish()
        except (Halt, Exception):
            watch.finish()  # the first call may itself have been halted
            if watch.stuck is None:
                raise
    if watch.stuck:
        raise watch.stuck
    return result


class _Watch(threading.Thread):
    def __init__(self, base: FrameType, seconds: float, locate: Locate) -> None:
        super().__init__(daemon=True)
        self.target = threading.get_ident()
        self.stuck: Stuck | None = None
        self.wakes = False
        self._base = base
        self._seconds = seconds
        self._locate = locate
        self._finished = threading.Event()

    def finish(self) -> None:
        self._finished.set()
        if self.is_alive():
            self.join()

    def run(self) -> None:
        task, spent, before = None, 0.0, time.monotonic()
        lines: dict[FrameType, int] = {}  # the frames that have been there all along
        while not self._finished.wait(_POLL_SECONDS):
            stack, now = self._stack(), time.monotonic()
            current = self._locate(stack) if stack and not any(map(_debugs, stack)) else None
            own = {frame: frame.f_lineno or 0 for frame in stack if not in_engine(frame)}
            if current is None or current != task:
                task, spent, lines = current, 0.0, {}
            else:
                spent += min(now - before, _LONGEST_GAP)
            before = now
            # A look that finds only the engine, as in a loop of sleep(0), says nothing of lines.
            if own and (spent < self._seconds / 2 or not lines):  # it may not be in its loop yet
                lines = own
            elif own:
                lines = {f: min(line, own[f]) for f, line in lines.items() if f in own}
            if current is not None and (self.stuck or spent >= self._seconds):
                places = [(frame.f_code.co_filename, line) for frame, line in lines.items()]
                self.stuck = self.stuck or Stuck(task, own_place(places))
                self._halt(list(own))

    def _stack(self) -> list[FrameType]:
        frames, frame = [], sys._current_frames().get(self.target)
        while frame is not None and frame is not self._base:
            frames.append(frame)
            frame = frame.f_back
        inside = frame is not None and frames and frames[-1].f_code is not _Watch.finish.__code__
        return frames[::-1] if inside else []

    def _halt(self, frames: list[FrameType]) -> None:
        doomed[self.target] = frames
        thread = ctypes.c_ulong(self.target)
        ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, ctypes.py_object(Halt))
        if self.wakes and sys.platform != "win32":
            signal.pthread_kill(self.target, signal.SIGURG)


@contextmanager
def _wakeable() -> Iterator[bool]:
    """Only a signal ends `time.sleep` or `input`, and only the main thread takes signals."""
    if sys.platform == "win32" or threading.current_thread() is not threading.main_thread():
        yield False
        return
    earlier = signal.signal(signal.SIGURG, lambda *_: None)
    try:
        yield True
    finally:
        signal.signal(signal.SIGURG, earlier or signal.SIG_DFL)


def _debugs(frame: FrameType) -> bool:
    """A person who sits at a breakpoint is in no hurry."""
    return str(frame.f_globals.get("__name__")).lstrip("_").startswith(_DEBUGGERS)
