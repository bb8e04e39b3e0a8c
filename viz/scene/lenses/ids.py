"""Each node's ID as its number, for algorithms that compare IDs."""

from __future__ import annotations

from viz.scene.lens import Lens, View
from viz.scene.looks import NodeLook, Reading


class IdsLens(Lens):
    def node(self, view: View, v: int, look: NodeLook) -> None:
        look.number = Reading(str(v), "ID")


LENS = IdsLens
