"""Generator strings such as `tree:n=40,seed=1`: read them, write them, build their graphs."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from random import Random
from typing import Any

import networkx as nx

from algos.errors import InputError
from algos.graphs.families import FAMILIES
from algos.graphs.families.family import COMMON_OPTIONS, Family, Option
from algos.graphs.limits import MAX_EDGES, MAX_NODES
from algos.graphs.listed import is_listed, parse_listed
from algos.graphs.weights import (
    apply_edge_weights,
    apply_ids,
    apply_weights,
    set_edge_weights,
    set_ids,
    set_weights,
)

__all__ = [
    "COMMON_OPTIONS",
    "FAMILIES",
    "Family",
    "Option",
    "apply_edge_weights",
    "apply_ids",
    "apply_weights",
    "format_spec",
    "generate",
    "is_generator",
    "parse_spec",
]

Value = int | float | str

MAX_SPEC_LENGTH = 500
# The letters that papers use, accepted where the family has the option that they stand for.
_SHORT_NAMES = {"d": "degree", "β": "beta", "columns": "cols"}


def generate(spec: str, max_nodes: int = MAX_NODES, max_edges: int = MAX_EDGES) -> nx.Graph[Any]:
    """The graph that a generator string describes; the same string gives the same graph."""
    if is_listed(spec):
        return parse_listed(spec)
    name, given = parse_spec(spec)
    family = FAMILIES[name]
    values: dict[str, Any] = {o.name: given.get(o.name, o.default) for o in family.all_options}
    shape = {option.name: values[option.name] for option in family.options}
    n, m = family.size(**shape)
    for amount, limit, what in ((n, max_nodes, "nodes"), (m, max_edges, "edges")):
        if amount > limit:
            raise InputError(
                f"This graph would have more than {limit:,} {what}, which is the limit here. "
                "Ask for a smaller one."
            )
    if given.get("n", n) != n:
        raise InputError(
            f"The other options of {name} give {n:,} nodes, not n={given['n']}. "
            "Change them or leave n out."
        )
    seed = values["seed"]
    graph = family.build(Random(seed), **shape)
    set_weights(graph, values["weights"], seed, values["max_weight"])
    if values["edge_weights"]:
        set_edge_weights(graph, values["edge_weights"], seed, values["max_weight"])
    if values["ids"] != "ordered":
        set_ids(graph, values["ids"], seed)
    graph.graph.update(name=family.title, notes=[family.credit] if family.credit else [])
    return graph


def is_generator(spec: str) -> bool:
    """Whether the text names a family, as opposed to a file. Its options may still be wrong."""
    return _family_name(spec) in FAMILIES


def parse_spec(spec: str) -> tuple[str, dict[str, Value]]:
    """The family's name and the options that the string gives, checked and typed."""
    if len(spec) > MAX_SPEC_LENGTH:
        raise InputError(
            f"A generator has at most {MAX_SPEC_LENGTH} characters, as in tree:n=40,seed=1."
        )
    name = _family_name(spec)
    if name not in FAMILIES:
        raise InputError(f"There is no graph family {name!r}. {_suggest(name, FAMILIES)}")
    options = {option.name: option for option in FAMILIES[name].all_options}
    given: dict[str, Value] = {}
    for part in filter(str.strip, spec.partition(":")[2].split(",")):
        key, equals, text = (piece.strip() for piece in part.lower().partition("="))
        if not equals:
            raise InputError(
                f"{key!r} is not of the form option=value. Write, say, gnp:n=40,p=0.1."
            )
        key = key.replace("-", "_")
        key = _SHORT_NAMES[key] if _SHORT_NAMES.get(key) in options else key
        if key not in options:
            raise InputError(f"{name} has no option {key!r}. {_suggest(key, options)}")
        if key in given:
            raise InputError(f"The option {key} is given twice. Keep one of them.")
        given[key] = _parse_value(options[key], text)
    return name, given


def format_spec(name: str, options: Mapping[str, Value | None] | None = None) -> str:
    """The inverse of `parse_spec`. Options set to None are left out."""
    parts = [f"{key}={value}" for key, value in (options or {}).items() if value is not None]
    return f"{name}:{','.join(parts)}" if parts else name


def _family_name(spec: str) -> str:
    return spec.partition(":")[0].strip().lower().replace("_", "-")


def _parse_value(option: Option, text: str) -> Value:
    if option.choices:
        if text not in option.choices:
            raise InputError(f"{option.name} cannot be {text!r}. {_suggest(text, option.choices)}")
        return text
    assert option.low is not None and option.high is not None
    try:
        number = int(text) if option.type is int else float(text)
        if option.low <= number <= option.high:
            return number
    except ValueError:
        pass
    kind = "a whole number" if option.type is int else "a number"
    raise InputError(
        f"{option.name} must be {kind} from {int(option.low):,} to {int(option.high):,}, "
        f"not {text!r}."
    )


def _suggest(word: str, known: Iterable[str]) -> str:
    names = list(known)
    close = get_close_matches(word, names, n=1)
    return (f"Did you mean {close[0]}? " if close else "") + f"Choose from {', '.join(names)}."
