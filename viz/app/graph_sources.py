"""The graph that a link names. No link can name a file on the server."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from uuid import uuid4

import streamlit as st

from algos.definition import Algorithm
from algos.engine.network import Graph
from algos.errors import InputError
from algos.graphs.generators import generate
from algos.graphs.limits import MAX_DRAWN_NODES

OWN = "own"
MAX_DRAWN_EDGES = 100_000


@dataclass(frozen=True)
class OwnGraph:
    """A graph that this visitor brought. It lives in their session alone."""

    graph: Graph

    @cached_property
    def identity(self) -> str:
        return uuid4().hex


def own_graph() -> OwnGraph | None:
    found: OwnGraph | None = st.session_state.get("own_graph")
    return found


def keep_own_graph(graph: Graph) -> None:
    st.session_state["own_graph"] = OwnGraph(graph)


def graph_identity(source: str) -> str:
    """Equal for two sources exactly when they give the same graph, across visitors."""
    own = own_graph()
    return f"{OWN}:{own.identity}" if source == OWN and own else source


def load_graph(source: str, algorithm: Algorithm | None = None) -> Graph:
    if algorithm and source in algorithm.examples:
        return algorithm.examples[source].build()
    if source != OWN:
        return generate(source, MAX_DRAWN_NODES, MAX_DRAWN_EDGES)
    own = own_graph()
    if own is None:
        raise InputError(
            "There is no graph of your own yet: an uploaded file stays in the browser tab that "
            "uploaded it. Upload one on the left, or choose another graph."
        )
    if len(own.graph) > MAX_DRAWN_NODES or own.graph.number_of_edges() > MAX_DRAWN_EDGES:
        raise InputError(
            f"The player draws up to {MAX_DRAWN_NODES:,} nodes and {MAX_DRAWN_EDGES:,} edges, and "
            "this graph has more. `roundwise run` runs it without drawing."
        )
    return own.graph
