"""Luby's maximal independent set."""

from __future__ import annotations

from algos.blocks.mis import MIS_BOXES, luby_mis
from algos.blocks.mis_story import LUBY_BEATS, undecided_chart
from algos.definition import Algorithm, Card, Departure, Example, Schedule
from algos.engine.node import Node
from algos.observe.story import Story


async def luby(node: Node) -> bool:
    """A maximal independent set, in O(log n) rounds with high probability."""
    return await luby_mis(node, node.neighbors)


PSEUDOCODE = """
while undecided:
    draw a random number  # Draw numbers
    send it to the neighbours  # Draw numbers
    if it beats all that arrive: join, and say so  # Winners join
    if a neighbour joined: retire  # Winners join
"""

ALGORITHM = Algorithm(
    "luby",
    luby,
    "maximal-independent-set",
    Card(
        "Luby's MIS",
        "Random numbers break the symmetry: whoever beats all neighbours joins the set.",
        idea="Two neighbours can never both hold the larger number, so all local winners may "
        "join at once. They and their neighbours leave, and the rest draw again. In expectation "
        "each iteration removes half of the remaining edges.",
        guarantee="A maximal independent set, on every run. Weights play no part.",
        rounds="O(log n) with high probability, and never more than 2n.",
        source="Luby, A Simple Parallel Algorithm for the Maximal Independent Set Problem",
        departures=(
            Departure("replacement", "Numbers are drawn from 1 to max(99, n²); IDs break ties."),
        ),
    ),
    randomised=True,
    schedule=Schedule("2n", lambda run: MIS_BOXES["luby"].worst_rounds(run.network.n)),
    story=Story(PSEUDOCODE, LUBY_BEATS, ("mis",), charts=undecided_chart),
    showcases=(Example("A planar network", "planar:n=24,seed=1", {"seed": 1}),),
)
