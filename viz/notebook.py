"""The player inside a notebook."""

from __future__ import annotations

import os
import sys
from dataclasses import dataclass
from html import escape
from pathlib import Path

from algos.errors import InputError, ProgramError
from algos.runs import Run
from viz.export import page_html, scene_json
from viz.saved.files import decode, read_bytes
from viz.scene.build import build_scene


@dataclass(frozen=True, repr=False)
class InlinePlayer:
    title: str
    page: str
    height: int

    def __repr__(self) -> str:
        return f"<Roundwise player: {self.title}>"

    def _repr_html_(self) -> str:
        """A frame of its own keeps the player's scripts, styles and keys from the notebook's."""
        return (
            f'<iframe title="{escape(self.title)}" sandbox="allow-scripts allow-downloads" '
            f'allow="fullscreen *" style="width:100%;height:{self.height}px;border:0" '
            f'srcdoc="{escape(self.page)}"></iframe>'
        )


def show(run: Run | ProgramError | str | os.PathLike[str], height: int) -> InlinePlayer | None:
    if type(height) is not int or height < 1:
        raise InputError(f"height cannot be {height!r}: give a whole number of pixels.")
    shown = run.run if isinstance(run, ProgramError) else run
    if isinstance(shown, Run):
        scene = build_scene(shown, inside=True)
    elif isinstance(shown, (str, os.PathLike)):
        scene = decode(read_bytes(Path(shown)), str(shown)).scene
    else:
        raise InputError(
            f"viz.show cannot show a {type(shown).__name__}: give it what algos.run returned or "
            "raised, or the path of a saved run."
        )
    title = scene["card"]["title"]
    player = InlinePlayer(title, page_html(title, scene_json(scene)), height)
    ipython = sys.modules.get("IPython")
    if ipython and ipython.get_ipython():
        ipython.display.display(player)  # at once, so that it works anywhere in a cell
        return None
    return player
