"""Rooted trees that may share nodes and edges, as the Steiner trees of clusters do.

A tree is named by its root's ID, its *label*. Messages carry the label and queue on shared edges,
so all trees work at once within the bandwidth. Each routine is one phase; every node of the trees
concerned calls it in the same round, and they return together.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from functools import reduce
from typing import Any, NamedTuple, TypeVar

from algos.blocks.pipeline import Pipes, encoded_bits, piece_count
from algos.blocks.trees import Tree
from algos.engine.node import Node

Value = TypeVar("Value")
Verdict = TypeVar("Verdict")
# Label -> this node's place in that tree.
Forest = dict[int, Tree]


def attach(node: Node, forest: Forest, label: int, parent: int | None, depth: int) -> None:
    """Takes a place in a tree. The parent must hear of it, and `adopt` this node."""
    forest[label] = Tree(label, parent, (), depth)
    _show_edge(node, forest, parent)


def adopt(forest: Forest, label: int, child: int) -> None:
    forest[label] = forest[label]._replace(children=(*forest[label].children, child))


def _show_edge(node: Node, forest: Forest, parent: int | None) -> None:
    if parent is not None:
        labels = tuple(label for label, tree in forest.items() if tree.parent == parent)
        node.show_edge(parent, parent_in_trees=labels or None)


async def prune(node: Node, forest: Forest, own: int | None) -> None:
    """Cuts off the branches that lead to no member. `own` is the label of the node's cluster."""
    pipes = Pipes(node)
    async with node.phase("Prune trees"):
        while True:
            for label in [x for x, tree in forest.items() if x != own and not tree.children]:
                parent = forest.pop(label).parent
                _show_edge(node, forest, parent)
                pipes.put(label, () if parent is None else (parent,))
            if (heard := await pipes.step()) is None:
                return
            for child, label in heard.items():
                kept = tuple(u for u in forest[label].children if u != child)
                forest[label] = forest[label]._replace(children=kept)


async def agree(
    node: Node,
    forest: Mapping[int, Tree],
    values: Mapping[int, Value],
    combine: Callable[[Value, Value], Value],
    decide: Callable[[Value], Verdict],
    name: str,
) -> dict[int, Verdict]:
    """Combines `values` up each tree, and sends `decide(total)` from the root back down.

    Returns {label: verdict} for each tree of `forest`. A node that has no value for a tree only
    forwards; some node of each tree must have one. Takes two sweeps.
    """
    async with node.phase(name):
        total: Any = await _total_at_root(node, forest, values, combine)
        verdict = decide(total) if node.id in forest else None
        await _next_sweep(node)
        return await _descend(node, forest, verdict, _unchanged)


async def convergecast_all(
    node: Node,
    forest: Mapping[int, Tree],
    values: Mapping[int, Value],
    combine: Callable[[Value, Value], Value],
    name: str,
) -> Value | None:
    """The total of the tree that this node is the root of, if any. Takes one sweep."""
    async with node.phase(name):
        return await _total_at_root(node, forest, values, combine)


async def broadcast_all(
    node: Node, forest: Mapping[int, Tree], value: Any, name: str
) -> dict[int, Any]:
    """{label: the `value` that its root passed} for each tree of `forest`. Takes one sweep."""
    async with node.phase(name):
        return await _descend(node, forest, value, _unchanged)


async def enumerate_members(
    node: Node, forest: Mapping[int, Tree], own: int | None, name: str
) -> dict[int, tuple[int, int]]:
    """Numbers each cluster's members 0 … N−1, in two sweeps.

    Returns {label: (first number in this node's subtree, N)}; a member takes that first number.
    """
    ones = {} if own is None else {own: 1}

    def share(label: int, child: int, heard: tuple[int, int]) -> tuple[int, int]:
        earlier = sum(size or 0 for u, size in sizes[label].items() if u < child)
        return heard[0] + (label == own) + earlier, heard[1]

    async with node.phase(name):
        sizes = await _climb(node, forest, ones, int.__add__)
        total = _total(node.id, ones, sizes, int.__add__) if node.id in forest else None
        await _next_sweep(node)
        return await _descend(node, forest, (0, total or 0), share)


async def _next_sweep(node: Node) -> None:
    await node.listen_until_turn(0)


def _unchanged(label: int, child: int, heard: Any) -> Any:
    return heard


async def _total_at_root(
    node: Node,
    forest: Mapping[int, Tree],
    values: Mapping[int, Value],
    combine: Callable[[Value, Value], Value],
) -> Value | None:
    reports = await _climb(node, forest, values, combine)
    return _total(node.id, values, reports, combine) if node.id in forest else None


def _total(
    label: int,
    values: Mapping[int, Value],
    reports: Mapping[int, Mapping[int, Value | None]],
    combine: Callable[[Value, Value], Value],
) -> Value | None:
    parts = [x for x in (values.get(label), *reports[label].values()) if x is not None]
    return reduce(combine, parts) if parts else None


async def _climb(
    node: Node,
    forest: Mapping[int, Tree],
    values: Mapping[int, Value],
    combine: Callable[[Value, Value], Value],
) -> dict[int, dict[int, Value | None]]:
    """Returns {label: {child: the total of its subtree}}."""
    pipes, waiting = Pipes(node), dict(forest)
    reports: dict[int, dict[int, Value | None]] = {label: {} for label in forest}
    while True:
        for label in [x for x, tree in waiting.items() if len(reports[x]) == len(tree.children)]:
            if (parent := waiting.pop(label).parent) is not None:
                pipes.put((label, _total(label, values, reports, combine)), (parent,))
        if not waiting and not pipes.sending:
            return reports
        for child, (label, value) in (await _step(pipes)).items():
            reports[label][child] = value


async def _descend(
    node: Node, forest: Mapping[int, Tree], value: Any, share: Callable[[int, int, Any], Any]
) -> dict[int, Any]:
    pipes, found = Pipes(node), dict[int, Any]()
    arrived: Collection[tuple[int, Any]] = [(node.id, value)] if node.id in forest else []
    while True:
        for label, heard in arrived:
            found[label] = heard
            for child in forest[label].children:
                pipes.put((label, share(label, child, heard)), (child,))
        if len(found) == len(forest) and not pipes.sending:
            return found
        arrived = (await _step(pipes)).values()


async def _step(pipes: Pipes) -> dict[int, Any]:
    heard = await pipes.step()
    if heard is None:
        raise RuntimeError("a tree fell silent: all its nodes, Steiner nodes too, must take part")
    return heard


class ForestBounds(NamedTuple):
    """What a clustering promises about its trees, whatever the graph."""

    depth: int
    congestion: int  # trees on one edge
    label_bits: int
    bandwidth: int | None

    def sweep_rounds(self, numbers: int = 1, bits_each: int = 1) -> int:
        """One sweep up or down with a value of so many integers: each hop may wait in a queue."""
        bits = encoded_bits(1, self.label_bits) + encoded_bits(numbers, bits_each)
        return self.depth * self.congestion * piece_count(bits, self.bandwidth)
