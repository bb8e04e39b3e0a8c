"""Weighted sparsification (Kawarabayashi et al., Theorem 9)."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator
from enum import Enum
from fractions import Fraction
from typing import NamedTuple

import networkx as nx

from algos import sources
from algos.blocks.mis import MIS_CHOICE
from algos.definition import Algorithm, Card, Departure, Example, Schedule
from algos.engine.network import Graph
from algos.engine.node import Node
from algos.independent_set.good_nodes import (
    GOOD_NODES_BEATS,
    good_nodes_rounds,
    heavy_independent_set,
)
from algos.observe.checks import Check, compare, every, guarantee
from algos.observe.moment import Moment
from algos.observe.stays import after_the_round
from algos.observe.story import Story
from algos.observe.words import count
from algos.parameters import Parameter
from algos.runs import Run

PAPER_LAMBDA = Fraction(112, 6)
LAMBDA = Parameter(
    "lam",
    "Sampling rate λ",
    "number",
    PAPER_LAMBDA,
    low=Fraction(1, 100),
    high=1000,
    help="The paper's 112/6 samples every node of a small graph. Try 0.3.",
    knob=True,
)


class SampleNews(Enum):
    SAMPLED = 1


def sampling_rate(lam: Fraction, n: int) -> Fraction:
    """λ·log n, with the logarithm rounded up to a thousandth, and at least 1."""
    return max(Fraction(1), lam * Fraction(math.ceil(1000 * math.log2(max(n, 1))), 1000))


async def sampled_independent_set(
    node: Node, peers: Collection[int], weight: int, lam: Fraction, mis: str
) -> bool:
    """Weight W/(40Δ) with high probability, by an MIS call on a subgraph of degree O(log n)."""
    async with node.phase("Work out chances"):
        weights = await node.broadcast(weight, to=peers if weight else ())
        peers = tuple(weights) if weight else ()
        own = (len(peers), sum(weights.values()))
        nearby = [own, *(await node.broadcast(own, to=peers)).values()]
        chance = Fraction(weight > 0)
        if peers:
            degree, weighted_degree = map(max, zip(*nearby, strict=True))
            share = Fraction(1, degree) + Fraction(weight, weighted_degree)
            chance = min(chance, sampling_rate(lam, node.n) * share)
        await node.listen_until_turn(0)  # no round: the chances get a picture free of messages
        node.show(chance=chance)
    async with node.phase("Flip coins"):
        coin = node.random.random()
        sampled = coin < chance
        sampled_peers = await node.broadcast(SampleNews.SAMPLED, to=peers if sampled else ())
        await node.listen_until_turn(0)  # and so does the sample
        node.show(coin=coin, sampled=sampled)
    async with node.phase("Solve sample"):
        return sampled and await heavy_independent_set(node, tuple(sampled_peers), weight, mis)


async def sparsify(node: Node, lam: Fraction, mis: str) -> bool:
    return await sampled_independent_set(node, node.neighbors, node.weight, lam, mis)


def sparsify_rounds(run: Run) -> int:
    return 3 + good_nodes_rounds(run)


class Extent(NamedTuple):
    nodes: int
    edges: int
    max_degree: int
    weight: int


def current_weights(moment: Moment) -> dict[int, int]:
    """Those of the innermost stack, if there is one."""
    return moment.now("inner_weight") or moment.now("weight") or moment.run.network.weights


def extent(moment: Moment, nodes: Collection[int]) -> Extent:
    """The size of the subgraph on these nodes."""
    members, weights = set(nodes), current_weights(moment)
    degrees = [len(members.intersection(moment.run.network.neighbors[v])) for v in members]
    weight = sum(weights[v] for v in members)
    return Extent(len(members), sum(degrees) // 2, max(degrees, default=0), weight)


def sample_of(moment: Moment) -> list[int]:
    return [v for v, sampled in moment.now("sampled").items() if sampled]


def sample_check(run: Run) -> Check:
    """Theorem 8 on each sample, which holds whatever the coins and λ are."""

    def instance(solve: Moment) -> Check:
        sample, weights = extent(solve, sample_of(solve)), current_weights(solve)
        found = sum(weights[v] for v in solve.became("mis", "joined"))
        bound = Fraction(sample.weight, 4 * (sample.max_degree + 1))
        formula = "weight chosen ≥ w(sample)/(4(Δ(sample)+1))"
        return compare("", formula, found, "≥", bound, solve.last, run.network.scale)

    solves = run.whole.phases("Solve sample")
    return every("A fair share of the sample", map(instance, solves), "sample")


def if_the_coins_allow(run: Run, check: Check) -> Check:
    """For a bound that rests on the samples being typical, which needs the paper's λ."""
    if run.parameters["lam"] < PAPER_LAMBDA:
        return check.voided("Not promised: λ is below the paper's 112/6.")
    return check.only_likely("with high probability")


def _checks(run: Run) -> Iterator[Check]:
    network = run.network
    bound = Fraction(network.total_weight, 40 * max(network.max_degree, 1))
    yield if_the_coins_allow(run, guarantee(run, "Theorem 9", "w(I) ≥ W/(40Δ)", "≥", bound))
    for flip in run.whole.phases("Flip coins"):
        degree = extent(flip, sample_of(flip)).max_degree
        limit = 4 * sampling_rate(run.parameters["lam"], network.n)
        name, formula = "The sample is sparse", "Δ(sample) ≤ 4λ·log n"
        yield if_the_coins_allow(run, compare(name, formula, degree, "≤", limit, flip.last))
    yield sample_check(run)


def percent(chance: Fraction | float) -> str:
    """Only certainty reads as 0% or 100%."""
    return f"{min(max(round(100 * chance), chance > 0), 99 + (chance == 1)):d}%"


def _chances(moment: Moment) -> str:
    chances = [chance for chance in moment.now("chance").values() if chance]
    if not chances:
        return "No node has any weight, so none has a chance to be sampled."
    low, high = percent(min(chances)), percent(max(chances))
    if low == "100%":
        return "Degrees here are small next to λ·log n, so every node with weight is sure to stay."
    spread = f"{low} for all" if low == high else f"from {low} to {high}"
    return (
        f"Each node works out its chance to be sampled, {spread}: lower where the graph is "
        "crowded, higher if the node is heavy."
    )


def _flips(moment: Moment) -> str:
    whole, sample = extent(moment, moment.now("sampled")), extent(moment, sample_of(moment))
    if sample.nodes == whole.nodes:
        everyone = "the one node" if whole.nodes == 1 else f"all {whole.nodes} nodes"
        return f"The coins leave nobody out: the sample is {everyone} in play."
    text = moment.run.weight_text
    return (
        f"The coins keep {sample.nodes} of {count(whole.nodes, 'node')}, with weight "
        f"{text(sample.weight)} of {text(whole.weight)}. The largest degree goes from "
        f"{whole.max_degree} to {sample.max_degree}."
    )


SPARSIFY_BEATS = {
    "Work out chances": after_the_round(_chances),
    "Flip coins": after_the_round(_flips),
    **GOOD_NODES_BEATS,
}


def _lonely_and_weightless() -> Graph:
    graph: Graph = nx.Graph([(1, 2), (3, 4)])
    graph.add_node(0)
    nx.set_node_attributes(graph, {0: 5, 1: 0, 2: 0, 3: 2, 4: 0}, "weight")
    return graph


PSEUDOCODE = """
δ ← the largest degree among you and neighbours  # Work out chances
M ← the most weight that surrounds any of them  # Work out chances
p ← λ·log n · (1/δ + your weight/M), at most 1  # Work out chances
stay in the sample with probability p  # Flip coins
in the sample:
    find the good nodes: not too light  # Find good nodes
    take a maximal independent set of them  # MIS box
"""

ALGORITHM = Algorithm(
    "sparsify",
    sparsify,
    "independent-set",
    Card(
        "Sparsification",
        "Sample a sparse subgraph that keeps the heavy nodes, and solve only that.",
        idea="An MIS is faster where degrees are small. Keeping about log n nodes of each "
        "neighbourhood cuts the degree and the weight by the same factor, and their ratio is all "
        "that the guarantee needs. A node that holds much of the weight around it must not be "
        "left to luck, so its chance is higher.",
        guarantee="w(I) ≥ W/(40Δ) with high probability, for total weight W and largest degree Δ "
        "(read as 1 with no edges). On every run, w(I) ≥ w(H)/(4(Δ(H)+1)) for the sample H.",
        rounds="5, and one call of the MIS box on a subgraph of degree O(log n).",
        source=f"{sources.KKSS}, Theorem 9",
        departures=(
            Departure(
                "correction",
                "The paper's probability divides by 0 at an isolated node and among nodes of "
                "weight 0. Here nodes of weight 0 take no part, and an isolated node always stays.",
                Example("Isolated and weightless nodes", _lonely_and_weightless, key="zeros"),
            ),
            Departure(
                "replacement",
                "No MIS box here has the paper's poly(log log n) round bound. The paper leaves "
                "the constant 40 unnamed, and λ·log n is never taken below 1.",
            ),
        ),
    ),
    parameters=(LAMBDA, MIS_CHOICE),
    randomised=True,
    schedule=Schedule("5 + MIS(n)", sparsify_rounds),
    checks=_checks,
    story=Story(PSEUDOCODE, SPARSIFY_BEATS, ("sample", "good", "mis")),
    showcases=(
        Example(
            "A crowded network",
            "unit-disk:n=36,degree=11,seed=1,weights=heavy",
            {"lam": "0.4", "seed": 0},
        ),
    ),
)
