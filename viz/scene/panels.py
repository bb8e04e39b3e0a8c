"""Companion views, as shapes that the player scales to fit beside the graph.

Coordinates are pixels with y downwards. A panel gets about 360 × 250 of them, and a wide one
about 520 × 440; one that is larger is shrunk, type and all. `nodes` links a shape to nodes of the
graph by ID: pointing at either lights up the other. Large graphs need a summary, not more shapes.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

PANEL_WIDTH, PANEL_HEIGHT = 360, 250
WIDE_WIDTH, WIDE_HEIGHT = 520, 440


class Box(NamedTuple):
    """(x, y) is the top left corner. A `radius` of half the side makes a disc."""

    x: float
    y: float
    width: float
    height: float
    tone: str = "plain"
    text: str = ""  # centred, and shrunk to fit
    nodes: tuple[int, ...] = ()
    outline: str = ""  # a tone; drawn thick
    radius: float = 5
    faded: bool = False
    dashed: bool = False
    size: float = 15


class Line(NamedTuple):
    x1: float
    y1: float
    x2: float
    y2: float
    tone: str = "edge"
    width: float = 1.5
    dashed: bool = False
    arrow: bool = False
    faded: bool = False
    nodes: tuple[int, ...] = ()


class Text(NamedTuple):
    """y is the middle of the line."""

    x: float
    y: float
    text: str
    size: float = 15
    tone: str = "ink"
    anchor: Literal["start", "middle", "end"] = "start"
    bold: bool = False
    nodes: tuple[int, ...] = ()


Figure = Box | Line | Text


def disc(
    x: float,
    y: float,
    radius: float,
    tone: str = "plain",
    text: str = "",
    nodes: Sequence[int] = (),
) -> Box:
    side = 2 * radius
    return Box(x - radius, y - radius, side, side, tone, text, tuple(nodes), radius=radius)


@dataclass(frozen=True)
class Panel:
    """Several panels at one moment become tabs; the last lens's first is on top."""

    title: str
    figures: Sequence[Figure]
    width: float = PANEL_WIDTH
    height: float = PANEL_HEIGHT
    wide: bool = False  # shares the screen equally with the graph


@dataclass(frozen=True)
class Focus:
    """What a selected node knows: the rest of the graph greys out, and `panel` goes on top."""

    nodes: frozenset[int]
    note: str
    panel: Panel | None = None


class Band(NamedTuple):
    """A labelled horizontal stripe behind an arrangement, in the arrangement's coordinates."""

    label: str
    low: float
    high: float
    tone: str = "muted"


@dataclass(frozen=True)
class Arrangement:
    """Another placing of the nodes that a person can switch to. y points upwards here."""

    title: str
    positions: Mapping[int, tuple[float, float]]
    bands: Sequence[Band] = ()
    arrows: Sequence[tuple[int, int]] = ()  # (tail, head) of edges that point in this view
