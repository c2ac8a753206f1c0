"""Maximum flow from parents with any supply to seats with any room, without recursion."""

import numpy as np

from chains.arrays import NOBODY, offsets_of
from chains.support import compiled
from chains.support.compiled import STOP, kernel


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
    ends = np.append(parent, seat + len(supply)).astype(np.int32)
    by_node = np.argsort(ends, kind="stable")
    starts, left = (
        offsets_of(ends, len(supply) + len(room)),
        np.append(supply, room).astype(np.int64),
    )
    edge, other = (
        (by_node % max(1, len(parent))).astype(np.int32),
        np.roll(ends, len(parent))[by_node],
    )
    if flow is None:
        flow = _from_leaves(starts, edge, other, left)
    else:
        flow = flow.astype(np.int64)
        np.subtract.at(left, ends, np.tile(flow, 2))
    return flow, _dinic(starts, edge, other, len(supply), left, flow, compiled.watch())


@kernel
def _from_leaves(
    starts: np.ndarray, edge: np.ndarray, other: np.ndarray, left: np.ndarray
) -> np.ndarray:
    """A node with one neighbour left may as well send it all. This alone solves a tree."""
    flow, degree = np.zeros(len(edge) // 2, np.int64), starts[1:] - starts[:-1]
    queue, head, tail = np.empty(2 * len(left), np.int32), 0, 0
    for node in range(len(left)):
        if degree[node] == 1 or left[node] == 0:
            queue[tail], tail = node, tail + 1
    done = np.zeros(len(left), np.bool_)
    while head < tail:
        node, head = queue[head], head + 1
        if done[node]:
            continue
        done[node] = True
        for place in range(starts[node], starts[node + 1]):
            neighbour = other[place]
            if not done[neighbour]:
                sent = min(left[node], left[neighbour])
                flow[edge[place]] += sent
                left[node] -= sent
                left[neighbour] -= sent
                degree[neighbour] -= 1
                if degree[neighbour] == 1 or (sent > 0 and left[neighbour] == 0):
                    queue[tail], tail = neighbour, tail + 1
    return flow


@kernel
def _dinic(
    starts: np.ndarray,
    edge: np.ndarray,
    other: np.ndarray,
    n_parents: int,
    left: np.ndarray,
    flow: np.ndarray,
    watch: np.ndarray,
) -> np.ndarray:
    """Each phase layers the nodes, then sends along rising layers to any seat with room."""
    level, queue = np.empty(len(left), np.int32), np.empty(len(left), np.int32)
    path = np.empty(len(left), np.int32)
    while True:
        level[:], head, tail, improvable = NOBODY, 0, 0, False
        for node in range(n_parents):
            if left[node] > 0:
                level[node], queue[tail], tail = 0, node, tail + 1
        roots = tail
        while head < tail:
            node, head = queue[head], head + 1
            improvable |= node >= n_parents and left[node] > 0
            for place in range(starts[node], starts[node + 1]):
                if level[other[place]] < 0 and (node < n_parents or flow[edge[place]] > 0):
                    level[other[place]], queue[tail], tail = level[node] + 1, other[place], tail + 1
        if not improvable or watch[STOP]:
            return level >= 0
        cursor = starts[:-1].copy()
        for root in queue[:roots]:
            depth, path[0] = 0, root
            while depth >= 0 and left[root] > 0:
                node, place = path[depth], cursor[path[depth]]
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
                    level[node], depth = NOBODY, depth - 1
                elif level[other[place]] == depth + 1 and (
                    node < n_parents or flow[edge[place]] > 0
                ):
                    depth += 1
                    path[depth] = other[place]
                else:
                    cursor[node] += 1
