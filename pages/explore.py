"""One algorithm on one graph, step by step."""

import streamlit as st

from algos import InputError
from viz.app.component import show_player
from viz.app.explore_sidebar import outcome_controls, request_controls
from viz.app.jobs import outcome_of
from viz.app.links import read_request
from viz.app.shell import start_page
from viz.app.text import notice

start_page("Explore")
request, problems = read_request(st.query_params.to_dict())
with st.sidebar:
    request_controls(request)

# Both places always exist: an element that came and went above the player would remount it.
page = st.container(key="player-page")
status, stage = page.empty(), page.container()
if problems:
    with status:
        notice(" ".join(problems), "error")
    st.stop()
st.query_params.update({k: v for k, v in request.query().items() if st.query_params.get(k) != v})


def report(progress: str) -> None:
    status.html(f'<div class="app-progress" role="status">{progress}</div>')


try:
    outcome = outcome_of(request, report)
except InputError as error:
    with status:
        notice(str(error), "error")
    st.stop()
status.empty()
with stage:
    show_player(outcome.scene, address="query")
with st.sidebar:
    outcome_controls(request, outcome)
