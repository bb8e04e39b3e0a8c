"""The search for anchors: labels that compete, and the anchors that come of it."""

from __future__ import annotations

from collections.abc import Hashable

from algos.chordal.anchors import ANCHOR, COVERED, WAITING
from viz.scene.lens import Lens, View
from viz.scene.looks import Mark, NodeLook, Reading

ANCHOR_MARK = Mark("anchor", "special", "diamond", "★")
_MARKS = {
    ANCHOR: ANCHOR_MARK,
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
        if state == ANCHOR or not view.moment.inside("Colour layers"):
            look.mark = _MARKS.get(state, look.mark)
        if "label" in facts and str(facts["label"]) != self.run.name(v):
            look.number = Reading(str(facts["label"]), "label")


LENS = AnchorsLens
