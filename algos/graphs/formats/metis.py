"""METIS and Chaco: a header "n m fmt ncon", then a line of neighbours for each node."""

from __future__ import annotations

import re
from itertools import islice

from algos.errors import InputError
from algos.graphs.formats.adjacency import add_arcs
from algos.graphs.formats.draft import (
    NO_ATTRIBUTES,
    Attributes,
    Draft,
    at_line,
    check_size,
    content_lines,
    node_number,
)

_HEADER = re.compile(r"([0-9]{1,30})\s+([0-9]{1,30})(?:\s+([01]{1,3})(?:\s+([0-9]{1,2}))?)?")


def looks_like_metis(text: str, *, named: bool) -> bool:
    """An edge list can begin the same way, so the whole file must agree with the header."""
    top = [line for _, line in islice(content_lines(text[:200_000]), 200)]
    header = _HEADER.fullmatch(top[0]) if top else None
    if header is None:
        return False
    # Called .graph and not shaped like a list of edges: report its faults as METIS faults.
    if named and (len(top) == 1 or {len(line.split()) for line in top[1:]} not in ({2}, {3})):
        return True
    if not 0 < int(header[1]) <= text.count("\n") + 1 or header[2] == "0":
        return False
    # Two neighbours on every line make cycles, which have as many edges as nodes.
    if not named and header[1] != header[2] and len(top) < 200:
        pairs = all(len(line.split()) == 2 for line in top)
        if pairs and "\n\n" not in text.strip():
            return False
    trial = Draft()
    try:
        read_metis(text, trial)
    except InputError:
        return False
    return not trial.notes and all(u != v for u, v, _, _ in trial.edges)


def read_metis(text: str, draft: Draft) -> None:
    # Blank lines count: each is a node without neighbours.
    lines = [
        (number, line)
        for number, line in enumerate(map(str.strip, text.split("\n")), 1)
        if not line.startswith(("%", "#"))
    ]
    start = next((index for index, (_, line) in enumerate(lines) if line), None)
    if start is None:
        return
    header = _HEADER.fullmatch(lines[start][1])
    if header is None:
        raise at_line(lines[start][0], "a METIS file begins with its numbers of nodes and edges.")
    count, promised = int(header[1]), int(header[2])
    check_size(count, promised)
    sizes, node_weights, edge_weights = (flag == "1" for flag in (header[3] or "").zfill(3))
    extra = int(header[4] or 1) if node_weights else 0
    fields = ["size"] * sizes + [f"weight {i + 1}" if i else "weight" for i in range(extra)]

    body = lines[start + 1 :]
    if surplus := next((number for number, line in body[count:] if line), None):
        raise at_line(
            surplus,
            f"the header promises {count:,} nodes, and this line is one more. A blank line "
            "counts as a node. Correct the header or set another format.",
        )
    draft.add_numbered_nodes(count)
    arcs: list[tuple[str, str, Attributes, int]] = []
    for node, (number, line) in enumerate(body[:count], 1):
        words = line.split()
        rest = words[len(fields) :]
        if len(words) < len(fields) or (edge_weights and len(rest) % 2):
            raise at_line(number, f"a weight that the header's code {header[3]} needs is missing.")
        check_size(edges=(len(arcs) + len(rest) // (1 + edge_weights)) // 2)
        key = str(node)
        draft.add_node(key, dict(zip(fields, words, strict=False)), number)
        for index in range(0, len(rest), 1 + edge_weights):
            values = {"weight": rest[index + 1]} if edge_weights else NO_ATTRIBUTES
            arcs.append((key, node_number(rest[index], count, number), values, number))
    one_sided = add_arcs(draft, arcs)
    # Editors trim the blank lines of isolated nodes off the end; that loses nothing.
    if len(body) < count and (one_sided or fields or len(draft.edges) != promised):
        raise InputError(
            f"The METIS header promises {count:,} nodes but the file ends after {len(body):,}. "
            "It may be cut short, or in another format."
        )
    draft.directed = bool(one_sided)
    if promised != len(arcs):
        draft.note_promised(promised, len(draft.edges))
