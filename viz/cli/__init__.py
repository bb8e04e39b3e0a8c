"""The `roundwise` command. Each subcommand is a module with `add_arguments` and `execute`.

Those modules import the rest of the project inside `execute`, so that `--help` is instant.
"""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Sequence
from importlib import import_module

FINE, FAILED, BAD_INPUT = 0, 1, 2
_INTERRUPTED = 130
_COMMANDS = {
    "serve": "start the app (the default)",
    "list": "show the catalogue of algorithms",
    "info": "describe a graph file or a generated graph",
    "run": "run one algorithm on one graph",
    "sweep": "run many times over sizes, settings and seeds, to CSV",
    "replay": "open a saved run",
    "starter": "write a node program to begin with, and exercises",
    "check": "search for a smallest graph on which your program fails",
    "lessons": "copy the lessons out to change them, or check your own",
    "site": "write the gallery and the lessons as a static site",
}


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="roundwise", description="Watch, debug and teach distributed graph algorithms."
    )
    commands = parser.add_subparsers(metavar="COMMAND")
    for name, summary in _COMMANDS.items():
        module = import_module(f"viz.cli.{name}")
        command = commands.add_parser(name, help=summary, description=module.__doc__)
        module.add_arguments(command)
        command.set_defaults(execute=module.execute)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    words = [*(sys.argv[1:] if arguments is None else arguments)]  # `list` is a submodule here
    if not words or (words[0].startswith("-") and words[0] not in ("-h", "--help")):
        words.insert(0, "serve")
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # a legacy console must not choke on ε or ≥
            stream.reconfigure(errors="backslashreplace")
    options = build_parser().parse_args(words)

    from algos.errors import InputError, ProgramError

    try:
        status: int = options.execute(options)
        sys.stdout.flush()
    except (InputError, ProgramError) as error:
        print(f"roundwise: {error}", file=sys.stderr)
        return BAD_INPUT if isinstance(error, InputError) else FAILED
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return FINE
    return status
