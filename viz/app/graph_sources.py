"""The graph that a link names. No link can name a file on the server.

A source is an example's key, or a recipe. A recipe's base may also be `own.DIGEST`: a graph too
long for an address, which stays in its visitor's session and browser.
"""

from __future__ import annotations

import hashlib
import multiprocessing
from dataclasses import replace

import streamlit as st

from algos.definition import Algorithm
from algos.engine.network import Graph
from algos.errors import InputError
from algos.graphs.limits import MAX_DRAWN_NODES
from viz.app.cache import SizedCache
from viz.app.graphs.packing import LINK_CHARACTERS, is_packed
from viz.app.graphs.recipes import Recipe
from viz.app.graphs.survey import MAX_DRAWN_EDGES, Survey, survey
from viz.app.workers import Report, in_worker

__all__ = ["MAX_DRAWN_EDGES", "OWN", "graph_identity", "load_graph"]

OWN = "own"
_MOST_KEPT = 6
_surveys = SizedCache(50 * 2**20, Survey.size)


def is_kept(source: str) -> bool:
    return source.startswith(f"{OWN}.")


def is_own(source: str) -> bool:
    """Whether it was drawn, pasted or read from a file."""
    return source == OWN or is_kept(source) or is_packed(source)


def source_for(packed: str) -> str:
    """The graph itself if it fits in an address; else it is kept, and this is its name."""
    if len(packed) <= LINK_CHARACTERS:
        return packed
    name = kept_name(packed)
    kept = {key: value for key, value in kept_graphs().items() if key != name} | {name: packed}
    st.session_state["kept_graphs"] = dict(list(kept.items())[-_MOST_KEPT:])
    return name


def kept_name(packed: str) -> str:
    return f"{OWN}.{hashlib.blake2b(packed.encode(errors='replace'), digest_size=12).hexdigest()}"


def kept_graphs() -> dict[str, str]:
    found: dict[str, str] = st.session_state.get("kept_graphs", {})
    return found


def graph_identity(source: str) -> str:
    """Equal for two sources only when they give the same graph, across visitors."""
    missing = is_kept(source) and Recipe.of(source).base not in kept_graphs()
    return OWN if missing else source


def recipe_of(source: str) -> Recipe:
    """The recipe with a kept graph filled in, so that a worker can build it."""
    recipe = Recipe.of(source)
    if recipe.base == OWN:
        raise InputError(
            "There is no graph of your own yet. Upload one on the left, draw one on the Graphs "
            "page, or choose another graph."
        )
    if is_kept(source):
        if recipe.base not in kept_graphs():
            raise InputError(
                "This graph was too large for a link, so it stayed in the browser that opened or "
                "drew it. This browser does not have it: open its file, or choose another graph."
            )
        return replace(recipe, base=kept_graphs()[recipe.base])
    if is_packed(source) and len(recipe.base) > LINK_CHARACTERS:
        raise InputError(
            f"A graph in a link has at most {LINK_CHARACTERS:,} characters. Send it as a file."
        )
    return recipe


def load_graph(source: str, algorithm: Algorithm | None = None) -> Graph:
    """A graph that is small enough to draw."""
    if algorithm and source in algorithm.examples:
        return algorithm.examples[source].build()
    recipe = recipe_of(source)
    slow = recipe.changes or len(recipe.base) > 100_000
    if slow and not multiprocessing.current_process().daemon:  # a worker cannot start another
        return in_worker(Recipe.build, recipe, MAX_DRAWN_NODES, MAX_DRAWN_EDGES)
    return recipe.build(MAX_DRAWN_NODES, MAX_DRAWN_EDGES)


def survey_of(source: str, report: Report) -> Survey:
    recipe = recipe_of(source)
    return _surveys.get(
        source, lambda: in_worker(survey, recipe, report=report), lambda: report("Working…")
    )
