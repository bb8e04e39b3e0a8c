"""An MIS box at work: the numbers that compete, and who has joined or retired."""

from __future__ import annotations

from viz.scene.lens import Lens, View
from viz.scene.looks import IN_SET, EdgeLook, Mark, NodeLook, Reading, Stroke

_STANDING = {
    "undecided": Mark("undecided"),
    "joined": IN_SET,
    "retired": Mark("retired", "rejected"),
}
_CANDIDATE = Mark("chosen for this level", "active", "hexagon")


class MisLens(Lens):
    def node(self, view: View, v: int, look: NodeLook) -> None:
        facts = view.facts(v)
        state = facts.get("mis")
        if "weight" in facts:  # inside a stack, where a chosen node is only a candidate
            if state == "joined":
                look.mark, look.gauge = _CANDIDATE, None
        elif state in _STANDING and (state != "undecided" or "good" not in facts):
            look.mark = _STANDING[state]
        if "draw" in facts:
            look.number = Reading(str(facts["draw"]), "random number")
        if "rank" in facts:
            look.number = Reading(f"{float(facts['rank']):.2f}", "random rank")

    def edge(self, view: View, u: int, v: int, look: EdgeLook) -> None:
        ends = (view.facts(u), view.facts(v))
        settled = any(facts.get("mis") == "retired" for facts in ends)
        if settled and not any(facts.get("mis") == "joined" or "weight" in facts for facts in ends):
            look.stroke = Stroke("", faded=True)


LENS = MisLens
