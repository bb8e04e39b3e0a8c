"""Writes the site's files into a folder, and touches no file that it did not write itself."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path, PurePosixPath

from algos.errors import InputError
from algos.observe.words import listing
from viz.files import write_atomically

RECORD = ".roundwise-site.json"


class SiteFolder:
    """The record lists each file with the digests of what was written there."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._written = self._read_record()

    def require_room(self, names: Iterable[str]) -> None:
        """Refuses, before anything is written, if something of another's is in the way."""
        try:
            taken = dict.fromkeys(filter(None, map(self._obstacle, names)))
            if not taken:
                self.path.mkdir(parents=True, exist_ok=True)
                self._keep_record(self._written)
                return
        except OSError as error:
            raise self._unwritable(error) from error
        raise InputError(
            f"The site would replace {listing(list(taken))} in {self.path}, which Roundwise did "
            "not write, or which changed since. Move that away, or name another folder. Nothing "
            "was written."
        )

    def write(self, files: Mapping[str, bytes]) -> None:
        """Also removes what an earlier site had and this one has not, unless it was changed."""
        self.require_room(files)
        new = {name: [_digest(data)] for name, data in files.items()}
        old = self._written
        # Both versions are on record meanwhile, so an interrupted run can be repeated.
        self._keep_record({n: [*{*old.get(n, []), *new.get(n, [])}] for n in old | new})
        try:
            for name, data in files.items():
                (self.path / name).parent.mkdir(exist_ok=True)
                write_atomically(self.path / name, data)
            for name in old.keys() - new.keys():
                if not self._obstacle(name):
                    (self.path / name).unlink(missing_ok=True)
        except OSError as error:
            raise self._unwritable(error) from error
        self._keep_record(new)

    def _obstacle(self, name: str) -> str | None:
        """What is in this file's way: a file of another's, or a link that could lead anywhere."""
        for folder in PurePosixPath(name).parents[:-1]:
            place = self.path / folder
            if place.is_symlink() or (place.exists() and not place.is_dir()):
                return str(folder)
        file = self.path / name
        if not file.is_symlink() and not file.exists():
            return None
        is_plain = file.is_file() and not file.is_symlink()
        is_ours = is_plain and name in self._written
        return None if is_ours and _digest(file.read_bytes()) in self._written[name] else name

    def _read_record(self) -> dict[str, list[str]]:
        try:
            data = (self.path / RECORD).read_bytes()
        except FileNotFoundError:
            return {}
        except OSError as error:
            raise self._unwritable(error) from error
        with suppress(ValueError, TypeError, KeyError, AttributeError, RecursionError):
            files = json.loads(data)["roundwise"]
            return {n: [*map(str, digests)] for n, digests in files.items() if _is_inside(n)}
        raise InputError(
            f"{self.path / RECORD} is damaged, so the site's own files cannot be told from yours. "
            "Name another folder."
        )

    def _keep_record(self, files: dict[str, list[str]]) -> None:
        write_atomically(self.path / RECORD, json.dumps({"roundwise": files}, indent=0).encode())
        self._written = files

    def _unwritable(self, error: OSError) -> InputError:
        return InputError(
            f"The site cannot be written to {self.path} ({error.strerror}). Name a folder that "
            "you may write to."
        )


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def _is_inside(name: str) -> bool:
    return all(part not in ("", ".", "..") for part in name.split("/")) and not (
        set(name) & set("\\:\0")
    )
