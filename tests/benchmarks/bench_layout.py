"""Layout time beside its targets: `python -m tests.benchmarks.bench_layout`."""

import time

from algos.graphs.generators import generate
from viz.layout import layout

TARGET_SECONDS = {500: 1.0, 5000: 5.0}
SPECS = ["tree:", "grid:", "chordal:", "interval:", "regular:degree=8,", "gnp:degree=1.5,"]


def main():
    # Loads scipy, so that the first figure does not include the import.
    layout(generate("gnp:n=400"))
    print(f"{'graph, without coordinates':32}{'CPU s':>8}{'target':>8}")
    for n, target in TARGET_SECONDS.items():
        for spec in (f"{start}n={n}" for start in SPECS):
            graph = generate(spec)
            for data in graph.nodes.values():
                data.pop("pos", None)
            began = time.process_time()
            layout(graph)
            seconds = time.process_time() - began
            print(f"{spec:32}{seconds:8.2f}{target:8.0f}{'  missed' if seconds > target else ''}")


if __name__ == "__main__":
    main()
