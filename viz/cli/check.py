"""Searches for a smallest graph on which your program fails: all graphs of up to 7 nodes, then
random ones, with varied IDs, weights and seeds. Exits with 0 if it finds none, else with 1."""

from __future__ import annotations

import argparse
import json
import sys

from viz.cli import FAILED, FINE
from viz.cli.run import add_setting_arguments, settings_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE.py", help="FILE.py:NAME picks one of several algorithms"
    )
    add_setting_arguments(parser, seed_help="fixes the graphs, IDs, weights and seeds to try")
    parser.add_argument("--graphs", metavar="N", help="how many random graphs (default: 120)")
    parser.add_argument("--seconds", metavar="S", help="when to stop searching (default: 60)")
    parser.add_argument(
        "--max-step-seconds", metavar="S", help="for one node between two rounds (default: 2)"
    )
    parser.add_argument("--json", action="store_true", help="print the verdict as JSON")


def execute(options: argparse.Namespace) -> int:
    from algos.errors import InputError
    from viz.cli.verdicts import Job, report_text, supervised_report

    try:
        job = Job.of(options.file, settings_of(options), vars(options))
        report = supervised_report(job)
    except InputError as error:
        if options.json:  # an autograder gets a verdict on a file that does not even load
            print(json.dumps({"ok": False, "kind": "bad input", "reason": str(error)}))
        raise
    for note in report.get("notes", ()):
        print(f"note: {note}", file=sys.stderr)
    print(json.dumps(report) if options.json else report_text(report))
    return FINE if report["ok"] else FAILED
