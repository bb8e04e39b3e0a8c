"""Placing the drawings of components side by side in a landscape box."""

from __future__ import annotations

import math

import numpy as np

from algos.graphs.shapes import ASPECT
from viz.layout.geometry import Points, cornered, extent

_MARGIN = 1.1


def packed(drawings: list[Points]) -> list[Points]:
    """The drawings moved so that their boxes are apart, in rows or columns as fits best."""
    sizes = [(wide + _MARGIN, high + _MARGIN) for wide, high in map(extent, drawings)]
    side = math.sqrt(sum(wide * high for wide, high in sizes))
    trials = []
    for limit in side * np.linspace(0.6, 2.0, 15):
        trials.append(_shelve(sizes, limit))
        high, wide, corners = _shelve([size[::-1] for size in sizes], limit)
        trials.append((wide, high, [complex(corner.imag, corner.real) for corner in corners]))
    _, _, corners = min(trials, key=lambda t: (max(t[0], t[1] * ASPECT), t[0] * t[1]))
    return [
        cornered(points) + complex(corner.real, -corner.imag - high)
        for points, corner, (_, high) in zip(drawings, corners, sizes, strict=True)
    ]


def _shelve(sizes: list[tuple[float, float]], limit: float) -> tuple[float, float, list[complex]]:
    """Fill shelves tallest first, stacking low boxes: the width, height and each box's corner."""
    limit = max(limit, *(wide for wide, _ in sizes))
    corners = [0j] * len(sizes)
    width = shelf_top = shelf_bottom = stack_left = stack_right = stack_bottom = 0.0
    for i in sorted(range(len(sizes)), key=lambda i: (-sizes[i][1], -sizes[i][0])):
        wide, high = sizes[i]
        if stack_bottom + high > shelf_bottom + 1e-9 or stack_left + wide > limit:
            stack_left = stack_right
            if not shelf_bottom or stack_left + wide > limit:
                shelf_top, shelf_bottom = shelf_bottom, shelf_bottom + high
                stack_left = stack_right = 0.0
            stack_bottom = shelf_top
        corners[i] = complex(stack_left, stack_bottom)
        stack_bottom += high
        stack_right = max(stack_right, stack_left + wide)
        width = max(width, stack_right)
    return width, shelf_bottom, corners
