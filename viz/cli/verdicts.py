"""Runs the search of `roundwise check` in a process of its own, and words what it found."""

from __future__ import annotations

import multiprocessing
import os
import shlex
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from algos.errors import InputError
from algos.observe.words import count
from algos.own.cases import RANDOM_GRAPHS
from algos.own.files import LOAD_SECONDS, Source, split_choice
from algos.own.search import SECONDS, STEP_SECONDS, Verdict, search
from algos.parameters import SEED, Parameter
from viz.cli.diversion import printing_diverted

Json = dict[str, Any]
_GRAPHS = Parameter("--graphs", "", "integer", RANDOM_GRAPHS)
_SECONDS = Parameter("--seconds", "", "number", SECONDS, low=1)
_STEP_SECONDS = Parameter("--max-step-seconds", "", "number", STEP_SECONDS, low=1)
_MEMORY_BYTES = 2 * 2**30
_GRACE_SECONDS = 30  # for the last trial and for shrinking


@dataclass(frozen=True)
class Job:
    given: str
    source: Source
    parameters: Mapping[str, str]
    seed: int
    graphs: int
    seconds: float
    step_seconds: float

    @classmethod
    def of(cls, given: str, settings: dict[str, str], flags: Mapping[str, Any]) -> Job:
        return cls(
            given,
            Source.read(given),
            {name: value for name, value in settings.items() if name != "seed"},
            SEED.parse(settings.get("seed")),
            _GRAPHS.parse(flags["graphs"]),
            float(_SECONDS.parse(flags["seconds"])),
            float(_STEP_SECONDS.parse(flags["max_step_seconds"])),
        )

    @property
    def patience(self) -> float:
        return self.seconds + LOAD_SECONDS + 4 * self.step_seconds + _GRACE_SECONDS


def supervised_report(job: Job) -> Json:
    """There is a verdict even if the program ends its process or hangs inside a library in C."""
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe(duplex=False)
    with printing_diverted():  # the process keeps the streams that it starts with
        process = context.Process(target=_work, args=(job, theirs))
        process.start()
    theirs.close()
    reason = f"The program could not be stopped, and was ended after {job.patience:g} seconds."
    try:
        if ours.poll(job.patience):
            answer = ours.recv()
            if isinstance(answer, str):
                raise InputError(answer)
            return dict(answer)
    except EOFError:
        reason = "The program ended the process in which it ran."
    finally:
        process.kill()
        process.join()
        ours.close()
    return {"ok": False, "kind": "fault", "reason": reason}


def report_of(job: Job, progress: Callable[[int], None] = lambda runs: None) -> Json:
    verdict = search(
        job.source, job.parameters, job.seed, job.graphs, job.seconds, job.step_seconds, progress
    )
    algorithm, failure = verdict.algorithm, verdict.failure
    report: Json = {
        "ok": failure is None,
        "algorithm": algorithm.name,
        "problem": algorithm.problem,
        "model": algorithm.model,
        "graph_class": algorithm.graph_class,
        "tested": _tested(verdict),
        "runs": verdict.runs,
        "replayed_runs": verdict.replayed,
        "largest_graph": verdict.largest,
        "complete": verdict.complete,
        "notes": _notes(verdict),
    }
    if failure is None:
        return report
    case, fault = failure.case, failure.fault
    nodes, edges = sorted(case.nodes), sorted(case.edges)
    file = str(split_choice(job.given)[0])
    words = [
        "roundwise",
        "serve",
        "--load",
        f"{file}:{algorithm.name}" if job.source.chosen else file,
    ]
    words += ["--graph", case.spec, "--seed", str(case.seed)]
    words += [word for item in job.parameters.items() for word in ("--set", "=".join(item))]
    return report | {
        "kind": failure.kind,
        "reason": failure.reason,
        "fault": fault and {key: getattr(fault, key) for key in ("node", "round", "file", "line")},
        "counterexample": {
            "nodes": nodes,
            "edges": [list(edge) for edge in edges],
            "node_weights": [case.nodes[v] for v in nodes],
            "edge_weights": [case.edges[edge] for edge in edges],
            "seed": case.seed,
            "graph": case.spec,
        },
        "command": (subprocess.list2cmdline if sys.platform == "win32" else shlex.join)(words),
    }


def report_text(report: Json) -> str:
    if report["ok"]:
        graphs = "" if report["graph_class"] == "any" else f" {report['graph_class']}"
        return (
            f"{report['algorithm']} passed {count(report['runs'], 'run')} on{graphs} graphs of up "
            f"to {count(report['largest_graph'], 'node')}.\nTested: {', '.join(report['tested'])}."
        )
    if not (case := report.get("counterexample")):
        return str(report["reason"])
    size = f"{count(len(case['nodes']), 'node')} and {count(len(case['edges']), 'edge')}"
    edges = [f"{u}–{v}" for u, v in case["edges"]]
    return "\n".join(
        (
            f"{report['algorithm']} fails on a graph with {size}.",
            report["reason"],
            f"  IDs:   {_with_weights(case['nodes'], case['node_weights'])}",
            f"  Edges: {_with_weights(edges, case['edge_weights']) or 'none'}",
            f"  Seed:  {case['seed']}",
            "Open it in the player, which reloads whenever you save:",
            f"  {report['command']}",
        )
    )


def _with_weights(items: list[Any], weights: list[int]) -> str:
    if set(weights) == {1}:
        return ", ".join(map(str, items))
    return ", ".join(f"{item} (weight {w})" for item, w in zip(items, weights, strict=True))


def _tested(verdict: Verdict) -> list[str]:
    algorithm = verdict.algorithm
    claims = {
        "faults": True,
        "validity": algorithm.problem,
        "ratio": algorithm.checks,
        "round bound": algorithm.schedule,
        "shared state": True,
    }
    return [claim for claim, made in claims.items() if made]


def _notes(verdict: Verdict) -> list[str]:
    notes = []
    if verdict.algorithm.problem is None:
        notes.append("The program declares no problem, so its answers are not checked.")
    if not verdict.complete and verdict.failure:
        notes.append("Time ran out while shrinking, so a smaller graph may fail too.")
    elif not verdict.complete:
        notes.append("Time ran out before all graphs were tried. --seconds allows more.")
    if verdict.undecided:
        runs = count(verdict.undecided, "run")
        notes.append(f"In {runs} the optimum was not known well enough to test the ratio.")
    return notes


def _work(job: Job, connection: Connection[Any, Any]) -> None:
    from viz.app.workers import limit_resources

    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is for the command, which ends us
    limit_resources(job.patience, _MEMORY_BYTES)
    sys.stdout = Path(os.devnull).open("w", encoding="utf-8")  # noqa: SIM115 - thousands of runs
    shown = time.monotonic()

    def progress(runs: int) -> None:
        nonlocal shown
        if time.monotonic() - shown > 0.2 and sys.stderr.isatty():
            shown = time.monotonic()
            print(f"\r{runs:,} runs passed", end="", file=sys.stderr, flush=True)

    answer: Json | str
    try:
        answer = report_of(job, progress)
    except InputError as error:
        answer = str(error)
    print("\r\033[K" if sys.stderr.isatty() else "", end="", file=sys.stderr, flush=True)
    connection.send(answer)
