"""Exercise 3. This always gives a matching, but not always half of the best weight, as it claims.

Find the graph with `roundwise check`, and watch which edge each node offers.
"""

import algos


@algos.algorithm(problem="matching", ratio=2)
async def best_offer(node: algos.Node) -> int | None:
    """Each node offers its best free edge, and an edge that both ends offer is matched."""
    free = set(node.neighbors)
    while free:
        best = max(free, key=lambda u: (u, node.edge_weight(u)))
        node.show(offers_to=best)
        if best in await node.exchange({best: "offer"}):
            await node.broadcast("taken")
            return best
        free -= (await node.exchange({})).keys()
    return None
