"""Ending a program that does not want to end, even if it catches every exception."""

from __future__ import annotations

import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from types import FrameType
from typing import Any

from algos.engine.faults import waiting_frames
from algos.engine.setup import Task

# Thread -> the frames in it that may run no further line.
doomed: dict[int, Sequence[FrameType]] = {}


class Halt(BaseException):
    """Raised anew at the next line of a doomed frame, for as long as something catches it.

    Python switches off a trace function that raises, so it is switched on again both when a
    handler first sees this exception and when a handler drops it.
    """

    def __init__(self) -> None:
        _arm()

    def __del__(self) -> None:
        _arm()


@contextmanager
def halting() -> Iterator[None]:
    """Frames are doomed within this block, which then gives a debugger its place back."""
    tracer = sys.gettrace()
    try:
        yield
    finally:
        if doomed.pop(threading.get_ident(), None) is not None:
            sys.settrace(tracer)


def doom(frames: Sequence[FrameType]) -> None:
    doomed[threading.get_ident()] = frames
    _arm()


def dismiss(task: Task) -> None:
    """Like `close`, which a bare `except:` in a loop can resist for ever."""
    if getattr(task, "cr_frame", None) is None:
        return
    with halting(), suppress(Halt, Exception):  # its clean-up must not hide the real fault
        doom(list(waiting_frames(task)))
        task.throw(Halt())


def _arm() -> None:
    if frames := doomed.get(threading.get_ident()):
        for frame in frames:
            frame.f_trace = _trip
        sys.settrace(_trip)


def _trip(frame: FrameType, event: str, _: Any) -> None:
    if event == "line" and frame in doomed.get(threading.get_ident(), ()):
        raise Halt
