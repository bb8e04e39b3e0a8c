"""A maximal independent set among the locally heavy nodes (Kawarabayashi et al., Theorem 8)."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from fractions import Fraction

from algos import sources
from algos.blocks.mis import MIS_BOXES, MIS_CHOICE, mis_box
from algos.blocks.mis_story import MIS_BOX_BEATS
from algos.definition import Algorithm, Card, Example, Schedule
from algos.engine.node import Node
from algos.observe.checks import Check, compare, guarantee
from algos.observe.moment import Moment
from algos.observe.story import Beat, Story
from algos.observe.words import count
from algos.runs import Run


async def heavy_independent_set(node: Node, peers: Collection[int], weight: int, mis: str) -> bool:
    """An independent set of weight at least W/(4(Δ+1)), in 2 rounds and one call of the box."""
    async with node.phase("Find good nodes"):
        heard = await node.broadcast((weight, len(peers)), to=peers)
        nearby_weight = weight + sum(theirs for theirs, _ in heard.values())
        nearby_degree = max([len(peers), *(degree for _, degree in heard.values())])
        threshold = Fraction(nearby_weight, 2 * (nearby_degree + 1))
        good = weight >= threshold
        node.show(threshold_weight=threshold, good=good)
        good_peers = await node.broadcast(True, to=peers if good else ())
    return await mis_box(node, mis, tuple(good_peers), competing=good)


async def good_nodes(node: Node, mis: str) -> bool:
    return await heavy_independent_set(node, node.neighbors, node.weight, mis)


def good_nodes_rounds(run: Run) -> int:
    return 2 + MIS_BOXES[run.parameters["mis"]].worst_rounds(run.network.n)


def _checks(run: Run) -> Iterator[Check]:
    network = run.network
    for found in run.whole.phases("Find good nodes"):
        weight = sum(network.weights[v] for v in found.became("good", True))
        half = Fraction(network.total_weight, 2)
        name = "Good nodes hold half the weight"
        yield compare(name, "w(good) ≥ W/2", weight, "≥", half, found.last, network.scale)
    bound = Fraction(network.total_weight, 4 * (network.max_degree + 1))
    yield guarantee(run, "Theorem 8", "w(I) ≥ W/(4(Δ+1))", "≥", bound)


def _find_good(moment: Moment) -> str:
    good, light = moment.became("good", True), moment.became("good", False)
    if not light:
        return "Nodes compare weights with their neighbours. None is far lighter, so all are good."
    return (
        f"Nodes compare weights with their neighbours. {count(len(good), 'is', 'are')} heavy "
        f"enough to be good; {count(len(light), 'light node sits', 'light nodes sit')} out."
    )


GOOD_NODES_BEATS = {"Find good nodes": Beat(_find_good), **MIS_BOX_BEATS}

PSEUDOCODE = """
tell the neighbours your weight and degree  # Find good nodes
δ ← the largest degree among you and them  # Find good nodes
good if your weight ≥ (yours + theirs) / (2(δ+1))  # Find good nodes
the good nodes find a maximal independent set  # MIS box
"""

ALGORITHM = Algorithm(
    "good-nodes",
    good_nodes,
    "independent-set",
    Card(
        "Good nodes",
        "Send the locally light nodes away, and any maximal independent set of the rest is heavy.",
        idea="A maximal independent set can be terrible with weights, because a light node may "
        "block heavy neighbours. So only good nodes compete: those not far below the average "
        "around them. They hold half of all weight, and each one that joins pays for a fair "
        "share of what it blocks.",
        guarantee="w(I) ≥ W/(4(Δ+1)) on every run, for total weight W and largest degree Δ.",
        rounds="2, and one call of the MIS box.",
        source=f"{sources.KKSS}, Theorem 8",
    ),
    parameters=(MIS_CHOICE,),
    randomised=True,
    schedule=Schedule("2 + MIS(n)", good_nodes_rounds),
    checks=_checks,
    story=Story(PSEUDOCODE, GOOD_NODES_BEATS, ("good", "mis")),
    showcases=(Example("Heavy and light nodes", "planar:n=20,seed=2,weights=heavy", {"seed": 1}),),
)
