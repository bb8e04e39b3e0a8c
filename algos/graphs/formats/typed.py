"""Edges as people type and Python prints them: a -- b, a-b, (a, b), a b {'weight': 2}."""

from __future__ import annotations

import re
from itertools import pairwise

from algos.graphs.formats.cells import split_words
from algos.graphs.formats.draft import (
    NO_ATTRIBUTES,
    Attributes,
    Draft,
    at_line,
    content_lines,
    quote,
)

ARROW = re.compile(r"<?-{1,2}>|-{2,3}|[→↔—]|(?<=\s)[-–](?=\s)")
_DASHED = re.compile(r"\w+(?:[-–]\w+)+")
_WEIGHT_AT_END = re.compile(r"(?::|\s\(|\s\[|,)\s*(-?[\d.]+)[)\]]?$")
_TUPLE = re.compile(r"\(([^()]*+)\)|\{([^{}():]*+)\}")
_DICT_ITEM = re.compile(r"""['"]([^'"]{1,80})['"]: *(?:np\.\w+\()?['"]?([^,'"})]*)""")
_DICT_LINE = re.compile(r"([^{]+)(\{(?:['\"].*)?\})")
_NUMPY_SCALAR = re.compile(r"np\.\w{1,12}\(([^()]*+)\)")


def read_if_typed(text: str, draft: Draft) -> bool:
    """Read the text if it is in one of these notations."""
    sample = [line[:2000] for _, line in content_lines(text[:20_000])][:50]
    if not sample:
        return False
    if (
        all(_DICT_LINE.fullmatch(line) for line in sample[:-1] or sample)
        and sample[0][0] not in "[("
    ):
        _read_dict_lines(text, draft)
    elif re.match(r"(\w+ ?= ?|\w*View\()?[\[{]?\s*[({][^(){}]*,", " ".join(sample[:2])):
        _read_tuples(_NUMPY_SCALAR.sub(r"\1", text), draft)
    elif any(map(ARROW.search, sample)) and all(map(_has_arrows, sample)):
        _read_arrows(text, draft)
    elif all(_DASHED.fullmatch(item) for line in sample[:20] for item in _items(line)) and (
        len({len(_items(line)) for line in sample}) > 1
        or len(_items(sample[0])) != 2
        or len(sample) == 1
    ):
        _read_dashes(text, draft)
    elif len(sample) == 1 and (pairs := _pairs_on_one_line(text.strip())):
        draft.note("The line was read as a list of pairs of nodes.")
        for source, target in pairs:
            draft.add_edge(source, target, line=1)
    else:
        return False
    return True


def _pairs_on_one_line(line: str) -> list[list[str]]:
    """As in "1 2, 2 3" or "1,2 2,3". Unlike "New York, Los Angeles", some node recurs."""
    for between, within in ((";", r"[\s,]+"), (",", r"\s+"), (" ", ",")):
        pairs = [re.split(within, item.strip()) for item in line.split(between) if item.strip()]
        names = {name for pair in pairs for name in pair}
        if (
            len(pairs) > 1
            and all(len(pair) == 2 and all(pair) for pair in pairs)
            and (len(pairs) > 2 or len(names) < 4 or all(map(str.isdigit, names)))
        ):
            return pairs
    return []


def dict_items(printed: str) -> dict[str, str]:
    """The entries of a flat dictionary as Python prints it, without running anything."""
    return dict(_DICT_ITEM.findall(printed))


def _items(line: str) -> list[str]:
    return re.findall(r"[^\s,;]+", line)


def _has_arrows(line: str) -> bool:
    """Unlike "Paris - Nord,Lyon", where the dash is part of a name."""
    items = [item for item in re.split(r"[,;\t]", line) if item.strip()]
    return len(line.split()) == 1 == len(items) or all(map(ARROW.search, items))


def _read_arrows(text: str, draft: Draft) -> None:
    for number, line in content_lines(text):
        for item in filter(None, map(str.strip, re.split(r"[,;]", line))):
            attributes = NO_ATTRIBUTES
            if weight := _WEIGHT_AT_END.search(item[-60:]):
                attributes, item = {"weight": weight[1]}, item[: -len(weight[0])]
            names = [name.strip().strip('"') for name in ARROW.split(item)]
            # "a -- b 3": a weight, as the other names on the line have no spaces.
            last = names[-1].split()
            if len(names) > 1 and " " not in names[0] and len(last) == 2 and last[1][0].isdigit():
                attributes, names[-1] = {"weight": last[1]}, last[0]
                draft.note("A number after the last name of an edge was read as its weight.")
            draft.directed |= bool(re.search(r"(?<![<-])-{1,2}>|→", item))
            _add_path(names, attributes, number, draft)


def _read_dashes(text: str, draft: Draft) -> None:
    draft.note("Each dash was read as an edge between two names.")
    for number, line in content_lines(text):
        for item in _items(line):
            _add_path(re.split("[-–]", item), NO_ATTRIBUTES, number, draft)


def _add_path(names: list[str], attributes: Attributes, line: int, draft: Draft) -> None:
    if not all(names):
        raise at_line(line, "an edge needs a node at each end.")
    draft.add_node(names[0])
    for source, target in pairwise(names):
        draft.add_edge(source, target, attributes, line)


def _read_dict_lines(text: str, draft: Draft) -> None:
    for number, line in content_lines(text):
        head, _, data = line.partition("{")
        ends = next((head.strip(f"{m} ").split(m) for m in "\t,;" if m in head), split_words(head))
        if len(ends) != 2:
            raise at_line(number, "expected two nodes before the braces. Quote names with spaces.")
        draft.add_edge(ends[0].strip(), ends[1].strip(), dict_items(data), number)


def _read_tuples(text: str, draft: Draft) -> None:
    line, seen = 1, 0
    for match in _TUPLE.finditer(text):
        between = text[seen : match.start()]
        line += between.count("\n")
        head, _, data = (match[1] or match[2] or "").partition("{")
        parts = [part.strip().strip("'\"") for part in head.strip(", ").split(",")]
        if len(parts) not in (2, 3) or not all(parts) or (seen and between.strip(",; \t\n")):
            raise at_line(
                line, f"expected (node, node) or (node, node, weight) at {quote(match[0])}."
            )
        values = {"weight": parts[2]} if parts[2:] else dict_items(data)
        draft.add_edge(parts[0], parts[1], values, line)
        line += match[0].count("\n")
        seen = match.end()
    if rest := text[seen:].strip(")]},;. \t\n"):
        raise at_line(line, f"expected (node, node) or (node, node, weight) at {quote(rest)}.")
