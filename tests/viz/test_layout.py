import math
import os
import subprocess
import sys
from itertools import combinations

import networkx as nx
import pytest

from algos.graphs.generators import FAMILIES, generate
from viz.layout import layout, tree_layout


def bare(spec):
    graph = generate(spec)
    for data in graph.nodes.values():
        data.pop("pos", None)
    return graph


def bounds(points):
    xs, ys = zip(*points, strict=True)
    return min(xs), max(xs), min(ys), max(ys)


def pixels_apart(places):
    """The least distance between two nodes in a box of 720 × 480."""
    left, right, low, high = bounds(places.values())
    scale = 1 / max((right - left) / 720, (high - low) / 480)
    return scale * min(math.dist(a, b) for a, b in combinations(places.values(), 2))


def crossings(graph, places):
    def splits(edge, other):
        (ax, ay), (bx, by) = (places[v] for v in edge)
        ends = (places[v] for v in other)
        return math.prod((bx - ax) * (y - ay) - (by - ay) * (x - ax) for x, y in ends) < 0

    return sum(splits(e, f) and splits(f, e) for e, f in combinations(graph.edges, 2))


@pytest.mark.parametrize("name", FAMILIES)
def test_every_default_graph_has_room_for_labelled_discs(name):
    assert pixels_apart(layout(generate(name))) >= 42


@pytest.mark.parametrize("name", ["path", "cycle", "star", "tree", "unit-disk"])
def test_eighty_nodes_still_have_room(name):
    assert pixels_apart(layout(generate(f"{name}:n=80"))) >= 36


@pytest.mark.parametrize(
    "spec",
    [
        "tree:n=60,seed=1",
        "tree:n=220",
        "balanced-tree:n=15",
        "balanced-tree:n=40,children=3",
        "grid:rows=6,cols=6",
        "grid:rows=9,cols=18",
        "path:n=50",
        "cycle:n=51",
        "path-power:n=40",
    ],
)
def test_trees_grids_and_strips_have_no_crossings(spec):
    graph = bare(spec)
    assert crossings(graph, layout(graph)) == 0


def test_generated_planar_coordinates_have_no_crossings():
    graph = generate("planar:n=60,density=1")
    assert crossings(graph, layout(graph)) == 0


@pytest.mark.parametrize("seed", range(3))
def test_chordal_graphs_have_fewer_crossings_than_with_kamada_kawai(seed):
    graph = generate(f"chordal:n=40,seed={seed}")
    assert crossings(graph, layout(graph)) < crossings(graph, nx.kamada_kawai_layout(graph))


def test_large_grids_keep_even_edges():
    graph = bare("grid:rows=22,cols=30")
    places = layout(graph)
    lengths = [math.dist(places[u], places[v]) for u, v in graph.edges]
    assert max(lengths) < 1.6 * min(lengths)


def test_tiny_graphs_get_distinct_finite_places():
    for graph in [*nx.graph_atlas_g()[:32], nx.Graph([("a", "a"), ("a", (1, 2))])]:
        for places in (layout(graph), tree_layout(graph)):
            assert list(places) == list(graph) and len(set(places.values())) == len(graph)
            assert all(math.isfinite(x + y) for x, y in places.values())


def test_components_are_packed_apart_in_a_landscape_box():
    parts = [nx.petersen_graph(), nx.path_graph(9), nx.star_graph(5), nx.cycle_graph(5)]
    graph = nx.disjoint_union_all([*parts, nx.empty_graph(9)])
    places = layout(graph)
    boxes = [bounds(places[v] for v in part) for part in nx.connected_components(graph)]
    for a, b in combinations(boxes, 2):
        assert a[1] < b[0] or b[1] < a[0] or a[3] < b[2] or b[3] < a[2]
    left, right, low, high = bounds(places.values())
    assert 1 < (right - left) / (high - low) < 2.2 and pixels_apart(places) >= 42


def test_given_positions_are_used_only_if_all_are_usable():
    graph = nx.path_graph(3)
    given = {0: (5, 1), 1: (-2.5, 0), 2: (9, 9)}
    nx.set_node_attributes(graph, given, "pos")
    assert layout(graph) == given
    for bad in (None, (math.nan, 0), "left", (1,)):
        graph.nodes[2]["pos"] = bad
        assert layout(graph) == layout(nx.path_graph(3))
    nx.set_node_attributes(graph, dict.fromkeys(graph, (0, 0)), "pos")
    assert layout(graph) == layout(nx.path_graph(3))


@pytest.mark.parametrize("seed", range(8))
def test_a_tree_hangs_from_the_root_it_is_given(seed):
    graph = generate(f"tree:n=12,seed={seed}")
    places = tree_layout(graph, roots=[5])
    assert all(places[parent][1] > places[child][1] for parent, child in nx.bfs_edges(graph, 5))
    assert crossings(graph, places) == 0 and pixels_apart(places) >= 42


def test_a_wide_tree_spreads_around_its_root():
    graph = generate("balanced-tree:children=4,height=3")
    places = tree_layout(graph, roots=[0])
    assert crossings(graph, places) == 0 and pixels_apart(places) >= 36


def test_the_layout_does_not_depend_on_string_hashing():
    code = (
        "from algos.graphs.generators import generate; from viz.layout import layout;"
        "print(layout(generate('davis')))"
    )
    environment = {**os.environ, "PYTHONHASHSEED": "7", "PYTHONPATH": os.pathsep.join(sys.path)}
    printed = subprocess.check_output([sys.executable, "-c", code], env=environment, text=True)
    assert printed.strip() == str(layout(generate("davis")))
