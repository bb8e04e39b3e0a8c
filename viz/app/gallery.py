"""The catalogue as cards with a picture and one sentence."""

from __future__ import annotations

from collections.abc import Sequence
from html import escape
from pathlib import Path

import streamlit as st

from algos.definition import Algorithm
from viz.app.shell import served

PICTURES = Path(__file__).parent.parent / "pictures"


def card_grid(algorithms: Sequence[Algorithm], columns: int, key: str) -> None:
    for start in range(0, len(algorithms), columns):
        for algorithm, column in zip(algorithms[start:], st.columns(columns), strict=False):
            with column.container(
                border=True, height="stretch", key=f"card-{key}-{algorithm.name}"
            ):
                _card(algorithm)


def _card(algorithm: Algorithm) -> None:
    picture = PICTURES / f"{algorithm.name}.webp"
    if picture.exists():
        st.html(f'<img class="app-picture" alt="" src="{served("pictures", picture)}">')
    st.page_link(
        "pages/explore.py", label=algorithm.card.title, query_params={"algorithm": algorithm.name}
    )
    st.html(f"<div>{escape(algorithm.card.summary)}</div>")
