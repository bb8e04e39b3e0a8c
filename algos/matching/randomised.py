"""General matching from random bipartitions (Faour et al., Theorem 1.4, Section 5.1)."""

from __future__ import annotations

import math
from collections.abc import Iterator
from fractions import Fraction

from algos import sources
from algos.definition import Algorithm, Card, Departure, Example, Schedule
from algos.engine.node import Node
from algos.errors import InputError
from algos.matching.greedy import (
    greedy_checks,
    greedy_rounds,
    half_the_optimum,
    match_greedily,
    useful_neighbors,
)
from algos.matching.improvement import Plan, improve, iteration_rounds, plan_for
from algos.matching.improvement_story import (
    IMPROVEMENT_BEATS,
    SHARED_DEPARTURES,
    closing,
    improvement_checks,
)
from algos.matching.progress import weight_chart
from algos.matching.showcases import weighted_path
from algos.observe.checks import Check, against_optimum
from algos.observe.story import Beat, Story
from algos.observe.words import number
from algos.parameters import EPS, Parameter
from algos.runs import Run

_FEWEST_ITERATIONS, _MOST_BY_DEFAULT, _MOST_STEPS = 64, 256, 200
# In iterations times nodes and edges. Only a large graph may spend more, on the usual iterations.
_BUDGET, _BUDGET_OF_A_LARGE_GRAPH = 400_000, 1_500_000
_HALF = Fraction(1, 2)

ITERATIONS = Parameter(
    "iterations",
    "Iterations",
    "integer",
    None,
    low=0,
    high=5000,
    help=f"Left empty: as many as prove 1−ε in expectation, from {_FEWEST_ITERATIONS} to "
    f"{_MOST_BY_DEFAULT}.",
)


def random_plan(eps: Fraction) -> Plan:
    plan = plan_for(eps)
    return plan._replace(steps=min(plan.steps, _MOST_STEPS))


def expected_ratio(plan: Plan, iterations: int) -> Fraction:
    """For any k, an iteration closes 1/4^(k+1) of the gap to k/((k+1)β), in expectation."""
    ratios = [0.5]
    for k in range(2, 10):
        goal = float(plan._replace(k=k).ratio)
        ratios.append(goal - (goal - 0.5) * math.exp(-iterations / 4 ** (k + 1)))
    return Fraction(math.floor(1000 * max(ratios)), 1000)


def iterations_for(eps: Fraction, given: int | None) -> int:
    if given is not None:
        return given
    plan = random_plan(eps)
    options = range(_FEWEST_ITERATIONS, _MOST_BY_DEFAULT, 16)
    return next((t for t in options if expected_ratio(plan, t) >= 1 - eps), _MOST_BY_DEFAULT)


async def random_matching(node: Node, eps: Fraction, iterations: int | None) -> int | None:
    """A matching of weight at least OPT/2, which each iteration can only improve."""
    peers, steps = useful_neighbors(node), random_plan(eps).steps
    partner = await match_greedily(node, peers)
    node.show(left_over=None)
    async with node.phase("Improve"):
        for turn in range(1, iterations_for(eps, iterations) + 1 if peers else 0):
            partner = await improve(node, turn, node.random.random() < 0.5, peers, partner, steps)
    return partner


def _iterations(run: Run) -> int:
    return iterations_for(run.parameters["eps"], run.parameters["iterations"])


def _affordable(run: Run) -> None:
    size, iterations = run.network.n + len(run.network.edges), _iterations(run)
    usual = min(_MOST_BY_DEFAULT, _BUDGET_OF_A_LARGE_GRAPH // max(size, 1))
    if iterations > (most := max(1, usual, _BUDGET // max(size, 1))):
        raise InputError(
            f"{iterations:,} iterations on {size:,} nodes and edges are too much to simulate. "
            f"Set iterations to at most {most:,}."
        )


def _rounds(run: Run) -> int:
    each = iteration_rounds(len(run.network.edges), random_plan(run.parameters["eps"]).steps)
    return greedy_rounds(run.network.n) + _iterations(run) * each


def _checks(run: Run) -> Iterator[Check]:
    eps, iterations = run.parameters["eps"], _iterations(run)
    plan = random_plan(eps)
    ratio = expected_ratio(plan, iterations)
    yield half_the_optimum(run)
    if ratio > _HALF:
        name, formula = "What these iterations promise", f"E[w(M)] ≥ {number(ratio)}·OPT"
        promise = against_optimum(run, name, formula, "≥", lambda opt: ratio * opt)
        yield promise.only_likely("in expectation") if run.known_optimum else promise
    if eps < _HALF:
        name, formula = "Close to the optimum", "E[w(M)] ≥ (1−ε)·OPT"
        close = against_optimum(run, name, formula, "≥", lambda opt: (1 - eps) * opt)
        if ratio < 1 - eps:
            yield close.voided(f"{iterations:,} iterations are too few to promise this.")
        else:
            yield close.only_likely("in expectation") if run.known_optimum else close
    yield from improvement_checks(run, plan.steps)
    yield from greedy_checks(run)


PSEUDOCODE = """
M ← a greedy matching  # Greedy matching
repeat T times:
    colour yourself black or white at random  # Colour
    sit out if your partner has your colour  # Build H, Tell colours
    H ← the black–white edges among the rest  # Build H
    find a heavy matching of H by auction  # Auction
    swap it in for the edges of M in H  # Swap
"""

ALGORITHM = Algorithm(
    "random-matching",
    random_matching,
    "matching",
    Card(
        "Matching by random splits",
        "Colour the nodes black and white at random, and improve the matching across the split.",
        idea="A matching that is far from the best has many short augmenting paths and cycles. "
        "Each has a fair chance that a random colouring alternates along it. It then lies in a "
        "bipartite graph, where an auction finds it, or something as good.",
        guarantee="w(M) ≥ OPT/2 on every run, and the weight never falls. After T iterations, "
        "E[w(M)]/OPT ≥ r − (r − ½)·exp(−T/4^(k+1)) for every k, where r = k/((k+1)β) and "
        "β = (L+1)(L+2)/L² is the auction's tolerance. The default T proves 1−ε for ε ≥ 0.4; "
        "below that, the checks say what it does prove.",
        rounds="At most n for the start, and 2 + 2mL for each iteration.",
        source=f"{sources.FFK}, Theorem 1.4 and Section 5.1",
        departures=(
            Departure(
                "replacement",
                "At ε = 1/2 the paper's constants ask for over 2⁵⁴ iterations. Here their number "
                "is a parameter, and the bound is the one proved for that number.",
            ),
            *SHARED_DEPARTURES,
            Departure(
                "correction",
                "Lemma 5.3 is false as stated. On a path with edge weights 2 and 3 and the 2 "
                "matched, the difference that it calls positive is −1/4 in expectation. The "
                "matching must be compared with the best one of H, not with the part of the "
                "optimum that lies in H.",
                Example("The path 2, 3", lambda: weighted_path([2, 3]), key="two-edges"),
            ),
            Departure(
                "slip",
                "The exponent in the proof of Lemma 5.5 needs ln(1/δ) where it has ln δ.",
            ),
        ),
    ),
    parameters=(EPS, ITERATIONS),
    randomised=True,
    schedule=Schedule("n + T·(2 + 2mL)", _rounds),
    checks=_checks,
    story=Story(
        PSEUDOCODE,
        {**IMPROVEMENT_BEATS, "Improve": Beat(between=lambda moment: None)},
        ("matching", "auction", "swaps"),
        closing=closing,
        charts=weight_chart,
    ),
    showcases=(Example("A weighted map", "planar:n=16,density=0.7,edge_weights=uniform,seed=12"),),
    precondition=_affordable,
)
