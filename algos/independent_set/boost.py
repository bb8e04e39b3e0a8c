"""Boosting by local ratio (Kawarabayashi et al., Theorems 1 and 10)."""

from __future__ import annotations

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import pairwise

import networkx as nx

from algos import sources
from algos.blocks.mis import MIS_CHOICE
from algos.blocks.stack import push_and_pop, stack_rounds
from algos.blocks.stack_story import stack_beats, stack_chart, stack_checks, stack_totals
from algos.definition import Algorithm, Card, Departure, Example, Schedule
from algos.engine.network import Graph
from algos.engine.node import Node
from algos.independent_set.good_nodes import (
    GOOD_NODES_BEATS,
    good_nodes_rounds,
    heavy_independent_set,
)
from algos.independent_set.local_ratio import LIGHTEST_FIRST
from algos.observe.checks import Check, against_optimum, compare, every, guarantee
from algos.observe.story import Story
from algos.parameters import EPS
from algos.runs import Run


def boost_levels(eps: Fraction) -> int:
    """Theorem 8 finds W/(4(Δ+1)) ≥ W/(8Δ), and a W/(cΔ) routine needs c/ε levels."""
    return math.ceil(8 / eps)


async def boost(node: Node, eps: Fraction, mis: str) -> bool:
    """An independent set of weight at least OPT/((1+ε)Δ), in O(MIS/ε) rounds."""
    choose = partial(heavy_independent_set, mis=mis)
    return await push_and_pop(node, node.neighbors, node.weight, boost_levels(eps), choose)


def boosting_guarantees(run: Run) -> Iterator[Check]:
    network, slack = run.network, 1 + run.parameters["eps"]
    share = network.total_weight / (slack * (network.max_degree + 1))
    yield guarantee(run, "A fair share of all weight", "w(I) ≥ W/((1+ε)(Δ+1))", "≥", share)
    ratio = slack * max(network.max_degree, 1)
    formula = "w(I) ≥ OPT/((1+ε)Δ)"
    yield against_optimum(run, "Close to a Δ-approximation", formula, "≥", lambda opt: opt / ratio)


def _checks(run: Run) -> Iterator[Check]:
    network = run.network
    gains = (
        compare(
            "",
            "pushed ≥ R/(4(Δ+1))",
            after.stacked - before.stacked,
            "≥",
            Fraction(before.remaining, 4 * (network.max_degree + 1)),
            after.tick,
            network.scale,
        )
        for before, after in pairwise(stack_totals(run))
    )
    yield from boosting_guarantees(run)
    yield every("Each level takes a share of what remains", gains, "push")
    yield from stack_checks(run)


def _path_with_an_empty_middle() -> Graph:
    graph: Graph = nx.path_graph(5)
    for v, (weight, uid) in enumerate([(3, 0), (1, 3), (0, 1), (1, 4), (3, 2)]):
        graph.nodes[v].update(weight=weight, uid=uid)
    return graph


PSEUDOCODE = """
for level = 1 … ⌈8/ε⌉, while you have weight:
    find the good nodes: not much lighter than their neighbours  # Find good nodes
    I ← a maximal independent set of them  # MIS box
    push I; neighbours subtract its weights  # Reduce weights
    drop out at weight 0  # Drop out
for each level, from the top:
    join, unless a neighbour has joined  # Pop
"""

ALGORITHM = Algorithm(
    "boost",
    boost,
    "independent-set",
    Card(
        "Boosting",
        "Stack up rough independent sets, reducing weights as you go, then pop a good one.",
        idea="A pushed node is a promise: the final set will hold either this node or a "
        "neighbour that makes up for it. Its weight is subtracted from its neighbours, so a "
        "neighbour stays in play only for what it is worth beyond that promise. Popping from "
        "the top keeps every promise.",
        guarantee="w(I) ≥ OPT/((1+ε)Δ) and w(I) ≥ W/((1+ε)(Δ+1)) on every run, for total weight "
        "W and largest degree Δ (read as 1 when there are no edges).",
        rounds="⌈8/ε⌉ levels of one MIS call and 5 more rounds each.",
        source=f"{sources.KKSS}, Theorems 1 and 10",
        departures=(
            Departure(
                "correction",
                "Weights stop at 0, and such nodes leave before the next set is chosen. "
                "Otherwise, on a path weighing 3, 1, 0, 1, 3, the two 1s can be chosen forever, "
                "for a result of 2 against an optimum of 6.",
                Example(
                    "The path 3, 1, 0, 1, 3",
                    _path_with_an_empty_middle,
                    {"mis": "greedy", "eps": "0.25"},
                    key="empty-middle",
                ),
            ),
            Departure(
                "correction",
                "A ratio of (1+ε)Δ is 0 on a graph with no edge, so Δ counts as at least 1.",
                Example("Three isolated nodes", lambda: nx.empty_graph(3), key="no-edges"),
            ),
            Departure(
                "slip",
                "In the form W/(cΔ), Theorem 8 gives c = 8, since Δ may be 1. The c/ε levels must "
                "be rounded up.",
            ),
        ),
    ),
    parameters=(EPS, MIS_CHOICE),
    randomised=True,
    schedule=Schedule(
        "1 + ⌈8/ε⌉·(MIS(n) + 5)",
        lambda run: stack_rounds(boost_levels(run.parameters["eps"]), good_nodes_rounds(run)),
    ),
    checks=_checks,
    story=Story(
        PSEUDOCODE,
        {**GOOD_NODES_BEATS, **stack_beats()},
        ("stack", "good", "mis"),
        charts=stack_chart,
    ),
    showcases=(
        Example("Florentine families", "florentine:weights=uniform,seed=1", {"seed": 4}),
        LIGHTEST_FIRST,
    ),
)
