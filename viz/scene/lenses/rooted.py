"""A rooted forest: each edge points from child to parent, and roots wear a ring."""

from __future__ import annotations

from viz.scene.lens import Lens, View
from viz.scene.looks import EdgeLook, Mark, NodeLook, Stroke

_ROOT = Mark("root", "ink")
_TO_PARENT = Stroke("points to the parent", "muted", 1.3)


class RootedLens(Lens):
    def node(self, view: View, v: int, look: NodeLook) -> None:
        if view.facts(v).get("tree_depth") == 0:
            look.ring = _ROOT

    def edge(self, view: View, u: int, v: int, look: EdgeLook) -> None:
        for child, parent in ((u, v), (v, u)):
            if view.facts(child).get("tree_parent") == parent:
                look.stroke, look.arrow_to = _TO_PARENT, parent


LENS = RootedLens
