"""Tables with a header: edges, nodes, or both in one."""

from __future__ import annotations

from algos.graphs.formats.cells import Row
from algos.graphs.formats.draft import Draft, at_line, counted, quote
from algos.graphs.formats.headers import HEADER_DEPTH, end_columns, id_column, plain
from algos.graphs.formats.matrix import skip_titles
from algos.graphs.formats.numbers import MISSING, is_number

# What a row with no target may say about its node.
NODE_COLUMNS = ("node_weight", "x", "y", "uid")


def read_edge_table(rows: list[Row], draft: Draft) -> None:
    """Read rows of which the first is the header."""
    header, body = _aligned(rows)
    first = next(column for column, name in enumerate(header) if name)
    source, target = end_columns(header) or (first, first + 1)
    others = _named_columns(header, source, target)
    lone: list[int] = []
    for line, cells in body:
        u, v = (cells[end] if end < len(cells) else "" for end in (source, target))
        values = _values(cells, others)
        if u and v:
            draft.directed |= values.get("Type", values.get("type", "")).lower() == "directed"
            draft.add_edge(u, v, values, line)
        elif u and values and all(name in NODE_COLUMNS for name in values):
            draft.add_node(u, {n.removeprefix("node_"): text for n, text in values.items()}, line)
        elif (u or v) and not any(is_number(text) for text in values.values()):
            draft.add_node(u or v)
            lone.append(line)
        else:
            raise at_line(
                line, "this row lacks one or both ends of its edge. Fill it or remove it."
            )
    if "node_weight" not in header:
        note_lone_nodes(lone, draft)
    for name in ("NA", "N/A", "#N/A", "NULL", "null", "NaN", "nan"):
        if name in draft.nodes:
            draft.note(f"“{name}” was read as a node's name. If it means no node, empty its cells.")


def note_lone_nodes(lines: list[int], draft: Draft) -> None:
    if lines:
        draft.note(
            f"Read {counted(len(lines), 'row')} with one name as a node without an edge, "
            f"first line {lines[0]}."
        )


def read_node_table(rows: list[Row], draft: Draft) -> None:
    """Read a table with a row for each node, below any titles."""
    if not rows:
        return
    named = (i for i, row in enumerate(rows[:HEADER_DEPTH]) if id_column(row[1]) is not None)
    start = next(named, None)
    if start is None:
        start = 0
        if _is_headerless(rows):
            rows = [(0, ["id", "weight"][: max(len(cells) for _, cells in rows)]), *rows]
    skip_titles(rows[:start], draft)
    header, body = _aligned(rows[start:])
    column = id_column(header) or 0
    # pandas writes the node names as an unnamed first column.
    if not header[0] and plain(header[column]) == "label":
        column = 0
    others = _named_columns(header, column)
    for line, cells in body:
        if column >= len(cells) or not cells[column]:
            raise at_line(line, "this row of the node table names no node. Fill it or remove it.")
        draft.declare_node(cells[column], _values(cells, others), line)


def join_node_table(draft: Draft, table: Draft) -> None:
    """Add the table's nodes, matched by ID or else by label, and put them first."""
    by_label = {label: key for key, label in draft.labels.items()}
    for key, attributes in draft.nodes.items():
        by_label |= {v: key for n, v in attributes.items() if n.lower() in ("label", "name")}
    matched: dict[str, None] = {}
    known = set(draft.nodes)
    for key, attributes in table.nodes.items():
        labels = [text for name, text in attributes.items() if plain(name) in ("label", "name")]
        options = [key, by_label.get(key), *labels]
        match = next((o for o in options if o in known and o not in matched), None) or key
        matched[match] = None
        draft.add_node(match, attributes, table.node_lines.get(key, 0))
    if known and matched and known.isdisjoint(matched):
        raise at_line(
            0,
            f"the node table names none of the graph's nodes: it has {quote(next(iter(matched)))} "
            f"where the graph has {quote(next(iter(draft.nodes)))}. Use the same IDs in both.",
        )
    draft.tabled = set(matched)
    draft.nodes = {key: draft.nodes[key] for key in matched} | draft.nodes
    draft.likely_decimal = draft.likely_decimal or table.likely_decimal
    for sentence in table.notes:
        draft.note(f"Node table: {sentence}")
    draft.note_undeclared(len(matched))


def _is_headerless(rows: list[Row]) -> bool:
    """A bare list of names, or of names and weights."""
    first = rows[0][1]
    return all(len(cells) == 1 for _, cells in rows) or (len(first) == 2 and is_number(first[1]))


def _aligned(rows: list[Row]) -> tuple[list[str], list[Row]]:
    """The header, and the rows below it, none of which is wider."""
    header = rows[0][1]
    body = [row for row in rows[1:] if row[1] != header]
    # R numbers its rows in a first column that has no header.
    if (
        body
        and all(len(cells) == len(header) + 1 and cells[0].isdigit() for _, cells in body)
        and all(cells[0] == str(number) for number, (_, cells) in enumerate(body, 1))
    ):
        header = ["", *header]
    for line, cells in body:
        if len(cells) > len(header):
            raise at_line(
                line,
                f"this row has {len(cells)} cells but the header has {len(header)}. Name every "
                "column, and put quotes around a name or number that holds the separator.",
            )
    return header, body


def _named_columns(header: list[str], *taken: int) -> dict[int, str]:
    """The attribute in each column that is not taken. A repeated name gets its column's number."""
    names: dict[str, int] = {}
    for column, name in enumerate(header):
        if name and column not in taken:
            names[f"{name} {column + 1}" if name in names else name] = column
    return {column: name for name, column in names.items()}


def _values(cells: list[str], names: dict[int, str]) -> dict[str, str]:
    return {names[i]: cell for i, cell in enumerate(cells) if i in names and cell not in MISSING}
