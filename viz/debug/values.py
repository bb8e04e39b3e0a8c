"""A local variable as a short line of Python, whatever it holds."""

from __future__ import annotations

import inspect
import re
from collections import deque
from collections.abc import Mapping
from dataclasses import fields, is_dataclass
from enum import Enum
from fractions import Fraction
from functools import partial
from itertools import islice
from types import BuiltinFunctionType, FunctionType, MethodType, ModuleType
from typing import Any

from algos.engine.gather import Ball
from algos.engine.node import Node

LONGEST = 240
_MOST_ITEMS = 16
_DEEPEST = 3
_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]+")
_ATOMS = frozenset({int, bool, float, str, bytes, Fraction, type(None)})
_MACHINERY = (type, ModuleType, FunctionType, MethodType, BuiltinFunctionType, partial)


def is_data(value: Any) -> bool:
    return not isinstance(value, _MACHINERY)


def is_constant(value: Any, room: int = _DEEPEST) -> bool:
    """Whether its description can be kept for as long as the object lives."""
    if type(value) in _ATOMS or isinstance(value, (Enum, Ball, Node)):
        return True
    if isinstance(value, (tuple, frozenset)):
        parts = value
    elif is_dataclass(value) and value.__dataclass_params__.frozen:  # type: ignore[union-attr]
        parts = tuple(getattr(value, field.name, None) for field in fields(value))
    else:
        return False
    return (
        room > 0 and len(parts) <= 4 * _MOST_ITEMS and all(is_constant(p, room - 1) for p in parts)
    )


def describe(value: Any) -> str:
    try:
        text = _text(value, _DEEPEST)
    except Exception as error:  # a program's own __repr__ may do anything
        return f"<{type(value).__name__}: showing it raised {type(error).__name__}>"
    return text if len(text) <= LONGEST else text[:LONGEST] + "…"


def _text(value: Any, room: int) -> str:
    kind = type(value)
    if kind is int:
        return str(value) if value.bit_length() <= 512 else f"<{value.bit_length():,} bits>"
    if value is None or kind is bool or kind is float:
        return repr(value)
    if kind is str or kind is bytes:
        return repr(value[: LONGEST + 1])
    if isinstance(value, Enum):
        return f"{kind.__name__}.{value.name}"
    if kind is Fraction:
        over = "" if value.denominator == 1 else f"/{_text(value.denominator, room)}"
        return _text(value.numerator, room) + over
    if isinstance(value, Ball):
        return f"<ball of radius {value.radius} around {value.centre}, size {len(value)}>"
    if isinstance(value, Node):
        if room < _DEEPEST:
            return repr(value)
        inputs = ("id", "weight", "neighbors")
        return ", ".join(f"{name}={_text(getattr(value, name), 1)}" for name in inputs)
    if inspect.isawaitable(value):
        return "<not awaited>"
    if not is_data(value):
        return f"<{getattr(value, '__name__', kind.__name__)}>"  # a module would give its path
    if not room:
        return "…"
    return _container(value, room - 1)


def _container(value: Any, room: int) -> str:
    kind = type(value)
    if isinstance(value, tuple) and hasattr(value, "_fields"):
        return _record(value, list(value._fields), room)
    if isinstance(value, Mapping):
        pairs = (f"{_text(k, room)}: {_text(item, room)}" for k, item in value.items())
        return f"{{{_joined(pairs, len(value))}}}"
    if isinstance(value, (set, frozenset)):
        if all(type(item) is int for item in value):
            shown = (_text(item, room) for item in sorted(value))
            return f"{{{_joined(shown, len(value))}}}" if value else "set()"
        # Sorted, since the order of a set of strings differs from one process to the next.
        return f"{{{_joined(sorted(_text(item, room) for item in value), len(value))}}}"
    if isinstance(value, (tuple, list, deque)):
        items = _joined((_text(item, room) for item in value), len(value))
        return f"({items}{',' * (len(value) == 1)})" if isinstance(value, tuple) else f"[{items}]"
    if is_dataclass(value):
        return _record(value, [field.name for field in fields(value)], room)
    describes_itself = any("__repr__" in vars(base) for base in kind.__mro__[:-1])
    if not describes_itself and hasattr(value, "__dict__"):
        return _record(value, list(vars(value)), room)
    return _ADDRESS.sub("", repr(value))


def _record(value: Any, names: list[str], room: int) -> str:
    names = [name for name in names if not isinstance(getattr(value, name), (Node, *_MACHINERY))]
    parts = (f"{name}={_text(getattr(value, name), room)}" for name in names)
    return f"{type(value).__name__}({_joined(parts, len(names))})"


def _joined(parts: Any, amount: int) -> str:
    more = f", … {amount - _MOST_ITEMS:,} more" if amount > _MOST_ITEMS else ""
    return ", ".join(islice(parts, _MOST_ITEMS)) + more
