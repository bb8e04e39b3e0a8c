"""Between "layers" and "stack": degrees while a layer is found, and the stack that runs inside."""

from __future__ import annotations

from viz.scene.lens import View
from viz.scene.lenses.layers import against_threshold
from viz.scene.lenses.mis import CANDIDATE
from viz.scene.lenses.stack import StackLens
from viz.scene.looks import IN_SET, NodeLook


class LayeredStackLens(StackLens):
    prefix = "inner_"
    title = "Inner stack"

    def node(self, view: View, v: int, look: NodeLook) -> None:
        super().node(view, v, look)
        facts = view.facts(v)
        if "remaining_degree" in facts:
            look.number, look.gauge = against_threshold(facts), None
        if "chosen" in facts or ("inner_popped" in facts and look.mark is IN_SET):
            look.mark, look.gauge = CANDIDATE, None


LENS = LayeredStackLens
