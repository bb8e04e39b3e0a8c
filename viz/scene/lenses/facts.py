"""For a program that brings no lens: the fact that each node showed last, and its output."""

from __future__ import annotations

from algos.observe.words import value_text
from viz.scene.lens import View
from viz.scene.lenses.answer import AnswerLens
from viz.scene.looks import Mark, NodeLook, Reading

_LONGEST = 12


class FactsLens(AnswerLens):
    def node(self, view: View, v: int, look: NodeLook) -> None:
        if self.answered(view, v):
            look.mark = Mark("has returned", "accent", "square")
            look.number = Reading(value_text(self.run.trace.outputs[v])[:_LONGEST], "its output")
        elif facts := view.facts(v):
            name = next(reversed(list(facts)))
            look.tag = Reading(value_text(facts[name])[:_LONGEST], name)


LENS = FactsLens
