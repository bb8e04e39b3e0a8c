"""Shows the catalogue of algorithms."""

from __future__ import annotations

import argparse
import json

from viz.cli import FINE


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON")


def execute(options: argparse.Namespace) -> int:
    from algos import catalogue

    if options.json:
        entries = [
            {
                "name": algorithm.name,
                "problem": algorithm.problem,
                "model": algorithm.model,
                "title": algorithm.card.title,
                "input": algorithm.graph_class,
                "guarantee": algorithm.card.guarantee,
                "parameters": {p.name: p.text(p.default) for p in algorithm.parameters},
            }
            for algorithm in catalogue.algorithms()
        ]
        print(json.dumps(entries, indent=2))
        return FINE
    width = max(map(len, catalogue.names()))
    for heading, algorithms in catalogue.by_heading().items():
        print(heading)
        for algorithm in algorithms:
            print(f"  {algorithm.name:{width}}  {algorithm.model:7}  {algorithm.card.summary}")
    return FINE
