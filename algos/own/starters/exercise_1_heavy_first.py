"""Exercise 1. This finds a maximal independent set on some graphs, and on others it never ends.

`roundwise check exercise_1_heavy_first.py` finds a small one. What is special about its weights?
"""

import algos


@algos.algorithm(problem="maximal-independent-set")
async def heavy_first(node: algos.Node) -> bool:
    """The heaviest undecided node in a neighbourhood joins, and its neighbours drop out."""
    priority = node.weight
    while True:
        rivals = await node.broadcast(priority)
        node.show(rivals=len(rivals))
        if all(priority > rival for rival in rivals.values()):
            await node.broadcast("joined")
            return True
        if await node.exchange({}):
            return False
