"""Roundwise: the navigation."""

import streamlit as st

PAGES = [
    st.Page("pages/home.py", title="Home", default=True),
    st.Page("pages/explore.py", title="Explore"),
]
st.navigation(PAGES, position="top").run()
