"""What both pages start with."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

import streamlit as st

from viz.app.experiments.live import stop_following
from viz.app.shell import start_page
from viz.app.text import notice


def start_experiment_page(title: str) -> None:
    start_page(title)
    st.html(Path(__file__).with_name("page.css"))


def refuse(problems: Sequence[str]) -> None:
    stop_following()
    notice(" ".join(dict.fromkeys(problems)), "error")
