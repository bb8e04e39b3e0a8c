"""Families of colourings in which some colouring alternates along every short path (Lemma 5.6)."""

from __future__ import annotations

import math
from functools import cache
from hashlib import sha256
from typing import Literal, NamedTuple

# (k, the largest N, the colourings needed): found by trying every path, as the tests do again.
VERIFIED_HASH_FAMILIES = ((2, 16, 367), (2, 32, 484), (3, 16, 1649))
_ODDS_OF_A_GAP = 1000


class Family(NamedTuple):
    """Colourings 0 … size − 1 of the numbers 0 … N − 1."""

    size: int
    kind: Literal["every split", "parities", "hashes"]
    proved: bool = True

    def is_black(self, index: int, number: int) -> bool:
        if self.kind == "every split":
            return bool(index + 1 >> number & 1)
        if self.kind == "parities":
            return bool((index + 1 & number).bit_count() & 1)
        return bool(sha256(f"{index}:{number}".encode()).digest()[0] & 1)


@cache
def family_for(k: int, nodes: int) -> Family:
    """The smallest known family that alternates, up to a swap of colours, on any 2k+2 numbers."""
    if k == 1:
        # For distinct p, q, r, s, the vector p⊕q is not in the span of p⊕r and q⊕s.
        return Family((1 << (nodes - 1).bit_length()) - 1, "parities")
    options = [Family(2 ** (nodes - 1) - 1, "every split")]
    verified = [size for at, most, size in VERIFIED_HASH_FAMILIES if at == k and nodes <= most]
    if verified:
        options.append(Family(min(verified), "hashes"))
    elif nodes >= 2 * k + 2:
        # A union bound over the ways to pick k+1 black and k+1 white nodes.
        patterns = math.comb(nodes, k + 1) * math.comb(nodes - k - 1, k + 1) // 2
        size = 2 ** (2 * k + 1) * math.ceil(math.log(patterns * _ODDS_OF_A_GAP))
        options.append(Family(size, "hashes", proved=False))
    return min(options)
