"""How long `roundwise check` takes on programs that pass, which is its longest case."""

import tempfile
import time
from pathlib import Path

from algos.own import starters
from algos.own.files import Source
from algos.own.search import search

TARGET_SECONDS = 20


def main():
    folder = Path(starters.__file__).parent
    matching = (folder / "exercise_3_best_offer.py").read_text()
    programs = {
        "maximal independent set": (folder / "starter.py").read_text(),
        "matching with a ratio": matching.replace(
            "(u, node.edge_weight(u))", "(node.edge_weight(u), u)"
        ),
    }
    with tempfile.TemporaryDirectory() as scratch:
        for title, text in programs.items():
            file = Path(scratch) / "program.py"
            file.write_text(text)
            began = time.process_time()
            verdict = search(Source.read(file), seconds=600)
            seconds = time.process_time() - began
            assert verdict.failure is None
            print(f"{title}: {verdict.runs} runs, {seconds:.1f} s of CPU (target {TARGET_SECONDS})")


if __name__ == "__main__":
    main()
