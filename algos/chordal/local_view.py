"""What a node can work out about the clique forest from its own ball."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from algos.chordal.forest import Clique, Piece, adjacency_of, clique_forest, piece_through, sketch
from algos.engine.gather import Ball

# Each clique that holds a node, with its forest neighbours that hold the node too.
Subtree = frozenset[tuple[Clique, tuple[Clique, ...]]]


def own_subtree(neighborhood: Ball) -> Subtree:
    """Lemma 2: the clique forest of a node's neighbourhood is its subtree of the whole forest."""
    forest = clique_forest(adjacency_of(sketch(neighborhood, neighborhood.neighbors)))
    return frozenset((clique, tuple(around)) for clique, around in forest.items())


@lru_cache(maxsize=8192)
def _indexed(subtree: Subtree) -> dict[Clique, tuple[Clique, ...]]:
    return dict(subtree)


class LocalForest:
    """The union of the subtrees in a ball whose payloads are (subtree, anything)."""

    def __init__(self, ball: Ball) -> None:
        self.ball = ball
        self._subtrees = {ball.centre: _indexed(ball.payload(ball.centre)[0])}  # filled on demand
        self.own_cliques = sorted(self._subtrees[ball.centre])

    def links(self, clique: Clique) -> set[Clique] | None:
        """A clique's neighbours in the forest, known only if all its members are in the ball."""
        around: set[Clique] = set()
        for v in clique:
            if v not in self._subtrees:
                if v not in self.ball:
                    return None
                self._subtrees[v] = _indexed(self.ball.payload(v)[0])
            around.update(self._subtrees[v][clique])
        return around

    def own_piece(self) -> Piece | None:
        """The path that holds this node's subtree; None if the node is in a branch clique."""
        if any(map(self._branches, self.own_cliques)):
            return None
        return piece_through(self.own_cliques[0], self.links)

    def pieces_led(self) -> Iterator[Piece]:
        """The paths that start at a branch clique in which this node has the largest ID."""
        for clique in self.own_cliques:
            if clique[-1] == self.ball.centre and self._branches(clique):
                for first in sorted(self.links(clique) or ()):
                    if not self._branches(first):
                        piece = piece_through(first, self.links)
                        yield piece if piece.before == clique else piece.reversed()

    def _branches(self, clique: Clique) -> bool:
        return len(self.links(clique) or ()) > 2
