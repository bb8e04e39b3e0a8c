"""Plain local ratio (Kawarabayashi et al., Section 2.2): push until no weight remains."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from fractions import Fraction

import networkx as nx

from algos import sources
from algos.blocks.mis import MIS_BOXES, MIS_CHOICE, mis_box
from algos.blocks.mis_story import MIS_BOX_BEATS
from algos.blocks.stack import push_and_pop, stack_rounds
from algos.blocks.stack_story import stack_beats, stack_chart, stack_checks, stack_totals
from algos.definition import Algorithm, Card, Departure, Example, Schedule
from algos.engine.network import Graph
from algos.engine.node import Node
from algos.observe.checks import Check, against_optimum, compare
from algos.observe.story import Story
from algos.runs import Run


async def push_until_empty(
    node: Node, peers: Collection[int], weight: int, max_degree: int, mis: str, prefix: str = ""
) -> bool:
    """A level pushes each node in play or a neighbour, so Δ+1 levels leave no weight."""

    async def choose(node: Node, peers: Collection[int], _: int) -> bool:
        return await mis_box(node, mis, peers)

    return await push_and_pop(node, peers, weight, max_degree + 1, choose, prefix)


async def local_ratio(node: Node, mis: str, max_degree: int) -> bool:
    """An independent set of weight at least OPT/Δ, in O(Δ·MIS) rounds."""
    return await push_until_empty(node, node.neighbors, node.weight, max_degree, mis)


def local_ratio_rounds(run: Run, max_degree: int) -> int:
    box = MIS_BOXES[run.parameters["mis"]]
    return stack_rounds(max_degree + 1, box.worst_rounds(run.network.n))


def _checks(run: Run) -> Iterator[Check]:
    degree, last = max(run.network.max_degree, 1), stack_totals(run)[-1]
    name = "A Δ-approximation"
    yield against_optimum(run, name, "w(I) ≥ OPT/Δ", "≥", lambda opt: Fraction(opt, degree))
    yield compare("No weight remains", "R = 0", last.remaining, "=", 0, last.tick, run.value_scale)
    yield from stack_checks(run)


def _clique_of_falling_weights() -> Graph:
    graph: Graph = nx.complete_graph(7)
    nx.set_node_attributes(graph, {v: 64 >> v for v in graph}, "weight")
    return graph


# The box always picks the lightest node, so plain local ratio takes all Δ+1 levels.
LIGHTEST_FIRST = Example(
    "The lightest node first", _clique_of_falling_weights, {"mis": "greedy"}, key="lightest-first"
)

PSEUDOCODE = """
while you have weight:
    I ← a maximal independent set of those in play  # MIS box
    push I; neighbours subtract its weights  # Reduce weights
    drop out at weight 0  # Drop out
for each level, from the top:
    join, unless a neighbour has joined  # Pop
"""

ALGORITHM = Algorithm(
    "local-ratio",
    local_ratio,
    "independent-set",
    Card(
        "Local ratio",
        "Push any independent sets, reducing weights, until no weight remains. Then pop.",
        idea="Pushing a node of weight w takes w from it and from each neighbour. The optimum "
        "can collect that w at most Δ times, and the pop collects it at least once. Once all "
        "weight has been handed out this way, the result is within Δ of the optimum. Light nodes "
        "can make this take many levels, which is what boosting improves on.",
        guarantee="w(I) ≥ OPT/Δ on every run, for largest degree Δ (read as 1 with no edges).",
        rounds="At most Δ+1 levels of one MIS call and 3 more rounds each.",
        source=f"{sources.KKSS}, Section 2.2",
        departures=(
            Departure(
                "replacement",
                "The paper allows any independent set at each level. Here it is a maximal one, "
                "blind to weights, so a node outlasts at most as many levels as it has neighbours.",
            ),
        ),
    ),
    parameters=(MIS_CHOICE,),
    randomised=True,
    schedule=Schedule(
        "1 + (Δ+1)·(MIS(n) + 3)", lambda run: local_ratio_rounds(run, run.network.max_degree)
    ),
    checks=_checks,
    story=Story(
        PSEUDOCODE, {**MIS_BOX_BEATS, **stack_beats()}, ("stack", "mis"), charts=stack_chart
    ),
    showcases=(
        Example("Florentine families", "florentine:weights=uniform,seed=1", {"seed": 4}),
        LIGHTEST_FIRST,
    ),
)
