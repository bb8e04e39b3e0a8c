import sys
from types import SimpleNamespace

from streamlit.testing.v1 import AppTest

from viz.app import polls


def test_a_change_that_comes_with_a_poll_waits_for_the_browser_to_confirm_it(monkeypatch):
    class Query(dict):
        to_dict = dict.copy

        def from_dict(self, other):
            self.clear()
            self.update(other)

    page = SimpleNamespace(session_state={}, query_params=Query(seeds="3"), rerun=lambda scope: 0)
    monkeypatch.setattr(polls, "st", page)
    poll = SimpleNamespace(fragment_ids_this_run=["poll"])
    monkeypatch.setattr(polls, "get_script_run_ctx", lambda: poll)
    polls.set_field("seeds", 1)
    polls.redraw_page()
    polls.apply_held_change()
    assert page.query_params == {"seeds": "3"}
    polls.set_field("seeds", 5)
    assert page.query_params == {"seeds": "3"}
    polls.apply_held_change()
    assert page.query_params == {"seeds": "5"}


def test_one_pass_over_a_page_can_wait_for_two_jobs(monkeypatch):
    # Streamlit leaves its script as the main module, which later tests' workers would import.
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])

    def page():
        import time

        import streamlit as st

        from viz.app.waiting import with_progress

        def work(report):
            time.sleep(0.55)
            report("Working")
            return "done"

        st.text([with_progress(st.empty(), job, work) for job in ("read", "survey")])

    shown = AppTest.from_function(page).run(timeout=60)
    assert not shown.exception and shown.text[-1].value == "['done', 'done']"
