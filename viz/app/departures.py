"""The list on the Departures page."""

from __future__ import annotations

from html import escape

import streamlit as st

from viz.app.text import notice
from viz.app.widgets import choice
from viz.departures import KINDS, PROVENANCE, TITLE, Entry, Section, sections

_STYLE = """<style>
.app-departures { max-width: 60rem; line-height: 1.5; }
.app-departures h2 { margin: 1.2rem 0 0; padding: 0; font-size: 1.35rem; }
.app-departures p { margin: 0 0 0.4rem; }
.app-departures a { color: inherit; font-weight: 600; }
.app-departures li { margin-bottom: 0.3rem; }
</style>"""


def show_departures() -> None:
    """Those of the algorithm that the address names, or all."""
    every, wanted = sections(), st.query_params.get("algorithm", "")
    titles = {"": "All"} | {s.algorithm.name: s.algorithm.card.title for s in every}
    with st.sidebar:
        choice("Algorithm", titles, wanted if wanted in titles else "", "departing", _narrow)
    st.title(TITLE, anchor=False)
    if wanted not in titles:
        notice(f"Nothing is listed for {wanted[:60]!r}, so here is the whole list.", "warning")
    shown = [section for section in every if section.algorithm.name == wanted] or every
    kinds = " ".join(f"A <b>{kind}</b> {meaning}." for kind, meaning in KINDS.items())
    body = f"<p>{kinds}</p><p>{escape(PROVENANCE)}</p>{''.join(map(_section, shown))}"
    st.html(f'{_STYLE}<div class="app-departures" data-testid="departures">{body}</div>')


def _section(section: Section) -> str:
    card, items = section.algorithm.card, "".join(map(_item, section.entries))
    return f"<h2>{escape(card.title)}</h2><p><i>{escape(card.source)}.</i></p><ul>{items}</ul>"


def _item(entry: Entry) -> str:
    link = f' Example: <a href="{escape(entry.path)}">{escape(entry.example)}</a>.'
    return (
        f"<li><b>{entry.kind.capitalize()}.</b> {escape(entry.text)}{link * bool(entry.path)}</li>"
    )


def _narrow(name: str) -> None:
    st.query_params.from_dict({"algorithm": name} if name else {})
