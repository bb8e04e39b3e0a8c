"""An election, and the tree along which a leader is reached."""

from __future__ import annotations

from collections.abc import Hashable

from viz.scene.lens import Lens, View
from viz.scene.looks import EdgeLook, NodeLook, Reading, Stroke

_TREE = Stroke("the leader's tree", "accent", 2.5)


class LeaderLens(Lens):
    def epoch(self, view: View) -> Hashable:
        return view.moment.inside("Flood IDs"), self.tree_in_use(view)

    def tree_in_use(self, view: View) -> bool:
        """Subclass to hide the tree while other edges matter more."""
        return True

    def node(self, view: View, v: int, look: NodeLook) -> None:
        leader = view.facts(v).get("leader")
        if leader is not None and view.moment.inside("Flood IDs"):
            look.number = Reading(str(leader), "largest ID heard of")
        elif leader == v:
            look.tag = Reading("leader")

    def edge(self, view: View, u: int, v: int, look: EdgeLook) -> None:
        for child, parent in ((u, v), (v, u)):
            if view.facts(child).get("tree_parent") == parent and self.tree_in_use(view):
                look.stroke, look.arrow_to = _TREE, parent


LENS = LeaderLens
