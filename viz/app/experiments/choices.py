"""What both pages keep in the address: algorithms, their settings, and the number of seeds."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any
from urllib.parse import urlencode

import streamlit as st

from algos import catalogue
from algos.definition import Algorithm
from algos.errors import InputError
from algos.experiments.sweeps import Entrant
from algos.experiments.trials import Trial
from algos.parameters import Parameter
from viz.app import loaded, workers
from viz.app.links import find_algorithm
from viz.app.polls import set_field
from viz.app.widgets import parameter_widget


class Reader:
    """Reads a query. A bad value gives way to its default, and is told in `problems`."""

    def __init__(self, query: Mapping[str, str]) -> None:
        self.query = query
        self.problems: list[str] = []

    def value(self, parameter: Parameter) -> Any:
        try:
            return parameter.parse(self.query.get(parameter.name))
        except InputError as error:
            self.problems.append(str(error))
            return parameter.default

    def entrants(self, most: int) -> list[Entrant]:
        names = [*dict.fromkeys(filter(None, self.query.get("algorithms", "").split(",")))]
        if len(names) > most:
            self.problems.append(f"At most {most} algorithms fit here. Remove some.")
        found = []
        for name in names[:most]:
            try:
                found.append(_entrant(name))
            except InputError as error:
                self.problems.append(str(error).replace("`roundwise list`", "The list on the left"))
        return list({entrant.name: entrant for entrant in found}.values())

    def settings(self, entrants: Sequence[Entrant], varied: str = "") -> dict[str, str]:
        return {
            name: parameter.text(self.value(parameter))
            for name, parameter in parameters_of(entrants).items()
            if name in self.query and name != varied
        }


def _entrant(name: str) -> Entrant:
    algorithm = find_algorithm(name)
    entry = workers.handed_down.get("programs", {}).get(algorithm.name)
    if entry is None:
        return Entrant(algorithm.name, algorithm)
    if entry.problem:
        raise InputError(entry.problem)
    return Entrant(algorithm.name, algorithm, entry.source, f"v{entry.version}")


def parameters_of(entrants: Sequence[Entrant]) -> dict[str, Parameter]:
    return {p.name: p for entrant in entrants for p in entrant.algorithm.parameters}


def all_algorithms() -> list[Algorithm]:
    groups = [loaded.algorithms(), *catalogue.by_heading().values()]
    return [algorithm for group in groups for algorithm in group]


def explore_link(trial: Trial, graph: bool = True) -> str:
    """The very run. Without `graph`, the caller appends it: it may be long, and is shared."""
    query = {"algorithm": trial.algorithm, **dict(trial.parameters), "seed": str(trial.seed)}
    # Spelt as Streamlit would, or Explore would add a step to the history and Back would stay.
    return "explore?" + urlencode(query | ({"graph": trial.graph} if graph else {}))


def algorithm_picker(offered: Sequence[Algorithm], chosen: Sequence[Entrant], most: int) -> None:
    names = [entrant.name for entrant in chosen]
    st.session_state["experiment-algorithms"] = names
    st.multiselect(
        "Algorithms",
        [*dict.fromkeys([*(algorithm.name for algorithm in offered), *names])],
        key="experiment-algorithms",
        max_selections=most,
        on_change=lambda: set_field(
            "algorithms", ",".join(st.session_state["experiment-algorithms"])
        ),
    )


def setting_widgets(
    entrants: Sequence[Entrant], settings: Mapping[str, str], varied: str = ""
) -> None:
    """A setting goes to every algorithm that has a parameter of its name."""
    parameters = {name: p for name, p in parameters_of(entrants).items() if name != varied}

    def widget(parameter: Parameter) -> None:
        value, name = parameter.parse(settings.get(parameter.name)), parameter.name
        parameter_widget(parameter, value, f"experiment-setting-{name}", partial(set_field, name))

    if "eps" in parameters:
        widget(parameters.pop("eps"))
    if parameters:
        with st.expander("More settings"):
            for parameter in parameters.values():
                widget(parameter)
