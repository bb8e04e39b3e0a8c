"""Clustering by random head starts, on its own (the remark after Faour et al., Theorem A.2)."""

from __future__ import annotations

from fractions import Fraction

from algos import sources
from algos.blocks.diameter_reduction import SHIFTS, reduce_diameter, reduction_rounds
from algos.blocks.diameter_reduction_story import CLUSTERING_STEPS, cluster_chart
from algos.clustering.common import EXTEND, LIVING_WEIGHT, LOSS, closing, standalone_checks
from algos.definition import Algorithm, Card, Departure, Example, Schedule
from algos.engine.node import Node
from algos.observe.story import Story


async def shift_clustering(node: Node, eps: Fraction, extend: bool, max_id: int) -> int | None:
    """The label of the node's cluster, or None. Each node dies with probability at most `eps`."""
    return (await reduce_diameter(node, node.weight, eps, SHIFTS, max_id, extend)).label


PSEUDOCODE = """
toss a coin that succeeds with chance η/2  # Draw head starts
head start ← the failures before a success  # Draw head starts
wait; a longer head start waits less  # Race
if a wave comes first: join its cell  # join
otherwise start a cell of your own  # start
pass the wave on, one hop a round  # join, start
die if a neighbour is in another cell  # Clear borders
if asked: take in the dead neighbours  # Extend clusters
"""

ALGORITHM = Algorithm(
    "shift-clustering",
    shift_clustering,
    None,
    Card(
        "Random shifts",
        "Waves race out with random head starts, and the nodes on the borders of their cells die.",
        idea="Each node joins the wave that reaches it first. A coin has no memory: given that "
        "one wave wins at a node, it very likely wins by two more rounds, and then it also wins "
        "at every neighbour. So few nodes lie on a border.",
        guarantee="On every run, clusters are 3 hops apart and their trees are disjoint, of "
        "depth O(log(n/η)/η). Each node dies with probability at most η, so the dead weigh at "
        "most η·W in expectation. One run can lose far more.",
        rounds="2S + 4, for the longest possible head start S = ⌈(2/η)·ln(4n/η²)⌉.",
        source=f"{sources.FFK}, the remarks after Theorems 3.1 and A.2, after Miller, Peng and Xu",
        departures=(
            Departure(
                "replacement",
                "Head starts are whole numbers of coin tosses, capped at S so that the rounds "
                "are bounded on every run. The cap is included in the probability η.",
            ),
        ),
    ),
    parameters=(LOSS, EXTEND),
    randomised=True,
    node_weights="required",
    edge_weights="ignored",
    schedule=Schedule(
        "2S + 4", lambda run: reduction_rounds(run.network, run.parameters["eps"], SHIFTS, 0)
    ),
    checks=lambda run: standalone_checks(run, SHIFTS),
    story=Story(
        PSEUDOCODE, CLUSTERING_STEPS, ("clustering",), closing=closing, charts=cluster_chart
    ),
    showcases=(
        Example("A grid", "grid:rows=5,cols=9", {"eps": "0.6", "extend": True, "seed": 20}),
    ),
    measure=LIVING_WEIGHT,
    group="Clustering",
)
