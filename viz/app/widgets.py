"""Widgets that show a value held elsewhere, and report a change to it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from algos.graphs.generators import Option
from algos.parameters import Parameter
from viz.app.polls import drop_held_change, once_confirmed

OnChange = Callable[[Any], None]
_LARGEST_IN_A_BROWSER = 2**53 - 1


def _bound(key: str, value: Any, on_change: OnChange) -> dict[str, Any]:
    def changed() -> None:
        if st.session_state[key] == value:  # the browser has caught up after an old value
            drop_held_change()
        else:
            once_confirmed(partial(on_change, st.session_state[key]))

    st.session_state[key] = value
    return {"key": key, "on_change": changed}


def choice(
    label: str,
    options: Mapping[str, str],
    value: str,
    key: str,
    on_change: OnChange,
    help: str = "",
) -> None:
    """`options` maps each value to its title."""
    bound = _bound(key, value, on_change)
    st.selectbox(label, list(options), format_func=options.__getitem__, help=help or None, **bound)


def parameter_widget(parameter: Parameter, value: Any, key: str, on_change: OnChange) -> None:
    """Reports the new value as text, which `Parameter.parse` checks."""
    label, help = parameter.label, parameter.help or None
    if parameter.kind == "choice":
        choice(label, {c: c for c in parameter.choices}, value, key, on_change, parameter.help)
    elif parameter.kind == "flag":
        st.toggle(label, help=help, **_bound(key, value, lambda on: on_change(parameter.text(on))))
    elif (
        parameter.kind == "integer"
        and value is not None
        and parameter.default is not None
        and abs(value) <= _LARGEST_IN_A_BROWSER
    ):
        st.number_input(label, step=1, help=help, **_bound(key, value, lambda n: on_change(str(n))))
    else:  # as text, so that 1/3 stays exact and "automatic" can be said
        text = "" if value is None else parameter.text(value)
        hint = "automatic" if parameter.default is None else None
        st.text_input(label, placeholder=hint, help=help, **_bound(key, text, on_change))


def option_widget(option: Option, value: Any, key: str, on_change: OnChange) -> None:
    """A generator's option. Reports None for "automatic"."""
    if option.choices:
        titles = {"": "automatic"} if option.default is None else {}
        titles |= {name: name for name in option.choices}
        choice(option.label, titles, value or "", key, lambda name: on_change(name or None))
    elif value is not None and abs(value) > _LARGEST_IN_A_BROWSER:
        st.text_input(option.label, **_bound(key, str(value), lambda text: on_change(text or None)))
    else:
        number: Any = None if value is None else option.type(value)
        step: Any = 1 if option.type is int else 0.05
        st.number_input(
            option.label,
            value=None,
            step=step,
            format="%d" if option.type is int else "%g",
            placeholder="automatic",
            **_bound(key, number, on_change),
        )
