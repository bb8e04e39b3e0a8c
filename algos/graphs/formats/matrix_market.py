"""Matrix Market, read line by line so that a weight keeps its digits and its line number."""

from __future__ import annotations

from algos.errors import InputError
from algos.graphs.formats.draft import (
    NO_ATTRIBUTES,
    Draft,
    at_line,
    check_size,
    content_lines,
    counted,
    node_number,
    whole_number,
)
from algos.graphs.formats.numbers import is_zero

# A line number, a row, a column and the value if there is one.
_Entry = tuple[int, str, str, list[str]]


def read_matrix_market(text: str, draft: Draft) -> None:
    banner = text.lstrip().partition("\n")[0].lower().split()
    lines = [(number, line.replace(",", " ").split()) for number, line in content_lines(text)]
    dense = "array" in banner
    if not lines or len(lines[0][1]) != (2 if dense else 3):
        raise at_line(lines[0][0] if lines else 0, "expected the matrix's size, such as “5 5 8”.")
    (line, words), body = lines[0], lines[1:]
    height, width, *promised = (whole_number(word, line, "a size") for word in words)
    check_size(height if height == width else height + width, sum(promised) // 2)
    general = not {"symmetric", "skew-symmetric", "hermitian"} & set(banner)

    row_mark, column_mark = ("", "") if height == width else ("R", "C")
    if row_mark:
        draft.note("The matrix is not square: its rows (R) and columns (C) became two sides.")
    for mark, count in ((row_mark, height), (column_mark, width)):
        for number in range(1, count + 1):
            draft.add_node(f"{mark}{number}")
    if dense:
        entries = _dense(body, height, width, general, "skew-symmetric" in banner)
    else:
        entries = [_sparse(number, words, height, width) for number, words in body]
        draft.note_promised(promised[0], len(entries))

    zeros = 0
    for line, row, column, values in entries:
        if values and all(map(is_zero, values)):
            zeros += 1
            continue
        value = " + ".join(values) + "i" if "complex" in banner else "".join(values[:1])
        weight = {"weight": value} if values else NO_ATTRIBUTES
        draft.add_edge(row_mark + row, column_mark + column, weight, line)
    if zeros and not dense:
        draft.note(f"Took {counted(zeros, 'stored zero')} to mean no edge.")
    draft.directed = general and height == width


def _sparse(line: int, words: list[str], height: int, width: int) -> _Entry:
    if len(words) < 2:
        raise at_line(line, "expected a row, a column and perhaps a value.")
    return line, node_number(words[0], height, line), node_number(words[1], width, line), words[2:]


def _dense(
    body: list[tuple[int, list[str]]], height: int, width: int, general: bool, skew: bool
) -> list[_Entry]:
    """Values run down each column; a symmetric matrix keeps its lower triangle only."""
    expected = height * width if general else height * (height + 1) // 2 - height * skew
    if len(body) != expected or (not general and height != width):
        raise InputError(
            f"A {height} × {width} matrix of this kind needs {expected:,} lines of values, but "
            f"the file has {len(body):,}. It may be cut short."
        )
    places = (
        (row, column)
        for column in range(1, width + 1)
        for row in range(1 if general else column + skew, height + 1)
    )
    return [
        (line, str(row), str(column), words)
        for (line, words), (row, column) in zip(body, places, strict=True)
    ]
