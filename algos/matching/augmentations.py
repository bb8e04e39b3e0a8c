"""An observer's search for a short augmentation, which certifies a deterministic run."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

Weights = Mapping[int, Mapping[int, int]]


def short_augmentation(
    weights: Weights, partner: Mapping[int, int], k: int, tolerance: Fraction
) -> list[int] | None:
    """The nodes of an alternating path or cycle whose swap leaves a matching, or None.

    It has at most `k` new edges, which weigh more than `tolerance` times its old ones.
    """
    up, down = tolerance.numerator, tolerance.denominator

    def price(v: int) -> int:
        return up * weights[v][partner[v]] if v in partner else 0

    def extend(walk: list[int], gain: int, edges_left: int) -> list[int] | None:
        for u, weight in weights[walk[-1]].items():
            reached = gain + down * weight
            if u == walk[0] and len(walk) > 2 and u in partner and reached > 0:
                return [*walk, u]
            if u in walk:
                continue
            longer, reached = (
                [*walk, u, *([partner[u]] if u in partner else ())],
                reached - price(u),
            )
            if reached > 0:
                return longer
            if (
                edges_left > 1
                and u in partner
                and (found := extend(longer, reached, edges_left - 1))
            ):
                return found
        return None

    for v in weights:
        if found := extend([partner[v], v] if v in partner else [v], -price(v), k):
            return found
    return None
