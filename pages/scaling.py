"""How rounds and quality grow, beside what the theorems say."""

import streamlit as st

from viz.app.experiments.page import refuse, start_experiment_page
from viz.app.experiments.scaling_link import read_scaling
from viz.app.experiments.scaling_sidebar import scaling_controls
from viz.app.experiments.scaling_view import show_scaling

start_experiment_page("Scaling")
scaling, problems = read_scaling(st.query_params.to_dict())
with st.sidebar:
    scaling_controls(scaling)
if scaling.shown:
    show_scaling(scaling.shown, scaling.preset)
else:
    refuse(problems)
