"""The nodes that are dropped for their degree."""

from __future__ import annotations

from viz.scene.lens import Lens, View
from viz.scene.looks import EdgeLook, Mark, NodeLook, Reading, Stroke

_HUB = Mark("dropped hub", "warn", "diamond", "✕")


class HubsLens(Lens):
    def node(self, view: View, v: int, look: NodeLook) -> None:
        if view.facts(v).get("hub"):
            look.mark, look.number = _HUB, Reading(f"d{len(self.run.network.neighbors[v])}")

    def edge(self, view: View, u: int, v: int, look: EdgeLook) -> None:
        if view.facts(u).get("hub") or view.facts(v).get("hub"):
            look.stroke = Stroke("", dashed=True, faded=True)


LENS = HubsLens
