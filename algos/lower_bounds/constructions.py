"""Every construction, in the order of the Lower bounds page."""

from __future__ import annotations

from algos.errors import InputError
from algos.lower_bounds import (
    clique_cycle,
    density,
    orientation,
    subdivided_cover,
    subdivided_path,
    twins,
)
from algos.lower_bounds.construction import Construction
from algos.observe.words import listing

_MODULES = (twins, density, orientation, subdivided_path, clique_cycle, subdivided_cover)
CONSTRUCTIONS: dict[str, Construction] = {m.CONSTRUCTION.name: m.CONSTRUCTION for m in _MODULES}


def get(name: str) -> Construction:
    if name not in CONSTRUCTIONS:
        options = listing(list(CONSTRUCTIONS), most=len(CONSTRUCTIONS))
        raise InputError(f"There is no construction called {name[:60]!r}. There are {options}.")
    return CONSTRUCTIONS[name]
