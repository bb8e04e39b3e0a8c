"""Loads the algorithms in a Python file. Each load starts from nothing, globals included."""

from __future__ import annotations

import linecache
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from importlib.util import decode_source
from pathlib import Path
from types import CodeType, ModuleType

from algos.definition import Algorithm, Example
from algos.engine.faults import Place, own_place, places_of, raised
from algos.engine.halting import Halt
from algos.engine.network import Graph
from algos.engine.watchdog import Stuck, watched
from algos.errors import InputError
from algos.observe.words import listing

LOAD_SECONDS = 10.0
MODULE_NAME = "roundwise_program"
_MOST_BYTES = 2 * 2**20
_DEFAULT_GRAPHS = {
    "any": ("A small planar graph", "planar:n=14,density=0.5"),
    "forest": ("A small tree", "tree:n=14"),
    "bipartite": ("A small bipartite graph", "bipartite:n=14"),
    "chordal": ("A small chordal graph", "k-tree:n=12"),
    "interval": ("A small interval graph", "interval:n=14"),
}


@dataclass(frozen=True)
class Source:
    """A file's text at one moment, so that saving it does not change a run that is under way."""

    path: Path
    data: bytes
    chosen: str = ""  # the NAME of FILE.py:NAME

    @classmethod
    def read(cls, given: str | Path) -> Source:
        path, chosen = split_choice(str(given))
        try:
            with path.open("rb") as file:
                data = file.read(_MOST_BYTES + 1)
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", None) or error
            raise InputError(
                f"{path} cannot be read ({reason}). `roundwise starter` writes one to begin with."
            ) from error
        if len(data) > _MOST_BYTES:
            raise InputError(f"{path} is too large for a node program. Name a Python file.")
        return cls(path.resolve(), data, chosen)


@dataclass(frozen=True)
class Loaded:
    algorithms: tuple[Algorithm, ...]
    main: Algorithm  # the chosen one, or else the last: subroutines usually come first
    modules: tuple[ModuleType, ...]  # the file's own, then those that it imported from beside it


def is_program_file(given: str) -> bool:
    return split_choice(given)[0].suffix.lower() == ".py"


def split_choice(given: str) -> tuple[Path, str]:
    file, _, name = given.rpartition(":")
    return (Path(file), name) if file.lower().endswith(".py") else (Path(given), "")


def load(source: Source, seconds: float | None = LOAD_SECONDS) -> Loaded:
    """Runs the file's top level. Whatever goes wrong is an `InputError` of one sentence.

    A file that is known to load is quicker to load again with no time limit.
    """
    module = ModuleType(MODULE_NAME)
    module.__file__ = str(source.path)
    sys.modules[MODULE_NAME] = module  # dataclasses look their module up
    with _siblings_of(source.path) as siblings:
        try:
            top_level = partial(exec, _compiled(source.path, source.data), vars(module))
            top_level() if seconds is None else watched(top_level, seconds)
        except Stuck as stuck:
            raise InputError(
                f"{_at(stuck.place, source)} was still running after {seconds:g} s while the file "
                'was being loaded: put code that tries it out under `if __name__ == "__main__":`.'
            ) from None
        except (KeyboardInterrupt, Halt):
            raise
        except BaseException as error:
            raise InputError(_sentence(error, source)) from error
    found = _algorithms_in(module)
    if not found:
        raise InputError(
            f"{source.path.name} defines no algorithm: put `@algos.algorithm(problem=…)` above "
            "an `async def program(node)`."
        )
    named = {algorithm.name: algorithm for algorithm in found}
    if source.chosen and source.chosen not in named:
        raise InputError(
            f"{source.path.name} has no algorithm {source.chosen!r}, only {listing([*named], 10)}."
        )
    return Loaded((*named.values(),), named.get(source.chosen, found[-1]), (module, *siblings))


def with_default_graph(algorithm: Algorithm) -> Algorithm:
    if algorithm.showcases:
        return algorithm
    title, spec = _DEFAULT_GRAPHS[algorithm.graph_class]
    uses = zip(("weights", "edge_weights"), algorithm.weight_use, strict=True)
    weights = "".join(f",{option}=uniform" for option, use in uses if use == "required")
    graph = partial(_named_by_id, f"{spec},seed=5,ids=shuffled{weights}")
    return replace(algorithm, showcases=(Example(title, graph),))


def _named_by_id(spec: str) -> Graph:
    """A program speaks in IDs, so a picture that names its nodes by other numbers would mislead."""
    import networkx as nx

    from algos.graphs.generators import generate

    graph = generate(spec)
    named: Graph = nx.relabel_nodes(graph, dict(graph.nodes(data="uid")))
    return named


@lru_cache(maxsize=16)
def _compiled(path: Path, data: bytes) -> CodeType:
    code = compile(data, str(path), "exec", dont_inherit=True)
    # With no time stamp, the entry stays: people are shown the text that ran.
    lines = decode_source(data).splitlines(keepends=True)
    linecache.cache[str(path)] = (len(data), None, lines, str(path))
    return code


@contextmanager
def _siblings_of(path: Path) -> Iterator[list[ModuleType]]:
    """Lets a file import its neighbours, and forgets them so that the next load gets new ones."""
    folder, before, writing = path.parent, set(sys.modules), sys.dont_write_bytecode
    siblings: list[ModuleType] = []
    sys.path.insert(0, str(folder))
    sys.dont_write_bytecode = True  # cached code would miss a second save within one second
    try:
        yield siblings
    finally:
        sys.dont_write_bytecode = writing
        sys.path.remove(str(folder))
        if str(folder) not in sys.path:
            sys.path.append(str(folder))  # for imports inside functions
        for name in sorted(sys.modules.keys() - before):
            top, file = name.partition(".")[0], getattr(sys.modules[name], "__file__", None) or ""
            beside = Path(file) == folder / f"{top}.py" or Path(file).is_relative_to(folder / top)
            if beside and top not in ("algos", "viz"):
                siblings.append(sys.modules.pop(name))


def _algorithms_in(module: ModuleType) -> list[Algorithm]:
    found = [value for value in vars(module).values() if isinstance(value, Algorithm)]
    written_here = [a for a in found if getattr(a.program, "__module__", None) == MODULE_NAME]
    return [replace(with_default_graph(a), own=True) for a in written_here or found]


def _sentence(error: BaseException, source: Source) -> str:
    stack = places_of(error)
    files = [file for file, _ in stack]
    inside = stack[files.index(str(source.path)) :] if str(source.path) in files else []
    if isinstance(error, SyntaxError):
        place = (error.filename, error.lineno) if error.filename and error.lineno else None
        hint = ": write `async def`" if "outside async function" in error.msg else ""
        return f"{_at(place, source)} has a syntax error: {error.msg.rstrip('.?')}{hint}."
    if isinstance(error, InputError):
        return f"{_at(own_place(inside), source).rstrip(',')}: {error}"
    return (
        f"{_at(own_place(inside), source)} {raised(error).rstrip('.')} while it was being loaded."
    )


def _at(place: Place | None, source: Source) -> str:
    return f"{Path(place[0]).name}, line {place[1]}," if place else source.path.name
