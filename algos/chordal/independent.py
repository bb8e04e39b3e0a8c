"""Near-maximum independent sets of interval graphs (Algorithm 5) and chordal ones (Algorithm 6)."""

from __future__ import annotations

import math
from enum import Enum
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from algos.chordal.anchors import anchor_rounds, find_anchors
from algos.chordal.forest import (
    Piece,
    Sketch,
    Span,
    adjacency_of,
    distances,
    earliest_ends_first,
    sketch,
)
from algos.chordal.peeling import Farewell, Rule, look_around, peel
from algos.engine.gather import Ball
from algos.engine.node import Node
from algos.graphs.orderings import Adjacency, lex_bfs

IN, OUT, DOMINATING = "in the set", "out", "dropped"
SMALL, LARGE = "small", "large"


class News(Enum):
    STAYING = 1
    ANCHOR = 2


class IntervalPlan(NamedTuple):
    """Anchors are more than k apart, in the components whose diameter exceeds the cutoff."""

    k: int
    cutoff: int

    @property
    def widest(self) -> int:
        return max(self.cutoff + 1, 2 * self.k + 2)

    def rounds(self, n: int, max_id: int) -> int:
        return 2 + (self.cutoff + 1) + anchor_rounds(self.k, n, max_id) + 1 + (2 * self.k + 2)


def interval_plan(eps: Fraction, k: int | None = None, cutoff: int | None = None) -> IntervalPlan:
    k = k or math.ceil(Fraction(5, 2) / eps + Fraction(1, 2))
    return IntervalPlan(k, 10 * k if cutoff is None else cutoff)


def greedy_maximum(adjacency: Adjacency) -> frozenset[int]:
    """A largest independent set of a chordal graph: greedy along an elimination order."""
    chosen: set[int] = set()
    for v in reversed(lex_bfs(adjacency)):
        if chosen.isdisjoint(adjacency[v]):
            chosen.add(v)
    return frozenset(chosen)


@lru_cache(maxsize=64)
def _solved(graph: Sketch) -> tuple[int, frozenset[int]]:
    """The diameter and a maximum independent set of a connected interval graph."""
    adjacency = adjacency_of(graph)
    # In an interval graph, a lexicographic search ends at one end of a longest shortest path.
    away = distances(lex_bfs(adjacency)[-1:], adjacency.__getitem__)
    return max(away.values()), greedy_maximum(adjacency)


async def interval_set(node: Node, peers: tuple[int, ...], plan: IntervalPlan) -> bool:
    """Algorithm 5 in the interval graph that `peers` spans."""
    async with node.phase("Simplify"):
        own = frozenset((node.id, *peers))
        if smaller := [
            u for u, theirs in (await node.broadcast(own, peers)).items() if theirs < own
        ]:
            node.show(standing=DOMINATING, gives_way_to=smaller[0])
            await node.exchange({})
            return False
        peers = tuple(await node.broadcast(News.STAYING, to=peers))
    async with node.phase("Short parts"):
        ball = await node.gather(plan.cutoff + 1, among=peers)
        if max(map(ball.distance, ball)) <= plan.cutoff:
            diameter, best = _solved(sketch(ball, ball.neighbors))
            if diameter <= plan.cutoff:
                return _settle(node, node.id in best)
    anchor = await find_anchors(node, peers, plan.k)
    async with node.phase("Anchors join"):
        beside_anchor = await node.broadcast(News.ANCHOR, to=peers if anchor else ())
        free = not (anchor or beside_anchor)
        if not free:
            _settle(node, anchor)
    async with node.phase("Solve gaps"):
        ball = await node.gather(2 * plan.k + 2, free, peers)
        return _settle(node, _best_in_gap(ball)) if free else anchor


def _best_in_gap(ball: Ball) -> bool:
    gap = distances([ball.centre], lambda v: filter(ball.payload, ball.neighbors(v)))
    return ball.centre in _solved(sketch(gap, ball.neighbors))[1]


def _settle(node: Node, joins: bool) -> bool:
    node.show(standing=IN if joins else OUT)
    return joins


async def interval_maxis(node: Node, eps: Fraction, k: int | None, cutoff: int | None) -> bool:
    """At least α/(1+ε) nodes, in O(log* n/ε) rounds."""
    return await interval_set(node, node.neighbors, interval_plan(eps, k, cutoff))


class ChordalPlan(NamedTuple):
    """A part is large if it holds d independent nodes. Peeling stops after `layers`."""

    d: int
    layers: int
    inner: IntervalPlan

    def rule(self, layer: int) -> Rule:
        return Rule(2 * self.d + 3, self.d if layer == self.layers else None)

    def rounds(self, n: int, max_id: int) -> int:
        return self.layers * (2 * self.d + 5 + self.inner.rounds(n, max_id))


def chordal_plan(
    eps: Fraction,
    d: int | None = None,
    layers: int | None = None,
    k: int | None = None,
    cutoff: int | None = None,
) -> ChordalPlan:
    eps = min(eps, Fraction(1, 2))  # the range of Theorem 8
    d = d or math.ceil(64 / eps)
    layers = layers or (math.ceil(d / eps) - 1).bit_length() + 2
    return ChordalPlan(d, layers, interval_plan(eps / 8, k, cutoff))


def own_part(piece: Piece, ball: Ball) -> dict[int, Span]:
    """The centre's component among a path's nodes that are not blocked, as intervals."""
    part: dict[int, Span] = {}
    reach = -1
    for v, span in piece.spans.items():
        if v in piece.inner and not ball.payload(v)[1]:
            if span[0] > reach:
                if ball.centre in part:
                    break
                part = {}
            part[v] = span
            reach = max(reach, span[1])
    return part


def absorbing_set(piece: Piece, part: dict[int, Span]) -> list[int]:
    """A maximum independent set of a part that keeps as far as it can from the rest of the graph.

    The part's nodes see different stretches of the path, so the direction of the scan depends
    only on what all of them see: the part's own cliques, and a branch clique that it touches.
    """
    first, last = min(span[0] for span in part.values()), max(span[1] for span in part.values())
    touches_start = any(piece.spans[v][1] >= first for v in piece.boundary(piece.before))
    touches_end = any(piece.spans[v][0] <= last for v in piece.boundary(piece.after))
    if touches_start == touches_end:
        backwards = piece.cliques[first] > piece.cliques[last]
    else:
        backwards = touches_start
    if backwards:
        part = {v: (last - high, last - low) for v, (low, high) in part.items()}
    return earliest_ends_first(part)


async def _solve_parts(node: Node, piece: Piece | None, ball: Ball, plan: ChordalPlan) -> bool:
    """`piece` is None at a node that stays or is blocked."""
    part: dict[int, Span] = {}
    joins = large = False
    async with node.phase("Small parts"):
        if piece:
            part = own_part(piece, ball)
            best = absorbing_set(piece, part)
            large = len(best) >= plan.d
            node.show(part=LARGE if large else SMALL)
            if not large:
                joins = _settle(node, node.id in best)
    async with node.phase("Large parts"):
        if large:
            peers = tuple(u for u in node.neighbors if u in part)
            joins = await interval_set(node, peers, plan.inner)
    return joins


async def chordal_maxis(
    node: Node, eps: Fraction, d: int | None, layers: int | None, k: int | None, cutoff: int | None
) -> bool:
    """At least α/(1+ε) nodes, in O(log(1/ε) · log* n/ε) rounds."""
    plan = chordal_plan(eps, d, layers, k, cutoff)
    peers, blocked = node.neighbors, False
    for layer in range(1, plan.layers + 1):
        async with node.phase("Layer", layer):
            rule = plan.rule(layer)
            look = await look_around(node, peers, rule, rule.diameter, blocked)
            piece = look.piece if look.leaves and not blocked else None
            joins = await _solve_parts(node, piece, look.forest.ball, plan)
            async with node.phase("Peel"):
                word = Farewell.JOINED if joins else Farewell.PEELED
                gone = await peel(node, peers, layer, look.leaves, word)
                if look.leaves:
                    return joins
                if Farewell.JOINED in gone.values():
                    blocked = True
                    _settle(node, False)
        peers = tuple(u for u in peers if u not in gone)
    return False
