"""XML as a small tree with line numbers and no namespaces. Entities are never expanded."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any
from xml.parsers.expat import ErrorString

from defusedxml import DefusedXmlException
from defusedxml.ElementTree import DefusedXMLParser, ParseError

from algos.errors import InputError
from algos.graphs.formats.draft import at_line, quote

_DEEPEST = 100
_MOST_ELEMENTS = 2_000_000


@dataclass(slots=True)
class Element:
    tag: str
    attributes: dict[str, str]
    line: int
    pieces: list[str] = field(default_factory=list)
    children: list[Element] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces).strip()

    def all(self, tag: str) -> list[Element]:
        return [child for child in self.children if child.tag == tag]

    def within(self, tag: str) -> Iterator[Element]:
        """The outermost elements with this tag, at any depth below."""
        for child in self.children:
            if child.tag == tag:
                yield child
            elif child.children:
                yield from child.within(tag)

    def need(self, attribute: str) -> str:
        if attribute not in self.attributes:
            raise at_line(self.line, f"this <{self.tag}> needs the attribute “{attribute}”.")
        return self.attributes[attribute]


class _Tree:
    def __init__(self, skipped_lines: int) -> None:
        self.open = [Element("", {}, 0)]
        self.count = 0
        self.skipped_lines = skipped_lines
        self.parser: Any = DefusedXMLParser(target=self)

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        line = self.parser.parser.CurrentLineNumber + self.skipped_lines
        self.count += 1
        if len(self.open) > _DEEPEST or self.count > _MOST_ELEMENTS:
            raise at_line(line, "the XML is nested too deeply or has too many elements.")
        element = Element(tag.rpartition("}")[2], attributes, line)
        self.open[-1].children.append(element)
        self.open.append(element)

    def end(self, tag: str) -> None:
        self.open.pop()

    def data(self, text: str) -> None:
        pieces = self.open[-1].pieces
        if pieces or not text.isspace():
            pieces.append(text)


def parse_xml(text: str, root_tag: str) -> Element:
    body = text.lstrip()
    tree = _Tree(text.count("\n", 0, len(text) - len(body)))
    try:
        tree.parser.feed(body)
        tree.parser.close()
    except DefusedXmlException:
        raise InputError(
            "The XML defines its own entities, which are not read. Remove its DOCTYPE."
        ) from None
    except ParseError as error:
        raise at_line(
            error.position[0] + tree.skipped_lines,
            f"the XML is broken or cut short ({ErrorString(error.code)}). "
            "Correct it or export the file again.",
        ) from None
    root = tree.open[0].children[0]
    if root.tag.lower() != root_tag:
        raise at_line(root.line, f"expected <{root_tag}>, not {quote(root.tag)}. Check the format.")
    if not root.all("graph"):
        raise at_line(root.line, "the file has no <graph> element. Export it again.")
    return root
