"""A near-maximum independent set of a chordal graph (Konrad and Zamaraev, Theorem 8)."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction

import networkx as nx

from algos import sources
from algos.chordal import showcases
from algos.chordal.anchors_story import ANCHOR_DEPARTURE, anchor_check, anchors_of
from algos.chordal.central import independence_number
from algos.chordal.cost import affordable
from algos.chordal.independent import (
    IN,
    LARGE,
    OUT,
    SMALL,
    ChordalPlan,
    chordal_maxis,
    chordal_plan,
)
from algos.chordal.independent_story import CUTOFF, SPACING, interval_set_beats, ratio_check
from algos.chordal.peeling_story import GROUP, PEELING_BEATS, local_decisions, peeling_chart
from algos.definition import Algorithm, Card, Departure, Example, Schedule
from algos.engine.network import Graph
from algos.observe.checks import Check, against_optimum, compare, every
from algos.observe.moment import Moment
from algos.observe.story import Beat, Caption, Story
from algos.observe.words import count
from algos.parameters import EPS, Parameter
from algos.runs import Run

PSEUDOCODE = """
for layer = 1 … K, until you are peeled:
    find your cliques; gather the forest nearby  # Find cliques, Gather
    on a pendant or long path? then:  # Decide
        small part: choose from the far end inwards  # Small parts
        large part: drop needless nodes,  # Simplify, Short parts
            take far-apart anchors,  # Anchors, Anchors join
            and solve the gaps exactly  # Solve gaps
        leave; neighbours of the chosen are out  # Peel
whoever is left stays out
"""

LARGE_FROM = Parameter(
    "d",
    "Large part from d",
    "integer",
    None,
    low=1,
    help="A part with d independent nodes is large. Left empty, it is ⌈64/ε⌉.",
    knob=True,
)
LAYERS = Parameter(
    "layers",
    "Layers K",
    "integer",
    None,
    low=1,
    high=64,
    help="How many layers are peeled. Left empty, it is ⌈log₂(d/ε)⌉ + 2.",
    knob=True,
)


def _plan(run: Run) -> ChordalPlan:
    return chordal_plan(**run.parameters)


def _parts(moment: Moment, size: str) -> list[set[int]]:
    """Parts of different layers are never in one moment, so they are the components."""
    members = moment.run.network.graph.subgraph(moment.became("part", size))
    return list(nx.connected_components(members))


def _small_parts(moment: Moment) -> Caption:
    small, large = len(_parts(moment, SMALL)), len(_parts(moment, LARGE))
    rest = f" {count(large, 'large part is', 'large parts are')} next." if large else ""
    if not small:
        return f"No part of this layer is both small and still free.{rest}"
    joining = count(len(moment.became("standing", IN)), "node joins", "nodes join")
    return (
        f"{count(small, 'small part is', 'small parts are')} solved from the far end inwards, "
        f"which blocks the least of the remaining graph: {joining}.{rest}"
    )


def _peel(moment: Moment) -> str:
    run, blocked = moment.run, len(moment.became("standing", OUT))
    left = run.network.n - len(moment.now("layer"))
    gone = count(len(moment.changed("layer")), "node leaves", "nodes leave")
    sentence = f"{gone} as layer {moment.number('Layer')}"
    if not left:
        return f"{sentence}. The forest is empty."
    sentence += f", ruling out {count(blocked, 'neighbour')}."
    if moment.number("Layer") == _plan(run).layers:
        return f"{sentence} That was the last layer: the {count(left, 'node')} left stay out."
    return f"{sentence} {count(left, 'node stays', 'nodes stay')} in the forest."


def _absorbs(moment: Moment) -> Check:
    """The small parts' sets, with a best set of what they leave free, are a best set."""
    run, chosen = moment.run, moment.became("standing", IN)
    free = run.network.names.keys() - moment.before("layer") - moment.before("standing").keys()
    blocked = {u for v in chosen for u in (v, *run.network.neighbors[v])}
    rest = free - blocked - set(moment.became("part", SMALL))
    kept = len(chosen) + independence_number(run, rest)
    formula = "chosen + α(still free) = α(free before)"
    return compare("", formula, kept, "=", independence_number(run, free), moment.last)


def _checks(run: Run) -> Iterator[Check]:
    plan, whole = _plan(run), run.whole
    yield ratio_check(run, plan == chordal_plan(run.parameters["eps"]))
    leftover = independence_number(run, run.network.names.keys() - whole.now("layer"))
    # In the last layer a small part may lie between two branch cliques, and so cannot absorb.
    early = [m for m in whole.phases("Small parts") if m.number("Layer") < plan.layers]
    large, anchors = sum(len(_parts(m, LARGE)) for m in early), len(anchors_of(whole))
    loss = leftover + anchors + 2 * large
    formula = (
        f"|I| ≥ α − α(left over) − anchors − 2·large parts = α − {leftover} − {anchors} − 2·{large}"
    )
    yield against_optimum(run, "Every loss is accounted for", formula, "≥", lambda a: a - loss)
    share = Fraction(plan.d * independence_number(run, run.network.names), 2 ** (plan.layers - 1))
    yield compare("Little is left over", "α(left over) ≤ d·α/2^(K−1)", leftover, "≤", share)
    yield every("Small parts lose nothing", map(_absorbs, early), "layer before the last")
    yield local_decisions(run)
    yield anchor_check(run, plan.inner.k)


def _tied_distances() -> Graph:
    return showcases.from_cliques([(1, 5), (2, 3, 4), (2, 4, 6), (4, 5, 6), (4, 7)])


ALGORITHM = Algorithm(
    "chordal-maxis",
    chordal_maxis,
    "independent-set",
    Card(
        "Independent set in a chordal graph",
        "Peel a few layers off the clique forest, and take nearly the best from each.",
        idea="Each layer halves the branch cliques, so after a few layers too little is left to "
        "matter. A peeled path falls into parts. A small part takes an absorbing set: chosen from "
        "its far end inwards, it blocks nothing that a best set needs. A large part can afford "
        "to lose a node at each end, and is solved as an interval graph.",
        guarantee="|I| ≥ α/(1+ε), where α is the size of a largest independent set. With the "
        "paper's constants it is exact whenever α < ⌈64/ε⌉.",
        rounds="O(log(1/ε) · log* n/ε).",
        source=f"{sources.KZ}, Algorithm 6 and Theorem 8",
        departures=(
            Departure(
                "correction",
                "An absorbing set takes the most remote node first. That must be measured along "
                "the path of cliques: by hops, nodes 2 and 3 tie here, and taking 2 gives 3 "
                "nodes of a possible 4.",
                Example("A tie in hops", _tied_distances, key="remoteness"),
            ),
            Departure(
                "replacement",
                "Large parts use the corrected interval algorithm. An ε above 1/2, which the "
                "theorem does not cover, is run as 1/2.",
            ),
            ANCHOR_DEPARTURE,
        ),
    ),
    model="LOCAL",
    graph_class="chordal",
    parameters=(EPS, LARGE_FROM, LAYERS, SPACING, CUTOFF),
    unweighted=True,
    schedule=Schedule(
        "K·(2d + 5 + one interval run)",
        lambda run: _plan(run).rounds(run.network.n, run.network.max_id),
    ),
    checks=_checks,
    story=Story(
        PSEUDOCODE,
        {
            **PEELING_BEATS,
            **interval_set_beats(lambda run: _plan(run).inner, True),
            "Small parts": Beat(_small_parts),
            "Peel": Beat(_peel),
        },
        ("clique_forest", "anchors", "standing"),
        charts=peeling_chart,
    ),
    showcases=(
        Example(
            "Paths of every kind",
            showcases.every_branch,
            {"d": 2, "layers": 2, "k": 2, "cutoff": 4},
        ),
        Example("Four layers of triangles", showcases.four_layers, key="four-layers"),
    ),
    precondition=affordable(lambda run: max(2 * _plan(run).d + 3, _plan(run).inner.widest)),
    group=GROUP,
)
