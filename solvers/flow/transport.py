"""Maximum flow from parents with any supply to seats with any room, without recursion."""

from typing import NamedTuple

import numpy as np

from chains.arrays import NOBODY, offsets_of
from chains.support import compiled
from chains.support.compiled import STOP, helper, kernel


class _Network(NamedTuple):
    """Nodes are the parents and then the seats. Each edge has a place at both its ends."""

    n_parents: int
    starts: np.ndarray  # each node's places
    edge: np.ndarray  # by place, as is the next
    other: np.ndarray
    left: np.ndarray  # by node, the supply or the room that is not used yet
    flow: np.ndarray  # by edge


class _Phase(NamedTuple):
    level: np.ndarray  # by node, how many steps from unsent supply; -1 if none, or a dead end
    cursor: np.ndarray  # by node, the next place to try
    queue: np.ndarray  # the parents with unsent supply come first
    path: np.ndarray


def transport(
    parent: np.ndarray,
    seat: np.ndarray,
    supply: np.ndarray,
    room: np.ndarray,
    flow: np.ndarray | None = None,
) -> tuple[np.ndarray, np.ndarray]:
    """The flow on each edge, and the nodes that unsent supply reaches; seats follow parents.

    Edges have no limit of their own. A given `flow` is grown.
    """
    n_nodes = len(supply) + len(room)
    ends = np.append(parent, seat + len(supply)).astype(np.int32)
    by_node = np.argsort(ends, kind="stable")
    network = _Network(
        n_parents=len(supply),
        starts=offsets_of(ends, n_nodes),
        edge=(by_node % max(1, len(parent))).astype(np.int32),
        other=np.roll(ends, len(parent))[by_node],
        left=np.append(supply, room).astype(np.int64),
        flow=np.zeros(len(parent), dtype=np.int64) if flow is None else flow.astype(np.int64),
    )
    if flow is None:
        queue = np.empty(2 * n_nodes, dtype=np.int32)
        _from_leaves(network, np.diff(network.starts), queue, np.zeros(n_nodes, dtype=bool))
    else:
        np.subtract.at(network.left, ends, np.tile(network.flow, 2))
    phase = _Phase(*np.empty((4, n_nodes), dtype=np.int32))
    _dinic(network, phase, compiled.watch())
    return network.flow, phase.level >= 0


@kernel
def _from_leaves(
    network: _Network, degree: np.ndarray, queue: np.ndarray, done: np.ndarray
) -> None:
    """A node with one neighbour left may as well send it all. This alone solves a tree.

    A node is queued at most twice: on becoming a leaf, and on being used up.
    """
    _, starts, edge, other, left, flow = network
    head = tail = 0
    for node in range(len(left)):
        if degree[node] == 1 or left[node] == 0:
            queue[tail] = node
            tail += 1
    while head < tail:
        node = queue[head]
        head += 1
        if done[node]:
            continue
        done[node] = True
        for place in range(starts[node], starts[node + 1]):
            neighbour = other[place]
            if done[neighbour]:
                continue
            sent = min(left[node], left[neighbour])
            flow[edge[place]] += sent
            left[node] -= sent
            left[neighbour] -= sent
            degree[neighbour] -= 1
            if degree[neighbour] == 1 or (sent > 0 and left[neighbour] == 0):
                queue[tail] = neighbour
                tail += 1


@kernel
def _dinic(network: _Network, phase: _Phase, watch: np.ndarray) -> None:
    """Each phase sends at least one more, until no seat with room is in reach."""
    while not watch[STOP]:
        roots = _layer(network, phase)
        if not roots:
            return
        for root in range(roots):
            _send(network, phase, phase.queue[root])


@helper
def _layer(network: _Network, phase: _Phase) -> int:
    """Set the levels, queueing each node once. How many have supply, if any room is in reach."""
    n_parents, starts, edge, other, left, flow = network
    level, cursor, queue, _ = phase
    tail = 0
    for node in range(len(left)):
        level[node] = NOBODY
        cursor[node] = starts[node]
        if node < n_parents and left[node] > 0:
            level[node] = 0
            queue[tail] = node
            tail += 1
    head, roots = 0, tail
    improvable = False
    while head < tail:
        node = queue[head]
        head += 1
        improvable |= node >= n_parents and left[node] > 0
        for place in range(starts[node], starts[node + 1]):
            if level[other[place]] < 0 and (node < n_parents or flow[edge[place]] > 0):
                level[other[place]] = level[node] + 1
                queue[tail] = other[place]
                tail += 1
    return roots if improvable else 0


@helper
def _send(network: _Network, phase: _Phase, root: int) -> None:
    """Follow rising levels to seats with room.

    Each turn goes a level up, uses up a place or a node, or sends some of the root's supply.
    """
    n_parents, starts, edge, other, left, flow = network
    level, cursor, _, path = phase
    depth = 0
    path[0] = root
    while depth >= 0 and left[root] > 0:
        node = path[depth]
        place = cursor[node]
        if node >= n_parents and left[node] > 0:
            sent = min(left[root], left[node])
            for step in range(1, depth, 2):
                sent = min(sent, flow[edge[cursor[path[step]]]])
            for step in range(depth):
                flow[edge[cursor[path[step]]]] += sent if step % 2 == 0 else -sent
            left[root] -= sent
            left[node] -= sent
            depth = 0
        elif place == starts[node + 1]:
            level[node] = NOBODY
            depth -= 1
        elif level[other[place]] == depth + 1 and (node < n_parents or flow[edge[place]] > 0):
            depth += 1
            path[depth] = other[place]
        else:
            cursor[node] += 1
