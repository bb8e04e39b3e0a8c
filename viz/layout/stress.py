"""Drawings of a connected graph in which distances follow hops, with edges about 1 long.

Stress majorisation (Gansner, Koren and North) from a PivotMDS start (Brandes and Pich). Large
graphs keep only the terms of edges and pivots (Ortmann, Klimenta and Brandes).
"""

from __future__ import annotations

import math
from collections.abc import Callable

import numpy as np

from algos.graphs.orderings import Adjacency, search
from algos.graphs.shapes import ASPECT
from viz.layout.geometry import (
    TINY,
    Indices,
    Points,
    Reals,
    cornered,
    extent,
    jitter,
    total_at,
    turned,
)

_ALL_TERMS = 600
_PIVOTS = 60


def stress_drawings(adjacency: Adjacency, edges: Indices, count: int, steps: int) -> list[Points]:
    """Up to `count` drawings from different starts."""
    n = len(adjacency)
    hops_from = _hop_counter(adjacency, edges)
    if n > _ALL_TERMS:
        pivots, nearest = [0], hops_from([0])[0]
        rows = [nearest]
        while len(pivots) < _PIVOTS:
            pivots.append(int(nearest.argmax()))
            rows.append(hops_from(pivots[-1:])[0])
            nearest = np.minimum(nearest, rows[-1])
        hops = np.array(rows)
        return [_majorise_sparse(_starts(hops, pivots, 1)[0], hops, pivots, edges, steps)]
    hops = hops_from(list(range(n)))
    pivots = list(range(0, n, 1 + n // 100))
    return [_majorise(start, hops, steps) for start in _starts(hops[pivots], pivots, count)]


def _hop_counter(adjacency: Adjacency, edges: Indices) -> Callable[[list[int]], Reals]:
    n = len(adjacency)
    if n * len(edges) > 100_000:
        from scipy.sparse import csr_array
        from scipy.sparse.csgraph import dijkstra

        matrix = csr_array((np.ones(len(edges)), (edges[:, 0], edges[:, 1])), shape=(n, n))
        matrix = matrix + matrix.T
        return lambda sources: dijkstra(matrix, indices=sources)

    def hops_from(source: int) -> list[int]:
        hops = [-1] * n
        for v, parent in search(adjacency, source).items():
            hops[v] = hops[parent] + 1
        return hops

    return lambda sources: np.array([hops_from(source) for source in sources], dtype=float)


def _starts(hops: Reals, pivots: list[int], count: int) -> list[Points]:
    """Projections onto the main axis and, for each further start, another minor one."""
    squares = hops**2
    squares = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    values, vectors = np.linalg.eigh(squares @ squares.T)
    axes = (vectors.T @ squares / (abs(values)[:, None] ** 0.25 + TINY))[::-1]
    starts = []
    for minor in axes[1 : count + 1]:
        points = axes[0] + 1j * minor
        points *= hops.mean() / abs(points[pivots, None] - points).mean()
        starts.append(points + 0.1 * jitter(len(points)))
    return starts


def _majorise(points: Points, hops: Reals, steps: int) -> Points:
    n = len(points)
    pull = np.divide(1, hops, out=np.zeros_like(hops), where=hops > 0)
    weight = pull**2
    solve = np.linalg.inv(np.diag(weight.sum(axis=1)) - weight + 1 / n)
    xy = np.column_stack([points.real, points.imag])
    for _ in range(steps):
        norms = (xy**2).sum(axis=1) + 1e-6
        terms = pull / np.sqrt(norms[:, None] + norms - 2 * xy @ xy.T)
        previous, xy = xy, solve @ (terms.sum(axis=1)[:, None] * xy - terms @ xy)
        if abs(xy - previous).max() < 1e-3:
            break
    return xy[:, 0] + 1j * xy[:, 1]


def _majorise_sparse(
    points: Points, hops: Reals, pivots: list[int], edges: Indices, steps: int
) -> Points:
    n = len(points)
    # A pivot stands in for the nodes nearest to it, though not at close range.
    region = np.bincount(hops.argmin(axis=0), minlength=len(pivots))[:, None]
    weight = np.where(hops > 0, np.minimum(region, hops**2 / 2) / np.maximum(hops, 1) ** 2, 0)
    pull = weight * hops
    tails, heads = edges.ravel(), edges[:, ::-1].ravel()
    total = weight.sum(axis=0) + np.bincount(tails, minlength=n)
    for _ in range(steps):
        terms = pull / (abs(points - points[pivots, None]) + 1e-6)
        anchors, rest = points[pivots], weight - terms
        wanted = anchors.real @ rest + 1j * (anchors.imag @ rest) + terms.sum(axis=0) * points
        along = points[tails] - points[heads]
        wanted += total_at(tails, points[heads] + along / (abs(along) + TINY), n)
        points = wanted / total
    return points


def folded(points: Points) -> Points:
    """A long thin drawing bent into rows like a snake; any other as it is."""
    flat = cornered(turned(points, aspect=20))
    length, thickness = extent(flat)
    if length > max(12, 5 * thickness):
        # Stress leaves a long strip slightly bowed, which would pass for thickness.
        stretch = np.unique(flat.real // 4, return_inverse=True)[1]
        middles = total_at(stretch, flat, stretch.max() + 1) / np.bincount(stretch)
        flat = cornered(flat - 1j * np.interp(flat.real, middles.real, middles.imag))
        length, thickness = extent(flat)
    pitch = 1.15 * thickness + 0.8
    rows = round(math.sqrt(length / pitch / ASPECT) + 0.15)
    if rows < 2:
        return points
    bend = math.pi * pitch / 2
    straight = max(0.0, (length - (rows - 1) * bend - pitch) / rows)
    # The two ends have no bend to make room for, so they run on by half a pitch.
    travelled = flat.real - pitch / 2
    row = np.clip(travelled // (straight + bend), 0, rows - 1)
    travelled -= row * (straight + bend)
    turning = np.where(row < rows - 1, np.maximum(travelled - straight, 0), 0)
    forward = 1 - 2 * (row % 2)
    radius = pitch / 2 + forward * (flat.imag - thickness / 2)
    angle = turning / bend * math.pi
    x = travelled - turning + radius * np.sin(angle) - straight / 2
    snake: Points = forward * x + 1j * (radius * np.cos(angle) - (row + 0.5) * pitch)
    return snake
