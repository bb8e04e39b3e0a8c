"""How the arboricity stack is told, checked and charted."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

from algos.blocks.h_partition_story import (
    Stages,
    remaining_chart,
    shrinking_check,
    threshold_of,
    who_is_peeled,
)
from algos.blocks.stack_story import stack_beats, stack_chart, stack_property
from algos.independent_set.boost_sparsify import BOOSTED_SPARSIFY_BEATS
from algos.independent_set.sparsify import if_the_coins_allow, sample_check
from algos.observe.checks import Check, against_optimum, compare, every
from algos.observe.moment import Moment
from algos.observe.story import Beat, Caption, Chart, Story
from algos.observe.words import count
from algos.runs import Run

_HALF = Fraction(1, 2)


def _stages(run: Run) -> Stages:
    stages = [(0, {v for v, weight in run.network.weights.items() if weight})]
    for layer in run.whole.phases("Layer"):
        stages.append((layer.last, {v for v, weight in layer.now("weight").items() if weight}))
    return stages


def _layer_share(layer: Moment) -> Check:
    run, weights = layer.run, layer.before("weight")
    offered = sum(weights[v] for v in layer.changed("layer"))
    pushed = sum(layer.changed("pushed_weight").values())
    bound = offered / ((1 + run.parameters["eps"]) * (4 * run.parameters["beta"] + 1))
    formula = "pushed ≥ w(layer)/((1+ε)(4β+1))"
    return compare("", formula, pushed, "≥", bound, layer.last, run.network.scale)


def checks(run: Run) -> Iterator[Check]:
    beta, sampling = run.parameters["beta"], run.parameters["inner"] == "boost-sparsify"
    ratio = 8 * (1 + run.parameters["eps"]) * beta
    # An inner stack that hands out all of its weight owes nothing to luck.
    lucky = sampling and any(
        any(push.now("inner_weight").values()) for push in run.whole.phases("Solve layer/Push")
    )
    for check in (
        against_optimum(run, "Theorem 12", "w(I) ≥ OPT/(8(1+ε)β)", "≥", lambda opt: opt / ratio),
        every("A fair share of each layer", map(_layer_share, run.whole.phases("Layer")), "layer"),
    ):
        yield if_the_coins_allow(run, check) if lucky else check
    if sampling:
        yield sample_check(run)
    yield shrinking_check(run, _stages(run), _HALF, beta, "nodes left ≤ nodes before / 2")
    yield stack_property(run)


def _charts(run: Run) -> list[Chart]:
    return [remaining_chart(_stages(run), _HALF, "bound n/2ⁱ"), *stack_chart(run)]


def _count(moment: Moment) -> str:
    counting = sum(map(bool, moment.now("weight").values()))
    who = "The last node" if counting == 1 else f"Each of the {counting} nodes"
    return (
        f"{who} with weight counts its neighbours that have weight too, and compares with "
        f"4β = {threshold_of(moment)}."
    )


def _peel(moment: Moment) -> str:
    low = len(moment.changed("layer"))
    waiting = sum(map(bool, moment.now("weight").values())) - low
    rest = f" {count(waiting, 'node has', 'nodes have')} more, and must wait." if waiting else ""
    most = count(threshold_of(moment), "neighbour")
    having = count(low, "node has", "nodes have")
    return f"{having} at most {most} in play: that is layer {moment.number()}.{rest}"


def _solved(moment: Moment) -> Caption:
    chosen, weights = moment.changed("chosen"), moment.now("weight")
    if not chosen:
        return None
    weight = moment.run.weight_text(sum(weights[v] for v in chosen))
    return (
        f"The inner algorithm, {moment.run.parameters['inner']}, sees only this layer, "
        f"where degrees are small. It chooses {count(len(chosen), 'node')} of weight {weight}."
    )


def _around_inner_stack(moment: Moment) -> Caption:
    if moment.changed("chosen"):
        return "The inner stack is done. What it popped is this layer's choice, to be pushed next."
    if not moment.changed("inner_weight"):
        return None
    return "The layer's nodes start a stack of their own, on a copy of their weights."


def _discard(moment: Moment) -> Caption:
    dropped = moment.changed("weight")
    if not dropped:
        return None
    lost = moment.run.weight_text(sum(moment.before("weight")[v] for v in dropped))
    return (
        f"The layer has had its turn: {count(len(dropped), 'node gives', 'nodes give')} up the "
        f"remaining weight of {lost}, which lowers the degrees of those that wait."
    )


def _beats() -> dict[str, Beat]:
    inner = stack_beats("inner_")
    return {
        **BOOSTED_SPARSIFY_BEATS,
        **stack_beats(),
        "Level/Reduce weights": inner["Reduce weights"],
        "Level/Drop out": inner["Drop out"],
        "Solve layer/Push/Drop out": inner["Drop out"],
        "Solve layer/Pop/Pop level": inner["Pop level"],
        "Count neighbours": Beat(_count),
        "Peel layer": Beat(_peel, ask=who_is_peeled),
        "Solve layer": Beat(_solved, fold=True, between=_around_inner_stack),
        "Discard layer": Beat(_discard),
    }


_PSEUDOCODE = """
for layer = 1 … ⌊log n⌋+1, while you have weight:
    count the neighbours that have weight  # Count neighbours
    with at most 4β of them, join the layer  # Peel layer
    I ← the inner algorithm, on the layer alone  # Solve layer, Solve layer/Push, Solve layer/Pop
    push I; neighbours subtract its weights  # Push layer
    the rest of the layer drops to weight 0  # Discard layer
for each level, from the top:
    join, unless a neighbour has joined  # Pop
"""

STORY = Story(
    _PSEUDOCODE,
    _beats(),
    ("layered_stack", "sample", "good", "mis"),
    charts=_charts,
)
