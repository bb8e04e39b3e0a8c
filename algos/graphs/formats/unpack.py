"""Open compressed files without ever holding more than the size limit."""

from __future__ import annotations

import bz2
import gzip
import io
import lzma
import re
import zipfile
import zlib
from pathlib import PurePosixPath

from algos.errors import InputError
from algos.graphs.limits import MAX_FILE_BYTES

_SUFFIX = re.compile(r"\.(gz|gzip|bz2|xz|zip)$", re.I)
_DAMAGE = (
    OSError,
    EOFError,
    ValueError,
    RuntimeError,
    zlib.error,
    lzma.LZMAError,
    zipfile.BadZipFile,
)


def check_file_size(size: int, unpacked: bool = False) -> None:
    if size > MAX_FILE_BYTES:
        raise InputError(
            f"{'Unpacked, the' if unpacked else 'The'} file is larger than the limit of "
            f"{MAX_FILE_BYTES >> 20} MB. Use a smaller part of the graph."
        )


def is_zip(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def unpack(data: bytes, filename: str) -> tuple[bytes, str]:
    """The content and name of the file inside any compression. A workbook is left as it is."""
    check_file_size(len(data))
    # A browser sometimes compresses a download a second time.
    for _ in range(2):
        try:
            data, filename = _unpack_once(data, _SUFFIX.sub("", filename))
        except InputError:
            raise
        except _DAMAGE as error:
            raise InputError(
                "The compressed file is damaged, cut short or protected by a password. "
                "Download or save it again."
            ) from error
        check_file_size(len(data), unpacked=True)
    if data[257:262] == b"ustar" and b"\0" in data[:257]:
        raise InputError("This is a tar archive. Unpack it and open the graph file inside.")
    return data, filename


def _unpack_once(data: bytes, filename: str) -> tuple[bytes, str]:
    source, most = io.BytesIO(data), MAX_FILE_BYTES + 1
    if data.startswith(b"\x1f\x8b"):
        return gzip.GzipFile(fileobj=source).read(most), filename
    if data.startswith(b"BZh") and data[4:10] == b"1AY&SY":
        return bz2.BZ2File(source).read(most), filename
    if data.startswith(b"\xfd7zXZ\0"):
        unpacker = lzma.LZMADecompressor(memlimit=2**27)
        content = unpacker.decompress(data, most)
        if len(content) < most and not unpacker.eof:
            raise EOFError
        return content, filename
    if is_zip(data):
        return _only_member(zipfile.ZipFile(source)) or (data, filename)
    return data, filename


def _only_member(archive: zipfile.ZipFile) -> tuple[bytes, str] | None:
    names = archive.namelist()
    # zipfile does not bound what it unpacks by the other methods.
    if any(entry.compress_type not in (0, zipfile.ZIP_DEFLATED) for entry in archive.infolist()):
        raise InputError("This zip archive has an unusual compression. Unpack it first.")
    if "[Content_Types].xml" in names:
        return None
    if "mimetype" in names:
        raise InputError("This is an OpenDocument file. Save it as .xlsx or CSV.")
    members = [
        name
        for name in names
        if not name.endswith("/")
        and not PurePosixPath(name).name.lower().startswith((".", "readme", "licen"))
    ]
    if len(members) > 1:
        members = [name for name in members if not name.endswith(".txt")] or members
    if len(members) != 1:
        raise InputError(
            f"This zip archive holds {len(members)} files. Unpack it and open the graph file."
        )
    with archive.open(members[0]) as member:
        return member.read(MAX_FILE_BYTES + 1), PurePosixPath(members[0]).name
