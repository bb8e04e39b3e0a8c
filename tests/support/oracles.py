"""Tiny independent solvers and checkers. They share no code with the product."""

from fractions import Fraction
from functools import cache

import networkx as nx


def weight(data):
    return Fraction(str(data.get("weight", 1)))


def node_weight(graph, nodes=None):
    return sum(weight(graph.nodes[v]) for v in (graph if nodes is None else nodes))


def max_degree(graph):
    return max((degree for _, degree in graph.degree), default=0)


def is_independent(graph, nodes):
    return not any(u in nodes and v in nodes for u, v in graph.edges)


def is_maximal_independent(graph, nodes):
    dominated = all(v in nodes or any(u in nodes for u in graph[v]) for v in graph)
    return dominated and is_independent(graph, nodes)


def best_independent_weight(graph, unit=False):
    """By branching on a node of the largest degree; fine up to about 40 sparse nodes."""

    @cache
    def best(nodes):
        if not nodes:
            return 0
        v = max(nodes, key=lambda x: len(nodes.intersection(graph[x])))
        own = 1 if unit else weight(graph.nodes[v])
        taking = own + best(nodes.difference(graph[v], [v]))
        return taking if nodes.isdisjoint(graph[v]) else max(taking, best(nodes - {v}))

    return sum(best(frozenset(part)) for part in nx.connected_components(graph))
