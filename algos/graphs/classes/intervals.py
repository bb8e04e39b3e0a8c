"""Which chordal graphs are interval graphs.

Their maximal cliques can be lined up so that each node's cliques are consecutive. The order is
found by partition refinement, after Habib, McConnell, Paul and Viennot, Lex-BFS and Partition
Refinement.
"""

from __future__ import annotations

from collections.abc import Iterable

from algos.graphs.orderings import Adjacency


def has_clique_path(adjacency: Adjacency, order: list[int]) -> bool:
    """Whether the graph induced by `order`, a prefix of a chordal Lex-BFS order, is interval."""
    spans = clique_places(adjacency, order).values()
    return all(max(span) - min(span) == len(span) - 1 for span in spans)


def clique_places(adjacency: Adjacency, order: list[int]) -> dict[int, list[int]]:
    """Where each node's maximal cliques stand in a line: side by side, in an interval graph."""
    cliques_of, tree = _clique_tree(adjacency, order)
    line = _Line(len(tree))
    pivots: list[int] = []
    pivoted: set[int] = set()

    def separate(cliques: Iterable[int]) -> None:
        """Cut the tree edges that leave these cliques; the nodes on them become pivots."""
        inside = set(cliques)
        for clique in inside:
            for other in [other for other in tree[clique] if other not in inside]:
                fresh = [v for v in tree[clique].pop(other) if v not in pivoted]
                del tree[other][clique]
                pivoted.update(fresh)
                pivots.extend(fresh)

    for latest in reversed(range(len(tree))):
        line.push([latest], line.block_of[latest], rightwards=True)
        separate([latest])
        while pivots:
            cliques = cliques_of[pivots.pop()]
            first = line.block_of[min(cliques, key=line.place.__getitem__)]
            last = line.block_of[max(cliques, key=line.place.__getitem__)]
            if first != last:
                line.push(cliques, first, rightwards=True)
                line.push(cliques, last, rightwards=False)
            separate(cliques)
    return {v: [line.place[clique] for clique in cliques] for v, cliques in cliques_of.items()}


def _clique_tree(
    adjacency: Adjacency, order: list[int]
) -> tuple[dict[int, list[int]], list[dict[int, list[int]]]]:
    """Each node's maximal cliques, and for each clique the nodes it shares with tree neighbours."""
    place = {v: i for i, v in enumerate(order)}
    cliques_of: dict[int, list[int]] = {}
    tree: list[dict[int, list[int]]] = []
    size = 0
    for v in order:
        earlier = [u for u in adjacency[v] if u in cliques_of]
        home = cliques_of[max(earlier, key=place.__getitem__)][0] if earlier else None
        if home != len(tree) - 1 or len(earlier) < size:
            tree.append({})
            for u in earlier:
                cliques_of[u].append(len(tree) - 1)
            if home is not None:
                tree[home][len(tree) - 1] = tree[-1][home] = earlier
        size = len(earlier) + 1
        cliques_of[v] = [len(tree) - 1]
    return cliques_of, tree


class _Line:
    """Items 0..n-1 in a row of blocks. The order inside a block is still open."""

    def __init__(self, n: int) -> None:
        self.items = list(range(n))
        self.place = list(range(n))
        self.block_of = [0] * n
        self.ends = [[0, n - 1]]

    def push(self, items: list[int], block: int, rightwards: bool) -> None:
        """Split off those items that are in the block, at one of its ends."""
        ends = self.ends[block]
        side, step = (1, -1) if rightwards else (0, 1)
        outer = ends[side]
        for item in items:
            if self.block_of[item] == block:
                here, there = self.place[item], ends[side]
                other = self.items[there]
                self.items[here], self.items[there] = other, item
                self.place[other], self.place[item] = here, there
                self.block_of[item] = len(self.ends)
                ends[side] += step
        self.ends.append(sorted([outer, ends[side] - step]))
