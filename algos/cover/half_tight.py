"""The half-tight nodes of a doubled fractional matching (Faour, Fuchs and Kuhn, §3.1)."""

from __future__ import annotations

from collections.abc import Iterator

from algos import sources
from algos.cover.doubling import double_values, doubling_rounds
from algos.cover.values_story import DOUBLING_BEATS, doubling_checks, value_chart
from algos.definition import Algorithm, Card, Example, Schedule
from algos.engine.node import Node
from algos.observe.checks import Check, against_optimum
from algos.observe.story import Story
from algos.runs import Run


async def half_tight_cover(node: Node, max_degree: int) -> bool:
    """A vertex cover of weight at most 4·OPT, in O(log Δ) rounds."""
    return (await double_values(node, max_degree)).half_tight


def _checks(run: Run) -> Iterator[Check]:
    yield against_optimum(run, "A 4-approximation", "w(S) ≤ 4·OPT", "≤", lambda opt: 4 * opt)
    yield from doubling_checks(run)


PSEUDOCODE = """
y(u,v) ← min(w(u), w(v)) / Δ on every edge  # Start values
while you have an edge that is not frozen:
    if your edges carry over half your weight:  # Half-tight
        join the cover; your edges freeze  # Half-tight
    every edge that is not frozen doubles  # Double
"""

ALGORITHM = Algorithm(
    "half-tight-cover",
    half_tight_cover,
    "vertex-cover",
    Card(
        "Half-tight cover",
        "Edge values double until every edge has an end that is more than half full.",
        idea="Give the edges values so that no node's edges add up to more than its weight. Any "
        "cover then weighs at least the sum of all values, because it must hold an end of each "
        "edge. A node that is more than half full weighs less than twice its edges, and an edge "
        "has two ends: so those nodes weigh at most four times the optimum. A node of weight 0 "
        "counts as full.",
        guarantee="w(S) ≤ 4·OPT on every run.",
        rounds="2 + ⌊log₂Δ⌋, for the largest degree Δ.",
        source=f"{sources.FFK}, Section 3.1",
    ),
    schedule=Schedule("2 + ⌊log₂Δ⌋", lambda run: doubling_rounds(run.network.max_degree)),
    checks=_checks,
    story=Story(PSEUDOCODE, DOUBLING_BEATS, ("values",), charts=value_chart),
    showcases=(
        Example("Three waves of filling", "planar:n=14,seed=55,weights=uniform,density=0.5"),
    ),
)
