"""Reading time and memory: both grow linearly, and a graph past the limits is refused quickly."""

import gc
import gzip
import io
import time
import tracemalloc

import networkx as nx
from openpyxl import Workbook

from algos.errors import InputError
from algos.graphs.limits import MAX_FILE_BYTES, MAX_NODES
from algos.graphs.read import parse_graph
from algos.graphs.write import write_graph

SMALL, LARGE = 1_000, 10_000
GROWTH_TARGET = 1.5
REFUSAL_TARGET = 1.0


def ring(n):
    """Each node is joined to the next two, with weights."""
    graph = nx.Graph()
    graph.add_weighted_edges_from(
        (u, (u + step) % n, 1 + u % 97) for u in range(n) for step in (1, 2)
    )
    return graph


def lines(graph, head, pattern):
    rows = (pattern.format(u + 1, v + 1, w) for u, v, w in graph.edges(data="weight"))
    return "\n".join([head.format(n=len(graph), m=graph.size()), *rows]).encode()


def workbook(graph):
    book, out = Workbook(), io.BytesIO()
    for row in [("source", "target", "weight"), *graph.edges(data="weight")]:
        book.active.append(row)
    book.save(out)
    return out.getvalue()


def metis(graph):
    rows = (" ".join(str(v + 1) for v in graph[u]) for u in sorted(graph))
    return "\n".join([f"{len(graph)} {graph.size()}", *rows]).encode()


FILES = {
    "edge list": lambda g: lines(g, "# edges", "{} {} {}"),
    "CSV": lambda g: write_graph(g, "csv"),
    "xlsx": workbook,
    "DIMACS": lambda g: lines(g, "p edge {n} {m}", "e {} {} {}"),
    "METIS": metis,
    "Pajek": lambda g: lines(g, "*Vertices {n}\n*Edges", "{} {} {}"),
    "Matrix Market": lambda g: lines(g, "%%MatrixMarket matrix\n{n} {n} {m}", "{} {} {}"),
    "GraphML": lambda g: write_graph(g, "graphml"),
    "GEXF": lambda g: "\n".join(nx.generate_gexf(g)).encode(),
    "GML": lambda g: "\n".join(nx.generate_gml(g)).encode(),
    "DOT": lambda g: write_graph(g, "dot"),
    "JSON": lambda g: write_graph(g, "json"),
    "sparse6": nx.to_sparse6_bytes,
}


def seconds(data, repeats=1):
    best = float("inf")
    for _ in range(repeats):
        gc.collect()
        start = time.process_time()
        parse_graph(data)
        best = min(best, time.process_time() - start)
    return best


def peak_bytes(data):
    tracemalloc.start()
    parse_graph(data)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def growth():
    print(f"Cost per edge at {LARGE:,} nodes over that at {SMALL:,} (target {GROWTH_TARGET}×)")
    print(f"{'format':15}{'µs/edge':>9}{'time':>8}{'bytes/edge':>12}{'memory':>8}")
    small, large = ring(SMALL), ring(LARGE)
    scale = LARGE / SMALL
    for name, write in FILES.items():
        few, many = write(small), write(large)
        spent, peak = seconds(many, 4), peak_bytes(many)
        print(
            f"{name:15}{spent / large.size() * 1e6:9.1f}{spent / seconds(few, 4) / scale:7.2f}×"
            f"{peak / large.size():12.0f}{peak / peak_bytes(few) / scale:7.2f}×"
        )


def largest():
    rows = (f"{u} {(u + step) % MAX_NODES}" for u in range(MAX_NODES) for step in range(1, 9))
    data = "\n".join(rows).encode()
    size = f"{len(data) / 2**20:.1f} MB, {MAX_NODES:,} nodes, {8 * MAX_NODES:,} edges"
    print(f"\nAn edge list at the limits ({size}): {seconds(data):.1f} s")


def refusals():
    print(f"\nRefusals (target {REFUSAL_TARGET} s)")
    for name, data in {
        "a header that promises 10¹² nodes": b"p edge 1000000000000 1\n",
        "sparse6 that promises 2³⁶ nodes": b":~~~~~~~~",
        "a gzip file that unpacks to 200 MB": gzip.compress(bytes(MAX_FILE_BYTES), 1) * 10,
        "an edge list of 1,000,000 nodes": "\n".join(f"{u} {u + 1}" for u in range(10**6)),
    }.items():
        start = time.process_time()
        try:
            parse_graph(data)
        except InputError:
            print(f"{name:40}{time.process_time() - start:6.2f} s")
        else:
            raise SystemExit(f"Not refused: {name}")


if __name__ == "__main__":
    growth()
    largest()
    refusals()
