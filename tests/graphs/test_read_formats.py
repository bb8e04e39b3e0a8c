"""The formats of graph tools: their dialects, and files that other libraries write."""

import bz2
import gzip
import io
import json
import lzma
import random
import zipfile

import networkx as nx
import numpy as np
import pytest
import scipy.io

from algos.errors import InputError
from algos.graphs.read import parse_graph
from tests.support.files import edges, notes


def written(write, **options):
    def as_bytes(graph):
        out = io.BytesIO()
        write(graph, out, **options)
        return out.getvalue()

    return as_bytes


def as_json(convert):
    return lambda graph: json.dumps(convert(graph))


# Each writer, whether it keeps weights, and whether it keeps isolated nodes.
WRITERS = {
    "GraphML": (written(nx.write_graphml_xml), True, True),
    "GEXF": (written(nx.write_gexf), True, True),
    "GML": (written(nx.write_gml), True, True),
    "Pajek": (written(nx.write_pajek), True, True),
    "DOT": (lambda graph: nx.nx_pydot.to_pydot(graph).to_string(), True, True),
    "node-link": (as_json(nx.node_link_data), True, True),
    "adjacency JSON": (as_json(nx.adjacency_data), True, True),
    "Cytoscape": (as_json(nx.cytoscape_data), True, True),
    "dictionaries": (as_json(nx.to_dict_of_dicts), True, True),
    "edge list": (written(nx.write_edgelist), True, False),
    "weighted edge list": (written(nx.write_weighted_edgelist), True, False),
    "adjacency list": (written(nx.write_adjlist), False, True),
    "multiline adjacency list": (written(nx.write_multiline_adjlist), True, True),
    "graph6": (lambda graph: nx.to_graph6_bytes(graph, header=False), False, True),
    "sparse6": (nx.to_sparse6_bytes, False, True),
    "numpy": (written(lambda graph, out: np.savetxt(out, nx.to_numpy_array(graph))), True, True),
    "pandas matrix": (lambda graph: nx.to_pandas_adjacency(graph).to_csv(), True, True),
    "pandas edges": (lambda graph: nx.to_pandas_edgelist(graph).to_csv(), True, False),
}


def random_graphs():
    rng = random.Random(3)
    for n in [2, 3, 3, 4, 4, 4, 5, 5, 6, 8, 16, 70]:
        graph = nx.gnm_random_graph(n, rng.randint(1, 2 * n), seed=rng)
        for _, _, data in graph.edges(data=True):
            data["weight"] = rng.choice([1, 2, 3, 0.25])
        yield graph


@pytest.mark.parametrize("name", WRITERS)
def test_what_other_libraries_write_is_read_by_content(name):
    write, weights, isolated = WRITERS[name]
    for graph in random_graphs():
        read = parse_graph(write(graph))
        assert edges(read) == edges(graph if weights else nx.Graph(list(graph.edges)))
        assert set(read) == {v for v in graph if isolated or graph.degree(v)}


@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
@pytest.mark.parametrize("array", [nx.to_numpy_array, nx.to_scipy_sparse_array])
def test_matrix_market_from_scipy(array, symmetry):
    write = written(lambda graph, out: scipy.io.mmwrite(out, array(graph), symmetry=symmetry))
    for graph in random_graphs():
        read = nx.relabel_nodes(parse_graph(write(graph)), lambda v: v - 1)
        assert (list(read), edges(read)) == (list(graph), edges(graph))


def zipped(data):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("readme.html", "<html>")
        archive.writestr("folder/net.sif", data)
    return out.getvalue()


@pytest.mark.parametrize("pack", [gzip.compress, bz2.compress, lzma.compress, zipped])
def test_compressed_files(pack):
    graph = parse_graph(pack(b"a pp b c\n"), "net.sif.gz")
    assert (edges(graph), graph.name) == ("a-b a-c", "net")
    with pytest.raises(InputError, match="damaged"):
        parse_graph(pack(b"a pp b c\n")[:-9])


YED = """<graphml xmlns:y="y"><graph edgedefault="directed"><node id="g"><graph>
<node id="n0"><data key="d"><y:ShapeNode><y:Geometry x="0" y="10" width="4" height="4"/>
<y:NodeLabel>a<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node></graph></node>
<node id="b"/><edge source="n0" target="b"/></graph></graphml>"""
GEXF = """<gexf xmlns:viz="v"><graph><attributes class="node"><attribute id="0" title="Weight">
<default>3</default></attribute></attributes><nodes><node id="1" label="a">
<viz:position x="1" y="2"/></node></nodes><edges><edge source="1" target="b" weight="2.0"/>
</edges></graph></gexf>"""


@pytest.mark.parametrize(
    ("text", "expected", "first", "note"),
    [
        (YED, "a-b", {"pos": (2, -12)}, "group outline"),
        (GEXF, "a-b:2", {"weight": 3, "pos": (1, 2)}, "node list lacks"),
        (
            '<graphml><key id="k" for="node" attr.name="weight"><default>5</default></key><graph>'
            '<node id="a"/><node id="b"/><edge source="a" target="b"/></graph><graph/></graphml>',
            "a-b",
            {"weight": 5},
            "2 graphs; the first",
        ),
        (
            'Creator "yFiles" graph [ node [ id 1 label "R&amp;D" graphics [ x 1 y 2 ] ]\n'
            "node [ id 2 ] edge [ source 1 target 2 value 4 ] ]",
            "2-R&D:4",
            {"pos": (1, -2)},
            "taken from “value”",
        ),
        (
            'graph [ node [ id 1 label "x" ] node [ id 2 label "x" ] edge [ source 1 target 2 ] ]',
            "x (1)-x (2)",
            {"label": "x"},
            "share a label",
        ),
        (
            '/* c */ strict digraph { rankdir=LR; a [pos="1,2!" weight=3]; edge [weight=2]\n'
            'a:n -> {b "c" + "d"} // a -> z\n subgraph s { edge [weight=5] b -> e } e -> a }',
            "a-b:2 a-cd:2 a-e:2 b-e:5",
            {"pos": (1, 2), "weight": 3},
            "directions",
        ),
        ('graph { 0 [label=<<b>a</b>>] 1 [label="\\N\\nb"] 0--1 } graph {}', "1 b-a", {}, "first"),
        (
            '*Network n\n*Vertices 3\n1 "a b" 0.1 0.2 0.5 box ic Red\n*Arcslist\n1 2 3\n'
            "*Edges\n2 3 4 c Blue\n*Partition p\n*Vertices 3\n1\n1\n2",
            "2-3:4 2-a b 3-a b",
            {"pos": (0.1, -0.2)},
            "Pajek project",
        ),
        ('/* c */\n*Vertices 2\n1 "a" weight 4\n*Edges\n2: 1 2 3', "2-a:3", {"weight": 4}, "Took"),
        ("*Vertices 3 1\n*Matrix\n0 2", "1-3:2", {}, ""),
        ("c x\np edge 3 5\nn 1 9\ne 1 2", "1-2", {"weight": 9}, "cut short"),
        ("p sp 2 2\na 1 2 7\na 2 1 7", "1-2:7", {}, "directions"),
        ("p max 2 1\nn 1 s\na 1 2 7", "1-2:7", {}, "sinks"),
        ("p edge 2 1\ne 0 1", "0-1", {}, "from 0"),
        ("p ds 3 2\n1 2\n2 3", "1-2 2-3", {}, ""),
        ("% c\n3 1 11\n4 2 7\n5 1 7\n6", "1-2:7", {"weight": 4}, ""),
        ("4 1\n3\n\n1\n", "1-3", {}, ""),
        ("%MatrixMarket matrix coordinate\n1 2 2\n1 1 3\n1 2 0", "C1-R1:3", {}, "stored zero"),
        ("Bw\nBg\n", "0-1 0-2 1-2", {}, "2 graphs"),
        ("&AO", "0-1", {}, "directions"),
        ('{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":0,"target":1}]}', "a-b", {}, "place"),
        ('{"nodes":[{"id":1,"label":"a"}],"edges":[{"from":1,"to":2}]}', "2-a", {}, "lacks"),
        ('{"graph":{"nodes":{"a":{},"b":{}},"edges":[["a","b",2]]}}', "a-b:2", {}, ""),
        (
            '{"nodes":[{"key":"a","attributes":{"x":1,"y":2}},{"key":"b"}],'
            '"edges":[{"source":"a","target":"b","attributes":{"weight":2}}]}',
            "a-b:2",
            {"pos": (1, 2)},
            "",
        ),
        (
            '[{"data":{"id":"a"},"position":{"x":1,"y":2}},{"data":{"id":"b"}},'
            '{"data":{"id":"e","source":"a","target":"b"}}]',
            "a-b",
            {"pos": (1, -2)},
            "",
        ),
    ],
)
def test_dialects(text, expected, first, note):
    graph = parse_graph(text, "misleading.txt")
    assert edges(graph) == expected
    assert next(iter(graph.nodes.values())) == first
    assert note in notes(graph) if note else notes(graph) == ""


def test_xml_in_its_declared_encoding():
    text = '<?xml version="1.0" encoding="ISO-8859-2"?><graphml><graph><node id="Győr"/></graph>'
    assert list(parse_graph(f"{text}</graphml>".encode("iso-8859-2"))) == ["Győr"]


@pytest.mark.parametrize(
    "text",
    [
        '<graphml><graph>\n<node id="a"><data key="weight">-2</data></node></graph></graphml>',
        "graph [\nnode [ id 1 weight -2 ] ]",
        "graph {\na [weight=-2] }",
        '{"edges": [],\n"nodes": [{"id": "a", "weight": -2}]}',
        "p edge 1 0\nn 1 -2",
        "2 1 10\n-2 2\n1 1",
    ],
)
def test_a_bad_node_weight_is_named_with_its_line(text):
    problem = parse_graph(text).graph["node_weight_problem"]
    assert problem.startswith("Line 2: node") and "“-2”, which is negative" in problem
