"""A story's pseudocode, and the lines that belong to a phase."""

from __future__ import annotations

from algos.engine.trace import Path
from algos.observe.history import path_matches


class Pseudocode:
    def __init__(self, text: str) -> None:
        self.lines: list[str] = []
        self._tagged: dict[str, list[int]] = {}
        for index, line in enumerate(text.strip("\n").splitlines()):
            code, _, tags = line.partition("  # ")
            self.lines.append(code.rstrip())
            for tag in filter(None, (tag.strip() for tag in tags.split(","))):
                self._tagged.setdefault(tag, []).append(index)

    def current(self, path: Path, tag: str = "") -> list[int]:
        """The lines of the tag if there are any, else of the innermost phase that has some."""
        if tag in self._tagged:
            return self._tagged[tag]
        for depth in range(len(path), 0, -1):
            keys = [key for key in self._tagged if path_matches(path[:depth], key)]
            if keys:
                return self._tagged[max(keys, key=lambda key: key.count("/"))]
        return []
