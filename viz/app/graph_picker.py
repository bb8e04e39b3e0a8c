"""Choosing a graph: an example, a generator with its options, or a file of one's own."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from algos.errors import InputError
from algos.graphs.generators import FAMILIES, format_spec, is_generator, parse_spec
from algos.graphs.read import parse_graph
from viz.app.graph_sources import OWN, keep_own_graph, own_graph
from viz.app.text import notice
from viz.app.widgets import choice, option_widget


def graph_picker(
    source: str,
    on_change: Callable[[str], None],
    examples: Mapping[str, str],
    presets: Mapping[str, str],
) -> None:
    """`examples` maps keys to titles; `presets` are the options that a new family starts with."""
    generated = source not in examples and is_generator(source)
    try:
        family, given = parse_spec(source) if generated else (source, {})
    except InputError:  # the page says what is wrong; the widgets start afresh
        family, given = parse_spec(source.partition(":")[0])
    titles = {key: f"★ {title}" for key, title in examples.items()}
    titles[OWN] = "Your own graph"
    titles |= {name: each.title for name, each in FAMILIES.items()}
    titles.setdefault(family, "From the link")

    def pick(name: str) -> None:
        on_change(format_spec(name, presets) if name in FAMILIES and name not in examples else name)

    choice("Graph", titles, family, "graph", pick)
    if generated:
        _family_options(family, given, on_change)
    elif source == OWN:
        _upload()


def _family_options(name: str, given: Mapping[str, Any], on_change: Callable[[str], None]) -> None:
    def change(option: str, value: Any) -> None:
        on_change(format_spec(name, {**given, option: value}))

    family = FAMILIES[name]
    up_front = family.options[:1]
    rest = [option for option in family.all_options if option not in up_front]
    for options, place in ((up_front, st.container()), (rest, st.expander("Shape, weights, IDs"))):
        with place:
            for option in options:
                value = given.get(option.name, option.default)
                key = f"graph-{name}-{option.name}"
                option_widget(option, value, key, partial(change, option.name))


def _upload() -> None:
    def read() -> None:
        file = st.session_state["graph-file"]
        st.session_state["upload_problem"] = ""
        try:
            if file:
                keep_own_graph(parse_graph(file.getvalue(), file.name))
        except InputError as error:
            kept = " The earlier graph is still here." if own_graph() else ""
            st.session_state["upload_problem"] = f"{error}{kept}"

    st.file_uploader("Graph file", key="graph-file", on_change=read)
    if problem := st.session_state.get("upload_problem"):
        notice(problem, "error")
