"""Solo replay: one node's program, run alone on the inbox that the trace recorded for it."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from algos.engine.halting import Halt, dismiss
from algos.engine.node import ENTER, LEAVE, LISTEN, SLEEP, TALK, TURN, Inbox, Node, Port
from algos.engine.setup import Setup, Task
from algos.engine.trace import Trace
from algos.errors import InputError

_NEVER = 1 << 62
_ADDRESS = re.compile(r" at 0x\w+")


class ReplayMismatch(Exception):
    """Alone, a node did not do what it did in the run: it used more than its own messages."""

    def __init__(self, node: int, round: int, what: str) -> None:
        super().__init__(f"Replayed alone, the node with ID {node} {what} in round {round}.")
        self.node = node
        self.round = round


class Replayer:
    def __init__(self, setup: Setup, trace: Trace) -> None:
        if not trace.keeps_messages:
            raise InputError("This run kept no messages to replay. Run it again with a trace.")
        self._setup = setup
        self._trace = trace
        self._inboxes: defaultdict[int, dict[int, Inbox]] = defaultdict(dict)
        self._outboxes: defaultdict[int, dict[int, dict[int, Any]]] = defaultdict(dict)
        for index, sender, receiver, payload in trace.deliveries():
            self._inboxes[receiver].setdefault(index, {})[sender] = payload
            self._outboxes[sender].setdefault(index, {})[receiver] = payload
        self._events: defaultdict[object, list[int]] = defaultdict(list)
        self._rounds = [tick.round for tick in trace.ticks]
        self._clocks: list[int] = []
        released = 0
        for index, tick in enumerate(trace.ticks):
            key = "enter" if tick.kind == "enter" else (tick.kind, tick.depth, tick.turn)
            self._events[key].append(index)
            if tick.kind in ("turn", "end", "leave"):
                released = tick.round
            self._clocks.append(tick.round - released)

    def verify(self) -> None:
        """Raises `ReplayMismatch` unless every node, alone, sends and returns the same."""
        for v in self._setup.network.names:
            for _ in self.pauses(v):
                pass

    def pauses(self, v: int) -> Iterator[tuple[int, Task]]:
        """Yields (tick, paused program) each time that node `v` starts to wait.

        The program's frames hold its call stack, line and locals until the next item is taken.
        """
        port = Port()
        node, task = self._setup.start(v, port)
        arrivals = list(self._inboxes[v])
        unsent = set(self._outboxes[v])
        at, reply = 0, None
        try:
            # The computation that ran out of time would not end here either.
            while at < len(self._rounds) - (self._trace.timed_out and v not in self._trace.outputs):
                port.clock = self._clocks[at]
                try:
                    task.send(reply)
                except StopIteration as returned:
                    self._compare_ending(v, at, returned.value, unsent)
                    return
                except (KeyboardInterrupt, Halt):
                    raise
                except BaseException as error:  # such as sys.exit()
                    if v not in self._trace.outputs:
                        return  # the run itself ended in a fault
                    raise ReplayMismatch(v, self._rounds[at], f"raised {error!r}") from error
                request, node._request = node._request, None
                yield at, task
                if request is None:
                    return
                at, reply = self._answer(node, *request, at, arrivals)
                if request[0] == TALK and at != _NEVER:
                    sent = {u: send[2] for send in request[1] for u in send[1]}
                    if sent != self._outboxes[v].get(at, {}):
                        raise ReplayMismatch(v, self._rounds[at], "sent something else")
                    unsent.discard(at)
            if v in self._trace.outputs:
                raise ReplayMismatch(v, self._rounds[-1], "had not finished")
        finally:
            dismiss(task)

    def _compare_ending(self, v: int, at: int, output: Any, unsent: set[int]) -> None:
        if unsent:
            raise ReplayMismatch(v, self._rounds[min(unsent)], "sent nothing")
        if v in self._trace.outputs and not _alike(output, self._trace.outputs[v]):
            raise ReplayMismatch(v, self._rounds[at], "returned something else")

    def _answer(
        self, node: Node, kind: int, argument: Any, at: int, arrivals: list[int]
    ) -> tuple[int, Inbox | None]:
        """The tick that ends this wait, and what the node is handed then."""
        depth = len(node._path)
        if kind == ENTER:
            return _next(self._events["enter"], at), None
        if kind == LEAVE:
            return _next(self._events["leave", depth, None], at), None
        if kind == SLEEP:
            return (self._after(at, argument) if argument else at), None
        if kind == TALK:
            until = self._after(at, 1)
        elif kind == TURN:
            until = _next(self._events["turn", depth, argument], at)
        elif argument is None:
            until = _next(self._events["end", depth, None], at)
        else:
            until = self._after(at, argument)
        arrival = _next(arrivals, at)
        node._ended = kind == LISTEN and argument is None and until < arrival
        woken = min(until, arrival)
        return woken, dict(self._inboxes[node.id].get(woken, {}))

    def _after(self, at: int, rounds: int) -> int:
        index = bisect_left(self._rounds, self._rounds[at] + rounds)
        return index if index < len(self._rounds) else _NEVER


def _alike(one: Any, other: Any) -> bool:
    """NaN, an array or an object of a plain class never equals its twin, but reads the same."""
    equal = None
    with suppress(Exception):
        equal = bool(one == other)
    with suppress(Exception):
        return equal or _ADDRESS.sub("", repr(one)) == _ADDRESS.sub("", repr(other))
    return equal is not False


def _next(ticks: list[int], after: int) -> int:
    index = bisect_right(ticks, after)
    return ticks[index] if index < len(ticks) else _NEVER
