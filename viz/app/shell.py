"""What every page starts with. Pages call it themselves, so that each works on its own."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

import streamlit as st
import streamlit.components.v1 as components

from viz.app.polls import apply_held_change
from viz.app.reloading import follow_loaded_files

_FOLDER = Path(__file__).parent


def start_page(title: str) -> None:
    logo = _FOLDER / "logo.svg"
    st.set_page_config(
        f"{title} · Roundwise", page_icon=str(logo), layout="wide", initial_sidebar_state=256
    )
    st.html(_FOLDER / "app.css")
    apply_held_change()
    follow_loaded_files()


def spell_out_address(query: Mapping[str, str]) -> None:
    """Writes only the fields that differ, and leaves others, such as the player's step."""
    st.query_params.update({k: v for k, v in query.items() if st.query_params.get(k) != v})


def served(name: str, file: Path) -> str:
    """The address of a file that the app itself serves, along with the rest of its folder."""
    component = components.declare_component(name, path=file.parent)
    return f"component/{component.name}/{file.name}"
