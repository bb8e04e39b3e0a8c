"""DIMACS (colouring, clique, shortest path and flow) and PACE: a "p" line, then edges."""

from __future__ import annotations

from algos.errors import InputError
from algos.graphs.formats.draft import (
    NO_ATTRIBUTES,
    Draft,
    at_line,
    check_size,
    content_lines,
    node_number,
    quote,
    whole_number,
)

_NOT_GRAPHS = {"cnf": "a formula", "wcnf": "a formula", "hs": "a hypergraph"}
# In these problems an "n" line marks a source, a sink or a supply, and is no weight.
_FLOW_PROBLEMS = ("max", "min", "asn")


def read_dimacs(text: str, draft: Draft) -> None:
    rows = [(n, line.lower().split()) for n, line in content_lines(text, ("c", "C", "#", "%"))]
    if not rows or rows[0][1][0] != "p" or len(rows[0][1]) < 4:
        raise at_line(rows[0][0] if rows else 0, "expected a line such as “p edge 10 15” first.")
    (line, (_, problem, *sizes)), body = rows[0], rows[1:]
    if problem in _NOT_GRAPHS:
        raise InputError(f"This file holds {_NOT_GRAPHS[problem]}, not a graph.")
    count, *more = (whole_number(size, line, "a size") for size in sizes)
    # PACE's crossing instances give the sizes of two sides.
    if problem == "ocr" and len(more) > 1:
        count += more.pop(0)
    check_size(count, more[0] // 2)
    first = _first_number(body, count)
    if first == 0:
        draft.note("Nodes are numbered from 0 here, not from 1 as is usual.")
    draft.add_numbered_nodes(count, first)

    for line, words in body:
        kind, values = ("e", words) if words[0][0].isdigit() else (words[0], words[1:])
        if kind in ("e", "a") and len(values) >= 2:
            ends = [node_number(value, count, line, first) for value in values[:2]]
            weight = {"weight": values[-1]} if values[2:] else NO_ATTRIBUTES
            draft.add_edge(ends[0], ends[1], weight, line)
            draft.directed |= kind == "a"
        elif kind == "n" and problem in _FLOW_PROBLEMS:
            draft.note("Sources, sinks and supplies were not used.")
        elif kind in ("n", "v") and len(values) == 2:
            draft.add_node(node_number(values[0], count, line, first), {"weight": values[1]}, line)
        elif kind == "v" and len(values) > 2:
            draft.place(node_number(values[0], count, line, first), values[1], values[2])
        elif kind not in ("d", "x") and not (problem == "ocr" and len(words) == 1):
            raise at_line(
                line,
                f"expected an edge “e 1 2” or a weight “n 1 5”, not {quote(' '.join(words))}.",
            )
    listed = len(draft.edges)
    if more[0] * 2 != listed and more[0] != listed * 2:
        draft.note_promised(more[0], listed)


def _first_number(body: list[tuple[int, list[str]]], count: int) -> int:
    ends = {
        end
        for _, words in body
        for end in (words[1:3] if words[0] in ("e", "a") else words[:2] * words[0].isdigit())
    }
    return 0 if "0" in ends and str(count) not in ends else 1
