"""Independent answers for vertex covers and fractional matchings."""

from fractions import Fraction

import networkx as nx

from tests.support import oracles


def is_cover(graph, nodes):
    return all(u in nodes or v in nodes for u, v in graph.edges)


def best_cover_weight(graph):
    return oracles.node_weight(graph) - oracles.best_independent_weight(graph)


def best_fractional_value(graph):
    """Half the lightest cover of the double cover."""
    double = nx.Graph()
    double.add_nodes_from(((v, side), data) for v, data in graph.nodes.items() for side in (0, 1))
    double.add_edges_from(((u, side), (v, 1 - side)) for u, v in graph.edges for side in (0, 1))
    return Fraction(best_cover_weight(double), 2)
