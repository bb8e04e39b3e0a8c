"""The search for anchors: labels that compete, and the anchors that come of it."""

from __future__ import annotations

from collections.abc import Hashable

from algos.chordal.anchors import ANCHOR, COVERED, WAITING
from viz.scene.lens import Lens, View
from viz.scene.looks import Mark, NodeLook, Reading

_MARKS = {
    ANCHOR: Mark("anchor", "special", "diamond", "★"),
    COVERED: Mark("has an anchor in reach", "rejected"),
    WAITING: Mark("competes by ID", "active"),
}


class AnchorsLens(Lens):
    def epoch(self, view: View) -> Hashable:
        return view.moment.inside("Anchors")

    def node(self, view: View, v: int, look: NodeLook) -> None:
        facts = view.facts(v)
        state = facts.get("anchor_search")
        if not view.moment.inside("Anchors") or state is None:
            return
        if "layer" in facts and view.moment.inside("Layer"):  # an earlier layer's search
            return
        # Inside a larger algorithm, the other nodes keep the marks that it gives them.
        if state == ANCHOR or view.moment.path[0].name == "Anchors":
            look.mark = _MARKS.get(state, look.mark)
        if "label" in facts and str(facts["label"]) != self.run.name(v):
            look.number = Reading(str(facts["label"]), "label")


LENS = AnchorsLens
