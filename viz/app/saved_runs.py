"""Saved runs in the app: downloading one, and opening one that is uploaded or named at launch."""

from __future__ import annotations

import json
from dataclasses import dataclass
from functools import partial

import streamlit as st

from viz.app.jobs import Outcome
from viz.app.waiting import with_progress
from viz.app.workers import in_worker
from viz.saved.files import SavedRun, decode, encode
from viz.scene.parcels import with_messages

_LARGEST_UNPACKED = 2 * 2**20


@dataclass(frozen=True)
class Opened:
    name: str
    outcome: Outcome


_at_launch: Opened | None = None


def show_at_launch(saved: SavedRun, name: str) -> None:
    global _at_launch
    _at_launch = Opened(name, Outcome.showing(saved.scene, saved.result))


def saved_run_controls(name: str, outcome: Outcome) -> None:
    packed = outcome.size() > _LARGEST_UNPACKED
    st.download_button(
        "Save this run",
        partial(in_worker, _encoded, outcome, packed),
        f"{name}.run.json{'.gz' * packed}",
        "application/gzip" if packed else "application/json",
        help="A file that opens in any later Roundwise, without the program or the graph.",
        on_click="ignore",
        icon=":material/save:",
        width="stretch",
    )
    st.page_link("pages/replay.py", label="Open a saved run", icon=":material/folder_open:")


def current_run() -> Opened | None:
    """Offers the upload. A bad file is explained below it, and the run before it stays."""
    with st.sidebar:
        file = st.file_uploader("Saved run", key="run-file")
        status = st.empty()
    if file and file.file_id != st.session_state.get("opened_file"):
        outcome = with_progress(
            status,
            file.file_id,
            lambda report: in_worker(_decoded, file.getvalue(), file.name, report=report),
        )
        if outcome:
            st.session_state.update(opened_file=file.file_id, opened=Opened(file.name, outcome))
    opened: Opened | None = st.session_state.get("opened", _at_launch)
    return opened


def _encoded(outcome: Outcome, packed: bool) -> bytes:
    scene = with_messages(json.loads(outcome.scene), outcome.parcels)
    return encode(SavedRun(json.loads(outcome.result), scene), packed)


def _decoded(data: bytes, name: str) -> Outcome:
    saved = decode(data, name)
    return Outcome.showing(saved.scene, saved.result)
