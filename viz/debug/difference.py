"""Where two runs on the same nodes part: the round in which each node first differs, and why."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Hashable
from dataclasses import dataclass
from typing import Any

from algos.engine.trace import Tick
from algos.runs import Run

Name = Hashable
_NOTHING = (object(), False)
_KNOWN_TO_ALL = {
    "max_degree": "the largest degree",
    "max_id": "the largest ID",
    "max_weight": "the largest weight",
    "total_weight": "the total weight",
    "beta": "β",
}


@dataclass(frozen=True)
class Difference:
    """By the nodes' own names. Round 0 is the start, before any message."""

    heard: dict[Name, int]  # the first round in which it read something different
    acted: dict[Name, int]  # the first in which it sent, listened, showed or returned differently
    jumped: list[Name]  # those that acted differently with no change of their own and none heard
    answers: list[Name]  # those that returned something different
    shared: list[str]  # what every node is told, and is not the same

    @property
    def first_round(self) -> int | None:
        return min((*self.acted.values(), *self.heard.values()), default=None)


def difference(one: Run, other: Run, origins: Collection[Name]) -> Difference:
    """Compares up to the first fault, since what would have followed it is unknown."""
    sides = [_Rounds(one), _Rounds(other)]
    last = min((run.rounds for run in (one, other) if run.fault), default=None)
    heard: dict[Name, int] = {}
    acted: dict[Name, int] = {}
    explained, jumped = set(origins), []

    def note(name: Name, round: int) -> None:
        if name not in acted:
            acted[name] = round
            if name not in explained:
                jumped.append(name)

    for round in sorted(sides[0].ticks.keys() | sides[1].ticks.keys()):
        if last is not None and round > last:
            break
        sent = [side.messages(round) for side in sides]
        readers = set()
        for key in sent[0].keys() | sent[1].keys():
            (a, read_a), (b, read_b) = (each.get(key, _NOTHING) for each in sent)
            if a != b:
                note(key[0], round)
                if read_a or read_b:
                    heard.setdefault(key[1], round)
                    readers.add(key[1])
            elif read_a != read_b:  # it listens in one run only
                note(key[1], round)
        explained |= readers
        if round != last:  # a fault leaves its round half done
            shown = [side.deeds(round) for side in sides]
            for name in shown[0].keys() | shown[1].keys():
                if shown[0].get(name) != shown[1].get(name):
                    note(name, round)
    if (place := _fault_of(one)) != (other_place := _fault_of(other)):
        for fault in (place, other_place):
            if fault and fault[1] == last and fault[0] in one.network.ids:
                note(fault[0], fault[1])
    answers = [
        name
        for name in one.network.ids
        if name in one.outputs
        and name in other.outputs
        and _answer(one, name) != _answer(other, name)
    ]
    return Difference(heard, acted, jumped, answers, _shared_changes(one, other))


def _fault_of(run: Run) -> tuple[Name, int, int | None] | None:
    return (run.fault.node, run.rounds, run.fault.line) if run.fault else None


def _answer(run: Run, name: Name) -> Any:
    """A partner is the same partner under another ID."""
    output = run.outputs[name]
    if run.algorithm.problem == "matching" and type(output) is int:
        return ("partner", run.network.names.get(output))
    return output


def _shared_changes(one: Run, other: Run) -> list[str]:
    before, after = one.setup.arguments, other.setup.arguments
    found = [_KNOWN_TO_ALL.get(name, name) for name in before if before[name] != after[name]]
    if one.bandwidth != other.bandwidth:
        found.append("the bandwidth")
    if one.network.scale != other.network.scale:
        found.append("the unit that makes weights whole")
    return found


class _Rounds:
    def __init__(self, run: Run) -> None:
        self._run = run
        self.ticks: defaultdict[int, list[Tick]] = defaultdict(list)
        for tick in run.trace.ticks:
            self.ticks[tick.round].append(tick)
        self._returns: defaultdict[int, list[int]] = defaultdict(list)
        for v, index in run.trace.finished_at.items():
            self._returns[run.trace.ticks[index].round].append(v)

    def messages(self, round: int) -> dict[tuple[Name, Name], tuple[Any, bool]]:
        """(sender, receiver) → the payload, and whether it was read."""
        names, found = self._run.network.names, {}
        for tick in self.ticks.get(round, ()):
            unread = set(tick.unread)
            for sender, receivers, payload, _ in tick.sends:
                for v in receivers:
                    found[names[sender], names[v]] = (payload, v not in unread)
        return found

    def deeds(self, round: int) -> dict[Name, dict[Any, list[Any]]]:
        """Node → each fact's values within the round, and what it returned."""
        names = self._run.network.names
        found: defaultdict[Name, dict[Any, list[Any]]] = defaultdict(dict)
        for tick in self.ticks.get(round, ()):
            for owner, facts in tick.facts:
                ends = [names[v] for v in ((owner,) if isinstance(owner, int) else owner)]
                for fact, value in facts.items():
                    found[ends[0]].setdefault((fact, *ends[1:]), []).append(value)
        for v in self._returns.get(round, ()):
            found[names[v]]["returned"] = [_answer(self._run, names[v])]
        return found
