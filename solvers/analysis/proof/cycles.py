"""A cycle that costs less than nothing, by Bellman and Ford's method with Tarjan's tree.

Each node has a *label*. Where no arc costs less than the rise in labels along it, no cycle can cost
less than nothing, and the labels are the proof.
"""

from typing import NamedTuple

import numpy as np

from chains.arrays import NOBODY, mask_of, offsets_of
from chains.support import compiled
from chains.support.compiled import STOP, helper, kernel


class _Graph(NamedTuple):
    offsets: np.ndarray  # each node's arcs
    head: np.ndarray
    cost: np.ndarray
    label: np.ndarray


class _Tree(NamedTuple):
    """The arcs that set the labels. A ring lists each node before those below it."""

    via: np.ndarray
    depth: np.ndarray  # 0 for the ring's start; -1 for a node whose label is about to fall
    before: np.ndarray
    after: np.ndarray


def settle(tail: np.ndarray, head: np.ndarray, cost: np.ndarray, label: np.ndarray) -> list[int]:
    """Lower the labels in place until they are a proof, or else give the arcs of such a cycle."""
    size = len(label)
    waits = mask_of(tail[label[tail] + cost < label[head]], size)
    if not waits.any():
        return []
    order = np.argsort(tail, kind="stable")
    graph = _Graph(offsets_of(tail, size), head[order], cost[order], label)
    ring = np.arange(size + 1)
    tree = _Tree(
        via=np.full(size, NOBODY),
        depth=np.minimum(size - ring, 1),
        before=np.roll(ring, 1),
        after=np.roll(ring, -1),
    )
    first = np.flatnonzero(waits)
    queue = np.pad(first, (0, size + 1 - len(first)))
    node = _lower_labels(graph, tree, queue, waits, len(first), compiled.watch())
    if node == NOBODY:
        return []
    cycle = [int(order[tree.via[node]])]
    while tail[cycle[-1]] != node:  # up the tree, to the node that was found below itself
        cycle.append(int(order[tree.via[tail[cycle[-1]]]]))
    return cycle[::-1]


@kernel
def _lower_labels(
    graph: _Graph, tree: _Tree, queue: np.ndarray, waits: np.ndarray, end: int, watch: np.ndarray
) -> int:
    """A node on a cycle, or -1. The queue is a ring, which holds a node at most once.

    A label is a whole number that only falls, and is the cost of a path in the tree: so it ends.
    """
    offsets, heads, cost, label = graph
    start = 0
    while start != end and not watch[STOP]:
        tail = queue[start]
        start = (start + 1) % len(queue)
        waits[tail] = False
        if tree.depth[tail] < 0:
            continue
        for arc in range(offsets[tail], offsets[tail + 1]):
            head = heads[arc]
            if label[tail] + cost[arc] >= label[head]:
                continue
            label[head] = label[tail] + cost[arc]
            tree.via[head] = arc
            if not _hang_below(tree, head, tail):
                return int(head)
            if not waits[head]:
                waits[head] = True
                queue[end] = head
                end = (end + 1) % len(queue)
    return NOBODY


@helper
def _hang_below(tree: _Tree, node: int, above: int) -> bool:
    """Move a node, and drop those that were below it. False if `above` is one of them."""
    _, depth, before, after = tree
    if depth[node] > 0:
        other = after[node]
        while depth[other] > depth[node]:  # along the ring, at most to its start
            if other == above:
                return False
            depth[other] = -1
            other = after[other]
        after[before[node]] = other
        before[other] = before[node]
    depth[node] = depth[above] + 1
    before[node], after[node] = above, after[above]
    before[after[above]] = node
    after[above] = node
    return True
