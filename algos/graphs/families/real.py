"""The real graphs that networkx ships, with their own node names and edge weights."""

from __future__ import annotations

from collections.abc import Callable
from random import Random
from typing import Any

import networkx as nx

from algos.graphs.families.family import Family


def _real(name: str, title: str, load: Callable[[], nx.Graph[Any]], credit: str) -> Family:
    def build(rng: Random) -> nx.Graph[Any]:
        source = load()
        graph: nx.Graph[Any] = nx.empty_graph(list(source))
        graph.add_edges_from(source.edges(data=True))
        return graph

    def size() -> tuple[int, int]:
        source = load()
        return len(source), source.number_of_edges()

    return Family(name, title, (), build, size, credit)


FAMILIES = (
    _real(
        "karate",
        "Zachary's karate club",
        nx.karate_club_graph,
        "Data from Wayne Zachary, An Information Flow Model for Conflict and Fission in Small "
        "Groups (1977).",
    ),
    _real(
        "les-miserables",
        "Les Misérables",
        nx.les_miserables_graph,
        "Data from Donald Knuth, The Stanford GraphBase (1993).",
    ),
    _real(
        "florentine",
        "Florentine families",
        nx.florentine_families_graph,
        "Data from Ronald Breiger and Philippa Pattison, Cumulated Social Roles (1986).",
    ),
    _real(
        "davis",
        "Davis's Southern women",
        nx.davis_southern_women_graph,
        "Data from A. Davis, B. Gardner and M. Gardner, Deep South (1941).",
    ),
)
