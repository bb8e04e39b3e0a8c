"""Streamlit reads most text as Markdown; a user's names and files must stay plain text."""

from __future__ import annotations

from html import escape
from typing import Literal

import streamlit as st


def notice(text: str, kind: Literal["error", "warning", "note"] = "note") -> None:
    role = "alert" if kind == "error" else "note"
    st.html(f'<div class="app-notice app-{kind}" role="{role}">{escape(text)}</div>')
