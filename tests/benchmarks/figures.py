"""Measuring, and printing a figure beside its target."""

import time


def cpu_seconds(work, repeats=1):
    """The least CPU time of several tries, which is the one least disturbed."""
    times = []
    for _ in range(repeats):
        began = time.process_time()
        work()
        times.append(time.process_time() - began)
    return min(times)


def report(what, value, unit="", at_most=None, at_least=None):
    target = ""
    if at_most is not None:
        target = f"target ≤ {at_most:g}" + ("  MISSED" if value > at_most else "")
    if at_least is not None:
        target = f"target ≥ {at_least:g}" + ("  MISSED" if value < at_least else "")
    print(f"{what:62}{value:10.2f} {unit:4}{target}", flush=True)
