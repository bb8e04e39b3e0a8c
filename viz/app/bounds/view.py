"""The parts of the Lower bounds page. Each control edits the address, which is the only state."""

from __future__ import annotations

from functools import partial
from html import escape
from pathlib import Path

import streamlit as st

from algos.lower_bounds.construction import CAVEAT, Construction
from algos.lower_bounds.constructions import CONSTRUCTIONS
from algos.parameters import SEED
from viz.app.bounds.experiments import Experiment, Shown
from viz.app.component import show_player
from viz.app.explore_sidebar import page_download
from viz.app.pair import Side, show_pair
from viz.app.text import notice
from viz.app.widgets import choice, parameter_widget


def experiment_controls(experiment: Experiment) -> None:
    construction = experiment.construction
    titles = {name: each.algorithm.card.title for name, each in CONSTRUCTIONS.items()}
    choice("Construction", titles, construction.name, "construction", _switch)
    values = {**experiment.settings, "seed": experiment.seed}
    for parameter in (*construction.algorithm.parameters, SEED):
        key = f"knob-{construction.name}-{parameter.name}"
        change = partial(st.query_params.__setitem__, parameter.name)
        parameter_widget(parameter, values[parameter.name], key, change)
    notice(f"An outside observer is needed for {construction.observer} Node programs do the rest.")


def show_claim(construction: Construction) -> None:
    st.html(Path(__file__).parent / "page.css")
    st.html(
        '<div class="app-notice app-claim" role="note" data-testid="claim" tabindex="0">'
        f"<b>{escape(construction.claim)}</b><br>{CAVEAT} "
        f"The proof: {escape(construction.proof)}.</div>"
    )


def show_runs(experiment: Experiment, shown: Shown) -> None:
    # A player of its own for each construction, which starts at its first step.
    name, first = experiment.construction.name, shown.outcomes[0]
    if not shown.transcript:
        height = "max(calc(100dvh - 120px), 520px)"
        show_player(first.scene, name, height, parcels=first.parcels, address="query")
        with st.sidebar:
            page_download(name, first.html)
        return
    left, right = (
        Side(title, outcome.scene, outcome.parcels)
        for title, outcome in zip(shown.graphs, shown.outcomes, strict=True)
    )
    show_pair(left, right, name, "max(calc(100dvh - 255px), 440px)")
    st.html(shown.transcript)


def _switch(name: str) -> None:
    st.query_params.from_dict({"construction": name})
