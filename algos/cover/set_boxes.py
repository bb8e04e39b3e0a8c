"""The independent-set algorithms that promise a share λ of all weight, as interchangeable boxes."""

from __future__ import annotations

from collections.abc import Awaitable, Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from algos.blocks.mis import MIS_BOXES
from algos.blocks.stack import push_and_pop, stack_rounds
from algos.blocks.stack_story import stack_beats
from algos.engine.node import Node
from algos.independent_set.arboricity_mwis import (
    ARBORICITY_BEATS,
    arboricity_set,
    arboricity_set_rounds,
)
from algos.independent_set.boost import boost_levels
from algos.independent_set.caro_wei import caro_wei_set, caro_wei_set_rounds
from algos.independent_set.degree_mwis import degree_set, degree_set_rounds
from algos.independent_set.good_nodes import GOOD_NODES_BEATS, heavy_independent_set
from algos.independent_set.rounding_mwis import rounding_set, rounding_set_rounds
from algos.parameters import Parameter


class Known(NamedTuple):
    """What every node knows when it calls a box. `eps` is the box's own accuracy."""

    n: int
    degree: int
    max_id: int
    beta: int
    eps: Fraction
    mis: str


@dataclass(frozen=True)
class SetBox:
    run: Callable[[Node, tuple[int, ...], Known], Awaitable[bool]]
    share: Callable[[Known], Fraction]  # λ
    rounds: Callable[[Known], int]
    lenses: tuple[str, ...]
    needs_beta: bool = False


async def _boost(node: Node, peers: tuple[int, ...], known: Known) -> bool:
    choose = partial(heavy_independent_set, mis=known.mis)
    return await push_and_pop(node, peers, node.weight, boost_levels(known.eps), choose)


def _good_rounds(known: Known) -> int:
    return 2 + MIS_BOXES[known.mis].worst_rounds(known.n)


SET_BOXES = {
    "boost": SetBox(
        _boost,
        lambda k: 1 / ((1 + k.eps) * (k.degree + 1)),
        lambda k: stack_rounds(boost_levels(k.eps), _good_rounds(k)),
        ("stack", "good", "mis"),
    ),
    "good-nodes": SetBox(
        lambda node, peers, k: heavy_independent_set(node, peers, node.weight, k.mis),
        lambda k: Fraction(1, 4 * (k.degree + 1)),
        _good_rounds,
        ("good", "mis"),
    ),
    "degree-mwis": SetBox(
        lambda node, peers, k: degree_set(node, peers, node.weight, k.degree, k.eps, k.max_id),
        lambda k: (1 - k.eps) / (k.degree + 1),
        lambda k: degree_set_rounds(k.degree, k.eps, k.max_id),
        ("linial", "passes", "rounding"),
    ),
    "caro-wei": SetBox(
        lambda node, peers, k: caro_wei_set(node, peers, node.weight, k.degree, k.eps, k.max_id),
        lambda k: (1 - k.eps) / (k.degree + 1),
        lambda k: caro_wei_set_rounds(k.degree, k.eps, k.max_id),
        ("linial", "classes", "passes", "rounding"),
    ),
    "rounding-mwis": SetBox(
        lambda node, peers, k: rounding_set(node, peers, node.weight, k.beta, k.eps, k.max_id),
        lambda k: (1 - k.eps) / (4 * k.beta),
        lambda k: rounding_set_rounds(k.beta, k.eps, k.max_id),
        ("rounding",),
        needs_beta=True,
    ),
    "arboricity-mwis": SetBox(
        lambda node, peers, k: arboricity_set(node, peers, node.weight, k.beta, k.eps, k.max_id),
        lambda k: (1 - k.eps) / (2 * k.beta + 1),
        lambda k: arboricity_set_rounds(k.n, k.beta, k.eps, k.max_id),
        ("layers", "linial", "layer_stack", "classes", "passes", "rounding"),
        needs_beta=True,
    ),
}
SET_BOX_BEATS = {**GOOD_NODES_BEATS, **stack_beats(), **ARBORICITY_BEATS}
BOX_CHOICE = Parameter(
    "box",
    "Independent-set box",
    "choice",
    "boost",
    choices=tuple(SET_BOXES),
    help="The algorithm that picks the halves to spare. It runs with accuracy ε/2.",
)
