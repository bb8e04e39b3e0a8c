"""Bytes to text: byte-order marks, declared encodings, legacy code pages and line ends."""

from __future__ import annotations

import codecs
import re
import unicodedata
from itertools import islice, pairwise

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
# In order of preference. cp850 decodes every byte, so some page always fits.
_PAGES = (
    *("cp1252", "cp1250", "cp1251", "mac_roman", "cp850", "cp1253", "cp1255", "cp1256"),
    *("cp932", "cp949", "gbk", "big5", "koi8_r", "cp866"),
)
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
_FENCED = re.compile(r"(\s*+)```[\w-]*+(\n.*\n)```\s*+", re.S)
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
    # Text copied from a README comes with its code fence.
    if fenced := _FENCED.fullmatch(text):
        text = fenced[1] + fenced[2]
    return composed(text)


def composed(text: str) -> str:
    """Give each accented letter one spelling, and replace halves of surrogate pairs."""
    if text.isascii():
        return text
    return unicodedata.normalize("NFC", text.encode("utf-8", "replace").decode())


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
    if _BINARY.search(data[:4000].decode("latin-1")):
        return data.decode("latin-1")
    _refuse_damaged_utf8(data)
    words = _accented_words(data)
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


def _accented_words(data: bytes) -> list[bytes]:
    """The first distinct words that have a byte outside ASCII."""
    words = (word[0] for word in re.finditer(rb"[@-~\x80-\xff]{1,200}", data))
    return list(dict.fromkeys(islice((word for word in words if not word.isascii()), 2000)))


def _guess_page(words: list[bytes], data: bytes) -> str:
    """The code page under which the words look most like words."""
    sample = b" ".join(words)
    scores = {
        page: _oddness(sample.decode(page, "replace")) for page in _PAGES if _fits(data, page)
    }
    best = [page for page, score in scores.items() if score == min(scores.values())]
    # charset-normalizer needs running text: on a few names it can only break a tie.
    if len(best) > 1 and len(sample) > 200 and best[0] != "cp1252":
        from charset_normalizer import from_bytes

        if match := from_bytes(sample, cp_isolation=best).best():
            return match.encoding
    return best[0]


def _fits(data: bytes, page: str) -> bool:
    try:
        data.decode(page)
    except UnicodeDecodeError:
        return False
    return True


def _oddness(text: str) -> int:
    """Count symbols in words, capitals after small letters, mixed scripts and rare letters."""
    odd = sum(
        a.isupper() and b.isupper() and c.islower() and not b.isascii()
        for a, b, c in zip(text, text[1:], text[2:], strict=False)
    )
    for before, char in pairwise(" " + text):
        if before.isascii() and char.isascii():
            continue
        odd += 2 * (before.islower() and char.isupper())
        if before.isalpha() and char.isalpha() and char not in "ºª":
            odd += 2 * (_script(before) != _script(char))
            # Latin scripts put few accented letters side by side.
            odd += _script(char) == "LATIN" and not (before.isascii() or char.isascii())
        if not char.isascii():
            odd += 3 * _is_rare(char)
    return odd


def _script(letter: str) -> str:
    script = unicodedata.name(letter, "?").split()[0]
    return "CJK" if script.startswith(("HIRAGANA", "KATAKANA")) else script


def _is_rare(char: str) -> bool:
    if not char.isalpha():
        return char not in "’‘“”–—°€\xa0"
    if _script(char) == "CJK":
        # Each of these encodings keeps its everyday characters in a range of first bytes.
        ranges = (("gb2312", 0xB0, 0xD7), ("shift_jis", 0x81, 0x97), ("big5", 0xA4, 0xC5))
        return not any(
            low <= (char.encode(page, "ignore") or b"?")[0] <= high for page, low, high in ranges
        )
    if _script(char) == "HANGUL":
        return len(char.encode("euc_kr", "ignore")) != 2
    return _script(char) == "HALFWIDTH" or char in "ƒˆˇµ"
