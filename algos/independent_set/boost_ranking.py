"""Boosting with one round of ranks inside (Kawarabayashi et al., Theorem 5)."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from fractions import Fraction

from algos import sources
from algos.blocks.stack import push_and_pop, stack_rounds
from algos.blocks.stack_story import stack_beats, stack_chart, stack_checks, stack_totals
from algos.definition import Algorithm, Card, Departure, Example, Schedule
from algos.engine.node import Node
from algos.independent_set.boost import boost_levels
from algos.independent_set.ranking import RANKING_BEATS, highest_rank
from algos.observe.checks import Check, guarantee
from algos.observe.moment import Moment
from algos.observe.story import Beat, Story
from algos.observe.words import count
from algos.parameters import EPS
from algos.runs import Run


async def boost_ranking(node: Node, eps: Fraction) -> bool:
    """An independent set of probably n/((1+ε)(Δ+1)) nodes or more, in O(1/ε) rounds."""

    async def choose(node: Node, peers: Collection[int], _: int) -> bool:
        return await highest_rank(node, peers)

    return await push_and_pop(node, node.neighbors, 1, boost_levels(eps), choose)


def _checks(run: Run) -> Iterator[Check]:
    network = run.network
    share = network.n / ((1 + run.parameters["eps"]) * (network.max_degree + 1))
    check = guarantee(run, "A fair share of all nodes", "|I| ≥ n/((1+ε)(Δ+1))", "≥", share)
    certain = stack_totals(run)[-1].remaining == 0
    yield check if certain else check.only_likely("with a probability that grows with n/Δ")
    yield from stack_checks(run)


def _push(moment: Moment) -> str:
    pushing = count(len(moment.changed("pushed_weight")), "winner goes", "winners go")
    if leaving := len(moment.changed("lost_weight")):
        dropping = count(leaving, "neighbour drops", "neighbours drop")
        pushing += f" on the stack, and {dropping} from weight 1 to 0"
    else:
        pushing += " on the stack"
    left = sum(moment.now("weight").values())
    rest = f"{count(left, 'node is', 'nodes are')} still in play" if left else "Nobody is left"
    return f"{pushing}. {rest}."


def _pop(moment: Moment) -> str:
    joining = count(len(moment.became("popped", "in")), "node joins", "nodes join")
    return (
        f"Level {moment.number()} comes off the stack: {joining}. With equal weights none is "
        "blocked, since a winner's neighbours all left at once."
    )


PSEUDOCODE = """
weight ← 1
for level = 1 … ⌈8/ε⌉, while you have weight:
    draw a random rank, and send it  # Draw ranks
    I ← those that outrank all neighbours in play  # Compare ranks
    push I; its neighbours drop to weight 0  # Reduce weights, Drop out
for each level, from the top:
    join, unless a neighbour has joined  # Pop
"""

ALGORITHM = Algorithm(
    "boost-ranking",
    boost_ranking,
    "independent-set",
    Card(
        "Boosted ranking",
        "Repeat the one-round ranking on what is left, for a number of rounds that ignores n.",
        idea="One round of ranks probably finds n/(8(Δ+1)) nodes, and that is enough for "
        "boosting. With all weights 1, a push simply removes the winners and their neighbours. "
        "So this is Luby's algorithm stopped after O(1/ε) iterations: the set may not be maximal "
        "yet, but it is almost as large as a maximal one is sure to be.",
        guarantee="|I| ≥ n/((1+ε)(Δ+1)) with a probability that grows with εn/Δ, and for certain "
        "on a run that ends with no node in play. Weights are ignored.",
        rounds="⌈8/ε⌉ levels of 4 rounds each.",
        source=f"{sources.KKSS}, Theorem 5",
        departures=(
            Departure(
                "slip",
                "The paper promises high probability for Δ ≤ n/log n. Its Theorem 11, applied to "
                "the shrinking graph, bounds a level's failure only by about "
                "exp(−εn/(256(1+ε)(Δ+1))), so no more than that is claimed here.",
            ),
        ),
    ),
    parameters=(EPS,),
    randomised=True,
    unweighted=True,
    schedule=Schedule(
        "1 + 4·⌈8/ε⌉", lambda run: stack_rounds(boost_levels(run.parameters["eps"]), 1)
    ),
    checks=_checks,
    story=Story(
        PSEUDOCODE,
        {**RANKING_BEATS, **stack_beats(), "Reduce weights": Beat(_push), "Pop level": Beat(_pop)},
        ("stack", "mis"),
        charts=stack_chart,
    ),
    showcases=(Example("A planar network", "planar:n=24,seed=2", {"seed": 41}),),
)
