"""Any payload as a string of bits and back, so that a long one can be cut anywhere."""

from __future__ import annotations

import struct
import zlib
from enum import Enum
from fractions import Fraction
from numbers import Integral
from typing import Any

# A prefix code for the kind of value that follows.
_NATURAL, _END, _TUPLE = "0", "100", "101"
_NEGATIVE, _SET, _NONE, _FALSE, _TRUE, _FRACTION, _OTHER, _CLASS = (f"11{i:03b}" for i in range(8))
_TEXT, _BYTES, _FLOAT = range(3)
_CLASS_BITS = 32
# Enums and named tuples are part of the program, which every node has. A value names one by a
# checksum the first time, and by its order of appearance after that.
_CLASSES: dict[int, Any] = {}


def encode(value: Any) -> str:
    parts: list[str] = []
    _write(value, parts, [])
    return "".join(parts)


def decode(code: str) -> Any:
    return _Reader(code).value()


def _natural(number: int) -> str:
    """Elias's delta code of number + 1."""
    digits = f"{number + 1:b}"
    length = f"{len(digits):b}"
    return "0" * (len(length) - 1) + length + digits[1:]


def _write(value: Any, parts: list[str], seen: list[type]) -> None:
    if value is None or isinstance(value, bool):
        parts.append(_NONE if value is None else _TRUE if value else _FALSE)
    elif isinstance(value, Enum):
        _write_class(type(value), parts, seen)
        parts.append(_natural(list(type(value)).index(value)))
    elif isinstance(value, Integral):
        parts += (_NEGATIVE if int(value) < 0 else _NATURAL, _natural(abs(int(value))))
    elif isinstance(value, Fraction):
        parts.append(_FRACTION)
        _write(value.numerator, parts, seen)
        parts.append(_natural(value.denominator))
    elif isinstance(value, (tuple, frozenset)):
        if hasattr(value, "_fields"):
            _write_class(type(value), parts, seen)
        else:
            parts.append(_TUPLE if isinstance(value, tuple) else _SET)
        for item in value if isinstance(value, tuple) else sorted(value, key=encode):
            _write(item, parts, seen)
        parts.append(_END)
    else:
        kind, data = _as_bytes(value)
        parts += (_OTHER, _natural(kind), _natural(len(data)), *(f"{byte:08b}" for byte in data))


def _as_bytes(value: str | bytes | float) -> tuple[int, bytes]:
    if isinstance(value, str):
        return _TEXT, value.encode(errors="surrogatepass")
    return (_BYTES, value) if isinstance(value, bytes) else (_FLOAT, struct.pack(">d", value))


def _write_class(kind: type, parts: list[str], seen: list[type]) -> None:
    parts += (_CLASS, _natural(seen.index(kind) if kind in seen else len(seen)))
    if kind not in seen:
        seen.append(kind)
        checksum = zlib.crc32(f"{kind.__module__}.{kind.__qualname__}".encode())
        _CLASSES[checksum] = kind
        parts.append(f"{checksum:0{_CLASS_BITS}b}")


class _Reader:
    def __init__(self, code: str) -> None:
        self._code = code
        self._at = 0
        self._seen: list[Any] = []

    def value(self) -> Any:
        if self._skip(_NATURAL):
            return self._natural()
        if self._skip(_TUPLE):
            return tuple(self._items())
        kind = self._take(len(_SET))
        if kind == _NEGATIVE:
            return -self._natural()
        if kind == _SET:
            return frozenset(self._items())
        if kind == _FRACTION:
            return Fraction(self.value(), self._natural())
        if kind == _CLASS:
            return self._instance()
        if kind == _OTHER:
            return self._from_bytes()
        return {_NONE: None, _FALSE: False, _TRUE: True}[kind]

    def _take(self, bits: int) -> str:
        self._at += bits
        return self._code[self._at - bits : self._at]

    def _skip(self, prefix: str) -> bool:
        return self._code.startswith(prefix, self._at) and bool(self._take(len(prefix)))

    def _natural(self) -> int:
        zeros = self._code.index("1", self._at) - self._at
        digits = int(self._take(2 * zeros + 1), 2)
        return int("1" + self._take(digits - 1), 2) - 1

    def _items(self) -> list[Any]:
        items = []
        while not self._skip(_END):
            items.append(self.value())
        return items

    def _instance(self) -> Any:
        place = self._natural()
        if place == len(self._seen):
            self._seen.append(_CLASSES[int(self._take(_CLASS_BITS), 2)])
        kind = self._seen[place]
        return list(kind)[self._natural()] if issubclass(kind, Enum) else kind(*self._items())

    def _from_bytes(self) -> Any:
        kind = self._natural()
        data = bytes(int(self._take(8), 2) for _ in range(self._natural()))
        if kind == _FLOAT:
            return struct.unpack(">d", data)[0]
        return data.decode(errors="surrogatepass") if kind == _TEXT else data
