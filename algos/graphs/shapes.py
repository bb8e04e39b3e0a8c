"""Evenly spaced points along simple curves, for generators and layouts. y points upwards."""

from __future__ import annotations

import math

Point = tuple[float, float]

# Width over height of the box in which graphs are shown.
ASPECT = 1.5


def ring(n: int, aspect: float | None = None) -> list[Point]:
    """n points about 1 apart, clockwise from the top: a circle if few, else an ellipse."""
    if n < 3:
        return [(float(i), 0.0) for i in range(n)]
    aspect = aspect or (1.0 if n < 9 else ASPECT)
    # Equal angles would crowd the ends of the ellipse, so walk it by arc length.
    steps = max(720, 4 * n)
    curve = [
        (aspect * math.sin(math.tau * i / steps), math.cos(math.tau * i / steps))
        for i in range(steps + 1)
    ]
    lengths = [math.dist(curve[i], curve[i + 1]) for i in range(steps)]
    gap = sum(lengths) / n
    points: list[Point] = []
    walked = 0.0
    for (x0, y0), (x1, y1), length in zip(curve, curve[1:], lengths, strict=False):
        while len(points) < n and (ahead := len(points) * gap - walked) < length:
            t = ahead / length
            points.append(((x0 + t * (x1 - x0)) / gap, (y0 + t * (y1 - y0)) / gap))
        walked += length
    return points


def snake(n: int, row_gap: float = 1.3) -> list[Point]:
    """n points 1 apart, in rows that run left to right, then right to left."""
    rows = 1 if n <= 8 else max(2, round(math.sqrt(n / ASPECT / row_gap)))
    width = math.ceil(n / rows)
    places = (divmod(i, width) for i in range(n))
    return [(float(width - 1 - col if row % 2 else col), -row * row_gap) for row, col in places]


def loop(n: int) -> list[Point]:
    """n points about 1 apart on a closed curve: a ring, or a comb when that would be crowded."""
    if n <= 36:
        return ring(n)
    teeth = 2 * round(math.sqrt(n * ASPECT) / 2)
    depth = (n - 2) // teeth
    back = n - teeth * depth
    points = [((teeth - 1) * i / (back - 1), 1.0) for i in range(back)]
    for col, row in (divmod(i, depth) for i in range(teeth * depth)):
        points.append((float(teeth - 1 - col), -float(depth - 1 - row if col % 2 else row)))
    return points
