"""An independent optimum for the matchings, and runs that are held against it."""

import networkx as nx

from tests.support import oracles
from tests.support.running import checked_run


def matching_weight(graph, edges):
    return sum(oracles.weight(graph.edges[edge]) for edge in edges)


def best_matching_weight(graph):
    # Whole tenths, since networkx is exact only on integers.
    whole = nx.Graph()
    for u, v, data in graph.edges(data=True):
        whole.add_edge(u, v, weight=int(10 * oracles.weight(data)))
    return matching_weight(graph, nx.max_weight_matching(whole))


def matched_within(ratio, name, graph, **parameters):
    """A checked run whose result is a matching of at least this share of the optimum."""
    best = best_matching_weight(graph)
    run = checked_run(name, graph, best, **parameters)
    assert nx.is_matching(graph, run.solution)
    assert run.value == matching_weight(graph, run.solution) >= ratio * best
    return run


def with_edge_weights(graph, weights):
    graph = nx.Graph(graph)
    nx.set_edge_attributes(graph, dict(zip(graph.edges, weights, strict=True)), "weight")
    return graph
