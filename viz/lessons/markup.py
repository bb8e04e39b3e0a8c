"""The marks inside a sentence: **bold**, $formula$, `key`, [term] and {placeholder}."""

from __future__ import annotations

import re
from pathlib import Path

from algos.errors import InputError
from viz.lessons.glossary import Glossary
from viz.lessons.model import Line, Piece, Style, Text, blaming, quoted, suggestion

_TOKEN = re.compile(r"\\[^\w\s]|\{[^{}]*\}|\[[^\[\]{}$]*\]|\*\*|[^\\$`{}\[\]*]+|.", re.DOTALL)
_TOGGLES: dict[str, Style] = {"**": "strong", "$": "formula", "`": "key"}


def read_text(lines: list[Line], file: Path, glossary: Glossary) -> Text:
    """One paragraph. A mark may run over the end of a line."""
    pieces: list[Piece] = []
    style: Style = "plain"
    number = opened = lines[0].number
    marked_from = 0
    for token in _TOKEN.findall("\n".join(line.text.strip() for line in lines)):
        words = token.replace("\n", " ")
        with blaming(file, number):
            if token in _TOGGLES and style in ("plain", _TOGGLES[token]):
                if style == "strong":
                    pieces[marked_from:] = _defining(pieces[marked_from:], glossary)
                style = _TOGGLES[token] if style == "plain" else "plain"
                opened, marked_from = number, len(pieces)
            elif style in ("formula", "key") and token[0] in "[]":
                pieces.append(Piece(number, style, words))
            elif token in "{}[]":
                raise InputError(
                    f"This {token} has no partner. Close the pair, or write \\{token} for the "
                    "sign itself."
                )
            elif token[0] == "{":
                pieces.append(Piece(number, style, " ".join(token[1:-1].split()), True))
            elif token[0] == "[":
                pieces.append(_term(number, words[1:-1], glossary))
            else:
                text = token[1] if token[0] == "\\" and len(token) == 2 else words
                pieces.append(Piece(number, style, text))
        number += token.count("\n")
    if style != "plain":
        sign = next(sign for sign, marked in _TOGGLES.items() if marked == style)
        with blaming(file, opened):
            raise InputError(
                f"This {sign} is never closed. Add a second one, or write \\{sign[0]} for the sign."
            )
    return tuple(pieces)


def _defining(bold: list[Piece], glossary: Glossary) -> list[Piece]:
    """Bold words that are a term open its entry."""
    words = "".join(piece.text for piece in bold)
    term = None if any(piece.is_placeholder for piece in bold) else glossary.find(words)
    return [Piece(bold[0].line, "strong", words, term=term.name)] if term else bold


def _term(line: int, inside: str, glossary: Glossary) -> Piece:
    shown, _, name = inside.partition("|")
    term = glossary.find(name or shown)
    if term is None or not shown.strip():
        hint = suggestion(name or shown, glossary.terms, most=4)
        raise InputError(
            f"[{inside[:60]}] does not name a term of the glossary. {hint} Or add "
            f"{quoted(name or shown)} to glossary.txt, or write \\[ and \\] for plain brackets."
        )
    return Piece(line, "term", shown.strip(), term=term.name)
