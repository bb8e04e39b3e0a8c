"""All that draws a run or talks to a person."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from os import PathLike

    from algos import ProgramError, Run
    from viz.notebook import InlinePlayer


def show(run: Run | ProgramError | str | PathLike[str], height: int = 640) -> InlinePlayer | None:
    """Shows the player in a notebook: for a run, the fault that ended one, or a saved run's path.

    Under IPython it is displayed at once. Elsewhere it is returned, with a `_repr_html_`.
    """
    from viz import notebook  # late, so that `import viz` stays instant

    return notebook.show(run, height)
