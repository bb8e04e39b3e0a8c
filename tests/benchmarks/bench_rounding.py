"""Colourings and rounding beside their targets: `python -m tests.benchmarks.bench_rounding`."""

import gc
import time
import tracemalloc

import algos
from algos import catalogue
from algos.graphs.generators import generate

NAMES = [
    "linial",
    "arboricity-coloring",
    "rounding-mwis",
    "degree-mwis",
    "caro-wei",
    "caro-wei-sparse",
    "arboricity-mwis",
]
SHOWCASE_SECONDS, THOUSAND_SECONDS, GROWTH = 1, 10, 1.5


def sparse_graph(n):
    return generate(f"gnp:n={n},degree=4,weights=uniform,ids=wide,seed=1")


def timed(name, graph, **parameters):
    gc.collect()
    began = time.process_time()
    run = algos.run(name, graph, **parameters)
    return time.process_time() - began, run


def report(what, figure, target):
    print(f"{what:52}{figure:8.2f}{target:8g}{'  missed' if figure > target else ''}")


def cost_per_message(n, repeats):
    graph = sparse_graph(n)
    seconds = min(timed("caro-wei", graph)[0] for _ in range(repeats))
    tracemalloc.start()
    messages = algos.run("caro-wei", graph).messages
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    print(
        f"caro-wei on {n:,} nodes: {messages:,} messages, each {1e6 * seconds / messages:.1f} µs "
        f"and {peak / messages:.0f} bytes"
    )
    return seconds / messages, peak / messages


def main():
    print(f"{'CPU seconds':52}{'figure':>8}{'target':>8}")
    graph = sparse_graph(1000)
    for name in NAMES:
        examples = catalogue.get(name).examples.values()
        slowest = max(timed(name, each.build(), **each.parameters)[0] for each in examples)
        report(f"{name}, slowest example", slowest, SHOWCASE_SECONDS)
        slowest = max(timed(name, graph, eps=eps)[0] for eps in (0.5, 0.1))
        report(f"{name}, 1,000 nodes, ε = 0.5 or 0.1", slowest, THOUSAND_SECONDS)
    small, large = cost_per_message(1000, repeats=3), cost_per_message(10_000, repeats=1)
    for what, before, after in zip(("time", "memory"), small, large, strict=True):
        report(f"ten times the nodes: growth of {what} per message", after / before, GROWTH)


if __name__ == "__main__":
    main()
