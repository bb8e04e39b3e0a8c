"""A sweep: algorithms × graphs × varied values × seeds, checked and spelt out as trials."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from math import prod
from typing import Any, NamedTuple

from algos import catalogue
from algos.definition import Algorithm
from algos.engine.network import Graph
from algos.errors import InputError
from algos.experiments.trials import Trial
from algos.graphs.generators import FAMILIES, format_spec, parse_spec
from algos.observe.words import listing
from algos.own.files import Source
from algos.parameters import BETA, EPS, Parameter

MOST_TRIALS = 1_000_000
SYMBOLS = {"n": "n", "eps": "ε", "degree": "Δ", "beta": "β"}
_ALIASES = {"ε": "eps", "δ": "degree", "delta": "degree", "max_degree": "degree", "β": "beta"}
_DEGREE = Parameter("degree", "Largest degree Δ", "integer", None, low=2)
# Family -> its option, and the option's value for a largest degree. Other families that have
# a degree are random, and theirs is the average.
_FOR_DEGREE: dict[str, tuple[str, Callable[[int], int]]] = {
    "balanced-tree": ("children", lambda degree: degree - 1),
    "caterpillar": ("legs", lambda degree: degree - 2),
    "star": ("n", lambda degree: degree + 1),
    "clique": ("n", lambda degree: degree + 1),
}
# Family -> the option that bounds its arboricity.
_FOR_BETA = {
    "forests": "beta",
    "preferential": "m",
    "k-tree": "k",
    "chordal": "k",
    "path-power": "k",
}


@dataclass(frozen=True)
class Entrant:
    """An algorithm as a sweep names it. A person's own travels as the text of its file."""

    name: str
    algorithm: Algorithm
    program: Source | None = None
    version: str = ""

    @classmethod
    def named(cls, name: str) -> Entrant:
        return cls(name, catalogue.get(name))

    def trial(self, graph: str | FixedGraph, settings: Mapping[str, str], seed: int) -> Trial:
        """Spells out every parameter, so that its row means the same after defaults change."""
        declared = self.algorithm.parameters
        texts = tuple((p.name, p.text(p.parse(settings.get(p.name)))) for p in declared)
        if isinstance(graph, str):
            return Trial(self.name, graph, texts, seed, self.version, self.program)
        version = self.version + graph.version
        return Trial(self.name, graph.name, texts, seed, version, self.program, graph.build)


@dataclass(frozen=True)
class FixedGraph:
    """A graph that no generator string describes. `build` must survive pickling."""

    name: str
    build: Callable[[], Graph]
    version: str = ""


class Point(NamedTuple):
    trial: Trial
    family: str  # the sweep's graph, before any value was put in
    values: tuple[str, ...]  # one for each varied name


@dataclass(frozen=True)
class Sweep:
    """A seed fixes both the graph and the nodes' coins, unless the generator names its own."""

    entrants: Sequence[Entrant]
    graphs: Sequence[str | FixedGraph]
    vary: Mapping[str, Sequence[str]] = field(default_factory=dict)
    settings: Mapping[str, str] = field(default_factory=dict)
    seeds: range = range(3)

    def points(self, most: int = MOST_TRIALS) -> list[Point]:
        """Seed by seed, so that an early look already covers every value."""
        counts = (self.entrants, self.graphs, self.seeds, *self.vary.values())
        if (total := prod(map(len, counts))) > most:
            raise InputError(
                f"This would be {total:,} runs, and the limit here is {most:,}. "
                "Use fewer algorithms, values or seeds."
            )
        return self._checked_points

    @cached_property
    def _checked_points(self) -> list[Point]:
        self._check_settings()
        return list(dict.fromkeys(self._points()))

    def _points(self) -> Iterator[Point]:
        for seed, values, graph in product(self.seeds, product(*self.vary.values()), self.graphs):
            settings, options = dict(self.settings), dict[str, str]()
            for name, text in zip(self.vary, values, strict=True):
                if found := graph_option(graph, name, text):
                    options[found[0]] = found[1]
                elif self._takes(name):
                    settings[name] = text
                else:
                    raise InputError(self._cannot_vary(graph, name))
            made = _generator(graph, options, seed) if isinstance(graph, str) else graph
            family = graph if isinstance(graph, str) else graph.name
            for entrant in self.entrants:
                yield Point(entrant.trial(made, settings, seed), family, values)

    def _parameters(self) -> list[str]:
        return list({p.name: p for each in self.entrants for p in each.algorithm.parameters})

    def _takes(self, name: str) -> bool:
        return name in self._parameters()

    def _check_settings(self) -> None:
        for name, text in self.settings.items():
            if name in self.vary:
                raise InputError(f"{name} is both set and varied. Keep one of the two.")
            if name in ("eps", "beta"):  # accepted everywhere, as in a single run
                (EPS if name == "eps" else BETA).parse(text)
            elif not self._takes(name):
                taken = listing(self._parameters(), most=20) or "none"
                raise InputError(f"These algorithms have no parameter {name!r}. They take {taken}.")

    def _cannot_vary(self, graph: str | FixedGraph, name: str) -> str:
        family = _family(graph)
        cause = f"{SYMBOLS.get(name, name[:40])} cannot be varied here"
        if name == "eps":
            return f"{cause}: none of these algorithms takes it. Add one that does."
        if suitable := [each for each in FAMILIES if option_for(each, name)]:
            own = f"the family {family}" if family else "a graph that is not generated"
            return f"{cause}: {own} does not have it. Use one of {listing(suitable, most=12)}."
        options = [o.name for o in FAMILIES[family].options] if family else []
        known = listing([*options, *self._parameters()], most=20) or "nothing but the seed"
        return f"{cause}. This graph and these algorithms offer {known}."


def varied_name(given: str) -> str:
    name = given.strip().lower().replace("-", "_")
    if name == "seed":
        raise InputError("Seeds are always varied. Give their number instead, as in --seeds 10.")
    return _ALIASES.get(name, name)


def varied_values(text: str) -> tuple[str, ...]:
    values = tuple(dict.fromkeys(text.replace(",", " ").split()))
    if not values:
        raise InputError("There are no values to try. List some, as in 50, 100, 200.")
    return values


def graph_option(graph: str | FixedGraph, name: str, text: str) -> tuple[str, str] | None:
    """The generator's option and its value, if varying this name changes the graph."""
    family = _family(graph)
    option = option_for(family, name) if family else None
    if option and name == "degree" and family in _FOR_DEGREE:
        text = str(_FOR_DEGREE[family][1](_DEGREE.parse(text)))
    return (option, text) if option else None


def axis_title(graph: str, name: str) -> str:
    family = _family(graph)
    if name == "degree":
        exact = family == "regular" or family in _FOR_DEGREE
        return "Largest degree Δ" if exact else "Average degree"
    if name == "beta":
        return "Arboricity bound β" if family in _FOR_BETA else "The bound β that nodes are told"
    return {"n": "Nodes n", "eps": "1/ε"}.get(name, name)


def _family(graph: str | FixedGraph) -> str:
    return parse_spec(graph)[0] if isinstance(graph, str) else ""


def option_for(family: str, name: str) -> str | None:
    """The option through which a family follows a varied name, if it has one."""
    if name == "degree" and family in _FOR_DEGREE:
        return _FOR_DEGREE[family][0]
    if name == "beta":
        return _FOR_BETA.get(family)
    return name if any(option.name == name for option in FAMILIES[family].all_options) else None


def _generator(graph: str, options: Mapping[str, str], seed: int) -> str:
    family, given = parse_spec(graph)
    merged: dict[str, Any] = {**given, **options}
    merged.setdefault("seed", seed)
    if "degree" in options and "p" in merged:  # which would silently win
        raise InputError("p fixes the degree, so the degree cannot vary. Leave p out.")
    # Read back, which checks the values; sorted, so that equal graphs have equal names.
    return format_spec(family, dict(sorted(parse_spec(format_spec(family, merged))[1].items())))
