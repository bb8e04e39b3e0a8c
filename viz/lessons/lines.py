"""A text file as numbered lines, whichever editor saved it."""

from __future__ import annotations

import codecs
import re
from pathlib import Path

from algos.errors import InputError
from viz.lessons.model import Line, blaming

MOST_BYTES = 200_000
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f]")


def read_lines(file: Path) -> list[Line]:
    """Comments, which start with //, are left out."""
    try:
        with file.open("rb") as stream:
            data = stream.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"{file} cannot be read ({error.strerror}). Check its name.") from error
    if len(data) > MOST_BYTES:
        with blaming(file, 1):
            raise InputError(f"The file has over {MOST_BYTES:,} bytes. Split it into several.")
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = data.decode("utf-16" if wide else "utf-8-sig", errors="replace")
    lines = [Line(i, line.rstrip()) for i, line in enumerate(re.split(r"\r\n?|\n", text), 1)]
    for line in lines:
        if "\ufffd" in line.text or _CONTROL.search(line.text):
            with blaming(file, line.number):
                raise InputError("This is not plain text in UTF-8. Save the file as that.")
    return [line for line in lines if not line.text.lstrip().startswith("//")]
