"""Split the text of a table into rows of cells, whatever separates them."""

from __future__ import annotations

import csv
import re
from collections.abc import Iterator
from itertools import islice

from algos.graphs.formats.decode import composed
from algos.graphs.formats.draft import Draft, Row, at_line, check_size, content_lines, counted
from algos.graphs.formats.headers import end_columns
from algos.graphs.formats.numbers import is_number
from algos.graphs.limits import MAX_NODES

_COMMENTS = ("#", "%", "//")
_QUOTED = re.compile(r'"[^"]*"')
_WORD = re.compile(r""""((?:[^"\\]|\\.|"")*+)"(?!\S)|'([^']*+)'(?!\S)|“([^“”]*+)”|(\S+)""")
_TRAILING_COMMENT = re.compile(r"\s(#|//)(\s.*)?$")
_SEPARATOR_LINE = re.compile(r'\s*"?sep=([^\n"])"?[,;\t]*\n', re.I)
_DECIMAL_COMMA_ROW = re.compile(r"[^\s,]+\s+[^\s,]+(\s+-?[\d.]+(,\d+)?)+")
# Text that a spreadsheet would run, perhaps already behind apostrophes.
FORMULA_START = re.compile(r"'*+\s*+[=+\-@]")
_RULE = re.compile(r"[-=|:+ \t]{3,}")
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF0B, 0xFF1A)}
_INVISIBLE = {0xA0: " ", 0x200B: None, 0x200E: None, 0x200F: None, 0x2060: None}


def split_rows(text: str, draft: Draft) -> list[Row]:
    """The rows that hold something, without comments or trailing empty cells."""
    if stated := _SEPARATOR_LINE.match(text):
        text = "\n" * stated[0].count("\n") + text[stated.end() :]
    separator = stated[1] if stated else _separator(text)
    if separator == " " and _aligned_by_spaces(text):
        text, separator = re.sub(r"(?m)(?<=\S) {2,}+", "\t", text), "\t"
    draft.separator = separator
    lines = text.split("\n")
    check_size(edges=(len(lines) - lines.count("") - MAX_NODES) // 2)
    rows = _spaced(lines) if separator == " " else _delimited(lines, separator)
    return _without_comments(_collect(rows), lines, separator, draft)


def _collect(rows: Iterator[Row]) -> list[Row]:
    """Stop as soon as there are too many nodes: in a short row, one of the first two is a node."""
    collected: list[Row] = []
    firsts: set[str] = set()
    seconds: set[str] = set()
    while batch := list(islice(rows, 20_000)):
        collected += batch
        firsts.update(cells[0] for _, cells in batch if len(cells) in (2, 3))
        seconds.update(cells[1] for _, cells in batch if len(cells) in (2, 3))
        # The allowance is for titles and comments.
        check_size(nodes=min(len(firsts), len(seconds)) - 1000)
    return collected


def split_words(line: str) -> list[str]:
    """Split at white space outside quotes."""
    if '"' not in line and "'" not in line and "“" not in line:
        return line.split()
    return [
        double.replace('\\"', '"').replace('""', '"') or single or curly or bare
        for double, single, curly, bare in _WORD.findall(line)
    ]


def tidy(cells: list[str]) -> list[str]:
    """Trim cells, drop empty ones at the end, and undo the guard on a formula-like name."""
    cells = [cell.strip() if cell.isascii() else _tidy_unicode(cell) for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return [c[1:] if c[:1] == "'" and FORMULA_START.match(c) else c for c in cells]


def _tidy_unicode(cell: str) -> str:
    cell = composed(cell).translate(_INVISIBLE).strip()
    narrow = cell.translate(_FULL_WIDTH)
    return narrow if is_number(narrow) else cell


def _aligned_by_spaces(text: str) -> bool:
    """Whether columns stand two or more spaces apart and names hold single spaces."""
    lines = [line for _, line in islice(content_lines(text[:100_000], _COMMENTS), 200)]
    rows = [re.split(" {2,}", line) for line in lines]
    spaced = [cell for cells in rows for cell in cells if " " in cell]
    return (
        bool(spaced)
        and len({len(cells) for cells in rows}) == 1 < len(rows[0])
        and not any('"' in cell or is_number(cell.split()[0]) for cell in spaced)
        and len({len(line.split()) for line in lines}) > 1
    )


def _separator(text: str) -> str:
    head = text[:1_000_000]
    lines = [line for _, line in islice(content_lines(head, _COMMENTS), 200)]
    lines = lines or [line for _, line in islice(content_lines(head, ()), 200)]
    bare = _QUOTED.sub("q", "\n".join(lines)).split("\n")
    # A line of one word, such as a lone node, says nothing about the separator.
    bare = [line for line in bare if re.search(r"[\s,;|]", line)]
    shares = {mark: sum(mark in line for line in bare) for mark in "\t;|,"}
    if shares[";"] and not any(";" in line.rstrip("; ") for line in bare):
        shares[";"] = 0
    best = max(shares, key=lambda mark: shares[mark])
    # Titles above and remarks below need not have the separator.
    if not shares[best] or 2 * shares[best] < len(bare):
        return " "
    marked = [line for line in bare if best in line]
    if (
        best == ","
        and all(len(line) < 5000 and _DECIMAL_COMMA_ROW.fullmatch(line) for line in marked)
        and len({len(line.split()) for line in marked}) == 1
    ):
        return " "
    if best == "\t" and any(" " in line for line in bare[1:]):
        numeric = all(is_number(word) for line in bare[1:] for word in line.split())
        even = len({len(line.split()) for line in bare[1:]}) == 1
        if (numeric and even and len(bare) > 2) or (len(marked) < len(bare) and (even or numeric)):
            return " "
    return best


def _spaced(lines: list[str]) -> Iterator[Row]:
    for number, line in enumerate(lines, 1):
        if ("#" in line or "//" in line) and '"' not in line:
            line = _TRAILING_COMMENT.sub("", line)
        words = split_words(line.rstrip("; \t"))
        if not line.isascii() or '"' in line or "'" in line:
            words = tidy(words)
        if words:
            yield number, words


def _delimited(lines: list[str], separator: str) -> Iterator[Row]:
    numbered = enumerate(lines, 1)
    for number, line in numbered:
        if separator == "|":
            line = line.strip().removeprefix("|")
        if '"' not in line or line.startswith(("# ", "% ")):
            cells = line.split(separator)
        else:
            cells = _quoted_cells(line, number, numbered, separator)
        cells = tidy(cells)
        if cells and not _RULE.fullmatch(line):
            yield number, cells


def _quoted_cells(
    line: str, number: int, following: Iterator[tuple[int, str]], separator: str
) -> list[str]:
    """One record, which takes further lines if a quoted cell holds line breaks."""
    taken = [line + "\n"]

    def lines() -> Iterator[str]:
        yield taken[0]
        for _, more in following:
            taken.append(more + "\n")
            yield taken[-1]
        raise csv.Error

    try:
        cells = next(csv.reader(lines(), delimiter=separator, skipinitialspace=True))
        # A stray quote swallows the rows up to the next one, which a strict reading notices.
        if len(taken) > 1:
            next(csv.reader(taken, delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        raise at_line(
            number, "a quotation mark is opened and never closed. Close or remove it."
        ) from None
    return cells


def _without_comments(rows: list[Row], lines: list[str], separator: str, draft: Draft) -> list[Row]:
    """Drop comment lines, but not the rows of a network of #hashtags."""
    marked = [row for row in rows if lines[row[0] - 1].lstrip().startswith(_COMMENTS)]
    if not marked:
        return rows
    hashtags = any(
        len(cells) > 1 and len(cells[1]) > 1 and cells[1][0] == "#" != cells[1][1]
        for _, cells in rows
    )
    comments = {
        number
        for number, cells in marked
        if not (hashtags and len(cells) > 1 and re.match(r"#\w", cells[0]))
    }
    kept = [row for row in rows if row[0] not in comments]
    if header := _commented_header(marked, kept, separator):
        return [header, *kept]
    doubtful = [
        number
        for number, cells in marked
        if number in comments
        and kept
        and (number > kept[0][0] or separator != " ")
        and len(cells) == len(kept[-1][1])
        and re.match(r"[#%]\w", cells[0])
    ]
    if doubtful:
        draft.note(
            f"Skipped {counted(len(doubtful), 'line')} beginning with # or %, first line "
            f"{doubtful[0]}. If that is part of a name, put the name in quotes."
        )
    return kept


def _commented_header(comments: list[Row], rows: list[Row], separator: str) -> Row | None:
    """The names of more than two columns, when they stand behind a # above the first row."""
    above = [row for row in comments if rows and row[0] < rows[0][0]]
    if not above or end_columns(rows[0][1]):
        return None
    line, cells = above[-1]
    names = separator.join(cells).lstrip("#% ").split(separator)
    names = [name.strip(", ") for name in names]
    return (line, names) if len(names) == len(rows[0][1]) > 2 and end_columns(names) else None
