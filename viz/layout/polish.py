"""Making a drawing readable inside its frame: even spacing, few crossings, edges clear of nodes."""

from __future__ import annotations

import numpy as np

from viz.layout.geometry import (
    TINY,
    Indices,
    Points,
    close_pairs,
    cross,
    crossings,
    fitted,
    frame,
    jitter,
    least_gap,
    nodes_near_edges,
    offsets,
    total_at,
)

# Distances are in units of the frame, where evenly spread nodes are about 1 apart.
_ELBOW_ROOM = 1.15
_EDGE_CLEARANCE = 0.42
_GRAZE = 0.22
_STEP = 0.2
# Keeping an edge clear costs about its squared length per step; this much takes some 2 s.
_CLEARING_BUDGET = 800_000


def flaws(points: Points, edges: Indices) -> float:
    """How hard a small drawing is to read, counted in crossings."""
    grazes = len(nodes_near_edges(fitted(points), edges, _GRAZE)[0])
    crowding = max(0.0, 0.8 - least_gap(points))
    return float(crossings(points, edges).sum() / 2 + 2 * grazes + crowding * len(edges))


def _clamped(points: Points, n: int) -> Points:
    width, height = frame(n)
    return np.clip(points.real, 0, width) + 1j * np.clip(points.imag, 0, height)


def relaxed(
    points: Points, edges: Indices, steps: int, *, clear_edges: bool, keep_crossings: bool = False
) -> Points:
    """Push close nodes apart while edges hold neighbours together.

    With `clear_edges` nodes also back away from edges. With `keep_crossings` as well no node
    passes over an edge, so a drawing without crossings stays so.
    """
    n = len(points)
    tails, heads = edges.ravel(), edges[:, ::-1].ravel()
    degree = np.bincount(tails, minlength=n)
    stiffness = (0.12 if clear_edges else 0.02) / np.sqrt(degree[tails] * degree[heads])
    # Large graphs are drawn as dots: looser packing lets their structure show.
    room = _ELBOW_ROOM if n <= 150 or keep_crossings else 0.8
    nudge = 1e-6 * jitter(n)
    move = np.zeros_like(points)
    work = 0.0
    for step in range(steps):
        along = points[heads] - points[tails]
        length = abs(along) + TINY
        work += float((1 + length**2).sum()) / 2
        if clear_edges and work > _CLEARING_BUDGET:
            break
        force = total_at(tails, along / length * stiffness * np.clip(length - 1, 0, 1.5), n)
        first, second = close_pairs(points, room)
        away = points[first] - points[second] + nudge[first] - nudge[second]
        gap = abs(away) + TINY
        force += total_at(first, away / gap * 0.45 * (room - gap) ** 2, n)
        if clear_edges:
            node, edge = nodes_near_edges(points, edges, _EDGE_CLEARANCE)
            start, end = edges[edge].T
            away, share = offsets(points[node], points[start], points[end])
            gap = abs(away) + TINY
            normal = away / gap
            push = normal * 0.3 * (_EDGE_CLEARANCE - gap)
            involved = np.concatenate([node, start, end])
            force += total_at(
                involved, np.concatenate([push, (share - 1) * push, -share * push]), n
            )
        move = 0.6 * move + force
        move *= np.minimum(1, _STEP * min(1, 2.05 - 2 * step / steps) / (abs(move) + TINY))
        move = _clamped(points + move, n) - points
        if clear_edges and keep_crossings:
            # Neither a node nor an edge may cover half of the gap between them, and the last
            # sliver stays, or rounding would turn a touch into a crossing.
            closing = (move[involved] * np.concatenate([-normal, normal, normal]).conj()).real
            allowed = np.ones(n)
            spare = np.tile(np.maximum(gap - 1e-4, 0), 3)
            nearing = closing > TINY
            np.minimum.at(allowed, involved[nearing], 0.4 * spare[nearing] / closing[nearing])
            move *= allowed
        points = points + move
    return points


def untangled(points: Points, edges: Indices, sweeps: int) -> Points:
    """Move each node at a crossing or on an edge to the best of some spots near its neighbours."""
    n = len(points)
    points = points.copy()
    spiral = jitter(48) * np.sqrt(np.arange(1, 49) / 48)
    for sweep in range(sweeps):
        grazing, grazed = nodes_near_edges(points, edges, _GRAZE)
        troubled = {*edges[crossings(points, edges) > 0].ravel(), *edges[grazed].ravel(), *grazing}
        for v in sorted(troubled):
            own = (edges == v).any(axis=1)
            neighbours = edges[own].sum(axis=1) - v
            if len(neighbours) > 8:
                continue
            ends = points[neighbours]
            nearby = _clamped(ends.mean() + 2.0 * spiral * 1j ** (0.37 * sweep), n)
            spots = np.concatenate([points[v : v + 1], nearby])[:, None]
            middle = ends.mean(keepdims=True)
            reach = max(abs(spots - middle).max(), abs(ends - middle).max()) + 0.75
            start, end = points[edges[~own]].T
            within = abs(offsets(middle, start, end)[0]) < reach
            start, end = start[within], end[within]
            others = np.delete(points, v)
            others = others[abs(others - middle) < reach]
            cost = cross(spots[:, None], ends[:, None], start, end).sum(axis=(1, 2)).astype(float)
            cost += 0.25 * (abs(spots - ends) ** 1.5).sum(axis=1)
            cost += 5 * (np.maximum(0.75 - abs(spots - others), 0) ** 2).sum(axis=1)
            cost += (abs(offsets(spots, start, end)[0]) < _GRAZE).sum(axis=1)
            passed = abs(offsets(others, spots[:, None], ends[:, None])[0]) < _GRAZE
            cost += (passed & (others != ends[:, None])).sum(axis=(1, 2))
            points[v] = spots[cost.argmin(), 0]
    return points
