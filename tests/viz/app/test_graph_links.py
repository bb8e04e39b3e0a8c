"""Graphs in addresses: packing, recipes, and what each visitor may load."""

import base64
import json
import zlib
from fractions import Fraction

import networkx as nx
import pytest
import streamlit as st
from hypothesis import given, settings
from hypothesis import strategies as some

import algos
from algos.graphs.read import parse_graph
from algos.graphs.write import WRITE_FORMATS
from viz.app.graph_sources import graph_identity, load_graph, source_for
from viz.app.graphs.packing import LINK_CHARACTERS, pack, unpack
from viz.app.graphs.recipes import Recipe
from viz.app.graphs.survey import file_of, survey

QUICK = settings(max_examples=150, derandomize=True, deadline=None, database=None)
WEIGHTS = some.integers(0, 10**40) | some.fractions(0, 100) | some.sampled_from([0.1, 2.5, 1e-9])
PLACES = some.floats(-1e12, 1e12)


def word(data):
    return "g1." + base64.urlsafe_b64encode(zlib.compress(data)).decode().rstrip("=")


def content(graph):
    def weight(data):
        return Fraction(str(data.get("weight", 1)))

    return (
        [(v, weight(data), data.get("pos"), data.get("uid")) for v, data in graph.nodes.items()],
        {frozenset(edge): weight(data) for edge, data in graph.edges.items()},
    )


@some.composite
def graphs(draw):
    texts = some.text(max_size=6).map(lambda text: text + "·")
    names = draw(
        some.lists(draw(some.sampled_from([some.integers(), texts])), unique=True, max_size=7)
    )
    graph = nx.Graph()
    placed = draw(some.booleans())
    for uid, name in enumerate(names):
        graph.add_node(name, weight=draw(WEIGHTS))
        if placed:
            graph.add_node(name, pos=(draw(PLACES), draw(PLACES)), uid=2**70 - uid)
        for other in names[:uid]:
            if draw(some.booleans()):
                graph.add_edge(name, other, weight=draw(WEIGHTS))
    return graph


@settings(QUICK, max_examples=60)
@given(graphs())
def test_a_packed_graph_comes_back_exactly(graph):
    assert content(unpack(pack(graph))) == content(graph)


def test_a_link_of_version_1_keeps_its_meaning():
    graph = unpack(
        "g1.eJxdjr0OwjAMhN_F86Wy86MqmXkLxFCJqGIgQ0UpCPXduTB0YDjrPn8e_JEmJUFWKWeFwuARLpAn2RA7IZJfZOc1"
        "wfkASxmZ1aJRvftpGOHVYKZw-ReajUZMIDb2cYSqHs4P6V-26V6lyGmZtlubub2y8c_Hstb9C3gIKMk"
    )
    assert nx.utils.edges_equal(graph.edges, nx.cycle_graph(5).edges)
    assert graph.nodes[1] == {"weight": 17, "pos": (-23, 201)}
    assert graph.edges[0, 4]["weight"] == 2.5


def opens_or_is_refused(text):
    try:
        graph = unpack(text, 50, 200)
    except algos.InputError:
        return
    assert len(graph) <= 50 and nx.number_of_selfloops(graph) == 0
    assert content(unpack(pack(graph))) == content(graph)
    assert all(weight >= 0 for _, weight, _, _ in content(graph)[0])


JUNK = some.recursive(
    some.none()
    | some.booleans()
    | some.integers(-2, 4)
    | some.floats()
    | some.text("1-/e.\ud800", max_size=3),
    lambda inner: some.lists(inner, min_size=2, max_size=3),
    max_leaves=4,
)
SOUND = {
    "n": 3,
    "u": [0, 1],
    "v": [1, 2],
    "names": ["a", "b", "c"],
    "x": [0, 1, 2],
    "y": [0, 1, 0],
    "w": ["1", "2", ""],
    "ew": ["1", "0.5"],
    "ids": ["5", "6", "7"],
    "name": "Path",
    "notes": ["A note."],
    "node_weight_problem": "Line 3.",
}


@QUICK
@given(some.sampled_from(list(SOUND)), JUNK, some.booleans())
def test_any_columns_open_or_are_refused(key, junk, whole):
    value = junk if whole or not isinstance(SOUND[key], list) else [junk, *SOUND[key][1:]]
    opens_or_is_refused(word(json.dumps(SOUND | {key: value}).encode()))


@QUICK
@given(some.integers(0, 200), some.integers(0, 3), some.text(max_size=3), some.binary(max_size=20))
def test_any_text_opens_or_is_refused(at, cut, inserted, data):
    text = word(json.dumps(SOUND).encode())
    opens_or_is_refused(text[:at] + inserted + text[at + cut :])
    opens_or_is_refused(word(data))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (pack(nx.path_graph(9))[:-4], "cut short"),
        ("g2.AAAA", "another version"),
        (word(b'{"n":1000000000000,"u":[],"v":[]}'), "limit"),
        (word(b'{"n":1,"u":[]}' + b" " * 10**6), "too large"),
        (word(b"[" * 10**5), "cannot be unpacked"),
        (word(b'{"n":2,"u":[0],"v":[2]}'), "does not join"),
        (word(b'{"n":1,"u":[],"w":["-1"]}'), "from 0 up"),
        ("karate~burn", "no change"),
        ("karate~weights.odd.1", "no scheme"),
        ("karate" + "~forest" * 9, "8 times"),
    ],
    ids=range(10),
)
def test_a_bad_source_names_its_fault(text, words):
    with pytest.raises(algos.InputError, match=words):
        Recipe.of(text).build()


def test_a_weighted_drawing_of_sixty_nodes_fits_in_a_link():
    graph = algos.generate("planar:n=60,weights=uniform,edge_weights=uniform")
    for data in graph.nodes.values():
        data["pos"] = tuple(round(90 * axis) for axis in data["pos"])
    assert len(pack(graph)) <= LINK_CHARACTERS


def test_changes_apply_in_order_and_replace_their_own_kind():
    recipe = Recipe.of("karate~weights.heavy.1").then("forest").then("weights.degree.0")
    assert str(recipe) == "karate~forest~weights.degree.0"
    graph = recipe.build()
    assert nx.is_tree(graph) and dict(graph.nodes(data="weight")) == dict(graph.degree)


def test_unusable_weights_stay_refused_until_they_are_replaced():
    packed = pack(parse_graph("graph { a [weight=-2]; b [weight=3]; a -- b }"))
    with pytest.raises(algos.InputError, match="negative"):
        algos.run("boost", Recipe(packed).build())
    mended = Recipe(packed, ("weights.unit.0",)).build()
    assert algos.run("boost", mended).value == 1 and mended.graph["notes"] == []


def test_a_large_graph_belongs_to_its_visitor(monkeypatch):
    monkeypatch.setattr(st, "session_state", {})
    graph = algos.generate("gnp:n=600,weights=uniform")
    source = source_for(pack(graph))
    identity = graph_identity(source)
    assert len(source) < 40 and content(load_graph(source)) == content(graph)
    monkeypatch.setattr(st, "session_state", {})
    assert graph_identity(source) != identity
    with pytest.raises(algos.InputError, match="does not have it"):
        load_graph(source)


@pytest.mark.parametrize("format", WRITE_FORMATS)
def test_a_download_has_the_places_of_the_picture(format):
    graph = parse_graph(file_of(Recipe("florentine:weights=uniform"), format), f"f.{format}")
    original = algos.generate("florentine:weights=uniform")
    assert dict(graph.nodes(data="weight")) == dict(original.nodes(data="weight"))
    assert len({data["pos"] for data in graph.nodes.values()}) == 15


def test_a_graph_too_large_to_draw_is_still_measured():
    found = survey(Recipe("path:n=5001"))
    assert found.drawing is None and found.facts.forest and found.facts.m == 5000
