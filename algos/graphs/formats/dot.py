"""Graphviz DOT. A parser of our own keeps line numbers and takes linear time."""

from __future__ import annotations

import html
import re
from dataclasses import dataclass, field
from itertools import pairwise, product

from algos.graphs.formats.draft import Attributes, Draft, at_line, check_defaults, check_size
from algos.graphs.formats.tokens import Tokens

_TOKEN = re.compile(
    r"(?:\s++|//[^\n]*+|/\*.*?\*/|#[^\n]*+)*+"
    r'(?:"(?P<string>(?:[^"\\]++|\\.)*+)"'
    r"|<(?P<html>(?:[^<>]++|<[^<>]*+>)*+)>"
    r"|(?P<word>-?[\d.]++(?:[eE][+-]\d++)?\w*+|[\w\x80-\U0010ffff][\w.\x80-\U0010ffff]*+)"
    r"|(?P<mark>--|->|.)|(?P<end>\Z))",
    re.S,
)
_ESCAPE = re.compile(r"\\(.)", re.S)
_ESCAPED = {'"': '"', "\\": "\\", "\n": ""}
_ONLY_DRAWING = frozenset({"width", "height", "fontsize", "penwidth", "arrowsize", "peripheries"})


@dataclass
class _Scope:
    """A graph or subgraph: the defaults in force there, and the nodes that it mentions."""

    node: dict[str, str] = field(default_factory=dict)
    edge: dict[str, str] = field(default_factory=dict)
    members: dict[str, None] = field(default_factory=dict)
    depth: int = 0


def read_dot(text: str, draft: Draft) -> None:
    tokens = Tokens(text, _TOKEN)
    _Parser(tokens, draft).graph()
    graphs = 1
    others = Draft()
    while tokens.kind != "end":
        if not tokens.accept(";"):
            _Parser(tokens, others).graph()
            graphs += 1
    draft.note_first_of(graphs)
    for key, values in draft.nodes.items():
        if "label" in values:
            label = re.sub(r"\\[nlr]", " ", values["label"].replace("\\N", key[:100]))
            same = values["label"] in ("\\N", key)
            draft.nodes[key] = {**values, "label": "" if same else " ".join(label.split())}


def _check_count(attributes: Attributes, line: int) -> None:
    if len(attributes) > 100:
        raise at_line(line, "a node or edge has more than 100 attributes. Export fewer.")


class _Parser:
    def __init__(self, tokens: Tokens, draft: Draft) -> None:
        self.tokens, self.draft = tokens, draft

    def graph(self) -> None:
        self._keyword("strict")
        self.draft.directed = self._keyword("digraph")
        if not self.draft.directed and not self._keyword("graph"):
            raise self.tokens.unexpected("“graph” or “digraph”")
        if self.tokens.kind != "mark":
            self.draft.name = self._name()
        self._block(_Scope())

    def _block(self, scope: _Scope) -> None:
        self.tokens.check_depth(scope.depth)
        self.tokens.expect("{")
        while not self.tokens.accept("}"):
            if self.tokens.kind == "end":
                raise self.tokens.unexpected("“}”")
            if not (self.tokens.accept(";") or self.tokens.accept(",")):
                self._statement(scope)

    def _statement(self, scope: _Scope) -> None:
        line = self.tokens.line
        for kind, defaults in (("graph", {}), ("node", scope.node), ("edge", scope.edge)):
            if self._keyword(kind):
                defaults.update(self._attributes())
                if kind != "graph":
                    check_defaults(defaults, line)
                return
        is_subgraph = self._at_subgraph()
        groups = [self._end(scope)]
        while self.tokens.accept("--") or self.tokens.accept("->"):
            groups.append(self._end(scope))
        values = self._attributes()
        _check_count(values, line)
        if len(groups) == 1 and not is_subgraph:
            if len(groups[0]) > 1:
                check_defaults(values, line)
            for key in groups[0]:
                self.draft.add_node(key, values, line)
                _check_count(self.draft.nodes[key], line)
        values = scope.edge | values
        for sources, targets in pairwise(groups):
            check_size(edges=len(self.draft.edges) + len(sources) * len(targets))
            for source, target in product(sources, targets):
                self.draft.add_edge(source, target, values, line)

    def _end(self, scope: _Scope) -> list[str]:
        """The nodes at one end of an edge: a subgraph, or names separated by commas."""
        if self._at_subgraph():
            if self._keyword("subgraph") and self.tokens.kind != "mark":
                self._name()
            inner = _Scope(dict(scope.node), dict(scope.edge), depth=scope.depth + 1)
            self._block(inner)
            scope.members |= inner.members
            return list(inner.members)
        keys: list[str] = []
        while not keys or (self.tokens.accept(",") and self.tokens.kind != "mark"):
            line, key = self.tokens.line, self._name()
            if self.tokens.accept("="):
                self._name()
                break
            while self.tokens.accept(":"):
                self._name()
            if key not in self.draft.nodes:
                self.draft.add_node(key, dict(scope.node), line)
            scope.members[key] = None
            keys.append(key)
        return keys

    def _attributes(self) -> dict[str, str]:
        values = {}
        while self.tokens.accept("["):
            while not self.tokens.accept("]"):
                if not (self.tokens.accept(",") or self.tokens.accept(";")):
                    name = self._name()
                    value = self._name() if self.tokens.accept("=") else "true"
                    if name not in _ONLY_DRAWING:
                        values[name] = value
        return values

    def _name(self) -> str:
        kind = self.tokens.kind
        if kind == "word":
            return self.tokens.take()
        if kind == "html":
            return " ".join(html.unescape(re.sub("<[^>]*>", " ", self.tokens.take())).split())
        if kind != "string":
            raise self.tokens.unexpected("a name (in quotes, if it holds punctuation)")
        parts = [self.tokens.take()]
        while self.tokens.accept("+") and self.tokens.kind == "string":
            parts.append(self.tokens.take())
        return _ESCAPE.sub(lambda escape: _ESCAPED.get(escape[1], escape[0]), "".join(parts))

    def _at_subgraph(self) -> bool:
        return (self.tokens.kind, self.tokens.text.lower()) in (("mark", "{"), ("word", "subgraph"))

    def _keyword(self, word: str) -> bool:
        found = self.tokens.kind == "word" and self.tokens.text.lower() == word
        if found:
            self.tokens.take()
        return found
