"""Noticing that a program called one of its own `async` functions without `await`."""

from __future__ import annotations

import inspect
import sys
import threading
import traceback
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from algos.engine.faults import ENGINE, Place

_DECORATOR = str(Path(ENGINE).parent / "definition.py")  # passes a call on to the program
# Python calls this for a coroutine that is dropped before it starts. Warning filters would do
# too, but they are shared by all threads.
_HOOK = "_warn_unawaited_coroutine"
_warn = getattr(warnings, _HOOK)
_thread = threading.local()


@contextmanager
def noticing(dropped: Callable[[Any], None]) -> Iterator[None]:
    """Passes on each coroutine that this thread makes and then drops unstarted."""
    setattr(warnings, _HOOK, _on_drop)
    earlier, depth = getattr(_thread, "dropped", None), sys.get_coroutine_origin_tracking_depth()
    _thread.dropped = dropped
    sys.set_coroutine_origin_tracking_depth(2)
    try:
        yield
    finally:
        sys.set_coroutine_origin_tracking_depth(depth)
        _thread.dropped = earlier


def call_site(value: Any) -> Place | None:
    """Where a program made this value, if it is a coroutine that has not started."""
    if not inspect.iscoroutine(value) or inspect.getcoroutinestate(value) != inspect.CORO_CREATED:
        return None
    callers = [(file, line) for file, line, _ in value.cr_origin or () if file != _DECORATOR]
    return callers[0] if callers and not callers[0][0].startswith(ENGINE) else None


def held_at(error: BaseException) -> list[Any]:
    """The unstarted coroutines in the variables of the frames that an exception left."""
    frames = [frame for frame, _ in traceback.walk_tb(error.__traceback__)]
    return [value for frame in frames for value in frame.f_locals.values() if call_site(value)]


def _on_drop(coroutine: Any) -> None:
    dropped = getattr(_thread, "dropped", None)
    if dropped is None or coroutine.cr_origin is None:
        _warn(coroutine)
    else:
        dropped(coroutine)
