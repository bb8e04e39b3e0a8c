"""Theorem 3.1 for covers: cluster by a rough matching, solve inside, and patch what is between."""

from __future__ import annotations

from collections.abc import Awaitable, Callable
from fractions import Fraction

from algos.blocks.diameter_reduction import (
    Cluster,
    reduce_diameter,
    reduction_rounds,
    tree_bounds,
)
from algos.blocks.forest import ForestBounds
from algos.cover.budget import refuse_if_costly
from algos.cover.certified import cover_rounds
from algos.cover.doubling import double_values, doubling_rounds
from algos.cover.firing import Precision
from algos.engine.node import Node
from algos.runs import Run


def loss_for(eps: Fraction, loss: Fraction | None) -> Fraction:
    """The patch weighs at most 4η·OPT, so η = ε/8 spends half of ε on it."""
    return eps / 8 if loss is None else loss


def inner_accuracy(eps: Fraction, doubled: bool) -> Fraction:
    """The other half of ε; rounding the double cover's solution can double the error."""
    return eps / 4 if doubled else eps / 2


async def cover_by_clusters(
    node: Node,
    solve: Callable[[Cluster], Awaitable[bool]],
    loss: Fraction,
    clustering: str,
    max_degree: int,
    max_id: int,
) -> bool:
    """`solve` covers the edges inside each extended cluster; all nodes return from it together."""
    with node.scratch():
        rough = await double_values(node, max_degree)
    cluster = await reduce_diameter(node, rough.load, loss, clustering, max_id, extend=True)
    chosen = await solve(cluster)
    async with node.phase("Patch"):
        patches = rough.half_tight and len(cluster.peers) < len(node.neighbors)
        node.show(patch=patches or None)
    return chosen or patches


def run_loss(run: Run) -> Fraction:
    return loss_for(run.parameters["eps"], run.parameters["loss"])


def _total_cost(run: Run) -> int:
    return run.network.max_degree * run.network.total_weight


def worst_trees(run: Run) -> ForestBounds:
    return tree_bounds(run.network, run_loss(run), run.parameters["clustering"], _total_cost(run))


def clustered_rounds(run: Run, doubled: bool) -> int:
    """The worst case up to the end of `cover_clusters`."""
    network, eps = run.network, inner_accuracy(run.parameters["eps"], doubled)
    return (
        doubling_rounds(network.max_degree)
        + reduction_rounds(network, run_loss(run), run.parameters["clustering"], _total_cost(run))
        + cover_rounds(network, worst_trees(run), eps, doubled)
    )


def affordable(run: Run, doubled: bool) -> None:
    """In practice the certificate holds once δ is near the accuracy inside the clusters."""

    def needed(eps: Fraction) -> Precision:
        return Precision(int(1 / inner_accuracy(eps, doubled)), run.network.max_degree)

    refuse_if_costly(run, needed, 1 + doubled)
