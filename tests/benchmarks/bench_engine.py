"""The simulator against a bare loop and against PyDistSim, and how it scales."""

import json
import resource
import subprocess
import sys
import tempfile
import time
import tracemalloc
import venv
from pathlib import Path

import networkx as nx

import algos
from tests.benchmarks.figures import cpu_seconds, report

ROUNDS = 10
SCALING = {
    "luby": ("regular:degree=8", 2000),
    "boost": ("regular:degree=8,weights=uniform", 1000),
    "caro-wei": ("gnp:degree=4,weights=uniform,ids=wide,seed=1", 1000),
    "tree-mwis": ("tree:weights=uniform", 300),
}


@algos.algorithm
async def flood(node):
    best = node.id
    for _ in range(ROUNDS):
        heard = await node.broadcast(best)
        best = max(best, *heard.values())
    return best


def bare_flood(neighbors):
    best = {v: v for v in neighbors}
    for _ in range(ROUNDS):
        inboxes = {v: {u: best[u] for u in others} for v, others in neighbors.items()}
        best = {v: max(best[v], *heard.values()) for v, heard in inboxes.items()}
    return best


def pydistsim_flood(graph):
    home = Path(tempfile.gettempdir()) / "roundwise-pydistsim"
    python = home / "bin" / "python"
    if not python.exists():
        venv.create(home, with_pip=True)
    subprocess.run([python, "-m", "pip", "install", "--quiet", "pydistsim==2.1.2"], check=True)
    task = json.dumps({"edges": list(graph.edges), "rounds": ROUNDS})
    script = Path(__file__).with_name("pydistsim_flood.py")
    return json.loads(subprocess.check_output([python, script], input=task, text=True))


def flooding():
    graph = nx.random_regular_graph(8, 1000, seed=1)
    neighbors = {v: tuple(graph[v]) for v in sorted(graph)}
    expected = bare_flood(neighbors)
    assert algos.run(flood, graph).outputs == expected
    tries = [
        (cpu_seconds(lambda: bare_flood(neighbors)), cpu_seconds(lambda: algos.run(flood, graph)))
        for _ in range(30)
    ]
    bare, ours = map(min, zip(*tries, strict=True))
    report("Flooding, 1,000 nodes of degree 8, 10 rounds", 1000 * ours, "ms")
    report("  over a bare loop", ours / bare, "×", at_most=3)
    theirs = pydistsim_flood(graph)
    assert theirs["best"] == list(expected.values())
    report("  PyDistSim 2.1.2 over Roundwise", theirs["seconds"] / ours, "×", at_least=60)


def cost_per_message(name, spec):
    graph = algos.generate(spec)
    seconds = cpu_seconds(lambda: algos.run(name, graph), repeats=2)
    tracemalloc.start()
    messages = algos.run(name, graph).messages
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return seconds / messages, peak / messages


def scaling():
    for name, (spec, n) in SCALING.items():
        small, large = (cost_per_message(name, f"{spec},n={size}") for size in (n, 10 * n))
        for what, before, after in zip(("time", "memory"), small, large, strict=True):
            label = f"{name}, {n:,} → {10 * n:,} nodes: {what} per message"
            report(label, after / before, "×", at_most=1.5)


def large_luby():
    graph = algos.generate("regular:n=100000,degree=8")
    began = time.perf_counter()
    run = algos.run("luby", graph)
    assert all(check.holds for check in run.checks)
    report(
        "luby, 100,000 nodes of degree 8, traced and checked", time.perf_counter() - began, "s", 20
    )
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
    report("  peak memory of the process, with the graph", peak, "GB", at_most=1)


def help_time():
    times = []
    for _ in range(5):
        began = time.perf_counter()
        subprocess.run([Path(sys.executable).with_name("roundwise"), "--help"], capture_output=True)
        times.append(time.perf_counter() - began)
    report("roundwise --help, median", sorted(times)[2], "s", at_most=0.3)


if __name__ == "__main__":
    flooding()
    help_time()
    large_luby()
    scaling()
