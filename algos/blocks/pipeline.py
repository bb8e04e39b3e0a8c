"""Long data in CONGEST: a value is cut into pieces that fit an edge, one piece a round.

A value that fits one message travels as it is. A longer one is really encoded into bits, so it
pays for its structure too: `encoded_bits` says how much, `piece_count` how many rounds.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Iterable, Mapping, Sequence
from enum import Enum
from typing import Any

from algos.blocks.codec import decode, encode
from algos.engine.bits import bit_size
from algos.engine.node import Inbox, Node

_PIECE_OVERHEAD = 2  # the tag, and a leading 1 that protects leading zeros


class Piece(Enum):
    PART = 1
    LAST_PART = 2


def split(value: Any, bandwidth: int | None) -> list[Any]:
    """The messages that carry a value, in order."""
    bits = bit_size(value)
    if bandwidth is None or (bits <= bandwidth and not _is_piece(value)):
        return [value]
    code, room = encode(value), bandwidth - _PIECE_OVERHEAD
    return [
        (
            Piece.PART if at + room < len(code) else Piece.LAST_PART,
            int("1" + code[at : at + room], 2),
        )
        for at in range(0, len(code), room)
    ]


def is_last(message: Any) -> bool:
    """Whether this message of `split` completes its value."""
    return not _is_piece(message) or message[0] is Piece.LAST_PART


def join(messages: Sequence[Any]) -> Any:
    """The inverse of `split`."""
    if not _is_piece(messages[0]):
        return messages[0]
    return decode("".join(f"{bits:b}"[1:] for _, bits in messages))


def _is_piece(message: Any) -> bool:
    return type(message) is tuple and len(message) == 2 and isinstance(message[0], Piece)


def encoded_bits(numbers: int, bits_each: int, tuples: int = 1) -> int:
    """At most the encoded size of so many integers (or flags) in so many plain tuples or sets."""
    return numbers * (bits_each + 2 * (bits_each + 1).bit_length() + 4) + 8 * tuples


def piece_count(bits: int, bandwidth: int | None) -> int:
    """At most the rounds that one edge needs for a value whose encoding has this many bits."""
    return 1 if bandwidth is None else max(1, -(-bits // (bandwidth - _PIECE_OVERHEAD)))


class Pipes:
    """A queue of outgoing values for each neighbour, and the halves of incoming ones."""

    def __init__(self, node: Node) -> None:
        self._node = node
        self._outgoing: dict[int, deque[Any]] = {}
        self._incoming: dict[int, list[Any]] = {}

    @property
    def sending(self) -> bool:
        return bool(self._outgoing)

    def put(self, value: Any, to: Iterable[int]) -> None:
        messages = split(value, self._node.bandwidth)
        for u in to:
            self._outgoing.setdefault(u, deque()).extend(messages)

    async def step(self) -> Inbox | None:
        """Sends one piece on each busy edge or, with nothing to send, listens.

        Returns {sender: value} for the values now complete, or None when the phase has ended.
        """
        if self._outgoing:
            outbox = {u: queue.popleft() for u, queue in self._outgoing.items()}
            self._outgoing = {u: queue for u, queue in self._outgoing.items() if queue}
            heard = await self._node.exchange(outbox)
        elif not (heard := await self._node.listen()):
            return None
        complete = {}
        for u, message in heard.items():
            if not _is_piece(message):
                complete[u] = message
                continue
            self._incoming.setdefault(u, []).append(message)
            if message[0] is Piece.LAST_PART:
                complete[u] = join(self._incoming.pop(u))
        return complete


async def exchange_long(node: Node, outbox: Mapping[int, Any], name: str = "Exchange") -> Inbox:
    """`node.exchange` for values of any size, in a phase that senders and receivers all enter.

    Takes as many rounds as the longest value has pieces.
    """
    pipes, inbox = Pipes(node), {}
    for u, value in outbox.items():
        pipes.put(value, (u,))
    async with node.phase(name):
        while (heard := await pipes.step()) is not None:
            inbox.update(heard)
    return dict(sorted(inbox.items()))
