"""Work that the first visitor would wait for, done while their browser is still opening."""

from __future__ import annotations

import inspect
import threading
from contextlib import suppress
from importlib import import_module

from algos.errors import InputError

# Streamlit imports pandas to find out whether a component's data is a table.
_ALSO_NEEDED = ("viz.app.explore_sidebar", "pandas")
# Two threads that import the same modules at once can each see the other's half done.
_importing = threading.Lock()


def warm_up() -> None:
    with _importing:
        from algos import catalogue
        from viz.app import jobs, links

        for name in _ALSO_NEEDED:
            import_module(name)
        catalogue.algorithms()
    inspect.stack()  # as Streamlit does to serve a file; the first call indexes every module
    with suppress(InputError):  # the page will say what is wrong
        jobs.outcome_of(links.read_request({})[0], lambda _: None)


def wait_for_imports() -> None:
    with _importing:
        pass
