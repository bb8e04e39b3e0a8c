"""What the two colouring algorithms share in how they are told and checked."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction

from algos.chordal.anchors_story import anchor_beats, anchor_check
from algos.chordal.central import clique_number
from algos.chordal.colouring import anchor_distance
from algos.chordal.peeling import accuracy
from algos.observe.checks import Check, compare
from algos.observe.moment import Moment
from algos.observe.story import Beat
from algos.observe.words import count, number
from algos.problems import colours
from algos.runs import Run

GUARANTEE = (
    "At most ω + ⌈ω/k⌉ colours for k = ⌈2/ε⌉, where the clique number ω is the fewest possible. "
    "That is at most (1+ε)·ω when ε ≥ 2/ω, and ω + 1 for a smaller ε."
)


def k_of(run: Run) -> int:
    return accuracy(run.parameters["eps"])


def conflicts(run: Run, colour: dict[int, int]) -> list[tuple[int, int]]:
    return [(u, v) for u, v in run.network.edges if u in colour and colour[u] == colour.get(v)]


def _anchor_cliques(moment: Moment) -> str:
    owners = moment.changed("clique_of")
    picking = count(len(set(owners.values())), "anchor picks", "anchors each pick")
    return (
        f"{picking} a maximal clique, to be coloured 1, 2, … by ID. These "
        f"{count(len(owners), 'node')} cut the rest into short gaps."
    )


def _gaps(moment: Moment) -> str:
    run, colour = moment.run, moment.now("colour")
    used = count(len(set(colour.values())), "colour")
    if moment.inside("Colour layers"):
        clashes = count(len(conflicts(run, colour)), "edge")
        return (
            f"The gaps are filled in, so each layer on its own is properly coloured, with {used} "
            f"at most. Where layers meet, colours clash on {clashes}."
        )
    filled = count(len(moment.changed("colour")), "node")
    spare = max(colour.values()) > clique_number(run)
    why = "A spare colour helps to shift" if spare else "No spare colour is needed to get"
    return (
        f"The other {filled} can see a whole gap and work out its colours. "
        f"{why} from one anchor's order of colours to the next."
    )


def interval_colouring_beats(fold_anchors: bool) -> dict[str, Beat]:
    return {
        **anchor_beats(lambda run: anchor_distance(k_of(run)), fold_anchors),
        "Anchor cliques": Beat(_anchor_cliques),
        "Fill gaps": Beat(_gaps),
    }


def colouring_checks(run: Run) -> Iterator[Check]:
    eps, k, omega = run.parameters["eps"], k_of(run), clique_number(run)
    largest = max(colours(run).values(), default=0)
    most = omega + math.ceil(Fraction(omega, k))
    formula = f"largest colour ≤ ω + ⌈ω/k⌉, with ω = {omega} and k = {k}"
    yield replace(compare("Few spare colours", formula, largest, "≤", most), bound=most)
    formula = "largest colour ≤ (1+ε)·χ, where χ = ω"
    ratio = compare("Within 1+ε of the fewest colours", formula, largest, "≤", (1 + eps) * omega)
    if eps * omega < 2:
        ratio = ratio.voided(
            f"Promised only for ε ≥ 2/χ, and here χ = {omega} and ε = {number(eps)}. "
            f"The additive bound holds instead: at most χ + {most - omega} colours."
        )
    yield ratio
    yield anchor_check(run, anchor_distance(k))
