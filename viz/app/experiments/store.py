"""Finished rows on disk, so that a sweep survives its page, its visitor and the server."""

from __future__ import annotations

import hashlib
import os
import sqlite3
import sys
import threading
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path

import algos
from algos.experiments.rows import Row, from_line, to_line
from algos.experiments.trials import Trial

MOST_ROWS = 100_000


class RowStore:
    """Rows belong to one `version` of the code. The oldest go first."""

    def __init__(self, folder: Path, version: str) -> None:
        self._version = version
        self._lock = threading.Lock()
        try:
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            self._database = _open(folder / "rows.sqlite")
        except (OSError, sqlite3.Error) as error:
            print(
                f"roundwise: {folder / 'rows.sqlite'} cannot be used ({error}), so the rows of "
                "experiments last only until the server stops. Set ROUNDWISE_CACHE to another "
                "folder.",
                file=sys.stderr,
            )
            self._database = _open(":memory:")

    def rows(self, trials: Iterable[Trial]) -> dict[Trial, Row]:
        found = {}
        for trial in trials:
            with self._lock, suppress(sqlite3.Error, ValueError):  # then it is simply run again
                query = "SELECT line FROM rows WHERE key = ?"
                for (line,) in self._database.execute(query, (self._key(trial),)).fetchall():
                    found[trial] = from_line(line)
        return found

    def add(self, trial: Trial, row: Row) -> None:
        with self._lock, suppress(sqlite3.Error):  # a full disk must not stop the sweep
            added = self._database.execute(
                "REPLACE INTO rows VALUES (?, ?)", (self._key(trial), to_line(row))
            )
            oldest = (added.lastrowid or 0) - MOST_ROWS
            self._database.execute("DELETE FROM rows WHERE rowid <= ?", (oldest,))

    def _key(self, trial: Trial) -> str:
        return digest(repr((self._version, trial.key)))


def _open(path: Path | str) -> sqlite3.Connection:
    database = sqlite3.connect(path, isolation_level=None, check_same_thread=False)
    database.execute("PRAGMA journal_mode = WAL")
    database.execute("PRAGMA synchronous = NORMAL")
    database.execute("CREATE TABLE IF NOT EXISTS rows (key TEXT PRIMARY KEY, line TEXT)")
    return database


def digest(text: str) -> str:
    return hashlib.blake2b(text.encode(errors="replace"), digest_size=12).hexdigest()


def code_version() -> str:
    files = sorted(Path(algos.__file__).parent.rglob("*.py"))
    return digest("".join(file.read_text(encoding="utf-8") for file in files))


@cache
def shared_store() -> RowStore:
    caches = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")  # noqa: PTH111
    return RowStore(
        Path(os.environ.get("ROUNDWISE_CACHE") or f"{caches}/roundwise"), code_version()
    )
