"""A (1−ε)-approximation on trees in O(log* n / ε) rounds (Faour and Kuhn, Theorem 1.1)."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

from algos import sources
from algos.blocks.trees import Tree
from algos.definition import Algorithm, Card, Departure, Schedule
from algos.engine.node import Node
from algos.engine.setup import Budget
from algos.errors import InputError
from algos.independent_set import tree_mwis_examples as examples
from algos.independent_set.tree_clusters import (
    Cluster,
    merge_rounds,
    merged_diameter,
    split_periods,
    split_rounds,
)
from algos.independent_set.tree_dp import Decision, forest_diameter, solve_tree
from algos.independent_set.tree_mwis_checks import tree_mwis_checks
from algos.independent_set.tree_mwis_story import STORY
from algos.observe.words import number
from algos.parameters import EPS
from algos.runs import Run

MERGES_PER_PASS = 5  # (3/4)⁵ < 1/4


async def tree_mwis(node: Node, eps: Fraction, max_id: int) -> bool:
    """An independent set of weight at least (1−ε)·OPT in a forest."""
    async with node.phase("Weigh edges"):
        weights = await node.broadcast(node.weight)
        cluster = Cluster(node, {u: min(node.weight, theirs) for u, theirs in weights.items()})
    for turn, period in enumerate(split_periods(eps), start=1):
        async with node.phase("Pass", turn):
            for merge in range(1, MERGES_PER_PASS + 1):
                async with node.phase("Merge", merge):
                    if not await cluster.merge(max_id):
                        break
            await node.listen_until_turn(0)  # other trees of the forest may still be merging
            async with node.phase("Split"):
                await cluster.split(period)
    return await solve_and_repair(node, cluster.tree, {u: weights[u] for u in cluster.cut})


async def solve_and_repair(node: Node, tree: Tree, across: Mapping[int, int]) -> bool:
    """Lemma 2.1. `across` has the weights of the neighbours in other clusters."""
    async with node.phase("Solve clusters"):
        node.show(tree_parent=tree.parent)
        joined = await solve_tree(node, tree)
    async with node.phase("Repair"):
        if not joined:
            return False
        rivals = await node.broadcast(Decision.IN, to=across)
        stronger = [u for u in rivals if (across[u], u) > (node.weight, node.id)]
        node.show(yields_to=stronger or None)
        return not stronger


def _scheduled_rounds(run: Run) -> int:
    """Each step waits for the widest cluster that the lemmas allow, and none is wider than n."""
    network, rounds, diameter = run.network, 2, 0
    for period in split_periods(run.parameters["eps"]):
        for _ in range(MERGES_PER_PASS):
            rounds += merge_rounds(diameter, network.max_id)
            diameter = min(merged_diameter(diameter), network.n)
        rounds += split_rounds(diameter, period)
        diameter = min(2 * period, network.n)
    return rounds + diameter + 1


def _refuse_costly_splits(run: Run) -> None:
    periods, n = split_periods(run.parameters["eps"]), run.network.n
    if n * sum(periods) <= Budget.messages // 2:
        return
    diameter = forest_diameter(run.network.graph)
    sums = n * sum(period for period in periods if 2 * period < diameter)
    if sums > Budget.messages // 2:
        raise InputError(
            f"With ε = {number(run.parameters['eps'])}, splitting this forest could send "
            f"{sums:,} sums of weights. Choose a larger ε or a smaller forest."
        )


ALGORITHM = Algorithm(
    "tree-mwis",
    tree_mwis,
    "independent-set",
    Card(
        "Clustering in trees",
        "Cut a tree into short clusters at light edges, solve each exactly, and repair the seams.",
        idea="Solving a tree exactly takes as long as the tree is wide. So cut it into narrow "
        "clusters and solve those side by side. A cut edge can cost at most its lighter end, so "
        "that is its weight, and the task is to cut little weight. Merging along heavy edges "
        "lowers the cut but widens the clusters; splitting along the lightest layers narrows "
        "them again at a small price. Each pass of both halves the bound on the cut.",
        guarantee="w(I) ≥ OPT − w(cut) ≥ (1−ε)·OPT on every run, in any forest.",
        rounds="O(log* n / ε): ⌈log(1/ε)⌉ + 1 passes, each of five merges and a split.",
        source=f"{sources.FK}, Theorem 1.1 and Lemmas 2.1 to 2.6",
        departures=(
            Departure(
                "correction",
                "The paper removes the lighter end of a conflict, which leaves equal weights "
                "open: keeping both is not independent, and removing both loses twice the "
                "edge's weight. Here the smaller ID leaves.",
                examples.TIE,
            ),
            Departure(
                "slip",
                "Lemma 2.6 says that its passes end with a cut of ε·w(E), but Lemma 2.1 needs "
                "ε/2: a path of four unit weights, cut in the middle (ε = 1/3), can yield 1 "
                "against an optimum of 2. The passes as printed do reach ε/2, so only the "
                "statement changes.",
            ),
            Departure(
                "replacement",
                "Colours are 0, 1 and 2 where the paper has 1, 2 and 3. Clusters are rooted at "
                "their centres, and one that is already a whole tree skips the remaining merges "
                "of its pass.",
            ),
        ),
    ),
    graph_class="forest",
    parameters=(EPS,),
    schedule=Schedule(
        "Σ over merges and splits of O(log* n)·(largest possible diameter)", _scheduled_rounds
    ),
    checks=tree_mwis_checks,
    story=STORY,
    showcases=examples.SHOWCASES,
    precondition=_refuse_costly_splits,
)
