"""A cache that all visitors share, bounded by the size of what it holds."""

from __future__ import annotations

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

Value = TypeVar("Value")


class SizedCache(Generic[Value]):
    """Values must be immutable. The least recently used go first."""

    def __init__(self, capacity: int, size_of: Callable[[Value], int]) -> None:
        self._capacity = capacity
        self._size_of = size_of
        self._values: OrderedDict[Hashable, Value] = OrderedDict()
        self._size = 0
        self._computing: set[Hashable] = set()
        self._changed = threading.Condition()

    def get(
        self, key: Hashable, compute: Callable[[], Value], waiting: Callable[[], None]
    ) -> Value:
        """When a whole class opens one link, one visitor computes and the others wait."""
        while True:
            with self._changed:
                if self._changed.wait_for(lambda: key not in self._computing, timeout=0.2):
                    if key in self._values:
                        self._values.move_to_end(key)
                        return self._values[key]
                    self._computing.add(key)
                    break
            waiting()
        try:
            value = compute()
            self._keep(key, value)
            return value
        finally:
            with self._changed:
                self._computing.discard(key)
                self._changed.notify_all()

    def _keep(self, key: Hashable, value: Value) -> None:
        with self._changed:
            self._values[key] = value
            self._size += self._size_of(value)
            while self._size > self._capacity:
                self._size -= self._size_of(self._values.popitem(last=False)[1])
