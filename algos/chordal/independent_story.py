"""What the two independent-set algorithms share in their knobs and in how they are told."""

from __future__ import annotations

from collections.abc import Callable

from algos.chordal.anchors_story import anchor_beats
from algos.chordal.independent import DOMINATING, IN, OUT, IntervalPlan
from algos.observe.checks import Check, against_optimum
from algos.observe.moment import Moment
from algos.observe.story import Beat, Caption, PickNodes
from algos.observe.words import count
from algos.parameters import Parameter
from algos.runs import Run

SPACING = Parameter(
    "k",
    "Anchor spacing k",
    "integer",
    None,
    low=2,
    help="Anchors are more than k hops apart. Left empty, it follows from ε.",
    knob=True,
)
CUTOFF = Parameter(
    "cutoff",
    "Diameter solved exactly",
    "integer",
    None,
    help="A part up to this diameter needs no anchors. Left empty, it is 10k.",
    knob=True,
)


def ratio_check(run: Run, proved: bool) -> Check:
    slack = 1 + run.parameters["eps"]
    name = "Within 1+ε of the largest set"
    check = against_optimum(run, name, "|I| ≥ α/(1+ε)", "≥", lambda alpha: alpha / slack)
    if proved:
        return check
    return check.voided("The knobs differ from the paper's constants. The additive bound holds.")


def _simplify(moment: Moment) -> str:
    if not (dropped := moment.became("standing", DOMINATING)):
        return "Nodes compare neighbourhoods. None contains a neighbour's and more, so all stay."
    return (
        f"{count(len(dropped), 'node drops', 'nodes drop')} out. Each would block all that some "
        "neighbour blocks, and more, so that neighbour is at least as good a choice."
    )


def _who_drops(moment: Moment) -> PickNodes | None:
    run, better = moment.run, moment.changed("gives_way_to")
    if not better or moment.inside("Layer"):
        return None

    def reason(v: int) -> str:
        if v in better:
            return f"{run.name(v)} blocks all that {run.name(better[v])} blocks, and more."
        return f"No neighbour of {run.name(v)} blocks only a part of what it blocks."

    prompt = (
        "A node blocks itself and its neighbours. Click those that will drop out: they block all "
        "that some neighbour blocks, and more."
    )
    return PickNodes(prompt, list(better), reason)


def _anchors_join(moment: Moment) -> str:
    joined, out = moment.became("standing", IN), moment.became("standing", OUT)
    return (
        f"{count(len(joined), 'anchor joins', 'anchors join')} the set, ruling out "
        f"{count(len(out), 'neighbour')}. The rest falls into gaps that do not touch."
    )


def _gaps(moment: Moment) -> str:
    settled, joined = moment.changed("standing"), moment.became("standing", IN)
    if not settled:
        return "The anchors and their neighbours leave no gap to solve."
    return (
        "Each gap is short enough to see whole and solve exactly: "
        f"{count(len(joined), 'more node joins', 'more nodes join')}. An anchor costs at most one."
    )


def interval_set_beats(
    plan_of: Callable[[Run], IntervalPlan], fold_anchors: bool
) -> dict[str, Beat]:
    def short_parts(moment: Moment) -> Caption:
        cutoff, settled = plan_of(moment.run).cutoff, moment.changed("standing")
        looking = f"Nodes look {cutoff + 1} hops around."
        if not settled:
            return f"{looking} Every part is over {cutoff} hops long, too long to solve in one go."
        joining = count(len(moment.became("standing", IN)), "joins", "join")
        return (
            f"{looking} Parts at most {cutoff} hops long are solved exactly: of their "
            f"{count(len(settled), 'node')}, {joining} the set."
        )

    return {
        "Simplify": Beat(_simplify, ask=_who_drops),
        "Short parts": Beat(short_parts),
        **anchor_beats(lambda run: plan_of(run).k, fold_anchors),
        "Anchors join": Beat(_anchors_join),
        "Solve gaps": Beat(_gaps),
    }
