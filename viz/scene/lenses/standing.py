"""An independent set of an interval or chordal graph as it grows."""

from __future__ import annotations

from algos.chordal.anchors import ANCHOR
from algos.chordal.independent import DOMINATING, IN, OUT
from viz.scene.lens import Lens, View
from viz.scene.looks import IN_SET, EdgeLook, Mark, NodeLook, Stroke

_MARKS = {
    IN: IN_SET,
    OUT: Mark("out", "rejected"),
    DOMINATING: Mark("dropped", "rejected", badge="✕", faded=True),
}


class StandingLens(Lens):
    def node(self, view: View, v: int, look: NodeLook) -> None:
        facts = view.facts(v)
        standing = facts.get("standing")
        if standing is None or ("layer" in facts and standing != IN):
            return
        look.mark = _MARKS[standing]._replace(faded="layer" in facts or standing == DOMINATING)
        if facts.get("anchor_search") == ANCHOR and "layer" not in facts:
            look.ring = Mark("anchor", "special")

    def edge(self, view: View, u: int, v: int, look: EdgeLook) -> None:
        if DOMINATING in (view.facts(u).get("standing"), view.facts(v).get("standing")):
            look.stroke = Stroke("", faded=True)


LENS = StandingLens
