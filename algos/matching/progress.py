"""A matching as an observer follows it through a run."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import NamedTuple

import networkx as nx

from algos.observe.moment import Moment
from algos.observe.story import Chart, Series
from algos.runs import Run

Edge = tuple[int, int]


def pairs(partner: Mapping[int, int]) -> set[Edge]:
    return {(v, u) for v, u in partner.items() if v < u}


def weight_of(run: Run, edges: Iterable[Edge]) -> int:
    return sum(run.network.edge_weight(u, v) for u, v in edges)


class Swap(NamedTuple):
    """One alternating path or cycle of the difference between two matchings."""

    walk: list[int]  # its nodes in order; a cycle ends where it began
    added: set[Edge]
    removed: set[Edge]

    @property
    def kind(self) -> str:
        return "cycle" if self.walk[0] == self.walk[-1] else "path"

    def gain(self, run: Run) -> int:
        return weight_of(run, self.added) - weight_of(run, self.removed)


def swaps_between(old: set[Edge], new: set[Edge]) -> list[Swap]:
    difference = nx.Graph(sorted(old ^ new))
    found = []
    for nodes in nx.connected_components(difference):
        start = min(nodes, key=lambda v: (len(difference[v]), v))
        walk = list(nx.dfs_preorder_nodes(difference, start))
        walk += [start] * (len(difference[start]) == 2)
        added, removed = ({e for e in edges if e[0] in nodes} for edges in (new - old, old - new))
        found.append(Swap(walk, added, removed))
    return found


def swaps_in(moment: Moment) -> list[Swap]:
    if not moment.changed("partner"):
        return []
    return swaps_between(pairs(moment.before("partner")), pairs(moment.now("partner")))


def weight_by_tick(run: Run) -> list[tuple[int, Fraction]]:
    """The weight of the matching at the start and whenever it changes."""
    own: dict[int, int] = {}
    doubled, points = 0, [(0, Fraction(0))]
    for index, tick in enumerate(run.trace.ticks):
        for v, facts in tick.facts:
            if "partner" in facts and isinstance(v, int):
                weight = 0 if (u := facts["partner"]) is None else run.network.edge_weight(v, u)
                doubled, own[v] = doubled + weight - own.get(v, 0), weight
        if doubled != 2 * points[-1][1]:
            points.append((index, Fraction(doubled, 2)))
    return points


def weight_chart(run: Run) -> list[Chart]:
    points = [(tick, run.units(weight)) for tick, weight in weight_by_tick(run)]
    end = len(run.trace.ticks) - 1
    series = [Series("matching", [*points, (end, points[-1][1])])]
    if (optimum := run.known_optimum) and optimum.exact:
        best = run.units(optimum.lower)
        series.append(Series("optimum", [(0, best), (end, best)], bound=True))
    return [Chart("Weight of the matching", series)]
