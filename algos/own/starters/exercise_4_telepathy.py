"""Exercise 4. Every run gives a correct cover, and yet no real network could run this program.

`roundwise check` says why. Repair it, with one more message.
"""

import algos

degrees: dict[int, int] = {}


@algos.algorithm(problem="vertex-cover")
async def busier_end(node: algos.Node) -> bool:
    """Each edge is covered by the end that has more neighbours."""
    degrees[node.id] = len(node.neighbors)
    await node.exchange({})
    mine = (len(node.neighbors), node.id)
    return any(mine > (degrees.get(u, 0), u) for u in node.neighbors)
