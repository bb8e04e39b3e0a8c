"""Numbers as files spell them, read and written without losing a digit."""

from __future__ import annotations

import re
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

Number = int | float | Fraction

_LONGEST = 1000
_PLAIN = re.compile(r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d{1,3})?", re.ASCII)
_RATIO = re.compile(r"[+-]?\d+/0*[1-9]\d*", re.ASCII)
_GROUPED = {
    ".": re.compile(r"[+-]?[1-9]\d{0,2}(?:(?:,\d\d)*,\d{3}|[ '’\xa0\u202f]\d{3})+(?:\.\d*)?"),
    ",": re.compile(r"[+-]?[1-9]\d{0,2}(?:[. '’\xa0\u202f]\d{3})+(?:,\d*)?"),
}
_GROUP_MARKS = {mark: re.compile(rf"[^\d+\-{mark}]") for mark in ".,"}
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")
# How R, pandas, databases and Excel write an empty cell.
MISSING = frozenset({"", "NA", "N/A", "n/a", "#N/A", "null", "NULL", "None"})


def _plain(text: str, decimal: str) -> str | None:
    """The number with a decimal point and no thousands marks, or None if it is not one."""
    if len(text) > _LONGEST:
        return None
    if decimal == "." and _PLAIN.fullmatch(text):
        return text
    text = text.replace("−", "-")
    if len(text) < 60 and _GROUPED[decimal].fullmatch(text):
        text = _GROUP_MARKS[decimal].sub("", text)
    elif decimal == "," and "." in text:
        return None
    text = text.replace(decimal, ".")
    return text if _PLAIN.fullmatch(text) or _RATIO.fullmatch(text) else None


def is_number(text: str) -> bool:
    return _plain(text, ".") is not None or _plain(text, ",") is not None


def parse_number(text: str, decimal: str = ".") -> Number | None:
    """An int where whole, a float where its repr is exact, else a Fraction; None if no number."""
    plain = _plain(text, decimal)
    if plain is None:
        return None
    if plain.isdigit():
        return int(plain)
    if "/" not in plain:
        rounded = float(plain)
        if abs(rounded) > 1e300:
            return None
        if not rounded.is_integer() and Decimal(repr(rounded)) == Decimal(plain):
            return rounded
    exact = Fraction(plain)
    return exact.numerator if exact.denominator == 1 else exact


def is_zero(text: str) -> bool:
    return text == "0" or (
        text[:1] in "0+-.," and 0 in (parse_number(text), parse_number(text, ","))
    )


def reads_either_way(text: str) -> bool:
    """Whether the mark, as in 1,234, could be a decimal mark or a thousands mark."""
    return _EITHER_WAY.fullmatch(text) is not None


def decimal_mark(values: Iterable[str]) -> str | None:
    """The decimal mark of the first value that can be read only one way."""
    for text in values:
        if ("." in text or "," in text) and not reads_either_way(text):
            for mark in ".,":
                if _plain(text, mark) is not None:
                    return mark
    return None


def format_number(value: object) -> str:
    """Text that `parse_number` reads back as the same number."""
    if not isinstance(value, Fraction):
        return str(int(value) if isinstance(value, bool) else value)
    places = value.denominator.bit_length()
    digits, remainder = divmod(abs(value.numerator) * 10**places, value.denominator)
    if remainder:
        return str(value)
    text = str(digits).rjust(places + 1, "0")
    text = f"{text[:-places]}.{text[-places:]}".rstrip("0").rstrip(".")
    return f"-{text}" if value < 0 else text
