"""Shapes that break naive matching."""

import networkx as nx
import numpy as np

import chains
import solvers


def test_a_long_shuffled_line_needs_no_stack():
    count, rng = 200_000, np.random.default_rng(0)
    parent = rng.permutation(count + 1)[(np.arange(2 * count) + 1) // 2]
    line = chains.from_arrays(
        parent=parent, child=np.arange(2 * count), spouse=np.arange(2 * count) ^ 1
    )
    assert solvers.compare(line)["housed"].dropna().tolist() == [count] * 3
    assert solvers.assignment(line, scores=rng.random(2 * count)).summary["housed"] == count


def test_a_layered_graph_with_exponentially_many_paths():
    layers, width = 300, 3
    families = {
        (layer, k): [
            f"{step}.{j}" for step in (layer, layer + 1) for j in range(width) if step < layers
        ]
        for layer in range(layers)
        for k in range(width)
    }
    population = chains.build({"late": ["0.0"], **families})
    for options in ({}, {"scores": lambda parent, child: len(child)}):
        assert solvers.assignment(population, **options).summary["housed"] == layers * width
    assert solvers.assignment(population, capacity=2).summary["housed"] == layers * width + 1


def test_several_units_at_a_size_that_needs_augmenting():
    rng = np.random.default_rng(1)
    edges = np.unique(rng.integers(0, 3000, size=(9000, 2)), axis=0)
    population = chains.from_arrays(parent=edges[:, 0], child=edges[:, 1], spouse=[-1] * 3000)
    graph = nx.Graph((int(p), -1 - int(c)) for p, c in edges)
    best = nx.bipartite.maximum_matching(graph, top_nodes=set(edges[:, 0].tolist()))
    assert solvers.assignment(population).summary["housed"] == len(best) // 2
