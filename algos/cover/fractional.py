"""A (1−ε)-approximate fractional w-matching (Faour, Fuchs and Kuhn, Theorem A.3)."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache

from algos import sources
from algos.cover.budget import refuse_if_costly
from algos.cover.firing import Precision, fractional_matching
from algos.cover.values_story import (
    FRACTIONAL_BEATS,
    brief,
    fractional_checks,
    fractional_cover_weight,
    value_chart,
)
from algos.definition import Algorithm, Card, Departure, Example, Measure, Schedule
from algos.engine.node import Node
from algos.graphs import optima
from algos.observe.checks import Check, against_optimum
from algos.observe.story import Story
from algos.observe.words import count
from algos.parameters import EPS
from algos.runs import Run


@lru_cache(maxsize=64)
def precision_for(eps: Fraction, max_degree: int) -> Precision:
    """The largest δ = 1/j with ρ·(1+δ) ≤ 1+ε. As m/Q ≤ δ·OPT, that proves both bounds."""
    precision = Precision(max(1, int(3 / eps)), max_degree)
    while precision.gap * (1 + precision.delta) > 1 + eps:
        precision = Precision(precision.steps + 1, max_degree)
    return precision


async def match_fractionally(
    node: Node, eps: Fraction, max_degree: int
) -> tuple[tuple[int, Fraction], ...]:
    """Returns (neighbour, value) for each edge, in O(log(ΔW)/ε²) rounds."""
    precision = precision_for(eps, max_degree)
    values = (await fractional_matching(node, node.neighbors, precision)).values
    return tuple((u, Fraction(value, precision.unit)) for u, value in values.items())


def _total(run: Run) -> Fraction:
    outputs = run.trace.outputs
    return Fraction(sum(value for v in outputs for u, value in outputs[v] if v < u))


def _checks(run: Run) -> Iterator[Check]:
    eps = run.parameters["eps"]
    name, formula = "The matching is near the optimum", "y(E) ≥ (1−ε)·OPT"
    yield against_optimum(run, name, formula, "≥", lambda opt: (1 - eps) * opt)
    name, formula = "The fractional cover is near the optimum", "w·x ≤ (1+ε)·OPT"
    weight = fractional_cover_weight(run.whole)
    yield against_optimum(run, name, formula, "≤", lambda opt: (1 + eps) * opt, left=weight)
    yield from fractional_checks(run)


def _closing(run: Run) -> str:
    value, bound = brief(run, run.score), brief(run, fractional_cover_weight(run.whole))
    best = run.known_optimum
    optimum = f" The best possible is {brief(run, best.lower)}." if best and best.exact else ""
    return (
        f"Done after {count(run.rounds, 'round')}: the edges hold {value}, and the fractional "
        f"cover proves that they cannot hold more than {bound}.{optimum}"
    )


def _rounds(run: Run) -> int:
    network = run.network
    return precision_for(run.parameters["eps"], network.max_degree).rounds(network.max_weight)


def _affordable(run: Run) -> None:
    refuse_if_costly(run, lambda eps: Precision(int(4 / eps) + 1, run.network.max_degree))


PSEUDOCODE = """
every edge starts with a rate of about 1/Δ  # rates
each round, until your edges have f hits each:  # Raise rates, loop
    if your rates add up to your weight, fire:  # Raise rates, fire
        each of your edges banks its rate: a hit  # Raise rates, fire
    a rate grows by 1+δ, and a hit undoes that  # Raise rates, rates
scale your edges to add up to your weight  # Scale down
y(u,v) ← the smaller of the two offers  # Scale down
x(v) ← your firings / f  # Scale down
"""

ALGORITHM = Algorithm(
    "fractional-matching",
    match_fractionally,
    None,
    Card(
        "Fractional matching",
        "Put as much value on the edges as the weights of the nodes can carry.",
        idea="Every edge pushes harder each round, and a node that cannot take more pushes back "
        "on all its edges. An edge that is pushed back from both ends falls behind, so value "
        "moves to the edges with room. How often a node had to push back is its share in a "
        "fractional vertex cover, which proves that little more value was possible.",
        guarantee="y(E) ≥ (1−ε)·OPT and w·x ≤ (1+ε)·OPT on every run, where OPT is the common "
        "optimum of fractional matchings and fractional covers.",
        rounds="f + log(ΔW)/log(1+δ) + 5, with δ ≈ ε/4 and f = max(1, ln Δ)/δ².",
        source=f"{sources.FFK}, Theorem A.3",
        departures=(
            Departure(
                "replacement",
                "The paper reduces the problem to an algorithm of Ahmadi, Kuhn and Oshman. A "
                "direct multiplicative scheme with the same O(log(ΔW)/ε²) rounds runs here; it "
                "also builds the fractional cover, and allows weights of 0.",
            ),
            Departure(
                "slip",
                "The proof of Theorem A.3 swaps the ranges of i and j, and never builds the cover.",
            ),
        ),
    ),
    parameters=(EPS,),
    node_weights="required",
    edge_weights="ignored",
    schedule=Schedule("f + log(ΔW)/log(1+δ) + 5", _rounds),
    checks=_checks,
    story=Story(PSEUDOCODE, FRACTIONAL_BEATS, ("values",), closing=_closing, charts=value_chart),
    showcases=(
        Example("Light and heavy nodes", "planar:n=14,seed=55,weights=uniform,density=0.5"),
    ),
    measure=Measure("total value", _total, True, optima.best_fractional_matching),
    precondition=_affordable,
    group="Vertex cover",
)
