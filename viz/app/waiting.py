"""What a visitor sees of long work: its progress, and a button that cancels it."""

from __future__ import annotations

import time
from collections.abc import Callable
from typing import TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from algos.errors import InputError
from viz.app.text import notice
from viz.app.workers import Report, WorkerError

Result = TypeVar("Result")
_QUIET_SECONDS = 0.5


def with_progress(
    place: DeltaGenerator, job: str, work: Callable[[Report], Result]
) -> Result | None:
    """Does the work, or says in `place` (an `st.empty`) why not and returns None.

    `job` tells one piece of work from another, so that a cancelled one stays cancelled.
    """
    key = hash(job)  # one pass over a page may wait for several jobs
    if st.session_state.get("cancelled_job") == job:
        with place.container():
            notice("Cancelled. Change a setting, or start it again.", "warning")
            st.button("Start again", on_click=lambda: st.session_state.pop("cancelled_job", None))
        return None
    began, line = time.monotonic(), None

    def report(text: str) -> None:
        nonlocal line
        if line is None and time.monotonic() - began > _QUIET_SECONDS:
            bar = place.container(
                horizontal=True, vertical_alignment="center", key=f"progress{key}"
            )
            line = bar.empty()
            bar.button(
                "Cancel",
                f"cancel{key}",
                on_click=lambda: st.session_state.update(cancelled_job=job),
            )
        if line is None:
            place.empty()  # any Streamlit call lets a newer request interrupt this one
        else:
            line.text(text)

    try:
        result = work(report)
    except InputError as error:
        with place.container():
            notice(str(error), "error")
            if isinstance(error, WorkerError):
                st.button("Try again", f"retry{key}")
        return None
    place.empty()
    return result
