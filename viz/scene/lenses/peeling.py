"""The layers lens, for an algorithm that draws the layers itself once they are peeled."""

from __future__ import annotations

from collections.abc import Sequence

from viz.scene.lens import View
from viz.scene.lenses.layers import LayersLens
from viz.scene.panels import Panel


class PeelingLens(LayersLens):
    def panels(self, view: View) -> Sequence[Panel]:
        peeling = view.moment.first == 0 or view.moment.inside("H-partition")
        return super().panels(view) if peeling else ()


LENS = PeelingLens
