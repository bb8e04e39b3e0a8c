"""Several algorithms on one graph."""

from functools import partial

import streamlit as st

from viz.app.experiments.compare_link import read_comparison
from viz.app.experiments.compare_sidebar import algorithm_controls, graph_controls
from viz.app.experiments.compare_view import fitting, show_comparison
from viz.app.experiments.page import refuse, start_experiment_page
from viz.app.experiments.side_by_side import side_controls
from viz.app.graph_sources import graph_identity, survey_of
from viz.app.waiting import with_progress

start_experiment_page("Compare")
comparison, problems = read_comparison(st.query_params.to_dict())
with st.sidebar:
    graph_controls(comparison)
status, body = st.empty(), st.container()
survey = with_progress(
    status, graph_identity(comparison.graph), partial(survey_of, comparison.graph)
)
with st.sidebar:
    algorithm_controls(comparison, survey.facts if survey else None)
    if survey and comparison.view == "pair" and (playing := fitting(comparison, survey)).entrants:
        side_controls(playing)
with body:
    if problems:
        refuse(problems)
    elif survey:
        show_comparison(comparison, survey)
