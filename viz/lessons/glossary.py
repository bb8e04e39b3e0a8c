"""The glossary: `## term | other form`, then its meaning in plain text."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from algos.errors import InputError
from viz.lessons.lines import read_lines
from viz.lessons.model import Line, Term, blaming, quoted

FILE_NAME = "glossary.txt"


class Glossary:
    def __init__(self, terms: Iterable[Term]) -> None:
        """A later term replaces an earlier one of the same name."""
        latest = {_key(term.name): term for term in terms}
        self.terms = {term.name: term for _, term in sorted(latest.items())}
        self._forms = {_key(form): term for term in latest.values() for form in term.forms} | latest

    def find(self, words: str) -> Term | None:
        """Capitals and a plural -s make no difference."""
        key = _key(words)
        return self._forms.get(key) or self._forms.get(key.removesuffix("s"))


def _key(words: str) -> str:
    return " ".join(words.casefold().split())


def read_terms(file: Path) -> list[Term]:
    entries: list[tuple[Line, list[str]]] = []
    for line in read_lines(file):
        if line.text.startswith("##"):
            entries.append((line, []))
        elif entries:
            entries[-1][1].extend(line.text.split())
        elif line.text:
            with blaming(file, line.number):
                raise InputError("A meaning comes under its term. Put “## the term” above it.")
    terms: dict[str, Term] = {}
    for heading, words in entries:
        name, *forms = (form.strip() for form in heading.text[2:].split("|"))
        with blaming(file, heading.number):
            if not (name and words and all(forms)):
                raise InputError("Write “## term | other form”, and its meaning on the next line.")
            if _key(name) in terms:
                raise InputError(f"{quoted(name)} is defined twice. Remove one of the two.")
        terms[_key(name)] = Term(name, tuple(forms), " ".join(words))
    return list(terms.values())
