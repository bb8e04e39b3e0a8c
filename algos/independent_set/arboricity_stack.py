"""Local ratio over layers of low degree (Kawarabayashi et al., Theorems 3 and 12)."""

from __future__ import annotations

from collections.abc import Collection
from fractions import Fraction
from functools import partial

import networkx as nx

from algos import sources
from algos.blocks.h_partition import beta_too_small
from algos.blocks.mis import MIS_CHOICE
from algos.blocks.stack import Stack, push_and_pop, stack_rounds
from algos.definition import Algorithm, Card, Departure, Example, Schedule
from algos.engine.network import Graph
from algos.engine.node import Node
from algos.independent_set.arboricity_stack_story import STORY, checks
from algos.independent_set.boost import boost_levels
from algos.independent_set.boost_sparsify import boost_sparsify_rounds, sparsify_levels
from algos.independent_set.good_nodes import good_nodes_rounds, heavy_independent_set
from algos.independent_set.local_ratio import local_ratio_rounds, push_until_empty
from algos.independent_set.sparsify import LAMBDA, sampled_independent_set
from algos.observe.words import count
from algos.parameters import BETA, EPS, Parameter
from algos.runs import Run

_INNER = "inner_"


async def arboricity_stack(
    node: Node, eps: Fraction, beta: int, inner: str, mis: str, lam: Fraction
) -> bool:
    """An independent set of weight at least OPT/(8(1+ε)β), in log n calls of the inner routine."""

    async def solve(peers: Collection[int], weight: int) -> bool:
        if inner == "local-ratio":
            return await push_until_empty(node, peers, weight, 4 * beta, mis, _INNER)
        if inner == "boost":
            levels, choose = boost_levels(eps), partial(heavy_independent_set, mis=mis)
        else:
            levels = sparsify_levels(eps)
            choose = partial(sampled_independent_set, lam=lam, mis=mis)
        return await push_and_pop(node, peers, weight, levels, choose, _INNER)

    stack, layers = Stack(node, node.weight, node.neighbors), node.n.bit_length()
    async with node.phase("Push"):
        await stack.drop_empty()
        for layer in range(1, layers + 1):
            if stack.weight == 0:
                break
            async with node.phase("Layer", layer):
                async with node.phase("Count neighbours"):
                    node.show(peel_threshold=4 * beta, remaining_degree=len(stack.peers))
                async with node.phase("Peel layer", layer):
                    low = len(stack.peers) <= 4 * beta
                    node.show(layer=layer if low else None)
                    low_peers = await node.broadcast(layer, to=stack.peers if low else ())
                async with node.phase("Solve layer"):
                    node.show(remaining_degree=None)
                    with node.scratch():
                        chosen = low and await solve(tuple(low_peers), stack.weight)
                    node.show(chosen=chosen or None)
                async with node.phase("Push layer"):
                    node.show(chosen=None)
                    await stack.push(layer, chosen)
                async with node.phase("Discard layer"):
                    stack.peers = tuple(u for u in stack.peers if u not in low_peers)
                    stack.weight = 0 if low else stack.weight
                    node.show(weight=stack.weight)
        if stack.weight:
            raise beta_too_small(beta, f"nodes still have weight after {count(layers, 'layer')}")
    return await stack.pop()


def _schedule(run: Run) -> int:
    given = run.parameters
    inner = {
        "boost": stack_rounds(boost_levels(given["eps"]), good_nodes_rounds(run)),
        "boost-sparsify": boost_sparsify_rounds(run),
        "local-ratio": local_ratio_rounds(run, 4 * given["beta"]),
    }
    return stack_rounds(run.network.n.bit_length(), 1 + inner[given["inner"]])


def _heavy_centre() -> Graph:
    graph: Graph = nx.star_graph(5)
    nx.set_node_attributes(graph, {v: 1 if v else 100 for v in graph}, "weight")
    return graph


def _five_branches() -> Graph:
    """A root, five hubs with four leaves each, and two tails that give the inner stack work."""
    graph: Graph = nx.star_graph(5)
    graph.add_edges_from((1 + leaf // 4, 6 + leaf) for leaf in range(20))
    nx.add_path(graph, (6, 26, 27, 28))
    nx.add_path(graph, (16, 29, 30))
    hubs, tails = [70, 23, 17, 21, 22, 25], [7, 7, 8, 2, 7]
    leaves = [4, 5, 3, 4, 1, 1, 2, 3, 2, 3, 1, 2, 1, 3, 2, 4, 2, 2, 2, 2]
    nx.set_node_attributes(graph, dict(enumerate(hubs + leaves + tails)), "weight")
    return graph


ALGORITHM = Algorithm(
    "arboricity-stack",
    arboricity_stack,
    "independent-set",
    Card(
        "Arboricity stack",
        "Solve only the nodes of low degree, push the result, peel them off, and repeat.",
        idea="A ratio of Δ is poor when a sparse graph has a few hubs. But at least half of the "
        "nodes have degree at most 4β, and among those the ratio is 4β. Their solution is pushed "
        "and the whole layer is discarded. That lowers the degrees of the hubs, which get their "
        "turn later, with the weight that they have left.",
        guarantee="w(I) ≥ OPT/(8(1+ε)β) for arboricity at most β: on every run with boost or "
        "local-ratio inside, and with high probability with boost-sparsify.",
        rounds="⌊log n⌋ + 1 layers of one call of the inner algorithm and 4 more rounds each.",
        source=f"{sources.KKSS}, Theorems 3 and 12 (Algorithm 6)",
        departures=(
            Departure(
                "correction",
                "Line 7 must count only neighbours that still have weight. With the original "
                "degrees, a centre of weight 100 with five leaves of weight 1 never gets a turn, "
                "for a result of 5.",
                Example("A heavy centre", _heavy_centre, key="heavy-centre"),
            ),
            Departure(
                "replacement",
                "Nodes are told β, which the paper calls α and does not list as known. No MIS box "
                "here has the poly(log log n) round bound of Theorem 3.",
            ),
            Departure(
                "slip",
                "The log n + 1 phases of Algorithm 6 must be a whole number: ⌊log n⌋ + 1.",
            ),
        ),
    ),
    parameters=(
        EPS,
        BETA,
        Parameter(
            "inner",
            "Inner algorithm",
            "choice",
            "boost",
            choices=("boost", "boost-sparsify", "local-ratio"),
            help="Solves each layer, in which degrees are at most 4β.",
        ),
        MIS_CHOICE,
        LAMBDA,
    ),
    randomised=True,
    schedule=Schedule("1 + (⌊log n⌋ + 1)·(inner + 4)", _schedule),
    checks=checks,
    story=STORY,
    showcases=(Example("Hubs and leaves", _five_branches, {"seed": 3}),),
)
