"""The Scaling page's controls. Each one edits the address, from which the page is drawn."""

from __future__ import annotations

from functools import partial
from typing import Any

import streamlit as st

from algos.experiments.presets import PRESETS
from algos.experiments.sweeps import Sweep, option_for
from algos.graphs.generators import FAMILIES, format_spec, parse_spec
from viz.app.experiments.choices import algorithm_picker, all_algorithms, setting_widgets
from viz.app.experiments.scaling_link import (
    COST,
    COSTS,
    MOST_ALGORITHMS,
    SEEDS,
    USUAL,
    USUAL_VALUES,
    Scaling,
)
from viz.app.polls import go_to, set_field
from viz.app.widgets import choice, option_widget, parameter_widget

_OWN = "own"
_VARIED = {"n": "Nodes n", "eps": "Accuracy ε", "degree": "Degree Δ", "beta": "Arboricity β"}
# Where a sweep goes when its family cannot follow the newly varied name.
_SUITABLE = {"n": "gnp", "degree": "regular", "beta": "forests"}
_CARRIED_OVER = ("n", "weights", "edge_weights", "max_weight", "ids")
_FIXED_NODES = 100


def scaling_controls(scaling: Scaling) -> None:
    titles = {name: preset().title for name, preset in PRESETS.items()} | {_OWN: "Your own sweep"}
    st.session_state["scaling-question"] = scaling.preset or _OWN
    st.radio(
        "Question",
        list(titles),
        format_func=titles.__getitem__,
        key="scaling-question",
        on_change=_switch_question,
    )
    if scaling.sweep:
        _sweep_controls(scaling.sweep)
        choice(COST.label, COSTS, scaling.cost, "scaling-cost", partial(set_field, COST.name))


def _switch_question() -> None:
    name = st.session_state["scaling-question"]
    go_to(USUAL if name == _OWN else {"preset": name})


def _sweep_controls(sweep: Sweep) -> None:
    ((varied, values),) = sweep.vary.items()
    family, given = parse_spec(str(sweep.graphs[0]))
    algorithm_picker(all_algorithms(), sweep.entrants, MOST_ALGORITHMS)
    titles = {name: each.title for name, each in FAMILIES.items() if each.options or name == family}
    choice("Graph family", titles, family, "scaling-family", partial(_switch_family, given))
    choice("Vary", _VARIED, varied, "scaling-vary", partial(_switch_varied, family, given))
    st.session_state["scaling-values"] = ", ".join(values)
    st.text_input(
        "Values",
        key="scaling-values",
        on_change=lambda: set_field(
            "values", ",".join(st.session_state["scaling-values"].replace(",", " ").split())
        ),
    )
    parameter_widget(SEEDS, len(sweep.seeds), "scaling-seeds", partial(set_field, SEEDS.name))
    setting_widgets(sweep.entrants, sweep.settings, varied)

    def change(option: str, value: Any) -> None:
        set_field("graph", format_spec(family, {**given, option: value}))

    with st.expander("Size, weights, IDs"):
        for option in FAMILIES[family].all_options:
            if option.name not in ("seed", option_for(family, varied)):
                value, key = given.get(option.name, option.default), f"scaling-{option.name}"
                option_widget(option, value, f"{key}-of-{family}", partial(change, option.name))


def _in_family(family: str, given: dict[str, Any]) -> str:
    offered = {option.name for option in FAMILIES[family].all_options}
    return format_spec(family, {name: given.get(name) for name in _CARRIED_OVER if name in offered})


def _switch_family(given: dict[str, Any], family: str) -> None:
    set_field("graph", _in_family(family, given))


def _switch_varied(family: str, given: dict[str, Any], name: str) -> None:
    sized = {**given, "n": None if name == "n" else given.get("n", _FIXED_NODES)}
    if name in _SUITABLE and not option_for(family, name):
        graph = _in_family(_SUITABLE[name], sized)
    else:
        graph = format_spec(family, sized if option_for(family, "n") else given)
    go_to({**st.query_params.to_dict(), "graph": graph, "vary": name, "values": USUAL_VALUES[name]})
