"""CPU time of the algorithms of Kawarabayashi et al., the H-partition and Karp–Wigderson."""

import time

import algos
from algos.graphs.generators import generate

_LARGE = "gnp:n=5000,degree=6,weights=uniform"
# (algorithm, graph, target in seconds for the run and its checks)
CASES = [
    ("h-partition", "preferential:n=5000,m=3", 2),
    ("ghaffari-mis", _LARGE, 3),
    ("local-ratio", _LARGE, 3),
    ("sparsify", _LARGE, 3),
    ("boost-ranking", _LARGE, 3),
    ("boost-sparsify", _LARGE, 5),
    ("arboricity-stack", "preferential:n=5000,m=3,weights=uniform", 5),
    ("karp-wigderson", "gnp:n=200,degree=4", 3),
    ("karp-wigderson", "gnp:n=500,degree=4", 15),
]


def main():
    for name, spec, target in CASES:
        graph = generate(spec)
        began = time.process_time()
        run = algos.run(name, graph, trace=False)
        assert all(check.holds is not False for check in run.checks)
        took = time.process_time() - began
        print(
            f"{name:17}{spec:42}{run.rounds:7,} rounds {run.messages:10,} messages "
            f"{took:6.2f} s (target {target} s)"
        )


if __name__ == "__main__":
    main()
