"""To and from networkx."""

import networkx as nx
import pytest
from hypothesis import given

import chains
import solvers
from chains import ChainsError
from tests import slow


@given(slow.populations(shared=0.3))
def test_graph_round_trip_and_split(population):
    assert chains.from_networkx(population.graph) == population
    assert chains.from_networkx(nx.MultiDiGraph(population.graph)) == population
    expected = [
        chains.from_networkx(population.graph.subgraph(nodes))
        for nodes in nx.connected_components(population.graph)
    ]
    assert population.split() == expected
    assert solvers.compare(population.graph).equals(solvers.compare(population))


def test_bad_graphs():
    graph = chains.parse("1-1").graph.copy()
    graph.add_edge("A", "B")
    with pytest.raises(ChainsError, match="'A' - 'B': joins two parents"):
        chains.from_networkx(graph)
    graph.nodes["a"]["kind"] = "uncle"
    with pytest.raises(ChainsError, match="'a': unknown node kind 'uncle'"):
        solvers.full(graph)
