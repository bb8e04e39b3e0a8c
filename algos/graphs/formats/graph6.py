"""graph6, sparse6 and digraph6, decoded edge by edge so that the limits hold throughout."""

from __future__ import annotations

import re
from math import isqrt

from algos.graphs.formats.draft import Draft, at_line, check_size, content_lines

_LINE = re.compile(r"(?:>>(?:di)?(?:graph|sparse)6<<)?([:&]?)([?-~]+)")
_SIX_BITS = {code: f"{code - 63:06b}" for code in range(63, 127)}


def looks_like_graph6(text: str) -> bool:
    line, *others = text.split(None, 20)[:20]
    match = _LINE.fullmatch(line)
    if match is None or not all(map(_LINE.fullmatch, others)) or " " in text.strip()[:200]:
        return False
    count, body = _split(match[2])
    if match[1] or line.startswith(">>"):
        return True
    # A short word can have the right length by chance; its padding must be zero too.
    pairs = count * (count - 1) // 2
    return (
        len(body) == -(-pairs // 6) > 0
        and "1" not in body[-1].translate(_SIX_BITS)[(pairs - 1) % 6 + 1 :]
    )


def read_graph6(text: str, draft: Draft) -> None:
    lines = list(content_lines(text))
    if not lines:
        return
    number, line = lines[0]
    match = _LINE.fullmatch(line)
    if match is None:
        raise at_line(number, "this is not graph6 or sparse6. Check the format.")
    draft.note_first_of(len(lines))
    count, body = _split(match[2])
    draft.add_numbered_nodes(count, first=0)
    keys = list(draft.nodes)
    bits = body.translate(_SIX_BITS)
    if match[1] == ":":
        _read_sparse(bits, keys, draft)
        return
    draft.directed = match[1] == "&"
    cells = count * count if draft.directed else count * (count - 1) // 2
    if len(body) != -(-cells // 6):
        raise at_line(number, f"the line's length is wrong for {count:,} nodes. Copy it again.")
    check_size(edges=bits.count("1"))
    for one in re.finditer("1", bits[:cells]):
        if draft.directed:
            u, v = divmod(one.start(), count)
        else:
            v = (1 + isqrt(1 + 8 * one.start())) // 2
            u = one.start() - v * (v - 1) // 2
        draft.add_edge(keys[u], keys[v])


def _split(data: str) -> tuple[int, str]:
    """The number of nodes, and the rest of the line."""
    start, end = (2, 8) if data.startswith("~~") else (1, 4) if data[0] == "~" else (0, 1)
    return int(data[start:end].translate(_SIX_BITS) or "0", 2), data[end:]


def _read_sparse(bits: str, keys: list[str], draft: Draft) -> None:
    width = max(1, (len(keys) - 1).bit_length())
    check_size(edges=len(bits) // (width + 1) - len(keys) - 6)
    current = 0
    for start in range(0, len(bits) - width, width + 1):
        current += bits[start] == "1"
        other = int(bits[start + 1 : start + 1 + width], 2)
        if max(current, other) >= len(keys):
            break
        if other > current:
            current = other
        else:
            draft.add_edge(keys[other], keys[current])
