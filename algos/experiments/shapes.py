"""How the theorems say that rounds and layers grow, with the constants left out."""

from __future__ import annotations

from collections.abc import Callable
from math import log2
from typing import NamedTuple

from algos.experiments.rows import Row


class Size(NamedTuple):
    n: float
    k: float  # 1/ε
    degree: float
    beta: float


class Shape(NamedTuple):
    formula: str
    of: Callable[[Row], float]


def _log(x: float) -> float:
    return max(1.0, log2(max(x, 1)))


def _shape(formula: str, function: Callable[[Size], float]) -> Shape:
    def of(row: Row) -> float:
        return function(Size(row.n or 1, 1 / (row.eps or 1), row.max_degree or 1, row.beta or 1))

    return Shape(formula, of)


def _log_star(x: float) -> int:
    return 1 if x <= 2 else 1 + _log_star(log2(x))


_LOG_N = _shape("log n", lambda s: _log(s.n))
_LOG_N_OVER_EPS = _shape("log n / ε", lambda s: _log(s.n) * s.k)
_LOG_STAR_OVER_EPS = _shape("log* n / ε", lambda s: _log_star(s.n) * s.k)
_LINEAR = _shape("n", lambda s: s.n)
# Where an MIS box is called, these count Luby's O(log n), which is the default.
_ROUNDS = {
    "luby": _LOG_N,
    "greedy-mis": _LINEAR,
    "ranking": _shape("1", lambda s: 1),
    "local-ratio": _shape("Δ · log n", lambda s: s.degree * _log(s.n)),
    "good-nodes": _LOG_N,
    "sparsify": _LOG_N,
    "boost": _LOG_N_OVER_EPS,
    "boost-sparsify": _LOG_N_OVER_EPS,
    "boost-ranking": _shape("1/ε", lambda s: s.k),
    "h-partition": _LOG_N_OVER_EPS,
    "arboricity-stack": _shape("log² n / ε", lambda s: _log(s.n) ** 2 * s.k),
    "linial": _shape("log* n", lambda s: _log_star(s.n)),
    "arboricity-coloring": _LOG_N_OVER_EPS,
    "tree-dp": _LINEAR,
    "tree-mwis": _LOG_STAR_OVER_EPS,
    "rounding-mwis": _shape("log²(β/ε) / ε", lambda s: _log(s.beta * s.k) ** 2 * s.k),
    "degree-mwis": _shape("log² Δ · log(1/ε)", lambda s: _log(s.degree) ** 2 * _log(s.k)),
    "caro-wei": _shape("log³ Δ · log(1/ε) / ε", lambda s: _log(s.degree) ** 3 * _log(s.k) * s.k),
    "caro-wei-sparse": _shape(
        "log³(β/ε) · log(1/ε) / ε", lambda s: _log(s.beta * s.k) ** 3 * _log(s.k) * s.k
    ),
    "arboricity-mwis": _shape(
        "log³ β · log(1/ε) · log n / ε²",
        lambda s: _log(s.beta) ** 3 * _log(s.k) * _log(s.n) * s.k**2,
    ),
    "clique-peeling": _LOG_N_OVER_EPS,
    "interval-coloring": _LOG_STAR_OVER_EPS,
    "chordal-coloring": _LOG_N_OVER_EPS,
    "interval-maxis": _LOG_STAR_OVER_EPS,
    "chordal-maxis": _shape("log(1/ε) · log* n / ε", lambda s: _log(s.k) * _log_star(s.n) * s.k),
    "half-tight-cover": _shape("log Δ", lambda s: _log(s.degree)),
    "greedy-matching": _LINEAR,
}
_LAYERS = {"h-partition": _LOG_N_OVER_EPS, "clique-peeling": _LOG_N}
_SCHEDULE = Shape("its schedule", lambda row: row.scheduled_rounds or 0)


def shape_of(row: Row, column: str) -> Shape | None:
    """The shape that a column of such rows should follow. Failing a formula, the schedule's."""
    if column == "value":
        return _LAYERS.get(row.algorithm)
    if column != "rounds":
        return None
    if row.algorithm in _ROUNDS and "mis=" not in row.settings.replace("mis=luby", ""):
        return _ROUNDS[row.algorithm]
    return _SCHEDULE if row.scheduled_rounds else None
