"""What a set of rows shows, in sentences. Every number and verdict is worked out from them."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from math import log, log2
from statistics import correlation, fmean, linear_regression, median
from typing import NamedTuple

from algos.experiments.rows import ALWAYS, Row
from algos.experiments.series import Series, spread
from algos.observe.words import count

# Below each exponent, this is how growth is described.
_PACES = (
    (-0.1, "fall as {x} grows"),
    (0.3, "hardly grow with {x}"),
    (0.8, "grow, but more slowly than {x}"),
    (1.25, "grow about like {x}"),
    (float("inf"), "grow faster than {x}"),
)
_STEEPER = 0.2  # the share of the whole rise by which the upper half may outgrow a straight line
_STRAIGHT = 0.9  # the R² from which points count as lying on a line


class Finding(NamedTuple):
    verdict: str
    evidence: str = ""

    def __str__(self) -> str:
        return f"{self.verdict} {self.evidence}".strip()


def figure(value: float) -> str:
    """About three digits, and whole numbers in full while they are short."""
    if abs(value) >= 1e9:
        return f"{value:.1e}".replace("e+0", "e").replace("e+", "e")
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"


def percent(share: float) -> str:
    """Never rounded up to 100%, which would claim the optimum."""
    return f"{min(share, 0.999):.1%}" if 0.99 < share < 1 else f"{share:.0%}"


def growth(series: Series, column: str, symbol: str) -> Finding | None:
    """Judged on the upper half of the range, since a theorem speaks of large values."""
    means = {x: y for x, y in series.means(column).items() if x > 0 and y > 0}
    if len(means) < 2:
        return None
    xs = list(means)
    upper = xs[min(len(xs) // 2, len(xs) - 3) :] if len(xs) > 3 else xs

    def pace(over: list[float]) -> str:
        slope = linear_regression([log(x) for x in over], [log(means[x]) for x in over]).slope
        return next(words for below, words in _PACES if slope < below).format(x=symbol)

    lower = xs[: xs.index(upper[0]) + 1]
    steady = len(lower) < 2 or pace(lower) == pace(upper)
    start, last = (xs if steady else upper)[0], xs[-1]
    evidence = (
        f"From {symbol} = {figure(start)} to {figure(last)} (×{figure(last / start)}), "
        f"the mean goes from {figure(means[start])} to {figure(means[last])} "
        f"(×{figure(means[last] / means[start])})."
    )
    if theorem := series.theorem(column):
        evidence += f" The theorem's shape gives ×{figure(theorem[1][last] / theorem[1][start])}."
    if not steady:
        earlier = figure(means[start] / means[xs[0]])
        evidence += f" Up to there, from {figure(xs[0])}, the mean changes ×{earlier}."
    noun = {"value": series.sample.measure, "scheduled_rounds": "scheduled rounds"}.get(column)
    scope = "" if steady else f", once {symbol} ≥ {figure(start)}"
    return Finding(f"{series.label}: {noun or column} {pace(upper)}{scope}.", evidence)


def logarithmic(series: Series) -> Finding | None:
    """Whether the value is a straight line over log n."""
    means, noun = series.means("value"), series.sample.measure
    if len(means) < 3:
        return None
    xs, ys = [log2(max(x, 1)) for x in means], list(means.values())
    span = (
        f"From {figure(ys[0])} at n = {figure(min(means))} to {figure(ys[-1])} at "
        f"n = {figure(max(means))}"
    )
    if ys[-1] <= ys[0]:
        return Finding(f"{series.label}: the {noun} do not grow.", f"{span}.")
    slope, fit = linear_regression(xs, ys).slope, correlation(xs, ys) ** 2
    # How much more the upper half rises than the line does.
    bend = ys[-1] - ys[len(ys) // 2] - slope * (xs[-1] - xs[len(xs) // 2])
    if fit >= _STRAIGHT and bend < _STEEPER * (ys[-1] - ys[0]):
        verdict = "like log n"
    elif bend >= _STEEPER * (ys[-1] - ys[0]):
        verdict = "faster than log n"
    else:
        verdict = "more slowly than log n" if bend < 0 else "unevenly"
    evidence = f"{span}: {slope:+.2f} for each doubling of n (R² = {fit:.2f})."
    return Finding(f"{series.label}: the {noun} grow {verdict}.", evidence)


def closeness(series: Series) -> Finding | None:
    rows = [row for runs in series.runs.values() for row in runs.values()]
    if not (quality := spread(rows, "quality")):
        return None
    evidence = f"The mean is {percent(quality.mean)}."
    if promised := spread(rows, "promised_quality"):
        evidence += f" Its guarantee asks for {_between(promised.low, promised.high)}."
    if unsettled := sum(not row.settled for row in rows):
        evidence += (
            f" In {count(unsettled, 'run')} the optimum is only bounded, and the ratio is "
            "at least what is shown."
        )
    reached = _between(quality.low, quality.high)
    return Finding(f"{series.label}: the ratio to the optimum is {reached}.", evidence)


def margins(groups: Mapping[str, Collection[Row]]) -> list[Finding]:
    """How far from their guarantees several algorithms land."""
    found = {name: spread(rows, "margin") for name, rows in groups.items()}
    means = {name: each.mean for name, each in found.items() if each}
    if not means:
        return []
    rows = [row for name in means for row in groups[name] if row.margin is not None]
    least, most = min(means, key=means.__getitem__), max(means, key=means.__getitem__)
    typical = Finding(
        f"The median algorithm lands ×{figure(median(means.values()))} beyond its guarantee.",
        f"{least} comes closest (×{figure(means[least])}) and {most} is farthest "
        f"(×{figure(means[most])}).",
    )
    short = [row for row in rows if (row.margin or 0) < 1]
    if not short:
        return [typical, Finding(f"None of the {count(len(rows), 'run')} falls short.")]
    kinds = dict.fromkeys(f"{row.algorithm} ({row.guarantees[0].promised})" for row in short)
    verdict = f"{len(short)} of the {count(len(rows), 'run')} fell short."
    return [typical, Finding(verdict, f"Those bounds are not certain: {', '.join(kinds)}.")]


def luck(rows: Collection[Row]) -> Finding | None:
    """One algorithm on one graph, over seeds."""
    values = [row.value for row in rows if row.value is not None]
    if not values:
        return None
    evidence = f"The mean is {figure(fmean(values))} and the median {figure(median(values))}."
    judged = [row for row in rows if row.guarantees and row.goal]
    if not judged:
        return Finding(f"From {figure(min(values))} to {figure(max(values))}.", evidence)
    short = sum(row.margin is not None and row.margin < 1 for row in judged)
    _, bound, promised = judged[0].guarantees[0]
    if any(row.guarantees[0].promised != promised for row in judged):
        promised = next(p for row in judged if (p := row.guarantees[0].promised) != ALWAYS)
    evidence += f" The bound, {figure(bound)}, is promised {promised}."
    runs = count(len(judged), "run")
    if not short:
        return Finding(f"No run of {len(judged):,} misses the bound.", evidence)
    return Finding(f"{short:,} of {runs} ({short / len(judged):.0%}) miss the bound.", evidence)


def _between(low: float, high: float) -> str:
    return percent(low) if percent(low) == percent(high) else f"{percent(low)} to {percent(high)}"
