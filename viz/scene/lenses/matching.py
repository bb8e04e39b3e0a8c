"""A matching as it changes, and the pointers of a greedy start."""

from __future__ import annotations

from collections.abc import Hashable

from viz.scene.lens import Lens, View
from viz.scene.lenses.matched import IN_MATCHING, MATCHED, UNMATCHED
from viz.scene.looks import EdgeLook, NodeLook, Reading, Stroke

_POINTER = Stroke("its heaviest free edge", "accent", 2.5)
_MUTUAL = Stroke("both ends point", "accent", 5)


class MatchingLens(Lens):
    def node(self, view: View, v: int, look: NodeLook) -> None:
        facts = view.facts(v)
        carving = view.moment.inside("Clustering") and ("dead" in facts or "label_bit" in facts)
        if "partner" in facts and not carving:
            look.mark = MATCHED
        elif "left_over" in facts:
            look.mark = UNMATCHED
        if "number" in facts and _is_numbering(view):
            look.number = Reading(str(facts["number"]), "its number in the cluster")

    def edge(self, view: View, u: int, v: int, look: EdgeLook) -> None:
        one, other = view.facts(u), view.facts(v)
        targets = [b for a, b in ((one, v), (other, u)) if a.get("points_to") == b]
        if one.get("partner") == v:
            look.stroke, look.arrow_to = IN_MATCHING, None
        elif len(targets) == 2:
            look.stroke = _MUTUAL
        elif targets:
            look.stroke, look.arrow_to = _POINTER, targets[0]
        elif view.moment.inside("Greedy matching") and ("partner" in one or "partner" in other):
            look.stroke = Stroke("", faded=True)

    def epoch(self, view: View) -> Hashable:
        return *map(view.moment.inside, ("Greedy matching", "Clustering")), _is_numbering(view)


def _is_numbering(view: View) -> bool:
    return view.moment.inside("Number nodes") or view.moment.inside("Number pairs")


LENS = MatchingLens
