"""A near-maximum independent set of an interval graph (Konrad and Zamaraev, Theorem 6)."""

from __future__ import annotations

from collections.abc import Iterator

import networkx as nx

from algos import sources
from algos.chordal import showcases
from algos.chordal.anchors_story import ANCHOR_DEPARTURE, anchor_check, anchors_of
from algos.chordal.central import independence_number, induced
from algos.chordal.cost import Neighbors, affordable
from algos.chordal.independent import DOMINATING, IntervalPlan, interval_maxis, interval_plan
from algos.chordal.independent_story import CUTOFF, SPACING, interval_set_beats, ratio_check
from algos.chordal.peeling_story import GROUP
from algos.definition import Algorithm, Card, Departure, Example, Schedule
from algos.engine.network import Graph
from algos.observe.checks import Check, against_optimum, compare
from algos.observe.story import Story
from algos.parameters import EPS
from algos.runs import Run

PSEUDOCODE = """
drop out if a neighbour blocks strictly less  # Simplify
if your part is short: solve it exactly  # Short parts
otherwise:
    pick anchors more than k hops apart:  # Anchors
        the largest label in reach wins  # Anchor step
    anchors join; their neighbours are out  # Anchors join
    solve each gap that is left exactly  # Solve gaps
"""


def _plan(run: Run) -> IntervalPlan:
    return interval_plan(**run.parameters)


def _simplified(run: Run) -> Neighbors:
    """What is left to gather. A hub always drops out, so its cost must not refuse the run."""
    closed = {v: {v, *around} for v, around in run.network.neighbors.items()}
    return induced(run, [v for v, own in closed.items() if not any(closed[u] < own for u in own)])


def _checks(run: Run) -> Iterator[Check]:
    plan, anchors = _plan(run), len(anchors_of(run.whole))
    needed = interval_plan(run.parameters["eps"]).k
    yield ratio_check(run, plan.k >= needed and plan.cutoff >= 10 * plan.k)
    formula = f"|I| ≥ α − anchors, with {anchors} anchors"
    yield against_optimum(
        run, "An anchor costs at most one node", formula, "≥", lambda a: a - anchors
    )
    nodes = run.network.names.keys()
    kept = independence_number(run, nodes - run.whole.became("standing", DOMINATING))
    tick = next((phase.last for phase in run.whole.phases("Simplify")), None)
    whole = independence_number(run, nodes)
    yield compare("Dropping nodes loses nothing", "α(what stays) = α", kept, "=", whole, tick)
    yield anchor_check(run, plan.k)


def _wide_gaps() -> Graph:
    """A path whose largest IDs are 2k + 1 = 9 apart."""
    peaks = (7, 16, 25, 34, 43)
    graph = showcases.from_cliques(showcases.path_through(*range(1, 47)), showcases.winding(46, 4))
    nx.set_node_attributes(graph, {v: v + 100 * (v in peaks) for v in graph}, "uid")
    return graph


ALGORITHM = Algorithm(
    "interval-maxis",
    interval_maxis,
    "independent-set",
    Card(
        "Independent set in an interval graph",
        "Fix a few far-apart anchors in the set, then solve the gaps between them exactly.",
        idea="A node that blocks all that a neighbour blocks, and more, is never needed. Without "
        "those nodes, an anchor blocks at most two nodes of a best set, so taking it costs at "
        "most one. The anchors cut the graph into gaps that are short enough to solve exactly "
        "and long enough to make that loss small.",
        guarantee="|I| ≥ α/(1+ε), where α is the size of a largest independent set. With any "
        "knobs, |I| ≥ α − the number of anchors.",
        rounds="O(log* n/ε).",
        source=f"{sources.KZ}, Algorithm 5 and Theorem 6",
        departures=(
            Departure(
                "correction",
                "Algorithm 5 fills only the gaps between anchors at most 2k−1 apart, but they "
                "can be 2k+1 apart. On this path it returns 9 nodes of a possible 23. Here every "
                "gap is solved, which gives 21. Raising the limit is no cure: it can pair "
                "two anchors across a third, and independence is lost.",
                Example("A path with wide gaps", _wide_gaps, {"eps": "0.75"}, key="wide-gaps"),
            ),
            Departure(
                "correction",
                "A node drops out only if it blocks strictly more than a neighbour, as in the "
                "paper's pseudocode. Its prose allows equality, which drops both ends of an edge.",
                Example("One edge", lambda: showcases.from_cliques([(1, 2)]), key="twins"),
            ),
            ANCHOR_DEPARTURE,
        ),
    ),
    model="LOCAL",
    graph_class="interval",
    parameters=(EPS, SPACING, CUTOFF),
    unweighted=True,
    schedule=Schedule(
        "cutoff + 3k·(min(n, log* + 53) + 1) + 6",
        lambda run: _plan(run).rounds(run.network.n, run.network.max_id),
    ),
    checks=_checks,
    story=Story(
        PSEUDOCODE, interval_set_beats(_plan, False), ("anchors", "standing", "interval_line")
    ),
    showcases=(
        Example("A long chain and a short one", showcases.long_and_short, {"k": 4, "cutoff": 6}),
    ),
    precondition=affordable(lambda run: _plan(run).widest, _simplified),
    group=GROUP,
)
