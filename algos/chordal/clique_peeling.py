"""Peeling a chordal graph into interval graphs (Konrad and Zamaraev, sections 3 and 4)."""

from __future__ import annotations

from algos import sources
from algos.chordal import showcases
from algos.chordal.cost import affordable
from algos.chordal.peeling import VIEW, clique_peeling, peeling_radius, pruning_rounds
from algos.chordal.peeling_story import GROUP, PEELING_BEATS, peeling_chart, peeling_checks
from algos.definition import Algorithm, Card, Departure, Example, Measure, Schedule
from algos.engine.network import Graph
from algos.observe.story import Story
from algos.observe.words import count
from algos.parameters import EPS
from algos.runs import Run

PSEUDOCODE = """
for layer = 1, 2, …, until you are peeled:
    find your cliques and how they link up  # Find cliques
    gather the clique forest around you  # Gather
    are all your cliques on one path that is  # Decide
        pendant, or internal and long?  # Decide
    if so, leave with this layer  # Peel
"""


def _outliving_edge() -> Graph:
    edges = [(1, 5), (2, 5), (3, 6), (4, 6), (5, 7), (6, 8), (7, 8), (7, 9), (8, 10)]
    return showcases.from_cliques(edges)


PEELING_DEPARTURES = (
    Departure(
        "replacement",
        "An internal path is long from diameter max(3k, k+5), which is the paper's 3k from k = 3 "
        "on. Nodes gather about that far, not 10k: a path that leaves such a view is long anyway. "
        "The paper's radius is a knob.",
    ),
)


def _closing(run: Run) -> str:
    return (
        f"Done after {count(run.rounds, 'round')}: {count(int(run.score), 'layer')}, each an "
        "interval graph. Every layer halves the branch cliques."
    )


ALGORITHM = Algorithm(
    "clique-peeling",
    clique_peeling,
    None,
    Card(
        "Peeling the clique forest",
        "Strip paths off a chordal graph's forest of cliques, one interval graph at a time.",
        idea="The maximal cliques of a chordal graph form a forest in which each node's cliques "
        "are a subtree. A fixed rule for ties lets every node work out its part of the same "
        "forest. A path of cliques is an interval graph, and removing all pendant paths halves "
        "the number of cliques where the forest branches. Long internal paths go too, as no "
        "node could see their ends.",
        guarantee="At most max(1, ⌈log₂ n⌉) layers, each an interval graph.",
        rounds="O(k log n) for k = ⌈2/ε⌉: each layer is one gather and two more rounds.",
        source=f"{sources.KZ}, sections 3 and 4, Algorithm 3",
        departures=(
            *PEELING_DEPARTURES,
            Departure(
                "correction",
                "Theorem 1 says that an interval graph's clique forest consists of paths. That "
                "holds for some clique forest, not for the canonical one: a star with four "
                "leaves is an interval graph, yet its forest branches and it takes two layers.",
                Example(
                    "A star with four leaves",
                    lambda: showcases.from_cliques((1, leaf) for leaf in range(2, 6)),
                    key="star",
                ),
            ),
            Departure(
                "correction",
                "Lemma 5 says that peeling leaves the clique forest of what remains. With the "
                "paper's threshold 3k it fails for k = 1: in this tree the edge 7–8 outlives its "
                "clique. The threshold here is at least k+5, which Lemma 10 also needs for k = 2.",
                Example(
                    "An edge that outlives its clique", _outliving_edge, {"eps": 1}, "outlives"
                ),
            ),
            Departure(
                "slip",
                "A single node takes one layer, not ⌈log n⌉ = 0.",
            ),
        ),
    ),
    model="LOCAL",
    graph_class="chordal",
    parameters=(EPS, VIEW),
    unweighted=True,
    schedule=Schedule(
        "⌈log₂ n⌉·(radius + 2)",
        lambda run: pruning_rounds(run.network.n, peeling_radius(**run.parameters)),
    ),
    checks=peeling_checks,
    story=Story(
        PSEUDOCODE, PEELING_BEATS, ("clique_forest",), closing=_closing, charts=peeling_chart
    ),
    showcases=(
        Example("Paths of every kind", showcases.every_branch, {"eps": "2/3"}),
        Example("Four layers of triangles", showcases.four_layers, {"eps": 1}, key="four-layers"),
    ),
    measure=Measure("layers", lambda run: max(run.trace.outputs.values(), default=0)),
    precondition=affordable(lambda run: peeling_radius(**run.parameters)),
    group=GROUP,
)
