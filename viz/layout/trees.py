"""Drawings of a rooted tree without crossings. Nodes are 0..n-1, parents before children."""

from __future__ import annotations

import cmath
import math

import numpy as np

from algos.graphs.shapes import ASPECT
from viz.layout.geometry import Points, extent

# More leaves than this are staggered like the seeds of a sunflower.
_MAX_ON_ONE_RING = 100
_GOLDEN_RATIO = (1 + math.sqrt(5)) / 2


def _children(parents: list[int]) -> list[list[int]]:
    children: list[list[int]] = [[] for _ in parents]
    for v in range(1, len(parents)):
        children[parents[v]].append(v)
    return children


def layered(parents: list[int]) -> Points:
    """Root on top, a row per depth, subtrees as close as outlines allow (Reingold–Tilford)."""
    children = _children(parents)
    shift = [0.0] * len(parents)
    # An outline is an origin and the left and right ends of each row from it, deepest row first.
    outlines: dict[int, tuple[float, list[float], list[float]]] = {}
    for v in reversed(range(len(parents))):
        origin, left, right = 0.0, list[float](), list[float]()
        for child in children[v]:
            start, child_left, child_right = outlines.pop(child)
            rows = min(len(left), len(child_left))
            overlaps = (right[-i] - child_left[-i] for i in range(1, rows + 1))
            shift[child] = max(overlaps) + origin - start + 1 if rows else 0.0
            start += shift[child]
            if len(child_left) > rows:
                child_left[len(child_left) - rows :] = [x + origin - start for x in left]
                origin, left, right = start, child_left, child_right
            else:
                right[-rows:] = [x + start - origin for x in child_right]
        middle = shift[children[v][-1]] / 2 if children[v] else 0.0
        for child in children[v]:
            shift[child] -= middle
        origin -= middle
        left.append(-origin)
        right.append(-origin)
        outlines[v] = origin, left, right
    points = np.zeros(len(parents), dtype=np.complex128)
    for v in range(1, len(parents)):
        points[v] = points[parents[v]] + shift[v] - 1j
    wide, high = extent(points)
    rise = min(3.0, max(1.0, wide / ASPECT / max(high, 1)))
    spread = min(2.0, max(1.0, high * ASPECT / max(wide, 1)))
    return points.real * spread + 1j * rise * points.imag


def radial(parents: list[int]) -> Points:
    """Root in the middle, each subtree in its own wedge, which opens from its parent."""
    children = _children(parents)
    size = [1] * len(parents)
    for v in reversed(range(len(parents))):
        size[v] += sum(size[child] for child in children[v])
    points = np.zeros(len(parents), dtype=np.complex128)
    wedges = {0: (math.pi, math.tau)}
    for v in range(len(parents)):
        begin, width = wedges.pop(v)
        for child in children[v]:
            share = width * size[child] / (size[v] - 1)
            # Past a half turn a wedge is not convex and could reach into its neighbours.
            middle, opening = begin - share / 2, min(share, math.pi)
            length = math.sqrt(len(children[v]) + 1)
            if len(children[v]) > _MAX_ON_ONE_RING and not children[child]:
                length *= math.sqrt(0.02 + child * _GOLDEN_RATIO % 1)
            points[child] = points[v] + cmath.rect(length, middle)
            wedges[child] = (middle + opening / 2, opening)
            begin -= share
    return points
