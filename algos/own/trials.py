"""One trial of a program: a graph with IDs, weights and a seed, and what went wrong on it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from algos.engine.network import Graph
from algos.errors import InputError, ProgramError
from algos.graphs.listed import format_listed, parse_listed
from algos.own.files import Loaded, Source, load
from algos.own.isolation import lone_mismatch
from algos.runner import run

_OPTIMUM_SECONDS = 1.0


@dataclass(frozen=True)
class Case:
    """Nodes are named by their IDs. Both mappings give weights."""

    nodes: Mapping[int, int]
    edges: Mapping[tuple[int, int], int]
    seed: int = 0

    @property
    def size(self) -> tuple[int, int]:
        return len(self.nodes), len(self.edges)

    @property
    def spec(self) -> str:
        return format_listed(self.nodes, self.edges)

    def graph(self) -> Graph:
        """Built from the text that people are given, so that theirs is the very same run."""
        return parse_listed(self.spec)


@dataclass(frozen=True)
class Failure:
    case: Case
    kind: Literal["fault", "check", "shared state"]
    reason: str
    fault: ProgramError | None = None


class Trials:
    """A failure is one with a freshly loaded file, so that it never rests on earlier runs."""

    def __init__(self, source: Source, settings: Mapping[str, Any]) -> None:
        self._source = source
        self._settings = settings
        self._used: Loaded | None = None
        self.count = 0
        self.replayed = 0
        self.undecided = 0  # runs whose ratio could not be settled

    def failure(self, case: Case, replay: bool = True) -> Failure | None:
        self.count += 1
        # Loading can take longer than a run, and most runs pass.
        if self._used and not replay and self._try(self._used, case, replay) is None:
            return None
        loaded = load(self._source, seconds=None)
        failure = self._try(loaded, case, replay)
        self._used = None if failure else loaded
        return failure

    def _try(self, loaded: Loaded, case: Case, replay: bool) -> Failure | None:
        try:
            result = run(loaded.main, case.graph(), seed=case.seed, **self._settings)
            if any(check.holds is None for check in result.checks):
                result.find_optimum(_OPTIMUM_SECONDS)
            checks = result.checks
        except ProgramError as fault:
            return Failure(case, "fault", str(fault), fault)
        except InputError as error:
            return Failure(case, "fault", str(error))
        except MemoryError:
            return Failure(case, "fault", "The program ran out of memory.")
        for check in checks:
            if check.holds is False:
                facts = ": ".join(filter(None, (check.formula, check.detail))).rstrip(".")
                return Failure(case, "check", f"The check “{check.name}” fails. {facts}.")
        self.undecided += any(check.holds is None for check in checks)
        if replay:
            self.replayed += 1
            if mismatch := lone_mismatch(result, loaded, self._source):
                return Failure(case, "shared state", mismatch)
        return None
