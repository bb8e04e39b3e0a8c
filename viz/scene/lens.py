"""A lens turns the facts that programs show into looks and companion views."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from importlib import import_module
from typing import Any

from algos.engine.trace import Owner
from algos.observe.moment import Moment
from algos.runs import Run
from viz.scene.looks import EdgeLook, NodeLook
from viz.scene.panels import Arrangement, Focus, Panel

_NOTHING: Mapping[str, Any] = {}


@dataclass
class View:
    """The run as it stands at one frame. `moment` covers the ticks since the frame before."""

    moment: Moment
    done: bool = False  # the closing frame, which shows the result
    shown: dict[Owner, dict[str, Any]] = field(default_factory=dict)

    def facts(self, v: int) -> Mapping[str, Any]:
        return self.shown.get(v, _NOTHING)

    def end_facts(self, v: int, neighbor: int) -> Mapping[str, Any]:
        """What `v` shows about its end of an edge."""
        return self.shown.get((v, neighbor), _NOTHING)

    def edge_fact(self, u: int, v: int, name: str) -> Any:
        """What either end shows about an edge, or None."""
        return self.end_facts(u, v).get(name, self.end_facts(v, u).get(name))


class Lens:
    """Frames are visited once, in order. Override what the idea needs.

    `node` and `edge` are asked again only where facts changed (an edge: on it or at an end). If
    a look depends on anything else, such as the phase, return that from `epoch`.
    """

    def __init__(self, run: Run) -> None:
        self.run = run

    def epoch(self, view: View) -> Hashable:
        """Everything is restyled whenever this value changes."""
        return None

    def node(self, view: View, v: int, look: NodeLook) -> None:
        """Adjusts the look that earlier lenses left."""

    def edge(self, view: View, u: int, v: int, look: EdgeLook) -> None:
        """Likewise for the edge between u < v."""

    def notes(self, step: Moment) -> Mapping[int, str]:
        """Short remarks beside nodes during one step, such as "9 − 4 = 5"."""
        return {}

    def panels(self, view: View) -> Sequence[Panel]:
        return ()

    def focus(self, view: View, v: int) -> Focus | None:
        """Asked for every node of a small graph; return cached objects while nothing changes."""
        return None

    def arrangements(self) -> Sequence[Arrangement]:
        return ()


def lenses_for(run: Run) -> list[Lens]:
    """The input's weights, then the story's lenses, then the answer on top."""
    names = ["weights", *(run.algorithm.story.lenses or ["facts"])]
    if run.problem:
        names.append(run.problem.lens)
    return [import_module(f"viz.scene.lenses.{name}").LENS(run) for name in names]
