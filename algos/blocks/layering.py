"""The H-partition as an algorithm of its own (Faour and Kuhn, Section 1.4.2)."""

from __future__ import annotations

from fractions import Fraction

import networkx as nx

from algos import sources
from algos.blocks.h_partition import h_partition, most_layers, peel_threshold
from algos.blocks.h_partition_story import H_PARTITION_BEATS, h_partition_chart, h_partition_checks
from algos.definition import Algorithm, Card, Departure, Example, Measure, Schedule
from algos.engine.node import Node
from algos.observe.story import Story
from algos.observe.words import count
from algos.parameters import BETA, EPS
from algos.runs import Run


async def layering(node: Node, eps: Fraction, beta: int) -> int:
    """The node's layer: it has at most (2+ε)β neighbours in that layer and the later ones."""
    return (await h_partition(node, node.neighbors, peel_threshold(beta, eps), beta)).layer


def _threshold(run: Run) -> int:
    return peel_threshold(run.parameters["beta"], run.parameters["eps"])


def _layers(run: Run) -> int:
    return int(max(run.trace.outputs.values(), default=0))


def _opening(run: Run) -> str:
    beta, largest = run.parameters["beta"], run.network.max_degree
    return (
        f"Degrees go up to {largest}, but the edges fit into β = {count(beta, 'forest')}. "
        "The goal: layers in which "
        f"no node has more than ⌊(2+ε)β⌋ = {_threshold(run)} neighbours upwards."
    )


def _closing(run: Run) -> str:
    return (
        f"{count(_layers(run), 'layer')} in {count(run.rounds, 'round')}. Every edge points "
        f"upwards, and no node has more than {_threshold(run)} arrows leaving it."
    )


PSEUDOCODE = """
A ← ⌊(2+ε)β⌋; count your neighbours  # Count neighbours
for layer = 1, 2, …:
    if at most A neighbours remain:  # Peel layer
        take this layer, say so, and leave  # Peel layer
    stop counting those that left  # Peel layer
point each edge to the larger (layer, ID)
"""

ALGORITHM = Algorithm(
    "h-partition",
    layering,
    None,
    Card(
        "H-partition",
        "Peel a sparse graph into a few layers, so that every node has few neighbours above it.",
        idea="If the edges fit into β forests, every part of the graph has average degree below "
        "2β. So a fixed share of the nodes has at most (2+ε)β neighbours. They leave as a layer, "
        "which lowers the degrees of the rest, and the same argument applies again. Looking only "
        "upwards, even a hub then has few neighbours.",
        guarantee="With A = ⌊(2+ε)β⌋, each node has at most A neighbours in its own and later "
        "layers, and there are at most 1 + log n / log((A+1)/(2β)) = O(log n / ε) layers.",
        rounds="One for each layer.",
        source=f"Barenboim and Elkin's H-partition, as in {sources.FK}, Section 1.4.2",
        departures=(
            Departure(
                "correction",
                "The paper says that β is at least twice the average degree. A single edge has "
                "β = 1 and average degree 1; what holds is average degree < 2β.",
                Example("A single edge", lambda: nx.path_graph(2), key="single-edge"),
            ),
        ),
    ),
    parameters=(EPS, BETA),
    unweighted=True,
    schedule=Schedule(
        "the bound on the layers",
        lambda run: most_layers(run.network.n, _threshold(run), run.parameters["beta"]),
    ),
    checks=h_partition_checks,
    story=Story(PSEUDOCODE, H_PARTITION_BEATS, ("layers",), _opening, _closing, h_partition_chart),
    showcases=(
        Example("A ternary tree", lambda: nx.balanced_tree(3, 3)),
        Example("A network with hubs", "preferential:n=36,m=2,seed=2", {"eps": "0.4"}, "hubs"),
    ),
    measure=Measure("layers", _layers),
)
