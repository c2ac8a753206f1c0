"""What each special matcher gains over the more general one that could take its place."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from benchmarks import shapes
from benchmarks.solving import MILLION
from benchmarks.timing import Row, agreed, measure
from chains.arrays import NOBODY
from solvers.flow import matching, weighted_matching
from solvers.flow.matching import Bipartite
from solvers.flow.transport import transport

Matcher = Callable[[Bipartite], Any]


def _usual(graph: Bipartite) -> int:
    return _size(matching.maximum_matching(graph)[0])


def _grown_from(start: Callable[[Bipartite], np.ndarray]) -> Matcher:
    def grown(graph: Bipartite) -> int:
        chosen = start(graph)
        matching.augment(graph, chosen)
        return _size(chosen)

    return grown


def _by_transport(graph: Bipartite, start: np.ndarray | None = None) -> int:
    supply = np.ones(len(graph.offsets) - 1)
    return int(transport(graph.parent, graph.seat, supply, graph.rooms, start)[0].sum())


def _scored(solve: Callable[[Bipartite, np.ndarray], np.ndarray]) -> Matcher:
    def total(graph: Bipartite) -> int:
        scores = np.random.default_rng(1).integers(0, 1000, len(graph.seat))
        chosen = solve(graph, scores)
        return int(scores[chosen[chosen != NOBODY]].sum())

    return total


def _size(chosen: np.ndarray) -> int:
    return int(np.count_nonzero(chosen != NOBODY))


def matchers() -> Iterator[Row]:
    ways = {
        "orienting": _usual,
        "peeling, then Hopcroft and Karp": _grown_from(matching._peeled),
        "Hopcroft and Karp": _grown_from(lambda g: np.full(len(g.offsets) - 1, NOBODY, np.int32)),
        "leaves, then Dinic": _by_transport,
        "Dinic": lambda graph: _by_transport(graph, np.zeros(len(graph.seat))),
        "shortest paths": _scored(lambda g, scores: weighted_matching.best_matching(g, [scores])),
        "the auction": _scored(weighted_matching._by_auction),
    }
    for shape, families, special, general in (
        ("paper", MILLION, "orienting", "peeling, then Hopcroft and Karp"),
        ("two units", MILLION, "peeling, then Hopcroft and Karp", "Hopcroft and Karp"),
        ("two units", MILLION, "Hopcroft and Karp", "leaves, then Dinic"),
        ("paper", MILLION, "leaves, then Dinic", "Dinic"),
        ("paper", 100_000, "shortest paths", "the auction"),
    ):
        graph = Bipartite.of_couples(shapes.make(shape, families).population().arrays)
        one, other = (measure(ways[name], lambda g=graph: g) for name in (special, general))
        yield agreed(f"{families:,}, {shape}: {special}", one, general, other)
