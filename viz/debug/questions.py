"""What the browser may ask of the server: a few kinds, small numbers and one short text."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from algos.errors import InputError
from viz.debug.changes import KINDS

LONGEST_VALUE = 80
_MISREAD = "The debugger's request was not understood. Reload the page and try again."


@dataclass(frozen=True)
class Question:
    """Nodes and frames are indices into the scene."""

    kind: str  # "inside", "census" or "whatif"
    rounds: int  # with `messages`, tells whether running again gives the run on screen
    messages: int
    node: int | None = None
    other: int | None = None
    others: bool = False  # replay the other nodes too, as far as the budget goes
    frame: int = 0
    change: str = ""
    value: str = ""

    @classmethod
    def read(cls, asked: dict[str, Any]) -> Question:
        kind, value = asked.get("kind"), asked.get("value", "")
        change = asked.get("change") if kind == "whatif" else ""
        known = kind in ("inside", "census") or (kind == "whatif" and change in KINDS)
        if not known or not isinstance(value, str):
            raise InputError(_MISREAD)
        if len(value) > LONGEST_VALUE:
            raise InputError(f"That value is too long. Give at most {LONGEST_VALUE} characters.")
        node, other = (asked.get(end) for end in ("node", "other"))
        return cls(
            str(kind),
            _whole(asked.get("rounds")),
            _whole(asked.get("messages")),
            None if node is None else _whole(node),
            None if other is None else _whole(other),
            asked.get("others") is True,
            _whole(asked.get("frame", 0)),
            str(change),
            value.strip(),
        )

    def require_within(self, nodes: int, frames: int) -> None:
        ends = [end for end in (self.node, self.other) if end is not None]
        if self.frame >= frames or any(end >= nodes for end in ends):
            raise InputError(_MISREAD)


def _whole(value: Any) -> int:
    # JavaScript writes a number from 10²¹ up with an exponent, and a run may sleep that long.
    if type(value) not in (int, float) or not 0 <= value < 1e300 or value % 1:
        raise InputError(_MISREAD)
    return int(value)
