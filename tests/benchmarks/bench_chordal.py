"""CPU time of the chordal algorithms: python -m tests.benchmarks.bench_chordal"""

import time

import algos
from algos import catalogue
from tests.chordal.corpus import long_thin
from tests.support.graphs import weighted
from viz.scene.build import build_scene

CHORDAL = ("clique-peeling", "chordal-coloring", "chordal-maxis")
INTERVAL = ("interval-coloring", "interval-maxis")


def timed(name, graph, draw=False, **parameters):
    began = time.process_time()
    run = algos.run(name, graph, **parameters)
    assert all(check.holds is not False for check in run.checks)
    if draw:
        build_scene(run)
    return time.process_time() - began


def main():
    for name in (*CHORDAL, *INTERVAL):
        example = catalogue.get(name).showcases[0]
        seconds = timed(name, example.build(), draw=True, **example.parameters)
        print(f"{name:18} {'showcase, with its scene':26} {seconds:5.2f} s (target about 1 s)")
    for names, label, graph in (
        (CHORDAL, "chordal:n=500", algos.generate("chordal:n=500")),
        (CHORDAL, "long and thin, 500 nodes", long_thin(1, 500, branching=0.03)),
        ((*INTERVAL, *CHORDAL), "interval:n=500", weighted(algos.generate("interval:n=500"))),
        ((*INTERVAL, *CHORDAL), "path:n=500", weighted(algos.generate("path:n=500"))),
    ):
        for name in names:
            print(f"{name:18} {label:26} {timed(name, graph):5.2f} s (target 10 s)", flush=True)


if __name__ == "__main__":
    main()
