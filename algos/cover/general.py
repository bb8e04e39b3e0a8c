"""A (2−2λ+ε)-approximate cover from an independent-set box (Faour et al., Theorem 1.2)."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import partial

from algos import sources
from algos.blocks.diameter_reduction import CLUSTERING, LOSS_KNOB
from algos.blocks.mis import MIS_CHOICE
from algos.cover import examples, halves
from algos.cover.clustered import affordable, clustered_rounds, cover_by_clusters, loss_for
from algos.cover.cover_checks import clustered_checks, ratio_checks
from algos.cover.cover_story import certificate_chart, cover_beats
from algos.cover.set_boxes import BOX_CHOICE, SET_BOX_BEATS, SET_BOXES, Known
from algos.definition import Algorithm, Card, Departure, Schedule
from algos.engine.node import Node
from algos.independent_set.rounding_mwis import require_true_beta
from algos.observe.checks import Check
from algos.observe.moment import Moment
from algos.observe.story import Beat, Story
from algos.observe.words import count, number
from algos.parameters import BETA, EPS
from algos.runs import Run


async def general_cover(
    node: Node,
    eps: Fraction,
    box: str,
    mis: str,
    beta: int,
    clustering: str,
    loss: Fraction | None,
    max_degree: int,
    max_id: int,
) -> bool:
    """A cover of weight at most (2−2λ+ε)·OPT, if the box finds a share λ ≤ ½ of all weight."""
    known = Known(node.n, max_degree, max_id, beta, eps / 2, mis)

    async def spare(peers: tuple[int, ...] | None) -> bool:
        async with node.phase("Independent set"):
            with node.scratch():
                async with node.phase("Run the box"):
                    spared = peers is not None and await SET_BOXES[box].run(node, peers, known)
            async with node.phase("Spare"):
                node.show(spared=spared or None)
        return spared

    solve = partial(halves.round_halves, node, eps=eps, max_degree=max_degree, spare=spare)
    return await cover_by_clusters(node, solve, loss_for(eps, loss), clustering, max_degree, max_id)


def _known(run: Run) -> Known:
    network, given = run.network, run.parameters
    accuracy = given["eps"] / 2
    return Known(
        network.n, network.max_degree, network.max_id, given["beta"], accuracy, given["mis"]
    )


def promised_share(run: Run) -> Fraction:
    """λ."""
    return min(SET_BOXES[run.parameters["box"]].share(_known(run)), halves.HALF)


def _checks(run: Run) -> Iterator[Check]:
    share = promised_share(run)
    formula = f"w(S) ≤ (2 − 2λ + ε)·OPT, with λ = {number(share)}"
    yield from ratio_checks(run, "Theorem 1.2", formula, 2 - 2 * share)
    yield from halves.halves_checks(run, share, "λ", by_cluster=False)
    yield from clustered_checks(run, doubled=True)


def _rounds(run: Run) -> int:
    box_rounds = SET_BOXES[run.parameters["box"]].rounds(_known(run))
    return clustered_rounds(run, doubled=True) + 1 + box_rounds


def _precondition(run: Run) -> None:
    affordable(run, doubled=True)
    if SET_BOXES[run.parameters["box"]].needs_beta:
        require_true_beta(run)


def _box(moment: Moment) -> str | None:
    run, rivals = moment.run, halves.at_half(moment)
    if not rivals:
        return None
    spared = list(moment.now("spared"))
    saved, total = (run.weight_text(halves.weight_of(run, nodes)) for nodes in (spared, rivals))
    return (
        f"Among the halves, {run.parameters['box']} finds {count(len(spared), 'independent node')} "
        f"with weight {saved} of {total}. It promised a share λ = {number(promised_share(run))}."
    )


_BEATS = {"Independent set": Beat(_box, fold=True), "Spare": Beat(_box)}

ALGORITHM = Algorithm(
    "general-cover",
    general_cover,
    "vertex-cover",
    Card(
        "General vertex cover",
        "Solve the bipartite double cover, then spare an independent set of the undecided halves.",
        idea="Each node plays two copies of itself, and each edge joins opposite copies. That "
        "graph is bipartite, so it can be covered almost optimally. A node with both copies in "
        "that cover is needed, and one with neither is not. Taking all the rest would cost a "
        "factor of 2, but any independent set of them can be left out.",
        guarantee="w(S) ≤ (2 − 2λ + ε)·OPT on every run, where λ ≤ ½ is the share of all weight "
        "that the box promises; with random shifts as the clustering, in expectation.",
        rounds="poly(log n / ε), at two real rounds for each round of the double cover, and one "
        "call of the box.",
        source=f"{sources.FFK}, Theorem 1.2",
        departures=(
            Departure(
                "correction",
                "λ counts for at most ½. On one edge with node weights 1 and 3 a box finds 3/4 of "
                "the weight, and the printed ratio 2 − 2λ + ε would be below 1.",
                examples.LOPSIDED_EDGE,
            ),
            Departure(
                "replacement",
                "The real graph is clustered, not its double cover, and each cluster halves δ "
                "until it can certify its cover, as in the bipartite algorithm. The double cover "
                "is solved to ε/4, since rounding can double its error and the patch takes ε/2.",
            ),
        ),
    ),
    parameters=(EPS, BOX_CHOICE, MIS_CHOICE, BETA, CLUSTERING, LOSS_KNOB),
    randomised=True,
    schedule=Schedule("clustering + 2·bipartite cover + 1 + box", _rounds),
    checks=_checks,
    story=Story(
        f"{halves.PSEUDOCODE_START}I ← a heavy independent set of the halves  # Independent set"
        f"{halves.PSEUDOCODE_END}",
        cover_beats(SET_BOX_BEATS, halves.HALVES_BEATS, _BEATS),
        ("clustering", "values", "augmenting", "double_cover", "sparing"),
        charts=certificate_chart,
    ),
    showcases=(examples.TRIANGLES,),
    precondition=_precondition,
)
