"""The LOCAL ball gather: a real flood, and the read-only view that it leaves at a node.

Each round a node passes on the records that it first heard in the round before. Records are
immutable and shared between messages, so a flood is cheap to size and to keep.
"""

from __future__ import annotations

import types
from collections.abc import Generator, Iterable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import networkx as nx

from algos.engine.bits import ModelViolation, SizedOnce, bit_size

if TYPE_CHECKING:
    from algos.engine.network import Graph
    from algos.engine.node import Node


class _RecordFields(NamedTuple):
    id: int
    weight: int
    neighbors: tuple[int, ...]
    edge_weights: tuple[int, ...]  # one per neighbour, or empty when all are 1
    payload: Any


class Record(_RecordFields, SizedOnce):
    """What one node tells its ball."""

    @cached_property
    def bits(self) -> int:
        return sum(map(bit_size, self))

    @cached_property
    def adjacent(self) -> frozenset[int]:
        return frozenset(self.neighbors)


class _FloodFields(NamedTuple):
    hop: int
    radius: int
    records: tuple[Record, ...]


class Flood(_FloodFields, SizedOnce):
    """The one message of a gather: the records of the nodes `hop` − 1 away from its sender."""

    __slots__ = ()

    @property
    def bits(self) -> int:
        hop, radius, records = self
        return hop.bit_length() + radius.bit_length() + sum([record.bits for record in records])


class Ball:
    """The nodes within `radius` of `centre` and the edges among them. Iterates nearest first."""

    __slots__ = ("_centre", "_distance", "_radius", "_records")

    def __init__(
        self, centre: int, radius: int, records: dict[int, Record], distance: dict[int, int]
    ) -> None:
        self._centre = centre
        self._radius = radius
        self._records = records
        self._distance = distance

    def __repr__(self) -> str:
        return f"<ball of radius {self._radius} around {self._centre}: {len(self)} nodes>"

    def __len__(self) -> int:
        return len(self._records)

    def __iter__(self) -> Iterator[int]:
        return iter(self._records)

    def __contains__(self, v: object) -> bool:
        return v in self._records

    @property
    def centre(self) -> int:
        return self._centre

    @property
    def radius(self) -> int:
        return self._radius

    def distance(self, v: int) -> int:
        return self._distance[self._record(v).id]

    def payload(self, v: int) -> Any:
        return self._record(v).payload

    def weight(self, v: int) -> int:
        return self._record(v).weight

    def neighbors(self, v: int) -> tuple[int, ...]:
        """Those of `v` that are in the ball, by ID. Both ends must have used the edge."""
        records = self._records
        named = self._record(v).neighbors
        return tuple([u for u in named if u in records and v in records[u].adjacent])

    def edge_weight(self, u: int, v: int) -> int:
        record = self._record(u)
        if u not in self._record(v).adjacent or v not in record.adjacent:
            raise ModelViolation(f"asked its ball for the weight of {u}–{v}, which is not an edge")
        return record.edge_weights[record.neighbors.index(v)] if record.edge_weights else 1

    def graph(self) -> Graph:
        """A fresh networkx copy, in order of ID, with "weight", "payload" and "distance"."""
        graph: Graph = nx.Graph()
        for v in sorted(self):
            graph.add_node(
                v, weight=self.weight(v), payload=self.payload(v), distance=self.distance(v)
            )
        for v in sorted(self):
            graph.add_weighted_edges_from((v, u, self.edge_weight(v, u)) for u in self.neighbors(v))
        return graph

    def _record(self, v: int) -> Record:
        try:
            return self._records[v]
        except KeyError:
            raise ModelViolation(
                f"looked at node {v!r}, which is outside its ball of radius {self._radius}: "
                "test `v in ball` first, or gather further"
            ) from None


def own_record(node: Node, payload: Any, peers: Iterable[int]) -> Record:
    neighbors = tuple(sorted(peers))
    weights = tuple(map(node.edge_weight, neighbors))
    record = Record(node.id, node.weight, neighbors, weights if set(weights) - {1} else (), payload)
    bit_size(record)  # refuses a mutable payload even when nobody is there to hear it
    return record


@types.coroutine
def flood(node: Node, radius: int, own: Record, start: Any) -> Generator[Any, Any, Ball]:
    """`start` is a wait of no rounds, already asked for, so that a forgotten await is noticed."""
    yield from start
    known, distance = {own.id: own}, {own.id: 0}
    peers, news = own.neighbors, [own]
    for hop in range(1, radius + 1):
        if not news:
            # The ball is a whole component. Neighbours may have one last message, then no more.
            yield from node.exchange({})  # type: ignore[misc]
            yield from node.sleep(radius - hop)  # type: ignore[misc]
            break
        to = None if len(peers) == len(node.neighbors) else peers
        inbox = yield from node.broadcast(Flood(hop, radius, tuple(news)), to)  # type: ignore[misc]
        if hop == 1:
            peers = tuple(u for u in peers if type(inbox.get(u)) is Flood)
        news = []
        for sender in peers:
            if (message := inbox.get(sender)) is None:
                continue
            if message[0] != hop or message[1] != radius:
                raise ModelViolation(
                    f"gathered out of step with its neighbour with ID {sender}: neighbours must "
                    "start in the same round with the same radius, or leave each other out of "
                    "`among`"
                )
            for record in message[2]:
                if (v := record[0]) not in known:
                    known[v] = record
                    distance[v] = hop
                    news.append(record)
    return Ball(own.id, radius, known, distance)
