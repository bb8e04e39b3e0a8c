"""Turning what went wrong in a node into one sentence at the program's own line."""

from __future__ import annotations

import traceback
from collections.abc import Iterator
from pathlib import Path
from types import CodeType, FrameType
from typing import Any

from algos.engine.bits import ModelViolation
from algos.engine.network import Network
from algos.engine.node import Node
from algos.errors import ProgramError

ENGINE = str(Path(__file__).parent)
_LONGEST_REASON = 300
Place = tuple[str, int]


def in_engine(frame: FrameType) -> bool:
    return frame.f_code.co_filename.startswith(ENGINE)


def waiting_frames(task: Any) -> Iterator[FrameType]:
    """The call stack of a paused program, outermost first, without the engine's frames."""
    while (frame := getattr(task, "cr_frame", None)) is not None:
        if not in_engine(frame):
            yield frame
        task = task.cr_await


def waiting_place(task: Any) -> Place | None:
    places = [(frame.f_code.co_filename, frame.f_lineno) for frame in waiting_frames(task)]
    return own_place(places)


def fault(network: Network, v: int, round: int, deed: str, place: Place | None) -> ProgramError:
    name = network.names[v]
    where = f" ({Path(place[0]).name}, line {place[1]})" if place else ""
    file, line = place or (None, None)
    return ProgramError(f"In round {round}{where}, node {name} {deed}.", name, round, file, line)


def forgotten_await(network: Network, node: Node, round: int) -> ProgramError:
    assert node._asked_at is not None
    code, offset = node._asked_at
    deed = "called a method of node without `await`, so nothing happened: put `await` before it"
    return fault(network, node.id, round, deed, (code.co_filename, _line_at(code, offset)))


def crash(network: Network, node: Node, round: int, error: BaseException) -> ProgramError:
    """The fault for an exception that escaped from a program."""
    if node._request is not None:
        return forgotten_await(network, node, round)
    deed = str(error) if isinstance(error, ModelViolation) else raised(error)
    return fault(network, node.id, round, deed.rstrip("."), own_place(places_of(error)))


def raised(error: BaseException) -> str:
    text = " ".join(str(error).split())
    text = text if len(text) <= _LONGEST_REASON else text[:_LONGEST_REASON] + "…"
    return f"raised {type(error).__name__}" + (f": {text}" if text else "")


def places_of(error: BaseException) -> list[Place]:
    return [(f.f_code.co_filename, line) for f, line in traceback.walk_tb(error.__traceback__)]


def own_place(stack: list[Place]) -> Place | None:
    """The innermost line of the program: trouble deep in a library shows where it was called."""
    own = [place for place in stack if not place[0].startswith(ENGINE)]
    written = [place for place in own if not _is_library(place[0], own[0][0])]
    return written[-1] if written else None


def _is_library(file: str, program_file: str) -> bool:
    if Path(file).parent == Path(program_file).parent:
        return False
    package = str(Path(ENGINE).parent)
    return not (file.startswith(package) and program_file.startswith(package))


def _line_at(code: CodeType, offset: int) -> int:
    for start, end, line in code.co_lines():
        if start <= offset < end and line is not None:
            return line
    return code.co_firstlineno
