"""The algorithms on trees beside their targets: `python -m tests.benchmarks.bench_trees`."""

import time
import tracemalloc

import algos
from tests.support.running import showcase_run

NAMES = ("cole-vishkin", "tree-dp", "tree-mwis")
SMALL, LARGE = 200, 2000


def timed(function, *arguments, **named):
    began = time.process_time()
    result = function(*arguments, **named)
    return result, time.process_time() - began


def report(what, figure, target):
    print(f"{what:58}{figure:8.2f}{target:8}{'  missed' if figure > target else ''}", flush=True)


def tree(n, family="tree"):
    return algos.generate(f"{family}:n={n},weights=uniform,ids=shuffled")


def cost_per_message(n):
    """Microseconds and peak bytes. Tracing memory is slow, so it runs apart."""
    graph = tree(n)
    repeats = LARGE // n  # equal work at both sizes
    seconds = sum(timed(algos.run, "tree-mwis", graph)[1] for _ in range(repeats)) / repeats
    tracemalloc.start()
    messages = algos.run("tree-mwis", graph).messages
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return 1e6 * seconds / messages, peak / messages


def main():
    print(f"{'CPU seconds':58}{'figure':>8}{'target':>8}")
    for name in NAMES:
        showcase_run(name)  # so that the figure leaves out imports
        report(f"{name}, showcase", timed(showcase_run, name)[1], 1)
        for family in ("tree", "path"):
            report(f"{name}, {family} of 1,000", timed(algos.run, name, tree(1000, family))[1], 10)
    for family in ("tree", "path"):
        seconds = timed(algos.run, "tree-mwis", tree(1000, family), eps=0.1)[1]
        report(f"tree-mwis, {family} of 1,000, ε = 0.1", seconds, 10)
    print(f"tree-mwis per message, from {SMALL:,} to {LARGE:,} nodes")
    costs = zip(("µs", "bytes"), cost_per_message(SMALL), cost_per_message(LARGE), strict=True)
    for unit, small, large in costs:
        report(f"{small:.0f} {unit} to {large:.0f} {unit}, a ratio of", large / small, 1.5)


if __name__ == "__main__":
    main()
