"""The constructions behind the lower bounds, running."""

import streamlit as st

from viz.app.bounds.experiments import read_experiment, shown_for
from viz.app.bounds.view import experiment_controls, show_claim, show_runs
from viz.app.shell import spell_out_address, start_page
from viz.app.text import notice
from viz.app.waiting import with_progress

start_page("Lower bounds")
experiment, problems = read_experiment(st.query_params.to_dict())
with st.sidebar:
    experiment_controls(experiment)

page = st.container(key="player-page")
with page:
    show_claim(experiment.construction)
status, stage = page.empty(), page.container()
if problems:
    with status:
        notice(" ".join(problems), "error")
    st.stop()
spell_out_address(experiment.query())
shown = with_progress(status, experiment.path(), lambda report: shown_for(experiment, report))
if shown is not None:
    with stage:
        show_runs(experiment, shown)
