"""Turns a request into a scene, with progress, within budgets, and remembers the latest few."""

from __future__ import annotations

import threading
from collections import OrderedDict
from collections.abc import Callable
from dataclasses import dataclass

import algos
from algos.engine.network import Graph
from algos.runs import Run
from viz.app.graph_sources import graph_identity, load_graph
from viz.app.links import Request
from viz.export import scene_json
from viz.scene.build import build_scene

MAX_MESSAGES = 3_000_000
MAX_SECONDS = 60
_OPTIMUM_SECONDS = 2.0
_CACHE_CHARACTERS = 200_000_000

Report = Callable[[str], None]


@dataclass(frozen=True)
class Outcome:
    scene: str  # JSON
    notes: tuple[str, ...]


_cache: OrderedDict[object, Outcome] = OrderedDict()
_lock = threading.Lock()


def outcome_of(request: Request, report: Report) -> Outcome:
    key = (*request.query().items(), graph_identity(request.graph))
    with _lock:
        if key in _cache:
            _cache.move_to_end(key)
            return _cache[key]
    run = simulate(request, load_graph(request.graph, request.algorithm), report)
    report("Drawing…")
    outcome = Outcome(scene_json(build_scene(run)), tuple(run.notes))
    with _lock:
        _cache[key] = outcome
        while sum(len(kept.scene) for kept in _cache.values()) > _CACHE_CHARACTERS:
            _cache.popitem(last=False)
    return outcome


def simulate(request: Request, graph: Graph, report: Report) -> Run:
    """The run with its optimum, or as much of it as came before a fault."""
    try:
        run = algos.run(
            request.algorithm,
            graph,
            seed=request.seed,
            max_messages=MAX_MESSAGES,
            max_seconds=MAX_SECONDS,
            progress=lambda round, sent: report(f"Round {round:,}: {sent:,} messages so far…"),
            **request.parameters,
        )
    except algos.ProgramError as fault:
        partial: Run = fault.run
        return partial
    report("Finding the optimum…")
    run.find_optimum(_OPTIMUM_SECONDS)
    return run
