"""CPU time of the colourings and the algorithms that round."""

import algos
from algos import catalogue
from tests.benchmarks.figures import cpu_seconds, report

NAMES = [
    "linial",
    "arboricity-coloring",
    "rounding-mwis",
    "degree-mwis",
    "caro-wei",
    "caro-wei-sparse",
    "arboricity-mwis",
]


def timed(name, graph, **parameters):
    return cpu_seconds(lambda: algos.run(name, graph, **parameters))


def main():
    graph = algos.generate("gnp:n=1000,degree=4,weights=uniform,ids=wide,seed=1")
    for name in NAMES:
        examples = catalogue.get(name).examples.values()
        slowest = max(timed(name, each.build(), **each.parameters) for each in examples)
        report(f"{name}, slowest example", slowest, "s", at_most=1)
        slowest = max(timed(name, graph, eps=eps) for eps in (0.5, 0.1))
        report(f"{name}, 1,000 nodes, ε = 0.5 or 0.1", slowest, "s", at_most=10)


if __name__ == "__main__":
    main()
