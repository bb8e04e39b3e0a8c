"""The rule that the density experiment runs, and its exact density on a random path."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache
from itertools import permutations


def hops_to_peak(distances: Mapping[int, int]) -> int:
    """From {ID: distance} of a view. A node is a candidate if this is even."""
    return distances[max(distances)]


def ceiling(rounds: int) -> Fraction:
    """No algorithm of so many rounds picks an interior node with a larger probability."""
    return Fraction(1, 2) - Fraction(1, 8 * rounds + 12)


@cache
def expected_density(rounds: int) -> Fraction:
    """The probability that an interior node joins, over all orders of the IDs that it can see."""
    return sum((chance for ids, chance in _views(rounds) if _centre_joins(ids)), Fraction(0))


def _centre_joins(ids: Sequence[int]) -> bool:
    centre = len(ids) // 2

    def candidate(place: int) -> bool:
        view = range(place - centre + 1, place + centre)
        return hops_to_peak({ids[p]: abs(p - place) for p in view}) % 2 == 0

    larger = (p for p in (centre - 1, centre + 1) if ids[p] > ids[centre])
    return candidate(centre) and not any(map(candidate, larger))


def _views(rounds: int) -> Iterator[tuple[Sequence[int], Fraction]]:
    """One order of 2r+1 IDs from each class that the rule cannot tell apart, with its chance.

    The centre and its neighbours all see the core: the view without two nodes at each end. What
    matters is where the core's largest ID is, which rim nodes beat it and in what order, and the
    order of the three nodes in the middle.
    """
    size = 2 * rounds + 1
    if rounds <= 2:  # the core does not hold the middle three
        orders = list(permutations(range(size)))
        yield from ((order, Fraction(1, len(orders))) for order in orders)
        return
    rim, core = (0, 1, size - 2, size - 1), range(2, size - 2)
    for beating in range(len(rim) + 1):
        chance = Fraction(1, 6)
        for place in range(beating + 1):
            chance /= size - place
        for leaders in permutations(rim, beating):
            for peak in core:
                for middle in permutations((rounds - 1, rounds, rounds + 1)):
                    ids = list(range(size))
                    for rank, place in enumerate((*middle, peak, *leaders), start=size):
                        ids[place] = rank
                    yield ids, chance
