"""Where the nodes stand: the graph's own layout, and any that a lens offers."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from scipy.spatial import KDTree

from algos.runs import Run
from viz.layout import layout
from viz.scene.lens import Lens
from viz.scene.panels import Arrangement

_EXTENT = 1000


def arrangements_json(
    run: Run, lenses: Sequence[Lens], positions: Mapping[int, tuple[float, float]] | None
) -> list[dict[str, Any]]:
    own = Arrangement("Graph", positions or layout(run.network.graph))
    offered = [] if run.fault else [other for lens in lenses for other in lens.arrangements()]
    return [arrangement_json(list(run.network.names), each) for each in (own, *offered)]


def arrangement_json(nodes: Sequence[Any], arrangement: Arrangement) -> dict[str, Any]:
    """Scaled to a fixed extent with y downwards; `spacing` tells the player how large to draw."""
    points = np.array([arrangement.positions[v] for v in nodes], dtype=float).reshape(-1, 2)
    corner = points.min(axis=0) if len(points) else np.zeros(2)
    extent = float(np.ptp(points, axis=0).max()) if len(points) else 0
    factor = _EXTENT / extent if extent else 1
    points = (points - corner) * factor * (1, -1)
    spacing = float(_EXTENT)
    if len(points) > 1:
        nearest = KDTree(points).query(points, k=[2])[0]
        spacing = max(float(np.quantile(nearest, 0.1)), 0.15 * _EXTENT / len(points) ** 0.5)
    index = {v: i for i, v in enumerate(nodes)}
    return {
        "title": arrangement.title,
        "x": points[:, 0].round(1).tolist(),
        "y": points[:, 1].round(1).tolist(),
        "spacing": round(spacing, 1),
        "bands": [
            {
                "label": band.label,
                "top": float((corner[1] - band.high) * factor),
                "bottom": float((corner[1] - band.low) * factor),
                "tone": band.tone,
            }
            for band in arrangement.bands
        ],
        "arrows": [index[v] for edge in arrangement.arrows for v in edge],
    }
