"""What the Compare page shows, as its address says it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

from algos.errors import InputError
from algos.experiments.sweeps import Entrant, FixedGraph
from algos.experiments.trials import Trial
from algos.graphs.generators import FAMILIES
from algos.graphs.limits import MAX_DRAWN_NODES
from algos.graphs.listed import format_listed
from algos.parameters import SEED, Parameter
from viz.app.experiments.choices import Reader
from viz.app.experiments.store import digest
from viz.app.graph_picker import generator_source
from viz.app.graph_sources import MAX_DRAWN_EDGES, is_own, recipe_of

MOST_ALGORITHMS, MOST_RUNS = 40, 2_000
VIEWS = {"table": "Table and plot", "seeds": "Over seeds", "pair": "Side by side"}
SHOW = Parameter("show", "Show", "choice", "table", choices=(*VIEWS,))
SEEDS = Parameter(
    "seeds", "Seeds", "integer", 20, 1, 1_000, help="How often each randomised algorithm runs."
)
_LEAVES, _HUB_WEIGHT = 19, 1_000
_LONGEST_NAME = 200


class Contest(NamedTuple):
    """A ready comparison. Its key stands for the graph in a link, and brings the other fields."""

    title: str
    graph: str
    fields: Mapping[str, str]
    story: str = ""


CONTESTS = {
    "sets": Contest(
        "Independent sets",
        "planar:n=36,seed=1,weights=uniform",
        {
            "algorithms": "ranking,luby,good-nodes,boost,arboricity-mwis",
            "left": "luby",
            "right": "boost",
        },
    ),
    "heavy-hub": Contest(
        "Good on average, usually poor",
        format_listed(
            {0: _HUB_WEIGHT} | dict.fromkeys(range(1, _LEAVES + 1), 1),
            {(0, leaf): 1 for leaf in range(1, _LEAVES + 1)},
        ),
        {"algorithms": "ranking,good-nodes", "seeds": "400", "show": "seeds"},
        f"A hub of weight {_HUB_WEIGHT:,} has {_LEAVES} leaves of weight 1. Ranking ignores "
        f"weights, so the hub wins once in {_LEAVES + 1} runs, and those few carry the mean.",
    ),
    "tree-sets": Contest(
        "Independent sets in a tree",
        "tree:n=60,seed=2,weights=uniform",
        {"algorithms": "greedy-mis,boost,arboricity-mwis,tree-mwis,tree-dp"},
    ),
    "covers": Contest(
        "Vertex covers",
        "bipartite:n=20,seed=1,weights=uniform",
        {"algorithms": "half-tight-cover,bipartite-cover,general-cover", "seeds": "3"},
    ),
    "matchings": Contest(
        "Matchings",
        "grid:rows=4,cols=5,seed=1,edge_weights=uniform",
        {"algorithms": "greedy-matching,bipartite-matching,random-matching", "seeds": "10"},
    ),
    "colourings": Contest(
        "Colourings",
        "chordal:n=60,seed=1,ids=wide",
        {"algorithms": "linial,arboricity-coloring,chordal-coloring"},
    ),
}


@dataclass(frozen=True)
class Comparison:
    source: str  # a contest's key, or any graph that Explore takes
    entrants: list[Entrant]
    settings: dict[str, str]
    seeds: int
    view: str
    sides: tuple[str, str]  # the two that play side by side
    seed: int  # and their seed

    @property
    def graph(self) -> str:
        """As Explore takes it, where a bare name could be the key of an algorithm's example."""
        if self.source in CONTESTS:
            return CONTESTS[self.source].graph
        return generator_source(self.source, {}) if self.source in FAMILIES else self.source

    def trials(self) -> list[Trial]:
        """Seed by seed, so that every algorithm shows early. One that tosses no coin runs once."""
        build = partial(recipe_of(self.graph).build, MAX_DRAWN_NODES, MAX_DRAWN_EDGES)
        graph = FixedGraph(self.graph, build)
        if is_own(self.graph) or len(self.graph) > _LONGEST_NAME:
            graph = FixedGraph("your graph", build, f"v{digest(self.graph)}")
        firsts = [(e.algorithm.randomised, e.trial(graph, self.settings, 0)) for e in self.entrants]
        if (total := sum(self.seeds if random else 1 for random, _ in firsts)) > MOST_RUNS:
            raise InputError(
                f"This would be {total:,} runs, and the limit here is {MOST_RUNS:,}. "
                "Use fewer algorithms or seeds."
            )
        return [
            replace(first, seed=seed)
            for seed in range(self.seeds)
            for random, first in firsts
            if random or not seed
        ]

    def query(self) -> dict[str, str]:
        return {
            "graph": self.source,
            "algorithms": ",".join(entrant.name for entrant in self.entrants),
            **self.settings,
            "seeds": str(self.seeds),
            "show": self.view,
            "left": self.sides[0],
            "right": self.sides[1],
        }


def sides_among(entrants: list[Entrant], left: str | None, right: str | None) -> tuple[str, str]:
    """The two that were asked for; in place of one that is not there, another than its rival."""
    names = [entrant.name for entrant in entrants] or [""]
    if left is None or left not in names:
        left = next((name for name in names if name != right), names[0])
    if right is None or right not in names:
        right = next((name for name in reversed(names) if name != left), left)
    return left, right


def read_comparison(query: Mapping[str, str]) -> tuple[Comparison, list[str]]:
    usual = next(iter(CONTESTS))
    source = query.get("graph") or usual
    fields = {"algorithms": CONTESTS[usual].fields["algorithms"]}
    reader = Reader({**(CONTESTS[source].fields if source in CONTESTS else fields), **query})
    entrants = reader.entrants(MOST_ALGORITHMS)
    sides = sides_among(entrants, reader.query.get("left"), reader.query.get("right"))
    seeds, view, seed = (reader.value(parameter) for parameter in (SEEDS, SHOW, SEED))
    comparison = Comparison(source, entrants, reader.settings(entrants), seeds, view, sides, seed)
    return comparison, reader.problems
