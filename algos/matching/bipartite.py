"""A (1−ε)-approximate bipartite matching by auction (for Faour et al., Lemma 5.2)."""

from __future__ import annotations

import math
from collections.abc import Iterator
from fractions import Fraction

from algos import sources
from algos.blocks.trees import elect_leader, election_rounds
from algos.blocks.trees_story import TREE_BEATS
from algos.definition import Algorithm, Card, Departure, Example, Schedule
from algos.engine.node import Node
from algos.errors import InputError
from algos.matching.auction import BLACK, WHITE, auction, auction_rounds
from algos.matching.auction_story import (
    auction_round,
    certificate,
    dual_value,
    held,
    who_is_bid_on,
)
from algos.matching.greedy import useful_neighbors
from algos.matching.progress import weight_of
from algos.matching.showcases import market
from algos.observe.checks import Check, against_optimum
from algos.observe.moment import Moment
from algos.observe.story import Beat, Chart, Series, Story
from algos.observe.words import number
from algos.parameters import EPS
from algos.runs import Run

# A price war can make every edge win L times, and each win is announced.
_MOST_WINS = 3_000_000
_MOST_CHART_POINTS = 200


def price_steps(eps: Fraction) -> int:
    """L, for which 1/(1 + 1/L) ≥ 1 − ε."""
    return math.ceil(1 / eps)


async def bipartite_matching(node: Node, eps: Fraction) -> int | None:
    """A matching of weight at least (1−ε)·OPT in a bipartite graph."""
    async with node.phase("Find sides"):
        tree = await elect_leader(node, node.neighbors)
        side = WHITE if tree.depth % 2 else BLACK
        node.show(side=side)
    values = {u: node.edge_weight(u) for u in useful_neighbors(node)}
    return await auction(node, side, values, price_steps(eps))


def _affordable(run: Run) -> None:
    edges, steps = len(run.network.edges), price_steps(run.parameters["eps"])
    if steps > 10 and edges * steps > _MOST_WINS:
        least = Fraction(math.ceil(Fraction(1000, max(10, _MOST_WINS // edges))), 1000)
        raise InputError(
            f"With ε = {number(run.parameters['eps'])} the auction could need {edges * steps:,} "
            f"winning bids on this graph, and the budget is {_MOST_WINS:,}. The smallest ε that "
            f"runs here is {number(least)}."
        )


def _dual(moment: Moment) -> Fraction | int:
    network = moment.run.network
    return dual_value(moment, network.names, network.edge_weight)


def _checks(run: Run) -> Iterator[Check]:
    eps = run.parameters["eps"]
    formula = "w(M) ≥ (1−ε)·OPT"
    yield against_optimum(run, "Close to the optimum", formula, "≥", lambda opt: (1 - eps) * opt)
    for done in run.whole.phases("Auction"):
        yield certificate(done, _dual(done), run.score, price_steps(eps))


def _sides(moment: Moment) -> str:
    sides = list(moment.now("side").values())
    return (
        f"The parity of the distance from a leader splits the nodes: {sides.count(BLACK)} black "
        f"bidders, and {sides.count(WHITE)} white nodes that are for sale."
    )


def _charts(run: Run) -> Iterator[Chart]:
    for stay in run.whole.phases("Auction"):
        stride = 1 + (stay.last - stay.first) // _MOST_CHART_POINTS
        ticks = [*range(stay.first, stay.last, stride), stay.last]
        moments = [Moment(run, tick, tick, stay.span) for tick in ticks]
        won = [(m.last, run.units(weight_of(run, held(m)))) for m in moments]
        bound = [(m.last, run.units(_dual(m))) for m in moments]
        series = [Series("matching", won), Series("prices + surpluses ≥ OPT", bound, bound=True)]
        yield Chart("Weight of the matching", series)


PSEUDOCODE = """
black nodes bid; white ones start at price 0  # Find sides
a black node, while it has no partner:
    surplus of an edge ← weight − price  # bid, quit
    if no surplus is positive: give up  # quit
    bid on the best edge: its weight·(1+ε),  # bid
        less the second-best surplus  # bid
a white node, when bids arrive:
    take the highest as partner and price  # sell
    announce both; the old partner is out  # sell
"""

ALGORITHM = Algorithm(
    "bipartite-matching",
    bipartite_matching,
    "matching",
    Card(
        "Auction matching",
        "One side bids for the other, and rising prices steer the bidders to a heavy matching.",
        idea="A bidder wants the edge with the most weight beyond its price, and bids until it "
        "would be just as happy with its second choice, plus a little. When the bidding stops, "
        "everyone is nearly as happy as the prices allow. Prices and surpluses then add up to a "
        "bound on every matching, and this one almost meets it. Messages carry L times each "
        "price, to keep it whole.",
        guarantee="w(M) ≥ OPT/(1 + 1/L) ≥ (1−ε)·OPT on every run, with L = ⌈1/ε⌉.",
        rounds="At most n + 1 to find the sides, and 2mL for the auction, whatever the weights.",
        source=f"{sources.FFK}, Lemma 5.2",
        departures=(
            Departure(
                "replacement",
                "An auction replaces the cited algorithm of Ahmadi, Kuhn and Oshman, and the "
                "sides come from a breadth-first tree. Neither is polylogarithmic in the worst "
                "case. Each bid overshoots by 1/L of its edge's weight, so an edge wins at most "
                "L times, and huge or nearly equal weights cannot prolong a price war.",
            ),
        ),
    ),
    graph_class="bipartite",
    parameters=(EPS,),
    schedule=Schedule(
        "n + 1 + 2mL",
        lambda run: (
            election_rounds(run.network.n - 1)
            + auction_rounds(len(run.network.edges), price_steps(run.parameters["eps"]))
        ),
    ),
    checks=_checks,
    story=Story(
        PSEUDOCODE,
        {
            **TREE_BEATS,
            "Find sides": Beat(_sides, fold=True),
            "Auction": Beat(auction_round, each_round=True, ask=who_is_bid_on),
        },
        ("auction",),
        charts=_charts,
    ),
    showcases=(Example("Six bidders, five items", market, {"eps": "0.1"}),),
    precondition=_affordable,
)
