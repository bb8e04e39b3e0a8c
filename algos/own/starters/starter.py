"""A node program to make your own. Try these, then change it and try them again:

roundwise run starter.py
roundwise serve --load starter.py
roundwise check starter.py
"""

import algos


@algos.algorithm(problem="maximal-independent-set", rounds=lambda n: 2 * n)
async def largest_first(node: algos.Node) -> bool:
    """The largest undecided ID in a neighbourhood joins, and its neighbours drop out."""
    while True:
        rivals = await node.broadcast(node.id)
        node.show(rivals=len(rivals))
        if all(node.id > rival for rival in rivals.values()):
            await node.broadcast("joined")
            return True
        if await node.exchange({}):
            return False
