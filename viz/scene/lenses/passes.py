"""The stack of Lemma 3.3, with one push for each pass of rounding."""

from __future__ import annotations

from algos.blocks.nested import PASSES
from viz.scene.lenses.nested import TurnStackLens


class PassesLens(TurnStackLens):
    kind = PASSES


LENS = PassesLens
