"""A small language for saying what untrusted JSON must look like.

A rule returns a copy with only what it knows, or raises `Misfit`. Unlike a JSON Schema it can say
that a number is an index into a table, and it checks millions of them in a second.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from typing import Any

Sizes = Mapping[str, int]  # table -> its length
Rule = Callable[[Any, Sizes], Any]
_SURROGATE = re.compile("[\ud800-\udfff]")
_LARGEST = 2**53


class Misfit(Exception):
    def __init__(self, wanted: str, *path: str) -> None:
        self.wanted = wanted
        self.path = list(path)

    def __str__(self) -> str:
        return f"{'.'.join(self.path) or 'it'} should be {self.wanted}"


def require(condition: object, wanted: str, *path: str) -> None:
    if not condition:
        raise Misfit(wanted, *path)


def text(value: Any, _: Sizes) -> str:
    require(type(value) is str, "text")
    return _SURROGATE.sub("\ufffd", value)


def flag(value: Any, _: Sizes) -> Any:
    require(type(value) is bool, "true or false")
    return value


def one_of(*options: str) -> Rule:
    allowed = frozenset(options)

    def rule(value: Any, _: Sizes) -> Any:
        require(type(value) is str and value in allowed, "one of the known words")
        return value

    return rule


def number(low: float = -_LARGEST, high: float = _LARGEST, whole: bool = False) -> Rule:
    kinds = (int,) if whole else (int, float)
    wanted = f"a {'whole ' * whole}number from {low:g} to {high:g}"

    def rule(value: Any, _: Sizes) -> Any:
        require(type(value) in kinds and low <= value <= high, wanted)
        return value

    return rule


def index(table: str, low: int = 0) -> Rule:
    """`low=-1` also allows -1."""
    wanted = f"an index into {table}"

    def rule(value: Any, sizes: Sizes) -> Any:
        if type(value) is not int or not low <= value < sizes[table]:
            raise Misfit(wanted)
        return value

    return rule


def nullable(inner: Rule) -> Rule:
    return lambda value, sizes: None if value is None else inner(value, sizes)


def one_or_many(one: Rule, many: Rule) -> Rule:
    return lambda value, sizes: (many if isinstance(value, list) else one)(value, sizes)


def each(inner: Rule, least: int = 0, one_per: str = "") -> Rule:
    def rule(value: Any, sizes: Sizes) -> Any:
        require(isinstance(value, list), "a list")
        require(len(value) >= least, f"a list of at least {least}")
        require(not one_per or len(value) == sizes[one_per], f"as long as {one_per}")
        return [inner(item, sizes) for item in value]

    return rule


def flat(*columns: Rule) -> Rule:
    """Rows laid end to end in one list."""

    def rule(value: Any, sizes: Sizes) -> Any:
        require(isinstance(value, list) and len(value) % len(columns) == 0, "a list of whole rows")
        rules = columns * (len(value) // len(columns))
        return [inner(item, sizes) for inner, item in zip(rules, value, strict=True)]

    return rule


def row(*columns: Rule) -> Rule:
    def rule(value: Any, sizes: Sizes) -> Any:
        require(isinstance(value, list) and len(value) == len(columns), f"a list of {len(columns)}")
        return [inner(item, sizes) for inner, item in zip(columns, value, strict=True)]

    return rule


def by_index(table: str, inner: Rule) -> Rule:
    """An object whose keys are indices."""
    place = index(table)

    def rule(value: Any, sizes: Sizes) -> Any:
        require(isinstance(value, dict), "an object")
        for key in value:
            place(int(key) if re.fullmatch(r"0|[1-9][0-9]{0,8}", key) else None, sizes)
        return {key: inner(item, sizes) for key, item in value.items()}

    return rule


def record(optional: Mapping[str, Rule] | None = None, /, **required: Rule) -> Rule:
    """Other fields are left out."""
    fields = {**required, **(optional or {})}

    def rule(value: Any, sizes: Sizes) -> Any:
        require(isinstance(value, dict), "an object")
        kept = {}
        for name, inner in fields.items():
            if name not in value:
                require(name not in required, "present", name)
                continue
            try:
                kept[name] = inner(value[name], sizes)
            except Misfit as misfit:
                misfit.path.insert(0, name)
                raise
        return kept

    return rule


def anything(depth: int) -> Rule:
    """Any JSON that is nested no deeper than this."""

    def rule(value: Any, sizes: Sizes, room: int = depth) -> Any:
        require(room > 0, "nested less deeply")
        if isinstance(value, (dict, list)):
            for item in value.values() if isinstance(value, dict) else value:
                rule(item, sizes, room - 1)
        return value

    return rule
