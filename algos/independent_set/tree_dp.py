"""The exact solution on trees, by dynamic programming (Faour and Kuhn, Lemma 2.2)."""

from __future__ import annotations

from collections.abc import Iterator
from enum import Enum
from string import ascii_lowercase

import networkx as nx

from algos import sources
from algos.blocks.centre import root_at_centre
from algos.blocks.centre_story import CENTRE_BEATS
from algos.blocks.trees import Tree
from algos.definition import Algorithm, Card, Example, Schedule
from algos.engine.network import Graph
from algos.engine.node import Node
from algos.observe.checks import Check, against_optimum, compare
from algos.observe.moment import Moment
from algos.observe.story import Beat, Caption, PickNodes, Story, TypeNumber
from algos.observe.words import count
from algos.runs import Run


class Decision(Enum):
    IN = 1
    OUT = 2


async def solve_tree(node: Node, tree: Tree) -> bool:
    """Whether the node is in a heaviest independent set of its tree. Takes twice the height.

    Shows `in_weight` and `out_weight`, the best for its subtree with and without it, and `joined`.
    """
    best_in, best_out, waiting = node.weight, 0, len(tree.children)
    async with node.phase("Values climb"):
        while waiting:
            for child_in, child_out in (await node.listen()).values():
                best_in += child_out
                best_out += max(child_in, child_out)
                waiting -= 1
        node.show(in_weight=best_in, out_weight=best_out)
        if tree.parent is not None:
            await node.exchange({tree.parent: (best_in, best_out)})
    async with node.phase("Decisions descend"):
        free = tree.parent is None or (await node.listen())[tree.parent] is Decision.OUT
        joined = free and best_in >= best_out
        node.show(joined=joined)
        if tree.children:
            await node.broadcast(Decision.IN if joined else Decision.OUT, to=tree.children)
    return joined


async def tree_dp(node: Node) -> bool:
    tree, _ = await root_at_centre(node, node.neighbors)
    return await solve_tree(node, tree)


def promised_weight(moment: Moment) -> int:
    """The sum, over the roots, of the better of their two values."""
    best_out, parents = moment.now("out_weight"), moment.now("tree_parent")
    values = moment.now("in_weight").items()
    return sum(max(best_in, best_out[v]) for v, best_in in values if v not in parents)


def forest_diameter(forest: Graph) -> int:
    longest = 0
    for nodes in nx.connected_components(forest):
        *_, far_end = nx.single_source_shortest_path_length(forest, next(iter(nodes)))
        longest = max(longest, *nx.single_source_shortest_path_length(forest, far_end).values())
    return longest


def _checks(run: Run) -> Iterator[Check]:
    promised, scale = promised_weight(run.whole), run.network.scale
    name, formula = (
        "The decisions deliver what the values promised",
        "w(I) = Σ max(in, out) of roots",
    )
    yield compare(name, formula, run.score, "=", promised, scale=scale)
    yield against_optimum(run, "Lemma 2.2: the set is optimal", "w(I) ≥ OPT", "≥", lambda opt: opt)
    bound = 2 * forest_diameter(run.network.graph) + 2
    yield compare("Time follows the diameter D", "rounds ≤ 2D + 2", run.rounds, "≤", bound)


def _children(moment: Moment, v: int) -> list[int]:
    parents = moment.now("tree_parent")
    return [u for u in moment.run.network.neighbors[v] if parents.get(u) == v]


def _climb(moment: Moment) -> Caption:
    run, ready = moment.run, moment.changed("in_weight")
    if not ready:
        return None
    if not moment.messages:
        return (
            f"{count(len(ready), 'leaf starts', 'leaves start')}. A leaf's subtree is worth its "
            "own weight if it is in the set, and 0 if it is out.",
            "leaf",
        )
    v = max(ready, key=ready.__getitem__)
    values = f"{run.weight_text(ready[v])} with it, {run.weight_text(moment.now('out_weight')[v])}"
    if len(ready) == 1 and v not in moment.now("tree_parent"):
        return f"The root has heard from all its children. Its tree is worth {values} without it."
    return (
        f"{count(len(ready), 'node has', 'nodes have')} heard from every child. "
        f"The subtree of node {run.name(v)} is worth {values} without it."
    )


def _next_value(moment: Moment) -> TypeNumber | None:
    run, ready = moment.run, moment.changed("in_weight")
    if not ready or not moment.messages:
        return None
    v, best_out = max(ready, key=ready.__getitem__), moment.now("out_weight")
    terms = [run.network.weights[v], *(best_out[u] for u in _children(moment, v))]
    return TypeNumber(
        f"What is the subtree of node {run.name(v)} worth at best, if {run.name(v)} is in the set?",
        v,
        run.units(ready[v]),
        "Its children must then stay out, so it adds their second values to its own weight: "
        f"{' + '.join(map(run.weight_text, terms))}.",
    )


def _descend(moment: Moment) -> Caption:
    run, decided = moment.run, moment.changed("joined")
    if not decided:
        return None
    joined, parents = moment.now("joined"), moment.now("tree_parent")
    joining = sum(decided.values())
    if not moment.messages and len(decided) == 1:
        (root,) = decided
        values = (run.weight_text(moment.now(fact)[root]) for fact in ("in_weight", "out_weight"))
        verdict = "joins" if joining else "stays out"
        return "The root compares {} with it and {} without it, and {}.".format(*values, verdict)
    blocked = sum(bool(joined.get(parents.get(v, -1))) for v in decided)
    declining = len(decided) - joining - blocked
    parts = [
        (joining, "node joins", "nodes join", ", worth at least as much in as out"),
        (blocked, "node is", "nodes are", " kept out by a parent in the set"),
        (declining, "node stays", "nodes stay", " out by choice, worth more that way"),
    ]
    return "; ".join(count(n, one, many) + why for n, one, many, why in parts if n) + "."


def _who_joins(moment: Moment) -> PickNodes | None:
    run, decided, joined = moment.run, moment.changed("joined"), moment.now("joined")
    if not moment.messages or not any(decided.values()):
        return None
    parents = moment.now("tree_parent")

    def reason(v: int) -> str:
        if v not in decided:
            return f"It is not the turn of {run.name(v)}: its parent did not decide just now."
        if joined[parents[v]]:
            return f"The parent of {run.name(v)} is in the set."
        worth = "at least as much" if decided[v] else "less"
        return f"Its parent is out, and its subtree is worth {worth} with {run.name(v)} in."

    joining = [v for v in decided if decided[v]]
    prompt = "The next level decides. Click the nodes that will join; on a tie, “in” wins."
    return PickNodes(prompt, joining, reason)


TREE_DP_BEATS = {
    "Values climb": Beat(_climb, each_round=True, ask=_next_value),
    "Decisions descend": Beat(_descend, each_round=True, ask=_who_joins),
}


def _tree_that_defeats_greed() -> Graph:
    """Neither the heaviest nodes first nor every other level is optimal here."""
    graph: Graph = nx.Graph(enumerate([0, 0, 0, 1, 1, 2, 3, 3, 4, 4, 6, 8, 8, 9, 12], start=1))
    weights = [2, 8, 5, 1, 1, 3, 8, 6, 6, 1, 5, 8, 4, 7, 9, 9]
    nx.set_node_attributes(graph, dict(enumerate(weights)), "weight")
    return nx.relabel_nodes(graph, dict(enumerate(ascii_lowercase)))


PSEUDOCODE = """
root each tree at its centre  # Find centre
wait for (in, out) from every child  # Values climb
in ← your weight + Σ children's out  # Values climb, leaf
out ← Σ children's max(in, out)  # Values climb, leaf
send (in, out) to your parent  # Values climb
wait for your parent's decision  # Decisions descend
join if it stays out and in ≥ out  # Decisions descend
tell your children  # Decisions descend
"""

ALGORITHM = Algorithm(
    "tree-dp",
    tree_dp,
    "independent-set",
    Card(
        "Exact on trees",
        "Two values climb from the leaves to the root, and the best decisions descend again.",
        idea="A subtree touches the rest of the tree only through its top node. So two numbers "
        "say all that matters about it: its best weight with that node in the set, and with it "
        "out. A parent gets its own two from its children's. The root picks its better one, and "
        "each choice settles the choices below.",
        guarantee="A heaviest independent set of any forest.",
        rounds="At most 2D + 2 for diameter D. That is slow on long trees, which is why the "
        "paper first cuts them into clusters.",
        source=f"{sources.FK}, Lemma 2.2",
    ),
    graph_class="forest",
    schedule=Schedule("2n", lambda run: 2 * run.network.n),
    checks=_checks,
    story=Story(PSEUDOCODE, {**CENTRE_BEATS, **TREE_DP_BEATS}, ("rooted", "subtree_values")),
    showcases=(Example("A tree that defeats greed", _tree_that_defeats_greed),),
)
