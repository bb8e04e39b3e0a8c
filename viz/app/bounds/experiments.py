"""Which construction the address names, and its runs as the page shows them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any
from urllib.parse import urlencode

from algos.errors import InputError
from algos.lower_bounds import constructions
from algos.lower_bounds.construction import Construction
from algos.lower_bounds.twins import TwinRun
from algos.parameters import SEED
from viz.app.bounds.transcript import transcript_html
from viz.app.cache import SizedCache
from viz.app.jobs import Outcome
from viz.app.links import read_field
from viz.app.workers import Report, in_worker, progress

_CACHE_BYTES = 50 * 2**20


@dataclass(frozen=True)
class Experiment:
    construction: Construction
    settings: Mapping[str, Any]
    seed: int

    def query(self) -> dict[str, str]:
        declared = self.construction.algorithm.parameters
        settings = {p.name: p.text(self.settings[p.name]) for p in declared}
        return {"construction": self.construction.name, **settings, "seed": str(self.seed)}

    def path(self) -> str:
        return "lower_bounds?" + urlencode(self.query())


def read_experiment(query: Mapping[str, str]) -> tuple[Experiment, list[str]]:
    """The experiment, with a default in place of each bad value, and what was wrong with those."""
    problems = []
    construction = next(iter(constructions.CONSTRUCTIONS.values()))
    try:
        construction = constructions.get(query.get("construction") or construction.name)
    except InputError as error:
        problems.append(str(error))

    declared = construction.algorithm.parameters
    settings = {p.name: read_field(query, p, p.default, problems) for p in declared}
    seed = read_field(query, SEED, construction.seed, problems)
    return Experiment(construction, settings, seed), problems


@dataclass(frozen=True)
class Shown:
    outcomes: tuple[Outcome, ...]
    graphs: tuple[str, ...]  # their titles
    transcript: str  # HTML, for two runs that are compared

    def size(self) -> int:
        return sum(map(Outcome.size, self.outcomes)) + len(self.transcript)


_shown = SizedCache(_CACHE_BYTES, Shown.size)


def shown_for(experiment: Experiment, report: Report) -> Shown:
    def compute() -> Shown:
        return in_worker(_perform, experiment.query(), report=report)

    return _shown.get(experiment.path(), compute, lambda: report("Working…"))


def _perform(query: dict[str, str]) -> Shown:
    experiment, _ = read_experiment(query)
    runs = experiment.construction.run(
        experiment.seed, lambda round, _: progress(f"Round {round:,}…"), **experiment.settings
    )
    for run in runs:
        run.find_optimum()
    transcript = transcript_html(runs[0]) if isinstance(runs[0], TwinRun) else ""
    titles = tuple(run.network.title for run in runs)
    return Shown(tuple(map(Outcome.of, runs)), titles, transcript)
