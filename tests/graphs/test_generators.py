import math
from collections import Counter
from dataclasses import replace
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from algos.errors import InputError
from algos.graphs.generators import (
    FAMILIES,
    apply_edge_weights,
    apply_ids,
    apply_weights,
    format_spec,
    generate,
    is_generator,
    parse_spec,
)

SIZED = [name for name, family in FAMILIES.items() if family.options]
QUICK = settings(max_examples=200, derandomize=True, deadline=None, database=None)


@pytest.mark.parametrize("name", SIZED)
def test_every_family_gives_n_nodes_in_order_and_repeats_itself(name):
    for n in (0, 1, 2, 3, 4, 5, 12, 37, 60):
        if name in ("regular", "cycle-of-cliques") and n % 4:
            continue
        spec = f"{name}:n={n},seed={n},weights=heavy,edge_weights=uniform,ids=wide"
        graph = generate(spec)
        assert list(graph) == list(range(n)) and nx.number_of_selfloops(graph) == 0
        assert nx.utils.graphs_equal(graph, generate(spec))
        assert set(graph.edges) == set(generate(f"{name}:n={n},seed={n}").edges)
        assert len(set(nx.get_node_attributes(graph, "pos").values())) in (0, n)


@pytest.mark.parametrize(
    ("spec", "expected"),
    [
        ("path:n=7", nx.path_graph(7)),
        ("cycle:n=7", nx.cycle_graph(7)),
        ("star:n=7", nx.star_graph(6)),
        ("clique:n=7", nx.complete_graph(7)),
        ("gnp:n=7,p=1", nx.complete_graph(7)),
        ("gnp:n=7,p=5e-324", nx.empty_graph(7)),
        ("grid:rows=3,cols=4", nx.grid_2d_graph(3, 4)),
        ("grid:n=12,rows=2", nx.grid_2d_graph(2, 6)),
        ("grid:n=30", nx.grid_2d_graph(5, 6)),
        ("balanced-tree:children=3,height=2", nx.balanced_tree(3, 2)),
        ("caterpillar:spine=4,legs=2", nx.corona_product(nx.path_graph(4), nx.empty_graph(2))),
        ("path-power:n=9,k=3", nx.power(nx.path_graph(9), 3)),
        ("bipartite:left=2,right=5,p=1", nx.complete_bipartite_graph(2, 5)),
        ("cycle-of-cliques:n=12,size=3,join=one", nx.ring_of_cliques(4, 3)),
        (
            "cycle-of-cliques:cliques=5,size=2",
            nx.strong_product(nx.cycle_graph(5), nx.complete_graph(2)),
        ),
        ("florentine", nx.florentine_families_graph()),
    ],
)
def test_fixed_shapes(spec, expected):
    assert nx.is_isomorphic(generate(spec), expected)


@pytest.mark.parametrize("seed", range(5))
def test_random_families_are_what_they_say(seed):
    def make(name, **options):
        return generate(format_spec(name, {"n": 30, "seed": seed, **options}))

    tree = make("tree")
    assert nx.is_tree(tree) and list(nx.bfs_tree(tree, 0)) == list(range(30))
    assert nx.is_bipartite(make("bipartite"))
    assert nx.is_planar(make("planar", density=1)) and nx.is_tree(make("planar", density=0))
    assert nx.is_chordal(make("chordal")) and nx.is_connected(make("chordal"))
    assert nx.is_chordal(make("interval")) and nx.is_at_free(make("interval"))
    k_tree = make("k-tree", k=3)
    assert nx.is_chordal(k_tree) and {len(c) for c in nx.find_cliques(k_tree)} == {4}
    assert 2 * 29 < make("forests", beta=3).size() <= 3 * 29
    assert make("preferential", m=2).size() == 3 + 2 * 27
    disks = make("unit-disk")
    for (u, here), (v, there) in combinations(disks.nodes(data="pos"), 2):
        assert disks.has_edge(u, v) == (math.dist(here, there) <= 1)


def test_every_possible_regular_graph_is_found():
    for n in range(1, 22):
        for degree in range(0, n, 1 + n % 2):
            assert {d for _, d in generate(f"regular:n={n},d={degree}").degree} == {degree}


def test_random_trees_are_uniform():
    # Of the 16 labelled trees on four nodes, 4 are stars.
    trees = (generate(f"tree:n=4,seed={seed}") for seed in range(1000))
    assert 210 < Counter(max(d for _, d in tree.degree) for tree in trees)[3] < 290


@pytest.mark.parametrize("name", ["gnp", "bipartite", "interval", "unit-disk"])
def test_the_average_degree_is_as_asked(name):
    assert 2 * generate(f"{name}:n=2000,degree=8").size() / 2000 == pytest.approx(8, rel=0.1)


def test_real_graphs_keep_names_and_edge_weights_and_give_credit():
    graph = generate("les-miserables")
    assert graph.edges["Valjean", "Cosette"]["weight"] == 31 and "Knuth" in graph.graph["notes"][0]
    assert generate("les-miserables:edge_weights=unit").size("weight") == 254


def test_schemes_work_on_any_graph_and_leave_it_alone():
    graph = nx.relabel_nodes(nx.star_graph(199), str)

    def values(copy, key="weight"):
        return [value for _, value in copy.nodes(data=key)]

    assert values(apply_weights(graph, "mixed"))[:4] == [1, 8, 5, 2]
    assert values(apply_weights(graph, "degree"))[:2] == [199, 1]
    assert set(values(apply_weights(graph, "uniform", 1))) == set(range(1, 21))
    heavy = sorted(values(apply_weights(graph, "heavy", 1)))
    assert heavy[100] <= 3 and heavy[-1] > 50
    assert 199 < apply_edge_weights(graph, "uniform", 1, max_weight=3).size("weight") < 3 * 199
    mixed_up = values(apply_ids(graph, "shuffled", 1), "uid")
    assert mixed_up != sorted(mixed_up) == values(apply_ids(graph, "ordered"), "uid")
    wide = values(apply_ids(graph, "wide", 1), "uid")
    assert len(set(wide)) == 200 and max(wide).bit_length() == 32
    assert not any(graph.nodes.values()) and not any(graph.edges.values())
    with pytest.raises(InputError, match="unit, uniform"):
        apply_weights(graph, "light")


def test_strings_are_forgiving_and_round_trip():
    assert parse_spec(" K_Tree: N = 9, k=3, ") == ("k-tree", {"n": 9, "k": 3})
    assert format_spec(*parse_spec("gnp:n=9,p=0.25,ids=wide")) == "gnp:n=9,p=0.25,ids=wide"
    assert is_generator("karate") and is_generator("tree:nonsense")
    assert not any(map(is_generator, ["tree.csv", "C:\\tree", "graphs/path", ""]))


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        ("tre:n=4", "Did you mean tree"),
        ("tree:sed=4", "Did you mean seed"),
        ("tree:40", "option=value"),
        ("tree:n=4,n=5", "twice"),
        ("tree:n=4.5", "whole number from 0 to 200,000"),
        ("gnp:p=nan", "number from 0 to 1"),
        ("tree:weights=light", "unit, uniform"),
        ("regular:n=5,degree=3", "must be even"),
        ("regular:n=4,degree=4", "at most 3"),
        ("grid:n=7,rows=2,cols=3", "give 6 nodes"),
        ("cycle-of-cliques:n=7", "do not split"),
        ("tree:n=" + "9" * 5000, "500 characters"),
    ],
)
def test_mistakes_are_named(spec, message):
    with pytest.raises(InputError, match=message):
        generate(spec)


@pytest.mark.parametrize(
    "spec",
    [
        "clique:n=200000",
        "gnp:n=200000,p=0.5",
        "grid:rows=200000,cols=200000",
        "balanced-tree:children=200000,height=20",
        "unit-disk:n=200000,degree=1000",
        "forests:n=200000,beta=1000",
        "cycle-of-cliques:cliques=3,size=5000",
    ],
)
def test_oversized_requests_are_refused_before_building(spec, monkeypatch):
    name, _ = parse_spec(spec)
    monkeypatch.setitem(FAMILIES, name, replace(FAMILIES[name], build=None))
    with pytest.raises(InputError, match="limit"):
        generate(spec)


@st.composite
def plausible_specs(draw):
    family = FAMILIES[draw(st.sampled_from(list(FAMILIES)))]
    options = {}
    for option in family.all_options:
        if draw(st.booleans()):
            values = option.choices or (option.low, option.high, option.low + 1, 1, 2, 3, 8, 60)
            options[option.name] = draw(st.sampled_from(values))
    return format_spec(family.name, options)


def assert_small_graph_or_refusal(spec):
    try:
        graph = generate(spec, max_nodes=100, max_edges=1000)
    except InputError as error:
        assert str(error).endswith(".")
    else:
        # Random families foretell their edges in expectation.
        assert len(graph) <= 100 and graph.size() <= 1300 and nx.number_of_selfloops(graph) == 0


@QUICK
@given(plausible_specs())
def test_extreme_options_give_a_bounded_graph_or_an_input_error(spec):
    assert_small_graph_or_refusal(spec)


PIECES = st.sampled_from([*FAMILIES, *":,=-.e0179", "n=", "p=", "seed=", "inf", "²"]) | st.text(
    "aZ 0\0\n٣β%_"
)


@QUICK
@given(st.sampled_from(["", "gnp:", "grid:n="]), st.lists(PIECES, max_size=6))
def test_any_text_gives_a_bounded_graph_or_an_input_error(start, pieces):
    assert_small_graph_or_refusal(start + "".join(pieces))
