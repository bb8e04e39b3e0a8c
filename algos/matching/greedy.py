"""The locally heaviest edges match: half the optimum, with a dual solution that proves it."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from enum import Enum
from fractions import Fraction

import networkx as nx

from algos import sources
from algos.definition import Algorithm, Card, Departure, Example, Schedule
from algos.engine.network import Graph
from algos.engine.node import Node
from algos.matching.progress import pairs, weight_chart, weight_of
from algos.observe.checks import Check, against_optimum, compare, nowhere
from algos.observe.moment import Moment
from algos.observe.story import Beat, Caption, PickNodes, Story
from algos.observe.words import count
from algos.runs import Run


class Word(Enum):
    YOU = 1
    TAKEN = 2


def useful_neighbors(node: Node) -> list[int]:
    """An edge of weight 0 adds nothing to a matching, so no algorithm here uses one."""
    return [u for u in node.neighbors if node.edge_weight(u)]


async def match_greedily(node: Node, peers: Collection[int]) -> int | None:
    """The node's partner among `peers`, in `greedy_rounds`. Shows `points_to` and `partner`."""
    free, admirers = set(peers), set[int]()
    # Both ends rank an edge by (weight, larger ID, smaller ID), which this order agrees with.
    ranked = sorted(peers, key=lambda u: (node.edge_weight(u), u))
    target = None
    async with node.phase("Greedy matching"):
        while free:
            if target in free:
                heard = await node.listen()
            else:
                while ranked[-1] not in free:
                    ranked.pop()
                target = ranked[-1]
                node.show(points_to=target)
                heard = await node.exchange({target: Word.YOU})
            admirers.update(u for u, word in heard.items() if word is Word.YOU)
            free.difference_update(u for u, word in heard.items() if word is Word.TAKEN)
            if target in admirers and target in free:
                node.show(points_to=None, partner=target)
                await node.broadcast(Word.TAKEN, to=free - {target})
                return target
        node.show(points_to=None, left_over=True if peers else None)
        return None


async def greedy_matching(node: Node) -> int | None:
    """A matching of at least half the best weight."""
    return await match_greedily(node, useful_neighbors(node))


def greedy_rounds(n: int) -> int:
    """The heaviest edge left matches in every two rounds."""
    return n


def greedy_checks(run: Run, kept: bool = True) -> Iterator[Check]:
    """The certificate of the run's first greedy matching; `kept` if its weight never falls."""
    network, done = run.network, next(run.whole.phases("Greedy matching"), None)
    if done is None:
        return
    dual = {v: network.edge_weight(v, u) for v, u in done.now("partner").items()}
    unpaid = (
        f"Edge {run.name(u)}–{run.name(v)} outweighs the matching edges at its two ends."
        for u, v in network.edges
        if dual.get(u, 0) + dual.get(v, 0) < network.edge_weight(u, v)
    )
    fine = "x(u) + x(v) ≥ w(uv) on every edge, where x(v) weighs the greedy edge at v."
    yield nowhere("The greedy edges pay for every edge", unpaid, fine, done.last)
    if kept:
        name, start = "The result is no lighter than the greedy edges", sum(dual.values())
        yield compare(name, "w(M) ≥ Σx/2", run.score, "≥", Fraction(start, 2), scale=network.scale)


def half_the_optimum(run: Run) -> Check:
    name = "At least half the optimum"
    return against_optimum(run, name, "w(M) ≥ OPT/2", "≥", lambda opt: Fraction(opt, 2))


def _round(moment: Moment) -> Caption:
    run, pointers = moment.run, moment.changed("points_to")
    if matched := pairs(moment.changed("partner")):
        matching = count(len(matched), "pair points", "pairs point")
        return (
            f"{matching} at each other: no free edge beside theirs is heavier. They match, which "
            f"adds weight {run.weight_text(weight_of(run, matched))}.",
            "match",
        )
    if pointers and not moment.messages:
        return "Each node points along its heaviest edge.", "point"
    parts = []
    if pointers:
        parts.append(f"{count(len(pointers), 'node points', 'nodes point')} along the next best")
    if alone := moment.changed("left_over"):
        parts.append(f"{count(len(alone), 'node has', 'nodes have')} no free neighbour left")
    if not parts:
        return None
    return f"The matched nodes withdraw their edges. {'; '.join(parts)}.", "withdraw"


def _who_matches(moment: Moment) -> PickNodes | None:
    run, matched, pointers = moment.run, moment.changed("partner"), moment.before("points_to")

    def reason(v: int) -> str:
        if v not in pointers:
            return f"{run.name(v)} is no longer looking for a partner."
        theirs = "points back" if v in matched else "prefers another edge"
        return f"{run.name(v)} points at {run.name(pointers[v])}, which {theirs}."

    return PickNodes("Click the nodes that match next.", list(matched), reason) if matched else None


def greedy_summary(moment: Moment) -> str:
    run, matched = moment.run, pairs(moment.changed("partner"))
    return (
        f"Locally heaviest edges match first. That gives {count(len(matched), 'edge')} of weight "
        f"{run.weight_text(weight_of(run, matched))}, at least half of the best possible."
    )


# For an algorithm that starts greedily: one step, which can be opened.
GREEDY_START = Beat(greedy_summary, each_round=True, fold=True, between=_round)


def _half_is_tight() -> Graph:
    graph: Graph = nx.path_graph(4)
    nx.set_edge_attributes(graph, {(0, 1): 99, (1, 2): 100, (2, 3): 99}, "weight")
    return graph


PSEUDOCODE = """
while you are free and have a free neighbour:
    point along your heaviest edge to one  # point, withdraw
    if it points back: match  # match
    once matched, withdraw your other edges  # withdraw
"""

ALGORITHM = Algorithm(
    "greedy-matching",
    greedy_matching,
    "matching",
    Card(
        "Greedy matching",
        "Each node points along its heaviest free edge, and two that point at each other match.",
        idea="An edge is only ever blocked by a matching edge that is at least as heavy. A "
        "matching edge has two ends, so it blocks at most two edges of the best matching.",
        guarantee="w(M) ≥ OPT/2 on every run. Giving each node the weight x(v) of its matching "
        "edge proves it: x(u) + x(v) ≥ w(uv) on every edge, so OPT ≤ Σx = 2·w(M).",
        rounds="At most n, and that many on a path of rising weights.",
        source=f"The start of the matchings in {sources.FFK}, Section 5.1",
        departures=(
            Departure(
                "replacement",
                "This stands in for the cited routines that find the starting matching and the "
                "dual solution. It sends only O(m) messages, but it is not polylogarithmic in "
                "the worst case.",
            ),
        ),
    ),
    schedule=Schedule("n", lambda run: greedy_rounds(run.network.n)),
    checks=lambda run: [half_the_optimum(run), *greedy_checks(run)],
    story=Story(
        PSEUDOCODE,
        {"Greedy matching": Beat(_round, each_round=True, ask=_who_matches)},
        ("matching",),
        charts=weight_chart,
    ),
    showcases=(
        Example("A weighted map", "planar:n=18,density=0.7,edge_weights=uniform,seed=24"),
        Example("Barely more than half", _half_is_tight, key="half"),
    ),
)
