"""How the peeling of the clique forest is told, checked and charted."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from algos.chordal.central import Layer, central_layers, independence_number
from algos.chordal.peeling import BRANCH, LEAVING, LONG, PENDANT, SHORT
from algos.graphs.classes import is_interval
from algos.observe.checks import Check, compare, every, nowhere
from algos.observe.moment import Moment
from algos.observe.story import Beat, Chart, PickNodes, Series
from algos.observe.words import count, listing
from algos.runs import Run

GROUP = "Chordal graphs"


def layer_at(moment: Moment) -> Layer:
    return central_layers(moment.run)[moment.number("Layer") - 1]


def _cliques(moment: Moment) -> str:
    cliques = count(len(layer_at(moment).forest), "maximal clique")
    if moment.number("Layer") > 1:
        return f"The nodes that are left look at their neighbours again, and find {cliques}."
    return (
        f"Each node finds the cliques that hold it, {cliques} in all. They link up into a forest "
        "in which each node's cliques form a subtree."
    )


def _gather(moment: Moment) -> str:
    seen = moment.changed("nodes_in_view")
    fewest, most, hops = min(seen.values()), max(seen.values()), moment.rounds
    sees = f"{fewest} to {most}" if fewest < most else str(most)
    return (
        f"Subtrees spread for {hops} rounds, so each node learns the forest within {hops} hops: "
        f"it sees {sees} of the {count(len(seen), 'node')} left."
    )


def _hop(moment: Moment) -> str:
    ticks = moment.run.trace.ticks
    hops = ticks[moment.last].round - ticks[moment.span.first].round
    if not moment.messages:
        return f"Nothing is left to pass on, so the nodes wait until all {hops} rounds are over."
    return (
        f"Each node passes on the subtrees that it has just learned, and now knows all within "
        f"{count(hops, 'hop')}. Select a node to watch its view grow."
    )


def _decide(moment: Moment) -> str:
    layer = layer_at(moment)
    rule = layer.rule
    size = f"{rule.independence}+ independent nodes" if rule.independence else ""
    leaving = [count(layer.count(PENDANT), "pendant path")]
    if long := layer.count(LONG):
        leaving.append(f"{count(long, 'long internal path')} ({size or f'{rule.diameter}+ hops'})")
    staying = []
    if branches := sum(len(around) > 2 for around in layer.forest.values()):
        staying.append(count(branches, "branch clique"))
    if short := layer.count(SHORT):
        staying.append(count(short, "short internal path"))
    rest = f"{listing(staying)} will stay" if staying else "nothing branches any more"
    return f"Each node decides from its own view: {listing(leaving)} will go; {rest}."


def _who_leaves(moment: Moment) -> PickNodes | None:
    run, verdicts = moment.run, moment.changed("sits_on")
    leaving = [v for v, verdict in verdicts.items() if verdict in LEAVING]
    if len(leaving) == len(verdicts):
        return None
    rule = layer_at(moment).rule
    long = f"{rule.diameter}+ hops"
    if rule.independence:
        long = f"{rule.independence}+ independent nodes"
    reasons = {
        PENDANT: "lies only in cliques of a path that ends in a leaf of the forest",
        LONG: "lies only in cliques of a long path between two branch cliques",
        SHORT: "lies on a path between two branch cliques that is too short to peel",
        BRANCH: "is in a clique where the forest branches",
        None: "has already been peeled",
    }
    return PickNodes(
        "Click the nodes that will be peeled: all their cliques lie on one unbranched path "
        f"that is pendant or has {long}.",
        leaving,
        lambda v: f"{run.name(v)} {reasons[verdicts.get(v)]}.",
    )


def _peel(moment: Moment) -> str:
    gone = count(len(moment.changed("layer")), "node leaves", "nodes leave")
    left = moment.run.network.n - len(moment.now("layer"))
    rest = "The forest is empty."
    if left:
        rest = f"The forest of the other {count(left, 'node')} has at most half the branch cliques."
    return f"{gone} as layer {moment.number('Layer')}, an interval graph. {rest}"


PEELING_BEATS = {
    "Find cliques": Beat(_cliques),
    "Gather": Beat(_gather, fold=True, each_round=True, between=_hop),
    "Decide": Beat(_decide, ask=_who_leaves),
    "Peel": Beat(_peel),
}


def local_decisions(run: Run) -> Check:
    def agreement(moment: Moment) -> Check:
        central, verdicts = layer_at(moment).nodes, moment.changed("sits_on")
        wrong = (
            f"In layer {moment.number('Layer')}, node {run.name(v)} decides that it sits on a "
            f"{verdict}, but with the whole graph in view it {'goes' if v in central else 'stays'}."
            for v, verdict in verdicts.items()
            if (verdict in LEAVING) != (v in central)
        )
        return nowhere("", wrong, f"{count(len(verdicts), 'decision')} alike.", moment.last)

    name = "Every local decision equals the central one"
    return every(name, map(agreement, run.whole.phases("Decide")), "layer")


def peeling_checks(run: Run) -> Iterator[Check]:
    layer = run.whole.now("layer")
    layers = max(layer.values(), default=0)
    tick = next((pruning.last for pruning in run.whole.phases("Pruning")), None)
    yield local_decisions(run)
    graph = run.network.graph
    crooked = (
        f"Layer {number} is not an interval graph."
        for number in sorted(set(layer.values()))
        if not is_interval(graph.subgraph(v for v in layer if layer[v] == number).copy())
    )
    yield nowhere("Each layer is an interval graph", crooked, f"{count(layers, 'layer')}.", tick)
    name = "There are only logarithmically many layers"
    if layers < 2:
        yield Check(name, None, note="The whole graph is peeled at once.")
    else:
        alpha = independence_number(run, run.network.names)
        formula = "3·2^(L−2) ≤ α ≤ n, for L layers"
        yield compare(name, formula, 3 * 2 ** (layers - 2), "≤", alpha, tick)


def peeling_chart(run: Run) -> list[Chart]:
    sizes, left = Counter(run.whole.now("layer").values()), run.network.n
    nodes, branches = [(0, left)], []
    for peel in run.whole.phases("Peel"):
        left -= sizes[peel.number("Layer")]
        nodes.append((peel.last, left))
    for decide in run.whole.phases("Decide"):
        forest = layer_at(decide).forest
        branches.append((decide.last, sum(len(around) > 2 for around in forest.values())))
    return [Chart("Still to peel", [Series("nodes", nodes), Series("branch cliques", branches)])]
