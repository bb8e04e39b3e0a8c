"""Rows arranged for reading: one series per algorithm and graph, along the varied value."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from statistics import fmean
from typing import NamedTuple

from algos.experiments.rows import Row
from algos.experiments.shapes import shape_of
from algos.experiments.sweeps import Sweep
from algos.experiments.trials import Trial
from algos.graphs.generators import FAMILIES, parse_spec

Rows = Mapping[Trial, Row]


class Spread(NamedTuple):
    low: float
    mean: float
    high: float


def spread(rows: Iterable[Row], column: str) -> Spread | None:
    """Of a field or a property, over the rows that have it."""
    found = [value for row in rows if (value := getattr(row, column)) is not None]
    return Spread(min(found), fmean(found), max(found)) if found else None


@dataclass
class Series:
    label: str
    runs: dict[float, dict[Trial, Row]] = field(default_factory=dict)  # by the varied value

    @property
    def sample(self) -> Row:
        return next(row for runs in self.runs.values() for row in runs.values())

    def spreads(self, column: str) -> dict[float, Spread]:
        found = {x: spread(self.runs[x].values(), column) for x in sorted(self.runs)}
        return {x: each for x, each in found.items() if each}

    def means(self, column: str) -> dict[float, float]:
        return {x: each.mean for x, each in self.spreads(column).items()}

    def theorem(self, column: str) -> tuple[str, dict[float, float]] | None:
        """The theorem's shape. It has no constant, so it is scaled to meet the last mean."""
        shape, means = shape_of(self.sample, column), self.means(column)
        if not shape or len(means) < 2:
            return None
        heights = {x: fmean(map(shape.of, self.runs[x].values())) for x in means}
        last = max(means)
        if not (heights[last] and means[last]):
            return None
        return shape.formula, {x: y * means[last] / heights[last] for x, y in heights.items()}


def series_of(sweep: Sweep, rows: Rows) -> list[Series]:
    """The measured rows of a sweep that varies one number. ε is placed at 1/ε."""
    (name,) = sweep.vary
    groups: dict[tuple[str, str], Series] = {}
    for trial, family, (text,) in sweep.points():
        if (key := (trial.algorithm, family)) not in groups:
            title = FAMILIES[parse_spec(family)[0]].title
            several = len(sweep.entrants) > 1, len(sweep.graphs) > 1
            parts = [trial.algorithm] * (several[0] or not several[1]) + [title] * several[1]
            groups[key] = Series(", ".join(parts))
        if (row := rows.get(trial)) and row.measured:
            x = float(1 / Fraction(text) if name == "eps" else Fraction(text))
            groups[key].runs.setdefault(x, {})[trial] = row
    return list(groups.values())


def by_algorithm(trials: Iterable[Trial], rows: Rows) -> dict[str, dict[Trial, Row]]:
    """The measured rows, in the order of the trials."""
    groups: dict[str, dict[Trial, Row]] = {}
    for trial in trials:
        if (row := rows.get(trial)) and row.measured:
            groups.setdefault(trial.algorithm, {})[trial] = row
    return groups
