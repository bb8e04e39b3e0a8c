"""Changes that come from a control, on a page that polls.

A poll carries the widgets as the browser last saw them, and Streamlit calls back for each one that
differs. That may be an old value, which crossed a redraw. Or it is a real choice, which the poll
merely brought first; only then does the browser go on to ask for the whole page. So a change that
comes with a poll is held until that happens.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, NoReturn

import streamlit as st
from streamlit.runtime.scriptrunner import get_script_run_ctx

_HELD = "held_change"


def once_confirmed(change: Callable[[], None]) -> None:
    context = get_script_run_ctx()
    if context and context.fragment_ids_this_run:
        st.session_state[_HELD] = st.query_params.to_dict(), change
    else:
        drop_held_change()
        change()


def go_to(query: Mapping[str, str]) -> None:
    once_confirmed(partial(st.query_params.from_dict, dict(query)))


def set_field(name: str, value: Any) -> None:
    go_to({**st.query_params.to_dict(), name: str(value)})


def apply_held_change() -> None:
    """Call it before the page reads its address."""
    address, change = st.session_state.pop(_HELD, (None, None))
    if address == st.query_params.to_dict():
        change()


def drop_held_change() -> None:
    st.session_state.pop(_HELD, None)


def redraw_page() -> NoReturn:
    """From within a poll. The browser did not ask for this, so it confirms no change."""
    drop_held_change()
    st.rerun(scope="app")
