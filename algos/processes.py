"""Starting worker processes."""

from __future__ import annotations

import multiprocessing
import sys
from typing import Any


def worker_context(preload: str) -> Any:
    """A `multiprocessing` context whose processes start with `preload` imported, where they can."""
    if sys.platform == "win32":
        return multiprocessing.get_context("spawn")
    # A plain fork of a process with threads is unsafe; a fork server has none.
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload([preload])
    return context
