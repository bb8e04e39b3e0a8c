"""Boosting with sparsification inside (Kawarabayashi et al., Theorem 2)."""

from __future__ import annotations

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from algos import sources
from algos.blocks.mis import MIS_CHOICE
from algos.blocks.stack import push_and_pop, stack_rounds
from algos.blocks.stack_story import stack_beats, stack_chart, stack_checks, stack_totals
from algos.definition import Algorithm, Card, Departure, Example, Schedule
from algos.engine.node import Node
from algos.independent_set.boost import boosting_guarantees
from algos.independent_set.sparsify import (
    LAMBDA,
    SPARSIFY_BEATS,
    if_the_coins_allow,
    sample_check,
    sample_of,
    sampled_independent_set,
    sparsify_rounds,
)
from algos.observe.checks import Check
from algos.observe.moment import Moment
from algos.observe.story import Beat, Caption, Story
from algos.observe.words import count
from algos.parameters import EPS
from algos.runs import Run


def sparsify_levels(eps: Fraction) -> int:
    """Theorem 9 finds W/(40Δ), and a W/(cΔ) routine needs c/ε levels."""
    return math.ceil(40 / eps)


async def boost_sparsify(node: Node, eps: Fraction, lam: Fraction, mis: str) -> bool:
    """An independent set of weight at least OPT/((1+ε)Δ), with high probability."""
    choose = partial(sampled_independent_set, lam=lam, mis=mis)
    return await push_and_pop(node, node.neighbors, node.weight, sparsify_levels(eps), choose)


def boost_sparsify_rounds(run: Run) -> int:
    return stack_rounds(sparsify_levels(run.parameters["eps"]), sparsify_rounds(run))


def _checks(run: Run) -> Iterator[Check]:
    # With no weight left, both bounds follow from the stack's inequalities, whatever the coins.
    certain = stack_totals(run)[-1].remaining == 0
    for check in boosting_guarantees(run):
        yield check if certain else if_the_coins_allow(run, check)
    yield sample_check(run)
    yield from stack_checks(run)


def _solved(moment: Moment) -> Caption:
    if not sample_of(moment):
        return None
    chosen = count(len(moment.became("mis", "joined")), "node is", "nodes are")
    return f"Within the sample, the good nodes find a maximal independent set: {chosen} chosen."


BOOSTED_SPARSIFY_BEATS = {**SPARSIFY_BEATS, "Solve sample": Beat(_solved, fold=True)}

PSEUDOCODE = """
for level = 1 … ⌈40/ε⌉, while you have weight:
    p ← a chance, by degree and weight  # Work out chances
    stay in the sample with probability p  # Flip coins
    I ← an MIS of the sample's good nodes  # Solve sample
    push I; neighbours subtract its weights  # Reduce weights
    drop out at weight 0  # Drop out
for each level, from the top:
    join, unless a neighbour has joined  # Pop
"""

ALGORITHM = Algorithm(
    "boost-sparsify",
    boost_sparsify,
    "independent-set",
    Card(
        "Boosted sparsification",
        "Boosting in which each level looks only at a sparse random sample of what remains.",
        idea="Boosting needs only a rough set at each level, so it can use the fast one from a "
        "sample. A pushed node still takes its weight from all its neighbours, sampled or not, "
        "and a node that one level leaves out gets a new chance at the next.",
        guarantee="w(I) ≥ OPT/((1+ε)Δ) and w(I) ≥ W/((1+ε)(Δ+1)) with high probability, and for "
        "certain on a run that ends with no weight left.",
        rounds="⌈40/ε⌉ levels of 8 rounds and one MIS call on a subgraph of degree O(log n).",
        source=f"{sources.KKSS}, Theorem 2",
        departures=(
            Departure(
                "replacement",
                "No MIS box here has the paper's poly(log log n) round bound. As in boosting, "
                "nodes leave at weight 0 before the next sample is drawn.",
            ),
        ),
    ),
    parameters=(EPS, LAMBDA, MIS_CHOICE),
    randomised=True,
    schedule=Schedule("1 + ⌈40/ε⌉·(MIS(n) + 8)", boost_sparsify_rounds),
    checks=_checks,
    story=Story(
        PSEUDOCODE,
        {**BOOSTED_SPARSIFY_BEATS, **stack_beats()},
        ("stack", "sample", "good", "mis"),
        charts=stack_chart,
    ),
    showcases=(
        Example(
            "A crowded network",
            "unit-disk:n=26,degree=10,seed=1,weights=uniform",
            {"lam": "0.3", "seed": 3},
        ),
    ),
)
