"""The degree classes of a run: their accounts, checks, captions and chart."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from algos.blocks.degree_classes import class_limits
from algos.blocks.nested import CLASSES
from algos.blocks.nested_story import call_at, turn_at, turn_beats, weight_chart
from algos.blocks.rounding_story import rough_weight
from algos.blocks.stack_story import stack_beats
from algos.independent_set.degree_mwis import DEGREE_BEATS, degree_stack_checks
from algos.observe.checks import Check, compare, every
from algos.observe.moment import Moment
from algos.observe.stays import calls, latest, once_per_run, parts
from algos.observe.story import Beat, Chart, Series
from algos.observe.words import count
from algos.runs import Run


class DegreeClass(NamedTuple):
    number: int
    low: int
    high: int
    members: tuple[int, ...]
    pushed: int
    paid: int  # Φᵢ: Σ pushed · (high + 1) over the classes up to this one
    due: Fraction  # (1−ε′) times the weight of those classes
    tick: int  # when it is settled

    @property
    def degrees(self) -> str:
        return str(self.low) if self.low == self.high else f"{self.low}–{self.high}"


@dataclass(frozen=True)
class Census:
    """One call of Theorem 1.4, leaving out the classes that have no member and push nothing."""

    first: int
    classes: list[DegreeClass]


def _census(call: Moment) -> Census:
    (sorting,) = parts(call, "Sort by degree")
    members: defaultdict[int, list[int]] = defaultdict(list)
    for v, number in sorting.changed("degree_class").items():
        members[number].append(v)
    eps = max(sorting.changed("class_accuracy").values())
    limits = class_limits(max(sorting.changed("top_degree").values()), eps)
    stack = call_at(call, CLASSES)
    turns = {turn.number: turn for turn in stack.turns} if stack else {}
    classes, paid, weight, tick = [], 0, 0, sorting.last
    for number in sorted({*members, *turns}):
        pushed, tick = (turns[number].gain, turns[number].last) if number in turns else (0, tick)
        paid += pushed * (limits[number] + 1)
        weight += sum(stack.weights[v] for v in members[number]) if stack else 0
        low, own = limits[number - 1] + 1 if number else 0, tuple(members[number])
        classes.append(
            DegreeClass(number, low, limits[number], own, pushed, paid, (1 - eps) * weight, tick)
        )
    return Census(sorting.first, classes)


@once_per_run
def censuses(run: Run) -> list[Census]:
    return [] if run.fault else [_census(call) for call in calls(run, "Sort by degree")]


def _classes_at(moment: Moment) -> list[DegreeClass]:
    census = latest(censuses(moment.run), moment.last)
    assert census is not None
    return census.classes


def _own_class(moment: Moment) -> DegreeClass:
    return next(each for each in _classes_at(moment) if each.number == moment.number())


def class_checks(run: Run) -> Iterator[Check]:
    """Of every call of Theorem 1.4 in the run, and of all that runs inside them."""
    formula = "Φᵢ = Σⱼ pushedⱼ·(dⱼ+1) ≥ (1−ε′) · weight of the classes j ≤ i"
    instances = (
        compare("", formula, each.paid, "≥", each.due, each.tick, run.network.scale)
        for census in censuses(run)
        for each in census.classes
    )
    yield every("Inequality (4): the pushes pay for their classes", instances, "class")
    yield from degree_stack_checks(run)


def class_charts(run: Run) -> list[Chart]:
    classes = [each for census in censuses(run) for each in census.classes]
    paid = Series("paid Φ", [(0, 0), *((c.tick, run.units(c.paid)) for c in classes)])
    due = Series("due", [(0, 0), *((c.tick, run.units(c.due)) for c in classes)], bound=True)
    return [Chart("Inequality (4)", [paid, due]), *weight_chart(run, CLASSES)]


def _sort(moment: Moment) -> str:
    filled = [each for each in _classes_at(moment) if each.members]
    if len(filled) == 1:
        return (
            f"Nodes count their neighbours. All fall in one class, of degree {filled[0].degrees}."
        )
    return (
        f"Nodes count their neighbours and fall into {len(filled)} classes, from degree "
        f"{filled[0].degrees} to degree {filled[-1].degrees}. Low degrees choose first."
    )


def _roll_call(moment: Moment) -> str:
    playing = turn_at(moment, CLASSES).playing
    own = _own_class(moment)
    if own.number == 0:
        alone = count(len(playing), "node has", "nodes have")
        return f"Class 0: {alone} no neighbour to compete with, and can be pushed at once."
    earlier = len(playing.keys() - own.members)
    return (
        f"Class {own.number}, of degrees up to {own.high}, has its turn: "
        f"{count(len(playing), 'node competes', 'nodes compete')}, with weight "
        f"{moment.run.weight_text(sum(playing.values()))} left"
        + (f"; {count(earlier, 'is', 'are')} left over from lower classes." if earlier else ".")
    )


_PUSH = stack_beats(CLASSES.prefix)["Reduce weights"]


def _push(moment: Moment) -> str:
    own, text = _own_class(moment), partial(rough_weight, moment.run)
    losing = "itself" if own.high == 0 else f"at most {own.high + 1} nodes"
    return (
        f"Weight {text(own.pushed)} goes on the stack. Each pushed node drains {losing}, so this "
        f"pays {own.high + 1} × {text(own.pushed)}. Paid so far: {text(own.paid)}, where "
        f"inequality (4) asks for {text(own.due)}."
    )


def _summary(moment: Moment) -> str:
    call = call_at(moment, CLASSES)
    if call is None:
        return "No node has any weight, so none is picked."
    return (
        f"Caro–Wei (Theorem 1.4) serves {count(len(call.turns), 'degree class', 'degree classes')}"
        f", the lowest first, and picks {count(len(call.joined), 'node')} of {len(call.weights)}, "
        f"with {'scaled ' if moment.inside('Layer') else ''}weight "
        f"{moment.run.weight_text(call.result)}."
    )


CARO_WEI_BEATS = {
    **DEGREE_BEATS,
    **turn_beats(CLASSES, _roll_call),
    "Class/Reduce weights": replace(_PUSH, say=_push),
    "Sort by degree": Beat(_sort),
    "Caro–Wei": Beat(_summary, fold=True),
}
