"""The maximal independent set that IDs alone decide."""

from __future__ import annotations

from algos.blocks.mis import MIS_BOXES, greedy_mis
from algos.blocks.mis_story import GREEDY_BEATS, undecided_chart
from algos.definition import Algorithm, Card, Example, Schedule
from algos.engine.node import Node
from algos.observe.story import Story


async def greedy(node: Node) -> bool:
    """The set that a sequential scan in decreasing order of ID finds, in at most n rounds."""
    return await greedy_mis(node, node.neighbors)


PSEUDOCODE = """
while a neighbour with a larger ID is undecided:
    wait for news
    if a neighbour joined: retire, and say so  # retire
join the set, and say so  # join
"""

ALGORITHM = Algorithm(
    "greedy-mis",
    greedy,
    "maximal-independent-set",
    Card(
        "Greedy MIS",
        "The largest undecided ID in a neighbourhood joins, and decisions ripple outwards.",
        idea="Each node waits for its neighbours with larger IDs. If one of them joins, it "
        "retires; if all retire, it joins. No coins are needed, but a chain of falling IDs is "
        "decided one node at a time.",
        guarantee="A maximal independent set, on every run. Weights play no part.",
        rounds="At most n, which a path with sorted IDs really takes.",
        source="Folklore: the sequential greedy algorithm, with each node acting when it can",
    ),
    schedule=Schedule("n", lambda run: MIS_BOXES["greedy"].worst_rounds(run.network.n)),
    story=Story(PSEUDOCODE, GREEDY_BEATS, ("ids", "mis"), charts=undecided_chart),
    showcases=(Example("A grid with sorted IDs", "grid:rows=4,cols=6"),),
)
