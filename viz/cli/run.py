"""Runs one algorithm and checks its guarantees. Without GRAPH, runs its showcase."""

from __future__ import annotations

import argparse
import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

from viz.cli import FAILED, FINE
from viz.cli.graph_argument import GRAPH_HELP, add_reading_arguments, open_graph

if TYPE_CHECKING:
    from algos.runs import Run


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("algorithm", metavar="ALGORITHM", help="a name from `roundwise list`")
    parser.add_argument("graph", metavar="GRAPH", nargs="?", help=GRAPH_HELP)
    parser.add_argument("--eps", metavar="X", help="the accuracy ε")
    parser.add_argument("--seed", metavar="N", help="fixes every node's random stream")
    parser.add_argument(
        "--set", metavar="KEY=VALUE", action="append", default=[], help="any other parameter"
    )
    parser.add_argument("--max-rounds", metavar="N", help="stop with a fault after so many rounds")
    parser.add_argument("--no-optimum", action="store_true", help="do not compute the optimum")
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
    parser.add_argument("--html", metavar="FILE", type=Path, help="write the player to a file")
    add_reading_arguments(parser)


def execute(options: argparse.Namespace) -> int:
    from viz.cli.results import result_json, result_text

    run = _simulate(options)
    if not options.no_optimum and not run.fault:
        run.find_optimum()
    for note in run.notes:
        print(f"note: {note}", file=sys.stderr)
    if options.html:
        from viz.export import to_html
        from viz.files import write_atomically

        write_atomically(options.html, to_html(run).encode())
    if run.fault:
        print(f"roundwise: {run.fault}", file=sys.stderr)
    if options.json:
        print(json.dumps(result_json(run)))
    elif not run.fault:
        print(result_text(run))
    return FAILED if any(check.holds is False for check in run.checks) else FINE


def _simulate(options: argparse.Namespace) -> Run:
    """The run, whole or up to its fault."""
    import algos
    from algos import catalogue
    from algos.runner import parse_parameters

    algorithm = catalogue.get(options.algorithm)
    settings = _settings(options)
    key = options.graph or next(iter(algorithm.examples), "")
    if example := algorithm.examples.get(key):
        graph, settings = example.build(), {**example.parameters, **settings}
    else:
        graph = open_graph(options.graph, options)
    seed = settings.pop("seed", 0)
    max_rounds = settings.pop("max_rounds", options.max_rounds)
    parse_parameters(algorithm, settings)  # first, so that --set cannot name an option of `run`
    try:
        run = algos.run(
            algorithm,
            graph,
            seed=seed,
            max_rounds=max_rounds,
            trace=bool(options.html),
            progress=_show_progress if sys.stderr.isatty() else None,
            **settings,
        )
    except algos.ProgramError as fault:
        run = fault.run
    finally:
        if sys.stderr.isatty():
            print("\r\033[K", end="", file=sys.stderr)
    return run


def _settings(options: argparse.Namespace) -> dict[str, Any]:
    from algos.errors import InputError

    settings = {}
    for setting in options.set:
        name, equals, value = setting.partition("=")
        if not equals:
            raise InputError(f"--set takes KEY=VALUE, as in --set mis=greedy, not {setting!r}.")
        settings[name.strip().replace("-", "_")] = value.strip()
    flags = {"eps": options.eps, "seed": options.seed}
    return settings | {name: value for name, value in flags.items() if value is not None}


def _show_progress(round: int, messages: int) -> None:
    print(f"\rround {round:,}, {messages:,} messages", end="", file=sys.stderr)
