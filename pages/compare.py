"""Several algorithms on one graph."""

import streamlit as st

from viz.app.experiments.compare_link import read_comparison
from viz.app.experiments.compare_sidebar import algorithm_controls, graph_controls
from viz.app.experiments.compare_view import fitting, show_comparison, survey_with_progress
from viz.app.experiments.page import refuse, start_experiment_page
from viz.app.experiments.side_by_side import side_controls

start_experiment_page("Compare")
comparison, problems = read_comparison(st.query_params.to_dict())
with st.sidebar:
    graph_controls(comparison)
status, body = st.empty(), st.container()
survey = survey_with_progress(status, comparison)
with st.sidebar:
    algorithm_controls(comparison, survey.facts if survey else None)
    if survey and comparison.view == "pair" and (playing := fitting(comparison, survey)).entrants:
        side_controls(playing)
with body:
    if problems:
        refuse(problems)
    elif survey:
        show_comparison(comparison, survey)
