"""One round of random ranks (Kawarabayashi et al., Algorithm 2)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator
from fractions import Fraction

from algos import sources
from algos.blocks.mis_story import who_wins
from algos.definition import Algorithm, Card, Departure, Example, Schedule
from algos.engine.node import Node
from algos.observe.checks import Check, guarantee
from algos.observe.moment import Moment
from algos.observe.story import Beat, Story
from algos.observe.words import count, number
from algos.runs import Run


async def highest_rank(node: Node, peers: Collection[int]) -> bool:
    """One round. A node of degree d wins with probability 1/(d+1), ties apart."""
    async with node.phase("Draw ranks"):
        ranks = 100 * node.n**3
        rank = Fraction(node.random.randint(1, ranks), ranks)
        node.show(rank=rank)
        rivals = await node.broadcast(rank, to=peers)
    async with node.phase("Compare ranks"):
        wins = all((rank, node.id) > (theirs, u) for u, theirs in rivals.items())
        node.show(mis="joined" if wins else "retired")
        return wins


async def ranking(node: Node) -> bool:
    """An independent set of expected weight Σ w(v)/(deg(v)+1), in one round."""
    return await highest_rank(node, node.neighbors)


def caro_wei_bound(run: Run) -> Fraction:
    network = run.network
    shares = (Fraction(w, len(network.neighbors[v]) + 1) for v, w in network.weights.items())
    return sum(shares, Fraction(0))


def _checks(run: Run) -> Iterator[Check]:
    formula = "w(I) ≥ Σ w(v)/(deg(v)+1)"
    check = guarantee(run, "The Caro–Wei bound", formula, "≥", caro_wei_bound(run))
    yield check.only_likely("in expectation")


def _draw(moment: Moment) -> str:
    drawing = len(moment.changed("rank"))
    if drawing == 1:
        return "Only one node is in play. It draws a random rank, with nobody to beat."
    return (
        f"Each of the {drawing} nodes draws a random rank between 0 and 1 and tells its "
        "neighbours. With d rivals, it has a chance of 1/(d+1) to hold the top rank."
    )


def _compare(moment: Moment) -> str:
    drawing, neighbors = moment.now("rank"), moment.run.network.neighbors
    if len(drawing) == 1:
        return "With no rival, it wins."
    degrees = Counter(sum(u in drawing for u in neighbors[v]) for v in drawing)
    expected = number(sum(Fraction(nodes, d + 1) for d, nodes in degrees.items()))
    joined = count(len(moment.became("mis", "joined")), "node outranks", "nodes outrank")
    return (
        f"{joined} every rival; the average on this graph is {expected}. Two neighbours cannot "
        "both win, so the winners are independent."
    )


RANKING_BEATS = {
    "Draw ranks": Beat(_draw),
    "Compare ranks": Beat(_compare, ask=lambda m: who_wins(m, "rank", m.became("mis", "joined"))),
}

PSEUDOCODE = """
draw a random rank  # Draw ranks
send it to the neighbours  # Draw ranks
join if it beats all that arrive  # Compare ranks
"""

ALGORITHM = Algorithm(
    "ranking",
    ranking,
    "independent-set",
    Card(
        "Ranking",
        "A single round of random ranks already gives a decent independent set, on average.",
        idea="A node with d neighbours holds the top rank among them with probability 1/(d+1). "
        "Adding this up over the nodes gives the Caro–Wei bound. One run may fall short of it, "
        "and the set need not be maximal.",
        guarantee="w(I) ≥ Σ w(v)/(deg(v)+1) in expectation, up to ties between ranks.",
        rounds="1.",
        source=f"{sources.KKSS}, Algorithm 2",
        departures=(
            Departure(
                "replacement",
                "A rank is one of 100n³ values, shown as a fraction of 1, and IDs break the rare "
                "ties. The paper states the algorithm without weights; the same run serves both.",
            ),
            Departure(
                "slip",
                "Algorithm 3, the sequential form used in the analysis, returns S where it means "
                "I.",
            ),
        ),
    ),
    randomised=True,
    schedule=Schedule("1", lambda run: 1),
    checks=_checks,
    story=Story(PSEUDOCODE, RANKING_BEATS, ("mis",)),
    showcases=(Example("Florentine families", "florentine", {"seed": 1}),),
)
