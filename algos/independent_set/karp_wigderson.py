"""The Karp–Wigderson maximal independent set: its card, checks and examples."""

from __future__ import annotations

import math
import random
from collections import defaultdict
from collections.abc import Iterator
from fractions import Fraction

import networkx as nx

from algos import sources
from algos.blocks.pipeline import encoded_bits, piece_count
from algos.blocks.trees import election_rounds, pipelined_rounds
from algos.definition import Algorithm, Card, Departure, Example, Schedule
from algos.engine.network import Graph
from algos.errors import InputError
from algos.independent_set.karp_wigderson_program import karp_wigderson, log_size
from algos.independent_set.karp_wigderson_story import STORY
from algos.observe.checks import Check, compare, every
from algos.observe.moment import Moment
from algos.parameters import Parameter
from algos.runs import Run

# An iteration often picks one node and always involves the whole component.
_MOST_WORK = 1000**2


def _affordable(run: Run) -> None:
    sizes = [len(part) for part in nx.connected_components(run.network.graph)]
    if sum(size**2 for size in sizes) > _MOST_WORK:
        raise InputError(
            "Karp–Wigderson may consult its leader once for every node that joins, so its cost "
            "grows with the square of each component. The limit is the cost of one component of "
            f"1,000 nodes, and this graph has {len(run.network.names):,} nodes, {max(sizes):,} in "
            "its largest. Use a smaller graph, or luby."
        )


def _schedule(run: Run) -> int:
    network = run.network
    n, id_bits, depth = network.n, network.max_id.bit_length(), max(network.n - 1, 0)
    report = piece_count(encoded_bits(network.max_degree + 1, id_bits, 2), run.bandwidth)
    answer = piece_count(encoded_bits(n, id_bits), run.bandwidth)
    census = 2 * depth
    heavy_find = log_size(n) * (census + 1)
    score_find = report * pipelined_rounds(depth, n + 1) + pipelined_rounds(depth, answer)
    return election_rounds(depth) + census + n * (census + heavy_find + score_find + 4)


def _claims(iteration: Moment, leader_of: dict[int, int]) -> Iterator[tuple[str, Check]]:
    """(name, instance) for each component that takes part in this iteration."""
    run, tick = iteration.run, iteration.last
    found = next(iteration.phases("HEAVYFIND"))
    first = next(iteration.phases("Pick candidates"))
    degree, sizes = found.now("degree_in_k"), found.now("undecided_nodes")
    heavy: defaultdict[int, list[int]] = defaultdict(list)
    covered: defaultdict[int, set[int]] = defaultdict(set)
    for v, is_heavy in found.now("heavy").items():
        if is_heavy:
            heavy[leader_of[v]].append(degree[v])
    for v in iteration.became("mis", "joined"):
        covered[leader_of[v]].update(u for u in (v, *run.network.neighbors[v]) if u in degree)
    largest: defaultdict[int, int] = defaultdict(int)
    for v, own in degree.items():
        largest[leader_of[v]] = max(largest[leader_of[v]], own)
    targets, final = first.now("target_size"), iteration.changed("rating")
    for leader, rating in first.now("rating").items():
        top, enough = largest[leader], Fraction(sizes[leader], log_size(sizes[leader]))
        yield (
            "Many nodes are heavy",
            compare("", "heavy nodes ≥ |H|/⌈log |H|⌉", len(heavy[leader]), "≥", enough, found.last),
        )
        lightest = min(heavy[leader], default=0)
        yield (
            "Heavy nodes have high degree",
            compare(
                "",
                "degree + 1 ≥ (Δ+1)/2, within K",
                lightest + 1,
                "≥",
                Fraction(top + 1, 2),
                found.last,
            ),
        )
        promise = targets[leader] * (Fraction(top + 1, 2) - Fraction(top, run.parameters["spread"]))
        yield (
            "The candidates rate well",
            compare("", "Rating ≥ t·((Δ+1)/2 − Δ/C)", rating, "≥", promise, first.last),
        )
        yield (
            "The rating comes true",
            compare(
                "",
                "|S ∪ N(S)| ≥ Rating(T), within K",
                len(covered[leader]),
                "≥",
                final[leader],
                tick,
            ),
        )
    for halving in iteration.phases("Halve"):
        before, after = halving.before("rating"), halving.now("rating")
        for leader, ratings in halving.changed("block_ratings").items():
            mean = Fraction(sum(ratings), len(ratings))
            yield (
                "The blocks are a fair sample",
                compare(
                    "",
                    "mean Rating of the blocks = Rating(U)",
                    mean,
                    "=",
                    before[leader],
                    halving.last,
                ),
            )
            yield (
                "Halving never lowers the rating",
                compare(
                    "",
                    "Rating(best block) ≥ Rating(U)",
                    after[leader],
                    "≥",
                    before[leader],
                    halving.last,
                ),
            )


def _checks(run: Run) -> Iterator[Check]:
    leader_of = run.whole.now("leader")
    instances: defaultdict[str, list[Check]] = defaultdict(list)
    for iteration in run.whole.phases("Iteration"):
        for name, check in _claims(iteration, leader_of):
            instances[name].append(check)
    for name, checks in instances.items():
        yield every(name, checks, "use")


def _edge_and_node() -> Graph:
    return nx.disjoint_union(nx.path_graph(2), nx.empty_graph(1))


def _half_the_degree() -> Graph:
    graph: Graph = nx.star_graph(15)
    graph.add_edges_from((u, v) for u in (1, 2, 3) for v in range(4, 10))
    return graph


def _ring_with_a_hub() -> Graph:
    """In this order around the ring, the best block still holds an edge for INDFIND to settle."""
    ring = list(range(31))
    random.Random(776).shuffle(ring)
    graph: Graph = nx.cycle_graph(ring)
    graph.add_edges_from((31, v) for v in ring[::4])
    graph.nodes[31]["pos"] = (0, 0)
    for place, v in enumerate(ring):  # a zigzag makes the edges long enough to see
        angle, radius = math.tau * place / 32, 1 if place % 2 else 0.68
        graph.nodes[v]["pos"] = (radius * math.cos(angle), radius * math.sin(angle))
    return graph


_KNOBS = {"spread": 2, "all_heavy": True}

ALGORITHM = Algorithm(
    "karp-wigderson",
    karp_wigderson,
    "maximal-independent-set",
    Card(
        "Karp–Wigderson MIS",
        "A leader searches a block design for a few nodes that decide many others.",
        idea="A random set of high-degree nodes would, on average, be nearly independent and "
        "have many neighbours. That average depends only on single nodes and pairs. The blocks "
        "of a design cover nodes and pairs evenly, so one block is at least as good as the "
        "average: keep it, and halve again. The search replaces the luck.",
        guarantee="A maximal independent set, on every run. Weights play no part.",
        rounds="Each iteration takes O(log n) trips up and down the leader's tree, and one "
        "pipelined report. The O(log² n) bound on iterations shows only on huge graphs: below "
        "630 nodes an iteration picks a single node whenever K has an edge.",
        source=sources.KW,
        departures=(
            Departure(
                "correction",
                "The text divides by log 1 = 0 when one node is left, and by Δ = 0 when K has no "
                "edge, as in a star without its centre. Here the logarithm is at least 1, and "
                "with Δ = 0 all candidates are picked.",
                Example("A star", "star:n=12", key="no-edges"),
            ),
            Departure(
                "correction",
                "A block of one point has no pairs, so its rating is 0/0, first at 12 nodes. Here "
                "the rating's t is the target size, and t = 1 has no cost term.",
                Example("A cycle of 12", "cycle:n=12", key="one-point-blocks"),
            ),
            Departure(
                "correction",
                "Heavy means degree at least 2ⁱ − 1, as HEAVYFIND counts, not half the largest "
                "degree. In this graph three candidates are needed, and one node has half the "
                "largest degree.",
                Example("A star with three busy leaves", _half_the_degree, key="half-degree"),
            ),
            Departure(
                "correction",
                "SCOREFIND must round its logarithm up, as HEAVYFIND does. Rounded down, an edge "
                "and an isolated node need three heavy nodes, and have two.",
                Example("An edge and a node", _edge_and_node, key="rounded-down"),
            ),
            Departure(
                "slip",
                "In SCOREFIND, line 2 defines m, not n; line 15 means the current set; and line "
                "22 returns the last set kept, since j is unset when the loop is empty.",
            ),
            Departure(
                "replacement",
                "HEAVYFIND skips the thresholds above the largest degree, which find nobody.",
            ),
            Departure(
                "replacement",
                "The text lets every node talk to the leader in one round. Here each component "
                "elects its own, and every exchange travels over a breadth-first tree within the "
                "bandwidth. The undecided nodes may fall apart, so a decided node keeps relaying "
                "until its whole branch has decided.",
            ),
        ),
    ),
    parameters=(
        Parameter(
            "spread",
            "Spread C",
            "integer",
            16,
            low=2,
            high=1000,
            help="T has about m/(CΔ) nodes. With 2 it can have several on a small graph.",
            knob=True,
        ),
        Parameter(
            "all_heavy",
            "Use all heavy nodes",
            "flag",
            False,
            help="Takes m from the number of heavy nodes instead of |H|/log |H|.",
            knob=True,
        ),
    ),
    randomised=True,
    schedule=Schedule("n iterations of O(log n) tree trips and a report", _schedule),
    checks=_checks,
    story=STORY,
    showcases=(Example("A ring with a hub", _ring_with_a_hub, _KNOBS),),
    precondition=_affordable,
)
