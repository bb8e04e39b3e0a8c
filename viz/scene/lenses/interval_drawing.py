"""Draws nodes as intervals on a line: two are neighbours exactly when their bars overlap."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from algos.chordal.forest import Span
from viz.scene.panels import WIDE_HEIGHT, WIDE_WIDTH, Box, Figure, Line, Panel, Text

_HEADING, _GAP, _FOOT = 22, 12, 24
# (width of a clique, height of a row), tried in turn until all fits.
_SCALES = ((52, 30), (40, 27), (34, 24), (26, 22), (20, 18), (14, 14), (9, 9), (5, 6))


class Bar(NamedTuple):
    tone: str = "plain"
    text: str = ""
    outline: str = ""
    faded: bool = False


class Strip(NamedTuple):
    heading: str
    spans: Mapping[int, Span]


def rows_of(spans: Mapping[int, Span]) -> dict[int, int]:
    """Each interval takes the first row with room."""
    ends: list[int] = []
    rows = {}
    for v in sorted(spans, key=lambda u: (spans[u][0], -spans[u][1], u)):
        row = next((i for i, end in enumerate(ends) if end < spans[v][0]), len(ends))
        ends[row : row + 1] = [spans[v][1]]
        rows[v] = row
    return rows


class IntervalDrawing:
    """Shows the first strips that fit. A long one wraps like text, and is cut if it must be."""

    def __init__(self, strips: Sequence[Strip]) -> None:
        self._bars: dict[tuple[int, int], list[Box]] = {}  # by (strip, node)
        self._fixed: list[Figure] = []
        rows = [rows_of(strip.spans) for strip in strips[:8]]
        if not rows:
            return
        leading = list(zip(strips[:2], rows, strict=False))
        scale = next(
            (s for s in _SCALES if sum(_height(*one, s) for one in leading) <= WIDE_HEIGHT - _FOOT),
            _SCALES[-1],
        )
        top, shown = 0.0, 0
        for strip, own in zip(strips, rows, strict=False):
            height = _height(strip, own, scale)
            if shown and top + height > WIDE_HEIGHT - _FOOT:
                break
            self._lay_out(shown, strip, own, top, scale)
            top, shown = top + height, shown + 1
        if top > WIDE_HEIGHT - _FOOT or shown < len(strips):
            more = "cut short" if top > WIDE_HEIGHT - _FOOT else f"{shown} of {len(strips)} paths"
            self._fixed.append(Text(WIDE_WIDTH, WIDE_HEIGHT - 8, more, 13, "muted", "end"))

    def panel(
        self,
        title: str,
        bar_of: Callable[[int, int], Bar],
        key: str = "Bars that overlap are neighbours.",
        clashes: Sequence[tuple[int, int]] = (),
    ) -> Panel:
        """`bar_of` gets a node and the index of a strip that holds it."""
        figures: list[Figure] = [*self._fixed, Text(0, WIDE_HEIGHT - 8, key, 13, "muted")]
        alarms = list(self._alarms(clashes))
        clashing = {v for line in alarms for v in line.nodes}
        for (strip, v), boxes in self._bars.items():
            bar = bar_of(v, strip)
            outline = "warn" if v in clashing else bar.outline
            figures += [
                box._replace(
                    tone=bar.tone,
                    text=bar.text if box.height >= 11 else "",
                    outline=outline,
                    faded=bar.faded,
                )
                for box in boxes
            ]
        return Panel(title, [*figures, *alarms], WIDE_WIDTH, WIDE_HEIGHT, wide=True)

    def _lay_out(
        self, index: int, strip: Strip, rows: dict[int, int], top: float, scale: tuple[int, int]
    ) -> None:
        unit, pitch = scale
        per_line, depth = WIDE_WIDTH // unit, (max(rows.values()) + 1) * pitch + _GAP
        if strip.heading:
            self._fixed.append(Text(0, top + 8, strip.heading, 14, bold=True))
            top += _HEADING
        for v, (first, last) in strip.spans.items():
            for line in range(first // per_line, last // per_line + 1):
                start = max(first - line * per_line, 0)
                stop = min(last - line * per_line + 1, per_line)
                y = top + line * depth + rows[v] * pitch
                if y + pitch <= WIDE_HEIGHT - _FOOT:
                    width, height = (stop - start) * unit - min(5, unit / 4), pitch * 0.8
                    box = Box(start * unit, y, width, height, nodes=(v,), size=min(16, height))
                    self._bars.setdefault((index, v), []).append(box._replace(radius=height / 4))

    def _alarms(self, clashes: Sequence[tuple[int, int]]) -> Iterator[Line]:
        """A line across the place where two clashing bars overlap."""
        for strip in sorted({index for index, _ in self._bars}):
            for u, v in clashes:
                ours, theirs = self._bars.get((strip, u), ()), self._bars.get((strip, v), ())
                pairs = [(a, b) for a in ours for b in theirs if _overlap(a, b) > 0]
                if pairs:
                    nearest = min(pairs, key=lambda pair: abs(pair[0].y - pair[1].y))
                    a, b = sorted(nearest, key=lambda box: box.y)
                    x = max(a.x, b.x) + min(7, _overlap(a, b) / 2)
                    yield Line(
                        x, a.y + a.height / 2, x, b.y + b.height / 2, "warn", 6, nodes=(u, v)
                    )


def _overlap(a: Box, b: Box) -> float:
    return min(a.x + a.width, b.x + b.width) - max(a.x, b.x)


def _height(strip: Strip, rows: dict[int, int], scale: tuple[int, int]) -> float:
    unit, pitch = scale
    lines = max(last for _, last in strip.spans.values()) // (WIDE_WIDTH // unit) + 1
    return _HEADING * bool(strip.heading) + lines * ((max(rows.values()) + 1) * pitch + _GAP)
