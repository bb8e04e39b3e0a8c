"""The layers lens, for an algorithm that draws the layers itself once they are peeled."""

from __future__ import annotations

from collections.abc import Sequence

from viz.scene.lens import View
from viz.scene.lenses.layers import LayersLens
from viz.scene.looks import EdgeLook
from viz.scene.panels import Panel


class PeelingLens(LayersLens):
    def edge(self, view: View, u: int, v: int, look: EdgeLook) -> None:
        if "layer_weight" not in view.facts(u):
            super().edge(view, u, v, look)

    def panels(self, view: View) -> Sequence[Panel]:
        peeling = view.moment.first == 0 or view.moment.inside("H-partition")
        return super().panels(view) if peeling else ()


LENS = PeelingLens
