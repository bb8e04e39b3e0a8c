"""How the two fractional matchings are told and checked. Their lens is "values"."""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction

from algos.cover.copies import Vertex, on_links, on_vertices
from algos.cover.firing import Precision
from algos.observe.checks import Check, compare, every, nowhere
from algos.observe.moment import Moment
from algos.observe.stays import once_per_run
from algos.observe.story import Beat, Caption, Chart, PickNodes, Series
from algos.observe.words import Number, count, number
from algos.runs import Run

_FIRING_STEPS = 6


def brief(run: Run, weight: Number) -> str:
    """A weight in the user's units, rounded to what fits a node, an edge or a caption."""
    value = run.units(weight)
    if value >= 10**6:
        return f"{value.numerator // value.denominator:.3g}" if value < 10**300 else number(value)
    if value >= 100:
        return str(round(value))
    return f"{float(value):.3g}" if value >= 1 else f"{float(value):.2g}"


def total_value(moment: Moment) -> Fraction:
    """y(E)."""
    return Fraction(sum(on_links(moment.edges_now, "y_weight").values()))


def fractional_cover_weight(moment: Moment) -> Fraction:
    """w·x."""
    weights = moment.run.network.weights
    return Fraction(sum(weights[v.host] * x for v, x in on_vertices(moment.now, "x").items()))


def _start(moment: Moment) -> str:
    degree = max(moment.run.network.max_degree, 1)
    return (
        f"Each edge starts at the weight of its lighter end, divided by Δ = {degree}. "
        "So the edges of a node never add up to more than its weight."
    )


def _half_tight(moment: Moment) -> Caption:
    fresh, tight = moment.became("half_tight", True), moment.now("half_tight")
    if not fresh:
        return None
    bare = sum(u not in tight and v not in tight for u, v in moment.run.network.edges)
    rest = (
        f"{count(bare, 'edge has', 'edges have')} no such end yet." if bare else "No edge is bare."
    )
    filled = count(len(fresh), "node is", "nodes are")
    return f"{filled} now more than half full, so the edges there are covered and freeze. {rest}"


def _who_is_half_tight(moment: Moment) -> PickNodes:
    run, loads, earlier = moment.run, moment.before("load_weight"), moment.before("half_tight")
    fresh = moment.became("half_tight", True)

    def reason(v: int) -> str:
        if v in earlier:
            return f"{run.name(v)} was half-tight already."
        weight = run.network.weights[v]
        verdict = "more than half" if 2 * loads[v] > weight else "not more than half"
        verdict = verdict if weight else "all"
        carried = f"The edges of {run.name(v)} carry {brief(run, loads[v])}"
        return f"{carried}: {verdict} of its weight {brief(run, weight)}."

    return PickNodes("Click the nodes that are newly more than half full.", fresh, reason)


def _double(moment: Moment) -> str:
    doubled = len(on_links(moment.edges_changed, "y_weight"))
    return (
        f"{count(doubled, 'uncovered edge doubles', 'uncovered edges double')}"
        " in value. Both ends were at most half full, so nothing overflows."
    )


def _doubling_summary(moment: Moment) -> str:
    tight = count(len(moment.now("half_tight")), "node")
    return (
        f"Edge values double until each edge has an end over half full. Those {tight} are a rough "
        "cover, and the loads tell the clustering what is costly to cut."
    )


def doubling_checks(run: Run) -> Iterator[Check]:
    for stay in run.whole.phases("Doubling"):
        tight = stay.now("half_tight")
        yield _fits("Doubling overfills no node", stay)
        weight = sum(run.network.weights[v] for v in tight)
        name, bound = "The edge values pay for the half-tight nodes", 4 * total_value(stay)
        formula = "w(half-tight) ≤ 4·y(E)"
        yield compare(name, formula, weight, "≤", bound, stay.last, run.network.scale)
        bare = (
            f"Neither end of edge {run.name(u)}–{run.name(v)} is half-tight."
            for u, v in run.network.edges
            if u not in tight and v not in tight
        )
        yield nowhere("Every edge has a half-tight end", bare, tick=stay.last)


def _fits(name: str, stay: Moment) -> Check:
    run, loads = stay.run, defaultdict[Vertex, Number](int)
    for link, value in on_links(stay.edges_now, "y_weight").items():
        for end in link:
            loads[end] += value
    over = (
        f"The edges of node {v.name(run)} carry {run.weight_text(load)}, more than its weight."
        for v, load in loads.items()
        if load > run.network.weights[v.host]
    )
    return nowhere(name, over, "No node's edges add up to more than its weight.", stay.last)


def precision_of(moment: Moment) -> Precision:
    delta = min(on_vertices(moment.now, "delta").values(), default=Fraction(1))
    return Precision(delta.denominator, moment.run.network.max_degree)


@once_per_run
def _reports(run: Run) -> dict[int, list[int]]:
    """For each stay in "Raise rates", by its first tick: the later ticks that show progress."""
    ticks = run.trace.ticks
    return {
        stay.first: [tick for tick in range(stay.first + 1, stay.last + 1) if ticks[tick].facts]
        for stay in run.whole.phases("Raise rates")
    }


def _raise_rates(moment: Moment) -> Caption:
    """Stops at the first firing and a few times after it; the rounds between look alike."""
    run, span, ticks = moment.run, moment.span, moment.run.trace.ticks
    if moment.last == span.first:
        return (
            f"Every edge gets a tiny rate, which grows by δ = {precision_of(moment).delta} of "
            "itself each round. A node fires when its rates add up to its weight."
        ), "rates"
    if not ticks[moment.last].facts:
        return None
    reports = _reports(run)[span.first]
    if (
        bisect_left(reports, moment.last) % -(-len(reports) // _FIRING_STEPS)
        and moment.last != reports[-1]
    ):
        return None
    firing = {v for v, x in on_vertices(moment.now, "x").items() if x}
    values = on_links(moment.edges_now, "y_weight")
    total = brief(run, sum(values.values()))
    if moment.last == reports[-1] and values:
        hits = count(precision_of(moment).hits, "hit")
        return (
            f"Every edge has taken its {hits} and closed, with a value of {total} in all.",
            "loop",
        )
    if not firing:
        return None
    if moment.last == reports[0]:
        first = count(len(firing), "node fires", "nodes fire")
        return f"{first} first. Their edges bank their rates as value, and stop growing.", "fire"
    sentence = f"The edges hold {total}; {count(len(firing), 'node has', 'nodes have')} fired."
    squeezed = min(
        (e for e in values if firing.issuperset(e)), key=values.__getitem__, default=None
    )
    best = max(values, key=values.__getitem__, default=None)
    if squeezed and best and values[squeezed] < values[best]:
        slow, fast = ("–".join(v.name(run) for v in link) for link in (squeezed, best))
        sentence += (
            f" Edge {slow} is hit from both ends and lags at {brief(run, values[squeezed])}; "
            f"{fast} has room and is at {brief(run, values[best])}."
        )
    return sentence, "fire"


def _scale_down(moment: Moment) -> str:
    run = moment.run
    return (
        "Each node scales its edges to fit its weight, and an edge takes the smaller offer: "
        f"{brief(run, total_value(moment))} in all. The firings prove that at most "
        f"{brief(run, fractional_cover_weight(moment))} is possible."
    )


def _fractional_summary(moment: Moment) -> str:
    total, delta = brief(moment.run, total_value(moment)), precision_of(moment).delta
    return (
        f"A fractional matching (δ = {delta}) puts {total} on the edges and overfills no node, so "
        "every cover weighs at least that. What a node has to spare is its slack."
    )


def fractional_checks(run: Run) -> Iterator[Check]:
    fits, covers, gaps = [], [], []
    for stay in run.whole.phases("Fractional matching"):
        precision, shares = precision_of(stay), on_vertices(stay.now, "x")
        links = on_links(stay.edges_now, "y_weight")
        fits.append(_fits("", stay))
        bare = (
            f"The ends of edge {u.name(run)}–{v.name(run)} have x = {number(shares[u])} and "
            f"{number(shares[v])}."
            for u, v in links
            if shares[u] + shares[v] < 1
        )
        covers.append(nowhere("", bare, "x(u) + x(v) ≥ 1 on every edge.", stay.last))
        bound = precision.gap * (total_value(stay) + Fraction(len(links), precision.unit))
        formula, weight = "w·x ≤ ρ·(y(E) + m/Q), ρ ≈ 1 + 3δ", fractional_cover_weight(stay)
        gaps.append(compare("", formula, weight, "≤", bound, stay.last, run.network.scale))
    yield every("The fractional matching overfills no node", fits, "attempt")
    yield every("The firings form a fractional cover", covers, "attempt")
    yield every("Fractional matching and cover are close", gaps, "attempt")


def value_chart(run: Run) -> list[Chart]:
    """y(E) over a run on real nodes; each edge is counted at its smaller end."""
    values: dict[tuple[int, int], Number] = {}
    total: Number = 0
    points = [(0, run.units(0))]
    for index, tick in enumerate(run.trace.ticks):
        for owner, facts in tick.facts:
            if isinstance(owner, tuple) and owner[0] < owner[1] and "y_weight" in facts:
                total += facts["y_weight"] - values.get(owner, 0)
                values[owner] = facts["y_weight"]
        if run.units(total) != points[-1][1]:
            points.append((index, run.units(total)))
    return [Chart("Value on the edges", [Series("y(E)", points)])]


DOUBLING_BEATS = {
    "Start values": Beat(_start),
    "Half-tight": Beat(_half_tight, ask=_who_is_half_tight),
    "Double": Beat(_double),
}
FRACTIONAL_BEATS = {
    "Raise rates": Beat(_raise_rates, each_round=True),
    "Scale down": Beat(_scale_down),
}
FOLDED_VALUE_BEATS = {
    **DOUBLING_BEATS,
    **FRACTIONAL_BEATS,
    "Doubling": Beat(_doubling_summary, fold=True),
    "Fractional matching": Beat(_fractional_summary, fold=True),
}
