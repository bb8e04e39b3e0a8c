"""Flooding the maximum in PyDistSim, run by `bench_engine` in PyDistSim's own environment.

Reads {"edges", "rounds"} as JSON, and prints {"seconds", "best"}. Set-up is not timed.
"""

import json
import sys
import time
from collections import Counter

from pydistsim import Simulation
from pydistsim.algorithm.node_algorithm import NodeAlgorithm, StatusValues
from pydistsim.message import Message
from pydistsim.network import BidirectionalNetwork
from pydistsim.network.behavior import NetworkBehaviorModel

task = json.load(sys.stdin)


class FloodMaximum(NodeAlgorithm):
    class Status(StatusValues):
        FLOODING = "FLOODING"

    S_init = S_term = (Status.FLOODING,)
    algorithm_restrictions = ()

    def initializer(self):
        for node in self.network.nodes():
            node.status = self.Status.FLOODING
            node.push_to_inbox(Message(meta_header=NodeAlgorithm.INI, destination=node))

    def speak(self, node):
        data = (node.memory["round"], node.memory["best"])
        self.send(node, data=data, destination=list(node.neighbors()))

    @Status.FLOODING
    def spontaneously(self, node, message):
        self.speak(node)

    @Status.FLOODING
    def receiving(self, node, message):
        # PyDistSim is asynchronous, so a round ends when every neighbour has been heard in it.
        memory, (number, value) = node.memory, message.data
        memory["heard"][number] += 1
        memory["largest"][number] = max(memory["largest"][number], value)
        while memory["heard"][memory["round"]] == memory["degree"]:
            memory["best"] = max(memory["best"], memory["largest"][memory["round"]])
            memory["round"] += 1
            if memory["round"] < task["rounds"]:
                self.speak(node)


network = BidirectionalNetwork(behavioral_properties=NetworkBehaviorModel.IdealCommunication)
nodes = [network.add_node() for _ in range(1 + max(map(max, task["edges"])))]
network.add_edges_from((nodes[u], nodes[v]) for u, v in task["edges"])
simulation = Simulation(network, (FloodMaximum,), check_restrictions=False)
for v, each in enumerate(nodes):
    each.memory.update(
        best=v, round=0, degree=network.degree(each), heard=Counter(), largest=Counter()
    )
began = time.process_time()
simulation.run()
seconds = time.process_time() - began
assert all(each.memory["round"] == task["rounds"] for each in nodes)
print(json.dumps({"seconds": seconds, "best": [each.memory["best"] for each in nodes]}))
