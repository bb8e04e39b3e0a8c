"""Measuring and framing drawings. A point is a complex number, and an edge a row of two nodes."""

from __future__ import annotations

import math
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from algos.graphs.shapes import ASPECT, Point

Points = NDArray[np.complex128]
Reals = NDArray[np.float64]
Indices = NDArray[np.intp]

# Up to here all pairs are compared, which spares small graphs the import of scipy.
_ALL_PAIRS = 200
TINY = 1e-9


def as_points(pairs: Iterable[Point]) -> Points:
    return np.array([complex(x, y) for x, y in pairs], dtype=np.complex128)


def extent(points: Points) -> tuple[float, float]:
    return float(np.ptp(points.real)), float(np.ptp(points.imag))


def cornered(points: Points) -> Points:
    """The drawing with the lower left corner of its bounding box at 0."""
    return points - complex(points.real.min(), points.imag.min())


def frame(n: int) -> tuple[float, float]:
    """The landscape box in which n nodes, spread evenly, are about 1 apart."""
    return max(1.0, math.sqrt(n * ASPECT) - 0.7), max(1.0, math.sqrt(n / ASPECT) - 0.5)


def fitted(points: Points, stretch: float = 1.0) -> Points:
    """The drawing centred in its frame, one axis scaled up to `stretch` times the other."""
    width, height = frame(len(points))
    wide, high = extent(points)
    sx, sy = width / max(wide, TINY), height / max(high, TINY)
    sx, sy = min(sx, sy * stretch), min(sy, sx * stretch)
    points = cornered(points) - complex(wide, high) / 2
    return points.real * sx + 1j * sy * points.imag + complex(width, height) / 2


def turned(points: Points, aspect: float = ASPECT) -> Points:
    """The drawing at the angle that fits a box of this shape best, node 0 towards the top left."""
    turns: Points = np.exp(1j * np.radians(np.arange(0, 180, 0.5)))
    trials = turns[:, None] * points[:: 1 + len(points) // 1000]
    wide, high = np.ptp(trials.real, axis=1), np.ptp(trials.imag, axis=1)
    best: Points = (points - points.mean()) * turns[np.argmin((wide + aspect * high).round(6))]
    if best[0].real > 0:
        best.real *= -1
    if best[0].imag < 0:
        best.imag *= -1
    return best


def jitter(n: int) -> Points:
    """n different unit vectors, to part nodes that coincide."""
    vectors: Points = np.exp(1j * math.pi * (3 - math.sqrt(5)) * np.arange(n))
    return vectors


def _planar(points: Points) -> Reals:
    return np.column_stack([points.real, points.imag])


def close_pairs(points: Points, radius: float) -> tuple[Indices, Indices]:
    """Ordered pairs of nodes within the radius; in a large drawing, each node's nearest few."""
    if len(points) <= _ALL_PAIRS:
        first, second = np.nonzero(abs(points[:, None] - points) < radius)
    else:
        from scipy.spatial import KDTree

        coordinates = _planar(points)
        found = np.asarray(KDTree(coordinates).query(coordinates, 12, 0, 2, radius)[1])
        first, rank = np.nonzero(found < len(points))
        second = found[first, rank]
    return first[first != second], second[first != second]


def offsets(points: Points, start: Points, end: Points) -> tuple[Points, Reals]:
    """From the nearest spot of each segment to each point, and how far along that spot is."""
    along, away = end - start, points - start
    share = np.clip((away * along.conj()).real / (abs(along) ** 2 + TINY**2), 0, 1)
    return away - share * along, share


def nodes_near_edges(points: Points, edges: Indices, radius: float) -> tuple[Indices, Indices]:
    """Every node within the radius of an edge that is not its own, with that edge."""
    start, end = points[edges[:, 0]], points[edges[:, 1]]
    middle, reach = (start + end) / 2, abs(end - start) / 2 + radius
    if len(points) <= _ALL_PAIRS:
        node, edge = np.nonzero(abs(points[:, None] - middle) < reach)
    else:
        from scipy.spatial import KDTree

        found = KDTree(_planar(points)).query_ball_point(_planar(middle), reach)
        node = np.concatenate(list(found)).astype(np.intp)
        edge = np.repeat(np.arange(len(edges)), [len(nodes) for nodes in found])
    near = abs(offsets(points[node], start[edge], end[edge])[0]) < radius
    near &= (node != edges[edge, 0]) & (node != edges[edge, 1])
    return node[near], edge[near]


def cross(a: Points, b: Points, c: Points, d: Points) -> NDArray[np.bool_]:
    """Whether segment ab crosses cd. Segments that only share an end do not."""
    ab, cd, ac = (b - a).conj(), (d - c).conj(), c - a
    return _opposite((ab * ac).imag, (ab * (d - a)).imag) & _opposite(
        (cd * ac).imag, (cd * (c - b)).imag
    )


def _opposite(first: Reals, second: Reals) -> NDArray[np.bool_]:
    return (np.minimum(first, second) < -TINY) & (np.maximum(first, second) > TINY)


def crossings(points: Points, edges: Indices) -> Indices:
    """How many edges cross each edge."""
    start, end = points[edges[:, 0]], points[edges[:, 1]]
    counts: Indices = cross(start[:, None], end[:, None], start, end).sum(axis=1)
    return counts


def edge_lengths(points: Points, edges: Indices) -> Reals:
    return np.abs(points[edges[:, 0]] - points[edges[:, 1]])


def least_gap(points: Points) -> float:
    """The smallest distance between two nodes once the drawing is fitted to its frame."""
    points = fitted(points)
    first, second = close_pairs(points, 2.0)
    return float(abs(points[first] - points[second]).min(initial=2.0))


def total_at(nodes: Indices, vectors: Points, n: int) -> Points:
    """The sum of the vectors at each node."""
    total: Points = np.bincount(nodes, vectors.real, n) + 1j * np.bincount(nodes, vectors.imag, n)
    return total
