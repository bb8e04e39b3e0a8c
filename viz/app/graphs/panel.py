"""The Graphs page's right-hand side: know the graph, run on it, take it away."""

from __future__ import annotations

import re
from functools import partial
from html import escape

import streamlit as st

from algos import catalogue
from algos.definition import Algorithm
from algos.graphs.classes import GRAPH_CLASSES, Misfit
from algos.graphs.write import WRITE_FORMATS
from viz.app import loaded
from viz.app.graph_picker import generator_source
from viz.app.graph_sources import is_kept, recipe_of
from viz.app.graphs.editing import choose, current_source
from viz.app.graphs.recipes import Recipe
from viz.app.graphs.survey import Survey, file_of
from viz.app.links import read_request
from viz.app.text import notice
from viz.app.workers import in_worker
from viz.graph_facts import CLASS_NOUNS, measures

_NOT_IN_A_FILE_NAME = re.compile(r"[^\w.-]+")


def asked_witness(survey: Survey | None) -> Misfit | None:
    return survey.misfits.get(st.session_state.get("why_not", "")) if survey else None


def know_the_graph(survey: Survey) -> None:
    rows = "".join(f"<dt>{k}</dt><dd>{v}</dd>" for k, v in measures(survey.facts).items())
    st.html(
        f'<section class="graph-facts" aria-label="Know the graph" data-testid="graph-facts">'
        f"<h2>{escape(survey.title or 'Graph')}</h2><dl>{rows}</dl></section>"
    )
    asked = st.session_state.get("why_not")
    classes = st.container(key="graph-classes")
    for name in GRAPH_CLASSES:
        fits = getattr(survey.facts, name)
        with classes.container(horizontal=True, vertical_alignment="center", key=f"class-{name}"):
            verdict = "✓ yes" if fits else "✗ no"
            st.html(
                f'<div class="graph-class" data-fits="{fits}">{name.title()} <b>{verdict}</b></div>'
            )
            if found := survey.misfits.get(name):
                st.button(
                    "Hide" if asked == name else f"Show {found.kind}",
                    key=f"why-not-{name}",
                    type="tertiary",
                    on_click=partial(
                        st.session_state.update, why_not="" if asked == name else name
                    ),
                )
    with st.container():
        if found := asked_witness(survey):
            notice(found.reason, "warning")
            st.button(f"Use its {found.repair}", on_click=_repair, args=(asked,), width="stretch")


def _repair(graph_class: str) -> None:
    choose(str(Recipe.of(current_source()).then(graph_class)))


def run_or_download(source: str, survey: Survey) -> None:
    """Settings that came along from Explore go back with the same algorithm."""
    query = st.query_params.to_dict()
    came_from = read_request(query)[0].algorithm
    groups = [loaded.algorithms(), *catalogue.by_heading().values(), [came_from]]
    algorithms = {a.name: a for group in groups for a in group}
    name = st.selectbox(
        "Run an algorithm on it",
        list(algorithms),
        list(algorithms).index(came_from.name),
        format_func=lambda name: _label(algorithms[name]),
        key="graph-algorithm",
    )
    with st.container(horizontal=True):
        run = st.button(
            "Run",
            type="primary",
            icon=":material/play_arrow:",
            width="stretch",
            disabled=survey.drawing is None,
        )
        _downloads(source, survey)
    if run:
        settings = query if name == came_from.name else {}
        # An example may have the name of a family, and would win over it.
        graph = generator_source(source, {}) if source in algorithms[name].examples else source
        st.switch_page(
            "pages/explore.py", query_params=settings | {"algorithm": name, "graph": graph}
        )
    st.caption(
        "Too large for a link. To share it, download it."
        if is_kept(source)
        else "To share it, copy this page’s address."
    )


def _label(algorithm: Algorithm) -> str:
    needs = CLASS_NOUNS.get(algorithm.graph_class)
    return f"{algorithm.card.title} (needs {needs})" if needs else algorithm.card.title


def _downloads(source: str, survey: Survey) -> None:
    stem = _NOT_IN_A_FILE_NAME.sub("-", survey.title).strip("-.")[:60] or "graph"
    with st.popover("Download", icon=":material/download:", width="stretch"):
        for format, title in WRITE_FORMATS.items():
            file = partial(in_worker, file_of, recipe_of(source), format)
            st.download_button(title, file, f"{stem}.{format}", on_click="ignore", width="stretch")
