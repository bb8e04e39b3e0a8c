"""Writing a file so that a failure leaves what was there before."""

from __future__ import annotations

import os
from contextlib import suppress
from pathlib import Path

from algos.errors import InputError


def write_atomically(path: Path, data: bytes) -> None:
    partial = path.parent / f".{path.name}.{os.getpid()}.part"
    try:
        if path.exists() and not path.is_file():  # a folder fails here; a pipe is just written to
            path.write_bytes(data)
            return
        partial.write_bytes(data)
        partial.replace(path)
    except OSError as error:
        raise InputError(
            f"{path} cannot be written ({error.strerror}). Name a file in a folder that exists "
            "and that you may write to."
        ) from error
    finally:
        with suppress(OSError):
            partial.unlink()
