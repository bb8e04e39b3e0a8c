"""The Explore page's controls. Each one edits the address, from which the page is drawn."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

import streamlit as st

from algos import catalogue
from algos.definition import Algorithm
from algos.parameters import SEED
from viz.app import loaded
from viz.app.debugging import page_with_insides
from viz.app.graph_picker import edit_link, graph_picker
from viz.app.jobs import Outcome
from viz.app.links import Request
from viz.app.saved_runs import saved_run_controls
from viz.app.text import notice
from viz.app.widgets import choice, parameter_widget

_NOTES_IN_SIGHT = 2


def request_controls(request: Request) -> None:
    algorithm = request.algorithm
    groups = [loaded.algorithms(), *catalogue.by_heading().values(), [algorithm]]
    titles = {a.name: a.card.title for group in groups for a in group}
    choice("Algorithm", titles, algorithm.name, "algorithm", partial(_switch_algorithm, request))
    examples = {key: example.title for key, example in algorithm.examples.items()}
    graph_picker(
        request.graph, partial(_switch_graph, request), examples, weight_presets(algorithm)
    )
    edit_link(request)
    values = {**request.parameters, "seed": request.seed}
    plain = [p for p in algorithm.parameters if not p.knob] + [SEED] * algorithm.randomised
    knobs = [p for p in algorithm.parameters if p.knob]
    for parameters, place in ((plain, st.container), (knobs, partial(st.expander, "More"))):
        if parameters:
            with place():
                for parameter in parameters:
                    key = f"parameter-{algorithm.name}-{parameter.name}"
                    change = partial(st.query_params.__setitem__, parameter.name)
                    parameter_widget(parameter, values[parameter.name], key, change)


def weight_presets(algorithm: Algorithm) -> dict[str, str]:
    """A generated graph starts with the kind of weights that the algorithm is about."""
    uses = zip(("weights", "edge_weights"), algorithm.weight_use, strict=True)
    return {option: "uniform" for option, use in uses if use == "required"}


def page_download(name: str, page: Callable[[], str]) -> None:
    st.download_button(
        "Download as a web page",
        page,
        f"{name}.html",
        "text/html",
        help="The whole player in one file, which works offline.",
        on_click="ignore",
        icon=":material/download:",
        width="stretch",
    )


def outcome_controls(request: Request, outcome: Outcome) -> None:
    page_download(request.algorithm.name, page_with_insides(request, outcome))
    saved_run_controls(request.algorithm.name, outcome)
    if outcome.notes:
        with st.expander("Notes on this graph", expanded=len(outcome.notes) <= _NOTES_IN_SIGHT):
            for note in outcome.notes:
                notice(note)


def _switch_algorithm(request: Request, name: str) -> None:
    """An example belongs to its algorithm; any other graph stays."""
    kept = {} if request.graph in request.algorithm.examples else {"graph": request.graph}
    st.query_params.from_dict({"algorithm": name, **kept})


def _switch_graph(request: Request, source: str) -> None:
    """An example brings its own settings, and its knobs and β would not suit another graph."""
    algorithm, query = request.algorithm, request.query()
    if source in algorithm.examples:
        query = {"algorithm": algorithm.name}
    elif request.graph in algorithm.examples:
        tied = {p.name for p in algorithm.parameters if p.knob or p.default is None}
        query = {name: value for name, value in query.items() if name not in tied}
    st.query_params.from_dict({**query, "graph": source})
