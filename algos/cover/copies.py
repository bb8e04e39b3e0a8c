"""Reading the same facts from real nodes or from their copies in the double cover."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from algos.engine.virtual import DOUBLE_COVER
from algos.runs import Run

PREFIXES = ("", *DOUBLE_COVER.prefixes)
ACROSS = {"": "", "A_": "B_", "B_": "A_"}  # the prefix at the far end of an edge


class Vertex(NamedTuple):
    """A real node (with an empty prefix) or one of its copies."""

    host: int
    prefix: str = ""

    def name(self, run: Run) -> str:
        return run.name(self.host) + {"": "", "A_": "ᴬ", "B_": "ᴮ"}[self.prefix]


Link = tuple[Vertex, Vertex]


def on_vertices(read: Callable[[str], Mapping[int, Any]], fact: str) -> dict[Vertex, Any]:
    """`read` is a method of a moment, such as `now` or `changed`."""
    return {
        Vertex(v, prefix): value for prefix in PREFIXES for v, value in read(prefix + fact).items()
    }


def on_links(read: Callable[[str], Mapping[tuple[int, int], Any]], fact: str) -> dict[Link, Any]:
    """Each edge once, the smaller end first. `read` is `edges_now` or the like."""
    found = {}
    for prefix in PREFIXES:
        for (v, u), value in read(prefix + fact).items():
            near, far = Vertex(v, prefix), Vertex(u, ACROSS[prefix])
            found[min(near, far), max(near, far)] = value
    return found
