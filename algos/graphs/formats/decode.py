"""Bytes to text: byte-order marks, declared encodings, legacy code pages and line ends."""

from __future__ import annotations

import codecs
import re

from algos.errors import InputError
from algos.graphs.formats.draft import at_line, quote

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,80}encoding\s*=\s*["']([\w.-]{1,30})["']""")
_LATIN_PAGES = ("cp1252", "cp1250", "mac_roman", "cp850")
_OTHER_PAGES = ["cp1251", "koi8_r", "cp1253", "cp1255", "cp1256", "cp932", "gbk", "big5", "cp949"]
_BINARY = re.compile(r"[\x00-\x08\x0e-\x1f]")
_NOT_CHARSETS = ("idna", "punycode", "unicode-escape", "raw-unicode-escape", "undefined")


def decode(data: bytes | str, encoding: str | None, notes: list[str]) -> str:
    """The file's text with "\\n" line ends. A guessed code page is reported in `notes`."""
    text = data if isinstance(data, str) else _decode(data, encoding, notes)
    text = text.replace("\ufeff", "").rstrip("\x1a\0")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if found := _BINARY.search(text):
        raise at_line(
            text.count("\n", 0, found.start()) + 1,
            "this is binary data, not text. Export the graph as GraphML or CSV, "
            "or set the encoding.",
        )
    return text.encode("utf-8", "replace").decode()


def _decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            "This is an old (.xls) or password-protected Excel file. Save it as .xlsx or CSV."
        )
    marked = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if chosen := marked or encoding or _unmarked_utf16(data):
        return _decode_as(data, chosen)
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        pass
    declared = _DECLARED.match(data)
    if declared and not declared[1].lower().startswith(b"utf"):
        return _decode_as(data, declared[1].decode())
    _refuse_damaged_utf8(data)
    words = re.findall(rb"[A-Za-z]{0,20}[\x80-\xff][@-~\x80-\xff]{0,40}", _high_lines(data))
    page = _guess_page(words, data)
    notes.append(
        f"The file is not UTF-8 and was read as {page}, which gives "
        f"{quote(words[0].decode(page, 'ignore'))}. If names look wrong, set the encoding."
    )
    return data.decode(page)


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        if codecs.lookup(encoding).name in _NOT_CHARSETS:
            raise LookupError(encoding)
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        raise at_line(
            data.count(b"\n", 0, error.start) + 1,
            f"the text is not valid {encoding}. Save the file as UTF-8 or set another encoding.",
        ) from None
    except (LookupError, ValueError):
        raise InputError(
            f"There is no encoding called {quote(encoding)}. Try utf-8, utf-16 or cp1252."
        ) from None


def _unmarked_utf16(data: bytes) -> str | None:
    head = data[:4000]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) * 10 > len(head) and min(even, odd) * 4 < max(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _refuse_damaged_utf8(data: bytes) -> None:
    """Reading mostly valid UTF-8 as a code page would garble every accented name."""
    text = data.decode("utf-8", "replace")
    broken = text.count("\ufffd")
    if len(text) - len(text.encode("ascii", "ignore")) > 3 * broken:
        _decode_as(data, "utf-8")


def _high_lines(data: bytes) -> bytes:
    lines = [line for line in data.splitlines() if not line.isascii()][:500]
    return b"\n".join(line.lstrip(bytes(range(64))) for line in lines)


def _guess_page(words: list[bytes], data: bytes) -> str:
    words = words[:2000]
    sample = b" ".join(words)
    # Latin scripts have a few accents among plain letters; other scripts have few plain letters.
    if sum(byte > 127 for byte in sample) > 0.55 * sum(map(len, words)) and len(sample) > 3:
        from charset_normalizer import from_bytes

        for match in from_bytes(sample, cp_isolation=_OTHER_PAGES):
            if _fits(data, match.encoding):
                return match.encoding
    # charset-normalizer needs running text; on a few names it often misses the Latin pages.
    pages = [page for page in _LATIN_PAGES if _fits(data, page)]
    return min(pages, key=lambda page: _oddness(sample.decode(page)))


def _fits(data: bytes, page: str) -> bool:
    try:
        data.decode(page)
    except UnicodeDecodeError:
        return False
    return True


def _oddness(text: str) -> int:
    """How many characters are out of place: symbols in words, capitals after small letters."""
    return sum(
        (before.islower() and char.isupper())
        or (not char.isalpha() and char not in "’‘“”–—°€\xa0")
        or char in "ƒˆºªµ"
        for before, char in zip(" " + text, text, strict=False)
        if not char.isascii()
    )
