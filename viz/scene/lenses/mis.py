"""An MIS box at work: the numbers that compete, and who has joined or retired."""

from __future__ import annotations

from collections.abc import Hashable, Mapping

from algos.blocks.mis_story import pieces
from algos.observe.moment import Moment
from algos.observe.words import number
from algos.runs import Run
from viz.scene.lens import Lens, View
from viz.scene.looks import IN_SET, EdgeLook, Mark, NodeLook, Reading, Stroke

_STANDING = {
    "undecided": Mark("undecided"),
    "joined": IN_SET,
    "retired": Mark("retired", "rejected"),
}
CANDIDATE = Mark("chosen for this level", "active", "hexagon")
_MARKED = Mark("marked", "active", "diamond", "!")


class MisLens(Lens):
    def __init__(self, run: Run) -> None:
        super().__init__(run)
        self._piece_of: dict[int, int] = {}
        self._shattered_at = -1
        self._draws: Mapping[int, int] = {}

    def epoch(self, view: View) -> Hashable:
        moment = view.moment
        if moment.inside("Find pieces") and moment.span.first != self._shattered_at:
            self._shattered_at = moment.span.first
            self._piece_of = {v: i for i, piece in enumerate(pieces(moment)) for v in piece}
        # Nodes withdraw their numbers as they decide, but the numbers explain who has won.
        judging = moment.inside("Winners join") and not moment.inside("MIS box")
        self._draws = self.run.history.at(moment.span.first - 1, "draw") if judging else {}
        return self._shattered_at, judging

    def node(self, view: View, v: int, look: NodeLook) -> None:
        facts = view.facts(v)
        state = facts.get("mis")
        if "weight" in facts:  # inside a stack, where a chosen node is only a candidate
            if state == "joined":
                look.mark, look.gauge = CANDIDATE, None
        elif state in _STANDING and (state != "undecided" or "good" not in facts):
            look.mark = _STANDING[state]
        # In a box, a decided node shows its weight again, which a number must not pass for.
        if draw := facts.get("draw") if state == "undecided" else self._draws.get(v):
            look.number = Reading(str(draw), "random number")
        if "rank" in facts:
            look.number = Reading(f"{float(facts['rank']):.2f}", "random rank")
        if (desire := facts.get("desire")) is not None:
            text = str(desire) if desire.denominator < 1000 else "≈0"
            look.number, look.gauge = Reading(text, "desire"), None
            look.mark = _MARKED if facts.get("marked") else look.mark
        if "left_over" in facts and v in self._piece_of and not view.done:
            look.region = Reading(self._piece_of[v], "a piece")
            if state == "undecided":
                look.number = Reading(str(v), "ID")

    def edge(self, view: View, u: int, v: int, look: EdgeLook) -> None:
        ends = (view.facts(u), view.facts(v))
        settled = any(facts.get("mis") == "retired" for facts in ends)
        if settled and not any(facts.get("mis") == "joined" or "weight" in facts for facts in ends):
            look.stroke = Stroke("", faded=True)

    def notes(self, step: Moment) -> Mapping[int, str]:
        if not step.path or step.path[-1].name != "Adjust desires":
            return {}
        nearby = step.now("nearby_desire")
        changed = sorted(step.changed("desire"), key=nearby.__getitem__)
        return {  # the least and the most crowded stand for all
            v: f"sum {number(nearby[v])} {'≥' if nearby[v] >= 2 else '<'} 2"
            for v in changed[:1] + changed[-1:]
        }


LENS = MisLens
