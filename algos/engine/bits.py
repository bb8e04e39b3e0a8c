"""What a payload costs on an edge."""

from __future__ import annotations

from enum import Enum
from fractions import Fraction
from numbers import Integral


class ModelViolation(Exception):
    """A program did something that the model forbids. The text continues "Node 7 …"."""


class SizedOnce:
    """Marks a tuple that is sent many times and knows its own size, the sum of its parts."""

    __slots__ = ()

    @property
    def bits(self) -> int:
        raise NotImplementedError


def bit_size(payload: object) -> int:
    """The size of an immutable value in bits; anything mutable is a `ModelViolation`.

    An integer costs its binary digits and a bit for a minus sign, a float 64, text 8 a byte, an
    enum member enough to tell the members apart, and a tuple or frozenset the sum of its parts.
    Nothing costs less than one bit.
    """
    if type(payload) is int:
        return payload.bit_length() + (payload < 0) or 1
    if isinstance(payload, (tuple, frozenset)):
        if isinstance(payload, SizedOnce):
            return payload.bits
        return sum(map(bit_size, payload)) or 1
    if payload is None or isinstance(payload, bool):
        return 1
    if isinstance(payload, Enum):
        return (len(type(payload)) - 1).bit_length() or 1
    if isinstance(payload, str):
        return 8 * len(payload.encode(errors="replace")) or 1
    if isinstance(payload, bytes):
        return 8 * len(payload) or 1
    if isinstance(payload, float):
        return 64
    if isinstance(payload, Fraction):
        return bit_size(payload.numerator) + bit_size(payload.denominator)
    if isinstance(payload, Integral):
        return bit_size(int(payload))
    raise ModelViolation(
        f"sent a {type(payload).__name__}, but a message must be an immutable value: "
        "use numbers, text, None, tuples or frozensets"
    )


def congest_bandwidth(largest_id: int, largest_weight: int) -> int:
    """The bits that an edge carries per round and direction."""
    return max(64, 8 * (largest_id.bit_length() + largest_weight.bit_length()))
