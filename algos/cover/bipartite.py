"""A (1+ε)-approximate weighted vertex cover of a bipartite graph (Faour et al., Theorem 1.1)."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from algos import sources
from algos.blocks.diameter_reduction import CLUSTERING, LOSS_KNOB, Cluster
from algos.cover import examples
from algos.cover.certified import cover_clusters
from algos.cover.clustered import (
    affordable,
    clustered_rounds,
    cover_by_clusters,
    inner_accuracy,
    loss_for,
)
from algos.cover.cover_checks import clustered_checks, ratio_checks
from algos.cover.cover_story import certificate_chart, cover_beats
from algos.definition import Algorithm, Card, Departure, Schedule
from algos.engine.node import Node
from algos.observe.checks import Check
from algos.observe.story import Story
from algos.parameters import EPS
from algos.runs import Run


async def bipartite_cover(
    node: Node, eps: Fraction, clustering: str, loss: Fraction | None, max_degree: int, max_id: int
) -> bool:
    """A cover of weight at most (1+ε)·OPT, in poly(log n / ε) rounds."""

    async def solve(cluster: Cluster) -> bool:
        accuracy = inner_accuracy(eps, doubled=False)
        return any(await cover_clusters(node, cluster, accuracy, max_degree, doubled=False))

    return await cover_by_clusters(node, solve, loss_for(eps, loss), clustering, max_degree, max_id)


def _checks(run: Run) -> Iterator[Check]:
    yield from ratio_checks(run, "Theorem 1.1", "w(S) ≤ (1+ε)·OPT", 1)
    yield from clustered_checks(run, doubled=False)


PSEUDOCODE = """
find a rough cover, and cluster by its loads  # Doubling, Clustering
in each cluster, for δ = 1, ½, ¼, …:  # Attempt
    y ← a fractional matching, accuracy δ  # Fractional matching, Find slack
    for each length d = 1, 3, …, 2k−1:  # Length
        count the augmenting paths, by layers  # Layers, Count paths
        pick ends X and edges F to meet them all  # Set cover
        lower the weights at X and F  # Lower weights
    search again; cut at the lightest B-level  # Final layers, Weigh levels, Take cover
    stop if w(S) ≤ (1+ε/2)·y(E)  # Weigh cover, Certificate
patch the gaps from the rough cover  # Patch
"""

ALGORITHM = Algorithm(
    "bipartite-cover",
    bipartite_cover,
    "vertex-cover",
    Card(
        "Bipartite vertex cover",
        "Turn a good fractional matching into a cover, by paying off its short augmenting paths.",
        idea="König's theorem builds a best cover from a best matching, by a search from the nodes "
        "with slack. A matching with no short augmenting path is enough: cut the search at its "
        "lightest level. The nodes do not improve their matching to get there. They lower a few "
        "weights until the short paths are gone, and those weights are all that they overpay.",
        guarantee="w(S) ≤ (1+ε)·OPT on every run; with random shifts as the clustering, in "
        "expectation.",
        rounds="poly(log n / ε): the clustering and, for each δ, a fractional matching and "
        "k = ⌈4/ε⌉ set covers.",
        source=f"{sources.FFK}, Theorems 1.1 and 3.1",
        departures=(
            Departure(
                "replacement",
                "The paper fixes δ so small that X and F are sure to be cheap, at millions of "
                "messages an edge. Here δ starts at 1 and is halved until the cluster finds "
                "w(S) ≤ (1+ε/2)·y(E), which proves the ratio. Lemma 4.1 ensures that the halving "
                "ends.",
                examples.SECOND_ATTEMPT,
            ),
            Departure(
                "correction",
                "The layers leave out B→A edges of value 0. A path along one is not augmenting, "
                "and its efficiency would be divided by zero.",
                examples.EMPTY_EDGE,
            ),
            Departure(
                "correction",
                "The set cover has one more phase. As printed it has none on a single edge whose "
                "ends have equal slack, and that path would stay. The fractional matching here "
                "fills such an edge first, so only a start from y = 0 meets the case.",
                examples.EVEN_EDGE,
            ),
            Departure(
                "correction",
                "The patch is charged to all edges at dead nodes, not to the uncovered ones, and "
                "holds only nodes with an edge in no cluster. On a path weighing 100, 200, 1 whose "
                "last node dies, that node is half-tight although no edge is uncovered.",
                examples.IDLE_DEAD_NODE,
            ),
            Departure(
                "slip",
                "The proof's δ ≤ cε⁴ needs a further division by log Δ.",
            ),
        ),
    ),
    graph_class="bipartite",
    parameters=(EPS, CLUSTERING, LOSS_KNOB),
    randomised=True,
    schedule=Schedule(
        "clustering + attempts·(matching + k set covers + 4 tree sweeps)",
        partial(clustered_rounds, doubled=False),
    ),
    checks=_checks,
    story=Story(
        PSEUDOCODE, cover_beats(), ("clustering", "values", "augmenting"), charts=certificate_chart
    ),
    showcases=(examples.TWO_TOWNS,),
    precondition=partial(affordable, doubled=False),
)
