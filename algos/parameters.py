"""Parameters, declared once for widgets, flags and links."""

from __future__ import annotations

import re
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal

from algos.engine.network import exact_number
from algos.errors import InputError
from algos.observe.words import listing, number

_NUMBER = re.compile(
    r"[-+]?(\d{1,40}(\.\d{0,40})?|\.\d{1,40})([eE][-+]?\d{1,2})?|\d{1,40}/\d{1,40}"
)
_TRUTHS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


@dataclass(frozen=True)
class Parameter:
    """A "number" reaches the program as a Fraction. A default of None means "worked out"."""

    name: str
    label: str
    kind: Literal["number", "integer", "choice", "flag"]
    default: Any
    low: int | Fraction = 0
    high: int | Fraction = 10**6
    choices: tuple[str, ...] = ()
    help: str = ""
    knob: bool = False  # a classroom constant, kept under "More"

    def parse(self, given: Any) -> Any:
        """The checked value of a Python object, or of text from a flag or a link."""
        if given is None or (self.default is None and given in ("", "auto")):
            return self.default
        if self.kind == "choice":
            if isinstance(given, str) and given in self.choices:
                return given
            raise self._refusal(given, f"one of {listing(self.choices, most=20)}")
        if self.kind == "flag":
            if str(given).lower() in _TRUTHS:
                return _TRUTHS[str(given).lower()]
            raise self._refusal(given, "true or false")
        value = _parse_number(given)
        whole = self.kind == "integer"
        if value is None or not self.low <= value <= self.high or (whole and value % 1):
            kind = "whole number" if whole else "number"
            raise self._refusal(given, f"a {kind} from {number(self.low)} to {number(self.high)}")
        return int(value) if whole else Fraction(value)

    def text(self, value: Any) -> str:
        """The inverse of `parse`."""
        if isinstance(value, Fraction) and Fraction(str(float(value))) == value:
            return str(float(value)).removesuffix(".0")
        return (
            "auto" if value is None else str(value).lower() if self.kind == "flag" else str(value)
        )

    def _refusal(self, given: Any, wanted: str) -> InputError:
        huge = isinstance(given, int) and given.bit_length() > 200
        shown = "that large" if huge else repr(given)[:40]
        return InputError(f"{self.name} cannot be {shown}: it must be {wanted}.")


def _parse_number(given: Any) -> int | Fraction | None:
    if not isinstance(given, str):
        return None if isinstance(given, bool) else exact_number(given)
    try:
        return Fraction(given.strip()) if _NUMBER.fullmatch(given.strip()) else None
    except ZeroDivisionError:
        return None


EPS = Parameter(
    "eps",
    "Accuracy ε",
    "number",
    Fraction(1, 2),
    low=Fraction(1, 1000),
    high=1,
    help="A smaller ε gives a better guarantee and takes more rounds.",
)
BETA = Parameter(
    "beta",
    "Arboricity bound β",
    "integer",
    None,
    low=1,
    help="The edges split into β forests. Left empty, it is computed from the graph.",
)
SEED = Parameter("seed", "Seed", "integer", 0, low=-(2**64), high=2**64)
