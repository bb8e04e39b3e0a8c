"""Ball carving on its own, with the nodes' weights as costs (Faour et al., Theorem A.2)."""

from __future__ import annotations

from fractions import Fraction

import networkx as nx

from algos import sources
from algos.blocks.diameter_reduction import CARVING, reduce_diameter, reduction_rounds
from algos.blocks.diameter_reduction_story import CLUSTERING_STEPS, cluster_chart
from algos.clustering.common import EXTEND, LIVING_WEIGHT, LOSS, closing, standalone_checks
from algos.definition import Algorithm, Card, Departure, Example, Schedule
from algos.engine.network import Graph
from algos.engine.node import Node
from algos.observe.story import Story


async def ball_carving(node: Node, eps: Fraction, extend: bool, max_id: int) -> int | None:
    """The label of the node's cluster, or None. At most a share `eps` of the weight dies."""
    return (await reduce_diameter(node, node.weight, eps, CARVING, max_id, extend)).label


def _heavy_runs() -> Graph:
    graph: Graph = nx.path_graph(27)
    for v in graph:
        row, column = divmod(v, 7)
        position = (6 - column if row % 2 else column, -1.3 * row)
        graph.nodes[v].update(weight=100 if v % 8 < 3 else 1, pos=position)
    return graph


PSEUDOCODE = """
each node is a cluster, labelled with its ID
for each of the b bits of a label:  # Bit
    a cluster is blue if the bit is 0, else red  # Pick colours
    while a blue cluster is growing:
        red nodes within 2 hops propose to it  # Invite, Propose
        its root weighs members and proposers  # Weigh, Join or die
        they join if they add over η/b of it  # Join or die
        otherwise they die, and it stops  # Join or die
if asked: take in the dead neighbours  # Extend clusters
"""

ALGORITHM = Algorithm(
    "ball-carving",
    ball_carving,
    None,
    Card(
        "Ball carving",
        "Clusters grow while it pays, then kill their light boundary, one label bit at a time.",
        idea="A cluster cannot keep growing by a fixed share for long, so it soon meets a "
        "boundary that is light next to itself, and can afford to kill it. After the turn of a "
        "bit, living nodes within two hops agree on that bit of their labels; after all bits, "
        "they are in one cluster. Nodes that die or move keep forwarding in their old trees, as "
        "Steiner nodes.",
        guarantee="On every run, clusters are 3 hops apart and the dead weigh at most η·W. With "
        "b-bit IDs and R = O(b·log W/η), each cluster has a tree of depth at most 2bR, and an "
        "edge lies in at most 4b trees (one more of each after an extension).",
        rounds="b bits of R steps, each with a sweep up and down trees that share edges: "
        "poly(log n/η).",
        source=f"{sources.FFK}, Theorem A.2, after Rozhoň and Ghaffari",
        departures=(
            Departure(
                "replacement",
                "The paper asks for weights from 1 up, but its own reductions pass zeros. Here a "
                "cluster grows only on a strict gain, so zero weights are allowed.",
            ),
        ),
    ),
    parameters=(LOSS, EXTEND),
    node_weights="required",
    edge_weights="ignored",
    schedule=Schedule(
        "b·(R·(4 + 2 sweeps) + 1 sweep) + 2",
        lambda run: reduction_rounds(
            run.network, run.parameters["eps"], CARVING, run.network.total_weight
        ),
    ),
    checks=lambda run: standalone_checks(run, CARVING),
    story=Story(
        PSEUDOCODE, CLUSTERING_STEPS, ("clustering",), closing=closing, charts=cluster_chart
    ),
    showcases=(
        Example(
            "A weighted map",
            "planar:n=30,density=0.3,weights=heavy,max_weight=99,seed=121",
            {"extend": True},
        ),
        Example(
            "A Steiner tree",
            "planar:n=28,density=0.3,weights=heavy,seed=13",
            {"eps": 1},
            key="steiner",
        ),
        Example("Heavy runs on a path", _heavy_runs, {"eps": "1/16", "extend": True}, key="path"),
    ),
    measure=LIVING_WEIGHT,
    group="Clustering",
)
