"""Gives each cluster one tone for its whole life, different from every cluster it ever touches."""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Hashable, Mapping
from operator import itemgetter

from algos.runs import Run
from viz.scene.looks import CATEGORIES

# Categories that look alike as pale regions: blue, orange, green, pink, yellow, olive, violet.
_HUES = ((0, 5, 14), (1, 6, 15, 19), (2, 9, 17), (3, 8, 10, 13), (4, 16), (7, 12), (11, 18))


class ClusterTones:
    """Labels come and go, so clusters are followed by their nodes, as *lives*.

    A merged cluster continues the life of its largest part, and so does the largest piece of a
    split one. The whole trace is read first, so that no life ever has to change its tone.
    """

    def __init__(self, run: Run, fact: str) -> None:
        self._neighbors = run.network.neighbors
        self._label: dict[int, Hashable] = {}
        self._members: defaultdict[Hashable, set[int]] = defaultdict(set)
        self._lives: defaultdict[Hashable, list[tuple[int, int]]] = defaultdict(list)
        self._touching: list[set[int]] = []
        self._peak: Counter[int] = Counter()
        self._changes: list[int] = []
        self._handovers: list[int] = []
        for index, tick in enumerate(run.trace.ticks):
            shown = {v: new[fact] for v, new in tick.facts if fact in new and isinstance(v, int)}
            if moves := {v: new for v, new in shown.items() if new != self._label.get(v)}:
                self._move(index, moves)
        self._tones = self._choose_tones()

    def region(self, label: Hashable, tick: int) -> int:
        """For `look.region`: distinct for each cluster, and equal to its tone modulo CATEGORIES."""
        lives = self._lives[label]
        life = lives[bisect_right(lives, tick, key=itemgetter(0)) - 1][1]
        return self._tones[life] + CATEGORIES * life

    def changes(self, tick: int) -> int:
        """How many ticks so far have moved a node."""
        return bisect_right(self._changes, tick)

    def handovers(self, tick: int) -> int:
        """How many ticks so far have changed the tone of a node that kept its label."""
        return bisect_right(self._handovers, tick)

    def _move(self, tick: int, moves: Mapping[int, Hashable]) -> None:
        self._changes.append(tick)
        members, label = self._members, self._label
        fresh = {new for new in moves.values() if not members[new]}
        flows = Counter((label.get(v), new) for v, new in moves.items())
        for v in moves:
            members[label.pop(v, None)].discard(v)
        involved = list(dict.fromkeys(x for pair in flows for x in pair if x is not None))
        shares = {(x, x): len(members[x]) for x in involved if members[x]}
        for v, new in moves.items():
            if new is not None:
                label[v] = new
                members[new].add(v)
        for (old, new), amount in flows.items():
            # Nodes that drift between two lasting clusters take no tone along.
            if old is not None and new is not None and (new in fresh or not members[old]):
                shares[old, new] = amount
        inherited, spent = {}, set()
        for old, new in sorted(shares, key=lambda pair: -shares[pair]):
            if old not in spent and new not in inherited:
                spent.add(old)
                inherited[new] = self._life(old)
        repainted = set(moves)
        for x in (x for x in involved if members[x]):
            life = inherited.get(x, len(self._touching))
            if life == len(self._touching):
                self._touching.append(set())
            if x in fresh or life != self._life(x):
                self._lives[x].append((tick, life))
                repainted |= members[x]
            self._peak[life] = max(self._peak[life], len(members[x]))
        if len(repainted) > len(moves):
            self._handovers.append(tick)
        for v in repainted & label.keys():
            for u in self._neighbors[v]:
                if u in label and label[u] != label[v]:
                    own, other = self._life(label[v]), self._life(label[u])
                    self._touching[own].add(other)
                    self._touching[other].add(own)

    def _life(self, label: Hashable) -> int:
        return self._lives[label][-1][1]

    def _choose_tones(self) -> dict[int, int]:
        """Large clusters choose first: a hue that no neighbour has, and one that is little used."""
        tones: dict[int, int] = {}
        used: Counter[int] = Counter()
        for life, _ in self._peak.most_common():
            taken = Counter(tones[other] for other in self._touching[life] if other in tones)
            free = [hue[0] for hue in _HUES if taken.keys().isdisjoint(hue)]
            tones[life] = min(free or range(CATEGORIES), key=lambda t: (taken[t], used[t]))
            used[tones[life]] += 1
        return tones
