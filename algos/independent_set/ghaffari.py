"""Ghaffari's maximal independent set: shatter the graph at random, then finish the pieces."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from algos.blocks.mis import GHAFFARI_PATIENCE, ghaffari_mis, shatter_iterations
from algos.blocks.mis_story import GHAFFARI_BEATS, pieces, undecided_chart
from algos.definition import Algorithm, Card, Departure, Example, Schedule
from algos.engine.node import Node
from algos.observe.checks import Check, compare
from algos.observe.story import Story
from algos.parameters import Parameter
from algos.runs import Run


async def ghaffari(node: Node, patience: Fraction, max_degree: int) -> bool:
    """A maximal independent set, in O(log Δ) rounds and the size of the largest piece left."""
    return await ghaffari_mis(node, node.neighbors, shatter_iterations(max_degree, patience))


def _schedule(run: Run) -> int:
    iterations = shatter_iterations(run.network.max_degree, run.parameters["patience"])
    return 2 * iterations + 1 + run.network.n


def _checks(run: Run) -> Iterator[Check]:
    for finish in run.whole.phases("Greedy MIS"):
        largest = max(map(len, pieces(finish)), default=0)
        name, formula = "Small pieces finish fast", "rounds of the finish ≤ the largest piece"
        yield compare(name, formula, finish.rounds, "≤", largest, finish.last)


PSEUDOCODE = """
desire ← 1/2  # Set desires
repeat c·⌈log(Δ+1)⌉ times, while undecided:
    mark yourself with probability desire  # Mark
    if no neighbour is marked too: join  # Lone marks join
    if a neighbour joined: retire  # Lone marks join
    if the neighbours' desires sum to ≥ 2: halve  # Adjust desires
    else: double your desire, up to 1/2  # Adjust desires
find the neighbours that are still undecided  # Find pieces
among them, the largest ID joins first  # Greedy MIS
"""

ALGORITHM = Algorithm(
    "ghaffari-mis",
    ghaffari,
    "maximal-independent-set",
    Card(
        "Ghaffari's MIS",
        "Nodes back off where it is crowded, until only small pieces of the graph are undecided.",
        idea="A node tries to join with a probability, its desire, which falls when its "
        "neighbours are eager and rises when they are not. Soon either the node or a neighbour "
        "has a good chance to be the only one trying. That takes O(log Δ) iterations whatever "
        "the size of the graph, and the unlucky nodes are left in small, separate pieces.",
        guarantee="A maximal independent set, on every run. Weights play no part.",
        rounds="2 for each of c·⌈log(Δ+1)⌉ iterations, 1 to find the pieces, and at most the size "
        "of the largest piece to finish.",
        source="Ghaffari, An Improved Distributed Algorithm for Maximal Independent Set",
        departures=(
            Departure(
                "replacement",
                "The pieces are finished greedily by ID, in at most as many rounds as the "
                "largest has nodes. This is not the poly(log log n) finish by network "
                "decomposition that Kawarabayashi et al. cite.",
            ),
            Departure(
                "replacement",
                "The proof that pieces are small needs a far larger c than the default of 4. "
                "The set is maximal for every c. As an MIS box, a node uses its own degree for Δ.",
            ),
        ),
    ),
    parameters=(
        Parameter(
            "patience",
            "Iterations c per bit of Δ",
            "number",
            GHAFFARI_PATIENCE,
            high=100,
            help="With a small c the coins stop early, and leave pieces that can be seen.",
            knob=True,
        ),
    ),
    randomised=True,
    schedule=Schedule("2c·⌈log(Δ+1)⌉ + 1 + n", _schedule),
    checks=_checks,
    story=Story(PSEUDOCODE, GHAFFARI_BEATS, ("mis",), charts=undecided_chart),
    showcases=(Example("A planar network", "planar:n=40,seed=3", {"seed": 28, "patience": 1}),),
)
