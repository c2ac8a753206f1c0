"""Maximum flow in a graph of mostly trees and long lines, which are folded away first.

Nodes are the parents and then the seats, and both rules treat them alike. A node's *amount* is its
supply or its room. The proof of a flow is a *cover*: nodes that touch every edge, and whose
amounts add up to the flow. The rules are Karp and Sipser's, for any amounts.
"""

from typing import NamedTuple

import numpy as np

from chains.arrays import NOBODY, label_chains, mask_of
from chains.support.compiled import helper, kernel
from solvers.flow.forests import without_cycles
from solvers.flow.transport import transport

# A node's row, kept together so that one read from memory brings it all. The exclusive or of its
# edges, or of its neighbours, tells the last of them once the others are known.
_AMOUNT, _DEGREE, _EDGES, _NEIGHBOURS = range(4)


class _Graph(NamedTuple):
    parent: np.ndarray  # by edge, as are the next two; a merger moves an edge's end
    seat: np.ndarray
    flow: np.ndarray  # -1 until the edge is folded away
    node: np.ndarray  # the row of one that is folded away stays as it was
    in_cover: np.ndarray
    steps: np.ndarray  # each leaf, and then the edge at which each merger was made


def folded_transport(
    parent: np.ndarray, seat: np.ndarray, supply: np.ndarray, room: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each edge's flow, each parent's unsent supply, and the cover.

    In a connected part that sends all its supply, the edges that carry any flow form no cycle.
    """
    n_parents = len(supply)
    n_nodes = len(supply) + len(room)
    is_small = max(supply.max(initial=0), room.max(initial=0)) < 2**30
    node = np.zeros((n_nodes, 4), dtype=np.int32 if is_small else np.int64)
    node[:n_parents, _AMOUNT] = supply
    node[n_parents:, _AMOUNT] = room
    graph = _Graph(
        parent=parent.astype(np.int32),
        seat=np.add(seat, n_parents, dtype=np.int32),
        flow=np.full(len(parent), NOBODY, dtype=node.dtype),
        node=node,
        in_cover=np.zeros(n_nodes, dtype=bool),
        steps=np.empty(n_nodes + 1, dtype=np.int32),
    )
    n_leaves = _fold_leaves(graph)
    n_steps = _fold_lines(graph, n_leaves)
    _solve_core(graph, n_parents)
    _unfold(graph, n_leaves, n_steps)
    return graph.flow, node[:n_parents, _AMOUNT], graph.in_cover


def _solve_core(graph: _Graph, n_parents: int) -> None:
    edges = np.flatnonzero(graph.flow == NOBODY)
    ends = np.append(graph.parent[edges], graph.seat[edges])
    nodes = np.flatnonzero(mask_of(ends, len(graph.node)))
    number = np.empty(len(graph.node), dtype=np.int32)
    number[nodes] = np.arange(len(nodes))
    parent, seat = np.split(number[ends], 2)
    first_seat = np.searchsorted(nodes, n_parents)
    amount = graph.node[nodes, _AMOUNT]

    flow, reached = transport(parent, seat - first_seat, amount[:first_seat], amount[first_seat:])
    left = amount - np.bincount(number[ends], np.tile(flow, 2)).astype(np.int64)
    group, _, n_groups = label_chains(parent, seat, int(first_seat), len(nodes))
    is_met = ~mask_of(group[left[:first_seat] > 0], n_groups)[group[parent]]
    flow[is_met] = without_cycles(parent[is_met], seat[is_met], flow[is_met], len(nodes))
    graph.flow[edges] = flow
    graph.node[nodes, _AMOUNT] = left
    graph.in_cover[nodes] = reached == (nodes >= n_parents)


@kernel
def _fold_leaves(graph: _Graph) -> int:
    """Each leaf sends all that it can. How many there are.

    A node joins the queue once, on becoming a leaf.
    """
    parent, seat, flow, node, _, queue = graph
    for edge in range(len(flow)):
        _join(node, parent[edge], edge, seat[edge], 1)
        _join(node, seat[edge], edge, parent[edge], 1)
    head = tail = n_leaves = 0
    for leaf in range(len(node)):
        queue[tail] = leaf
        tail += node[leaf, _DEGREE] == 1
    while head < tail:
        leaf = queue[head]
        head += 1
        if node[leaf, _DEGREE] != 1:
            continue
        edge, neighbour = node[leaf, _EDGES], node[leaf, _NEIGHBOURS]
        sent = flow[edge] = min(node[leaf, _AMOUNT], node[neighbour, _AMOUNT])
        node[leaf, _AMOUNT] -= sent
        node[neighbour, _AMOUNT] -= sent
        _join(node, neighbour, edge, leaf, -1)
        queue[n_leaves] = leaf
        n_leaves += 1
        queue[tail] = neighbour
        tail += node[neighbour, _DEGREE] == 1
    return n_leaves


@kernel
def _fold_lines(graph: _Graph, n_steps: int) -> int:
    """Merge wherever an edge joins two nodes that have one other each. How many steps in all."""
    parent, seat, flow, node, _, steps = graph
    for edge in range(len(flow)):
        if flow[edge] != NOBODY or node[parent[edge], _DEGREE] != 2:
            continue
        if node[seat[edge], _DEGREE] == 2 and _merge(graph, edge):
            steps[n_steps] = edge
            n_steps += 1
    return n_steps


@helper
def _merge(graph: _Graph, between: int) -> bool:
    """A node between two of no greater amount takes all of its own, and they pool the rest.

    The other edge of the one that is `merged` passes to the one that is kept.
    """
    parent, seat, flow, node, _, _ = graph
    middle, merged = _greater_first(graph, between)
    kept = node[middle, _NEIGHBOURS] ^ merged
    pooled = node[kept, _AMOUNT] + node[merged, _AMOUNT] - node[middle, _AMOUNT]
    if kept == merged or pooled < 0 or node[middle, _AMOUNT] < node[kept, _AMOUNT]:
        return False
    to_kept = node[middle, _EDGES] ^ between
    onward, beyond = node[merged, _EDGES] ^ between, node[merged, _NEIGHBOURS] ^ middle
    parent[onward] = min(kept, beyond)
    seat[onward] = max(kept, beyond)
    node[beyond, _NEIGHBOURS] ^= merged ^ kept
    _join(node, kept, to_kept ^ onward, middle ^ beyond, 0)
    node[kept, _AMOUNT] = pooled
    flow[to_kept] = flow[between] = 0
    return True


@kernel
def _unfold(graph: _Graph, n_leaves: int, n_steps: int) -> None:
    """Undo the steps, the latest first, and extend the flow and the cover."""
    _, _, flow, node, in_cover, steps = graph
    for step in range(n_steps - 1, n_leaves - 1, -1):
        between = steps[step]
        middle, merged = _greater_first(graph, between)
        kept = node[middle, _NEIGHBOURS] ^ merged
        to_kept, onward = node[middle, _EDGES] ^ between, node[merged, _EDGES] ^ between
        flow[between] = node[merged, _AMOUNT] - flow[onward]
        flow[to_kept] = node[middle, _AMOUNT] - flow[between]
        node[middle, _AMOUNT] = node[merged, _AMOUNT] = 0
        in_cover[merged] = in_cover[kept]
        in_cover[middle] = not in_cover[kept]
    for step in range(n_leaves - 1, -1, -1):
        leaf = steps[step]
        neighbour = node[leaf, _NEIGHBOURS]
        in_cover[neighbour] |= node[leaf, _AMOUNT] > 0  # that leaf has used it up
        in_cover[leaf] = not in_cover[neighbour]


@helper
def _greater_first(graph: _Graph, edge: int) -> tuple[int, int]:
    parent, seat = graph.parent[edge], graph.seat[edge]
    if graph.node[parent, _AMOUNT] < graph.node[seat, _AMOUNT]:
        return seat, parent
    return parent, seat


@helper
def _join(node: np.ndarray, end: int, edge: int, neighbour: int, change: int) -> None:
    """Add an edge at one end, or take it away again."""
    node[end, _DEGREE] += change
    node[end, _EDGES] ^= edge
    node[end, _NEIGHBOURS] ^= neighbour
