"""Redraws a page when a file named at launch is saved."""

from __future__ import annotations

import streamlit as st

from viz.app import loaded
from viz.app.polls import redraw_page

_POLL_SECONDS = 0.7


def follow_loaded_files() -> None:
    """Draws nothing. Call it before the page looks up any algorithm."""
    if loaded.files():
        st.session_state["loaded_version"] = loaded.version()
        with st.container(key="reloading"):
            _poll()


@st.fragment(run_every=_POLL_SECONDS)
def _poll() -> None:
    if loaded.version() != st.session_state["loaded_version"]:
        redraw_page()
