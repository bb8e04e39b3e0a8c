"""A stream of tokens with line numbers, for the GML and DOT parsers."""

from __future__ import annotations

import re

from algos.errors import InputError
from algos.graphs.formats.draft import at_line, quote

DEEPEST = 100


class Tokens:
    """`kind` is the name of the pattern's group that matched; it is "end" after the last token.

    The pattern must skip white space and comments, and then match anything.
    """

    def __init__(self, text: str, pattern: re.Pattern[str]) -> None:
        self.source, self.pattern = text, pattern
        self.kind = self.text = ""
        self.line = 1
        self.start = self.end = 0
        self.take()

    def take(self) -> str:
        """Return the current token's text and move to the next."""
        taken = self.text
        match = self.pattern.match(self.source, self.end)
        assert match is not None and match.lastgroup is not None
        self.kind = match.lastgroup
        self.text = match[self.kind]
        start = match.start(self.kind)
        self.line += self.source.count("\n", self.start, start)
        self.start, self.end = start, match.end()
        return taken

    def accept(self, mark: str) -> bool:
        """Move past this punctuation mark if it is next."""
        if self.kind != "mark" or self.text != mark:
            return False
        self.take()
        return True

    def expect(self, mark: str) -> None:
        if not self.accept(mark):
            raise self.unexpected(f"“{mark}”")

    def unexpected(self, wanted: str) -> InputError:
        if self.kind == "end":
            return at_line(self.line, f"the file ends where {wanted} is due. It may be cut short.")
        if self.text == '"':
            return at_line(self.line, "a quotation mark is opened and never closed.")
        return at_line(self.line, f"expected {wanted}, not {quote(self.text)}. Correct the line.")

    def check_depth(self, depth: int) -> None:
        if depth > DEEPEST:
            raise at_line(self.line, f"brackets are nested more than {DEEPEST} deep.")
