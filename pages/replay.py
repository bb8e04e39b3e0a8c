"""A saved run, opened without running anything."""

import streamlit as st

from viz.app.component import show_player
from viz.app.explore_sidebar import page_download
from viz.app.saved_runs import current_run
from viz.app.shell import start_page
from viz.app.text import notice

start_page("Saved run")
stage = st.container(key="player-page")
opened = current_run()
if opened is None:
    with stage:
        st.title("Open a saved run", anchor=False)
        st.write(
            "Upload one on the left. It comes from **Save this run** on the Explore page, or from "
            "`roundwise run --save FILE`, and opens without its program or its graph."
        )
    st.stop()
with stage:
    show_player(opened.outcome.scene, parcels=opened.outcome.parcels)
with st.sidebar:
    notice(f"Showing {opened.name} as it was saved. Nothing was run again.")
    page_download("run", opened.outcome.html)
