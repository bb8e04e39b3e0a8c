"""General matching from a fixed family of bipartitions (Faour et al., Theorem 1.4, Lemma 5.8)."""

from __future__ import annotations

from fractions import Fraction
from itertools import count

import networkx as nx

from algos.blocks.diameter_reduction import (
    Cluster,
    reduce_diameter,
    reduction_rounds,
    tree_bounds,
)
from algos.blocks.forest import enumerate_members
from algos.engine.node import Node
from algos.errors import InputError
from algos.matching.families import family_for
from algos.matching.greedy import greedy_rounds, match_greedily, useful_neighbors
from algos.matching.improvement import Plan, improve, iteration_rounds, plan_for
from algos.observe.words import number
from algos.runs import Run

_BUDGET = 600_000  # colourings times nodes and edges
_USUAL_STEPS = 64  # beyond this L, price wars outweigh the rest of an iteration
_GRID = 1000


def start_suffices(eps: Fraction) -> bool:
    """The greedy start already proves this ε, as long as none of its edges is given up."""
    return 2 * eps >= 1


def deterministic_plan(eps: Fraction, loss: Fraction | None = None) -> Plan:
    plan = plan_for(eps)
    if start_suffices(eps):
        plan = Plan(1, _USUAL_STEPS, eps / 8)
    return plan if loss is None else plan._replace(loss=loss)


async def deterministic_matching(
    node: Node, eps: Fraction, clustering: str, loss: Fraction | None, max_id: int
) -> int | None:
    """A matching of weight at least (1−ε)·OPT."""
    plan, useful = deterministic_plan(eps, loss), useful_neighbors(node)
    partner = await match_greedily(node, useful)
    node.show(left_over=None)
    dual = 0 if partner is None else node.edge_weight(partner)
    cluster = await reduce_diameter(node, dual, plan.loss, clustering, max_id, extend=True)

    async with node.phase("Cut loose"):
        crossing = partner is not None and partner not in cluster.peers
        if crossing and not start_suffices(eps):
            partner, crossing = None, False
        node.show(partner=partner, keeps_out=crossing or None)
    peers = () if crossing else [u for u in cluster.peers if node.edge_weight(u)]
    partner = await _improve_clusters(node, cluster, tuple(peers), partner, plan)

    async with node.phase("Fill gaps"):
        free = await node.broadcast(True, to=useful if partner is None else ())
        if partner is None:
            partner = await match_greedily(node, free)
            node.show(left_over=None)
    return partner


async def _improve_clusters(
    node: Node, cluster: Cluster, peers: tuple[int, ...], partner: int | None, plan: Plan
) -> int | None:
    """Each cluster cycles through its family until a whole turn of it has changed nothing."""
    async with node.phase("Number nodes"):
        places = await enumerate_members(node, cluster.trees, cluster.label, "Count")
        families = {label: family_for(plan.k, size) for label, (_, size) in places.items()}
        if cluster.label is not None:
            node.show(number=places[cluster.label][0], colourings=families[cluster.label].size)
    tried, goal = dict.fromkeys(families, 0), {x: family.size for x, family in families.items()}
    last_swap = 0
    async with node.phase("Improve"):
        for turn in count(1):
            cluster = cluster.among(x for x in cluster.trees if tried[x] < goal[x])
            if not cluster.trees:
                break
            async with node.phase("Pass", turn):
                async with node.phase("Try colourings"):
                    if (own := cluster.label) is not None and peers:
                        family, old = families[own], partner
                        for step, index in enumerate(range(tried[own], goal[own]), 1):
                            black = family.is_black(index % family.size, places[own][0])
                            partner = await improve(node, step, black, peers, old, plan.steps)
                            if partner != old:
                                old, last_swap = partner, index + 1
                latest = await cluster.agree(node, last_swap, max, int, "Report")
                for label, swap in latest.items():
                    tried[label], goal[label] = goal[label], swap + families[label].size
    return partner


def deterministic_rounds(run: Run) -> int:
    network, parameters = run.network, run.parameters
    plan = deterministic_plan(parameters["eps"], parameters["loss"])
    total = network.n * max(network.max_weight, 1)
    clustering = (network, plan.loss, parameters["clustering"], total)
    colourings = family_for(plan.k, max(network.n, 1)).size
    passes = 1 + total // 2  # each but the last gains weight
    sweep = tree_bounds(*clustering).sweep_rounds(2, (passes * colourings + network.n).bit_length())
    each_pass = colourings * iteration_rounds(len(network.edges), plan.steps) + 2 * sweep
    greedy = 2 * greedy_rounds(network.n) + 1
    return greedy + reduction_rounds(*clustering) + 2 * sweep + passes * each_pass


def _work(parts: list[tuple[int, int]], eps: Fraction) -> int:
    plan = deterministic_plan(eps)
    visits = sum(family_for(plan.k, n).size * (n + m) for n, m in parts)
    return visits * max(plan.steps, _USUAL_STEPS) // _USUAL_STEPS


def affordable(run: Run) -> None:
    """Refuses a run whose families are too long, if each component stayed one cluster."""
    graph, eps = run.network.graph, run.parameters["eps"]
    neighbors = run.network.neighbors
    parts = [
        (len(nodes), sum(len(neighbors[v]) for v in nodes) // 2)
        for nodes in nx.connected_components(graph)
    ]
    if (work := _work(parts, eps)) <= _BUDGET:
        return
    colourings = family_for(deterministic_plan(eps).k, max(parts)[0]).size
    cost = (
        f"With ε = {number(eps)} this graph needs {number(colourings)} colourings and about "
        f"{number(work)} units of work, and the budget is {_BUDGET:,}."
    )
    if _work(parts, Fraction(1)) > _BUDGET:
        raise InputError(f"{cost} No ε runs on it: use random-matching, or a smaller graph.")
    options = (Fraction(step, _GRID) for step in range(1, _GRID + 1))
    least = next(option for option in options if _work(parts, option) <= _BUDGET)
    raise InputError(
        f"{cost} The smallest ε that runs here is {number(least)}; random-matching takes any ε."
    )
