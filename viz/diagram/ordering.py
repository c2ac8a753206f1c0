"""A left-to-right order of families with few crossings."""

import functools
from collections.abc import Sequence

import networkx as nx
import numpy as np

_CROSSING = 10.0  # against 1 for each family that a marriage link passes


@functools.lru_cache(maxsize=256)  # fitting a slide lays the same chains out many times
def arrange(
    count: int, marriages: Sequence[tuple[int, int]], shared: Sequence[tuple[int, int]]
) -> list[int]:
    """Order connected families, given those joined by a marriage or by a shared child.

    Marriages run below the children and descent above, so only links of one kind can cross.
    """
    pairs = [(*pair, kind) for kind, links in enumerate((marriages, shared)) for pair in links]
    edges = np.array([pair for pair in pairs if pair[0] != pair[1]], dtype=int).reshape(-1, 3)
    if count < 3:
        return list(range(count))
    graph = nx.Graph(edges[:, :2].tolist())
    remoteness = nx.eccentricity(graph)
    roots = sorted(graph, key=lambda family: (-remoteness[family], family))[: max(2, 400 // count)]
    found = [_improved(_depth_first(graph, root), edges) for root in roots[:12]]
    best = min(found, key=lambda order: _costs(np.argsort(order)[None], edges, edges)[0])
    return best if best[0] < best[-1] else best[::-1]


def _depth_first(graph: nx.Graph, root: int) -> list[int]:
    """Short branches first. A tree in this order has no crossing."""
    tree, size = nx.dfs_tree(graph, root), dict.fromkeys(graph, 1)
    for family in nx.dfs_postorder_nodes(tree, root):
        size[family] += sum(size[branch] for branch in tree[family])
    order, waiting = [], [root]
    while waiting:
        order.append(waiting.pop())
        waiting += sorted(tree[order[-1]], key=lambda branch: (size[branch], branch), reverse=True)
    return order


def _improved(order: list[int], edges: np.ndarray) -> list[int]:
    """Move one family at a time to its best place, until none gains."""
    places, targets = np.argsort(order), np.arange(len(order))[:, None]
    for _ in range(20):
        before = places
        for family in range(len(order)):
            others = places - (places > places[family])
            trials = others + (others >= targets)
            trials[:, family] = targets[:, 0]
            costs = _costs(trials, edges, edges[(edges[:, :2] == family).any(axis=1)])
            if costs.min() < costs[places[family]]:
                places = trials[costs.argmin()]
        if places is before:
            break
    return np.argsort(places).tolist()


def _costs(places: np.ndarray, edges: np.ndarray, moving: np.ndarray) -> np.ndarray:
    """For each row of places: all links' lengths, and the crossings of the moving ones."""
    ends, own = (np.sort(places[:, some[:, :2]], axis=2) for some in (edges, moving))
    left, right = ends[:, None, :, 0], ends[:, None, :, 1]
    start, stop = own[:, :, None, 0], own[:, :, None, 1]
    crosses = (left < start) & (start < right) & (right < stop)
    crosses |= (start < left) & (left < stop) & (stop < right)
    crossings = (crosses & (moving[:, None, 2] == edges[:, 2])).sum(axis=(1, 2))
    # A bracket crosses the stem of each family that it passes.
    lengths = (ends[..., 1] - ends[..., 0]) @ np.where(edges[:, 2], _CROSSING, 1.0)
    return _CROSSING * crossings / (2 if moving is edges else 1) + lengths
