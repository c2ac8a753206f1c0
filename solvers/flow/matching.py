"""Maximum flow from parents to seats, without recursion.

A seat is usually a couple. A matching is held as each parent's chosen edge, or -1.
"""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from chains.arrays import NOBODY, Arrays, mask_of, offsets_of
from chains.support import compiled
from chains.support.compiled import STOP, kernel
from solvers.flow.transport import transport


class Bipartite(NamedTuple):
    """Edges sorted by parent: parent p has offsets[p] to offsets[p + 1] - 1."""

    offsets: np.ndarray
    parent: np.ndarray
    seat: np.ndarray
    n_seats: int
    room: np.ndarray | None = None  # by seat, if any takes more than one parent

    @classmethod
    def of_couples(cls, arrays: Arrays) -> "Bipartite":
        return cls(arrays.offsets, arrays.link_parent, arrays.link_couple, arrays.n_couples)

    @classmethod
    def of(
        cls,
        parent: np.ndarray,
        seat: np.ndarray,
        n_parents: int,
        n_seats: int,
        room: np.ndarray | None = None,
    ) -> "Bipartite":
        columns = offsets_of(parent, n_parents), parent.astype(np.int32), seat.astype(np.int32)
        for column in columns:  # as a population's arrays are, so that each kernel compiles once
            column.flags.writeable = False
        return cls(*columns, int(n_seats), room)

    def only(self, edges: np.ndarray) -> "Bipartite":
        return self.of(
            self.parent[edges], self.seat[edges], len(self.offsets) - 1, self.n_seats, self.room
        )

    @property
    def rooms(self) -> np.ndarray:
        return np.ones(self.n_seats, dtype=np.int64) if self.room is None else self.room


_solved: WeakKeyDictionary[Arrays, tuple[np.ndarray, np.ndarray]] = WeakKeyDictionary()


def couples_matching(arrays: Arrays) -> tuple[np.ndarray, np.ndarray]:
    """`maximum_matching` to a population's couples, which three solvers start from."""
    if arrays not in _solved:
        _solved[arrays] = maximum_matching(Bipartite.of_couples(arrays))
    chosen, exposed = _solved[arrays]
    return chosen.copy(), exposed.copy()


def maximum_matching(graph: Bipartite) -> tuple[np.ndarray, np.ndarray]:
    """Each parent's edge, and whether some maximum matching leaves the parent out."""
    if graph.room is not None:
        chosen = np.full(len(graph.offsets) - 1, NOBODY, dtype=np.int32)
        return chosen, _with_room(graph, chosen, None)
    twin, rival, is_multigraph = _pair_edges(graph.parent, graph.seat, graph.n_seats)
    if is_multigraph:
        return _orient(graph.offsets, graph.parent, twin, rival)
    chosen = _peel(*graph[:4])
    return chosen, augment(graph, chosen)


def augment(graph: Bipartite, chosen: np.ndarray) -> np.ndarray:
    """Grow a matching to a maximum, in place, and say whom some maximum leaves out.

    No housed parent loses a home, and no seat in use is given up.
    """
    if graph.room is not None:
        return _with_room(graph, chosen, mask_of(chosen, len(graph.seat)))
    return _hopcroft_karp(graph.offsets, graph.seat, graph.n_seats, chosen, compiled.watch())


def _with_room(graph: Bipartite, chosen: np.ndarray, start: np.ndarray | None) -> np.ndarray:
    flow, reached = transport(graph.parent, graph.seat, np.ones(len(chosen)), graph.rooms, start)
    chosen[graph.parent[flow > 0]] = np.flatnonzero(flow)
    return reached[: len(chosen)]


def picked(values: np.ndarray, chosen: np.ndarray) -> np.ndarray:
    """The value on each parent's edge, or -1."""
    return np.where(chosen == NOBODY, NOBODY, values.take(chosen)) if len(values) else chosen.copy()


@kernel
def _pair_edges(
    parent: np.ndarray, seat: np.ndarray, n_seats: int
) -> tuple[np.ndarray, np.ndarray, bool]:
    """The other edge at each edge's seat, and its parent; an edge alone is its own twin."""
    ends = np.full((n_seats, 2), NOBODY, np.int32)
    for edge in range(len(seat)):
        ends[seat[edge], 1] = edge
    for edge in range(len(seat) - 1, -1, -1):
        ends[seat[edge], 0] = edge
    twin, rival = np.empty(len(seat), np.int32), np.empty(len(seat), np.int32)
    for edge in range(len(seat)):
        first, last = ends[seat[edge], 0], ends[seat[edge], 1]
        if (edge != first) & (edge != last):
            return twin, rival, False
        twin[edge] = first ^ last ^ edge
    for edge in range(len(seat)):
        rival[edge] = parent[twin[edge]]
    return twin, rival, True


@kernel
def _orient(
    offsets: np.ndarray, parent: np.ndarray, twin: np.ndarray, rival: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The linear-time flow: orient a spanning tree of each chain away from one spare seat."""
    n_parents = len(offsets) - 1
    chosen = np.full(n_parents, NOBODY, np.int32)
    at_risk, seen = np.zeros(n_parents, np.bool_), np.zeros(n_parents, np.bool_)
    queue = np.empty(n_parents, np.int32)
    head = tail = 0
    for edge in range(len(parent)):  # an uncontested seat is a spare one
        if rival[edge] == parent[edge] and not seen[parent[edge]]:
            chosen[parent[edge]], seen[parent[edge]], queue[tail] = edge, True, parent[edge]
            tail += 1
    for root in range(-1, n_parents):  # -1 stands for all those parents together
        if root >= 0:
            if seen[root]:
                continue
            seen[root], queue[tail] = True, root
            tail += 1
        start, spare = head, NOBODY
        while head < tail:
            current = queue[head]
            head += 1
            for edge in range(offsets[current], offsets[current + 1]):
                if not seen[rival[edge]]:
                    chosen[rival[edge]], seen[rival[edge]] = twin[edge], True
                    queue[tail] = rival[edge]
                    tail += 1
                elif edge != chosen[current]:
                    spare = edge
        if root >= 0 and spare == NOBODY:  # a tree, whose root stays alone
            for place in range(start, tail):
                at_risk[queue[place]] = True
        while root >= 0 and spare != NOBODY:  # pass seats up from the spare one to the root
            freed, chosen[parent[spare]] = chosen[parent[spare]], spare
            spare = NOBODY if freed == NOBODY else twin[freed]
    return chosen, at_risk


@kernel
def _peel(offsets: np.ndarray, parent: np.ndarray, seat: np.ndarray, n_seats: int) -> np.ndarray:
    """Karp and Sipser: make each forced choice, and an arbitrary one only when none is left."""
    n_parents, n_edges = len(offsets) - 1, len(seat)
    n_nodes = n_parents + n_seats  # seats follow parents
    degree = np.zeros(n_nodes, np.int32)
    degree[:n_parents] = offsets[1:] - offsets[:-1]
    for edge in range(n_edges):
        degree[n_parents + seat[edge]] += 1
    starts = np.zeros(n_nodes + 1, np.int32)
    starts[:-1], starts[-1] = np.cumsum(degree), 2 * n_edges
    neighbour = np.empty(2 * n_edges, np.int32)
    starts[:n_parents], neighbour[:n_edges] = offsets[:-1], seat + n_parents
    for edge in range(n_edges):
        starts[n_parents + seat[edge]] -= 1
        neighbour[starts[n_parents + seat[edge]]] = parent[edge]

    chosen, forced = np.full(n_parents, NOBODY, np.int32), np.empty(n_nodes, np.int32)
    head = tail = next_free = 0
    for node in range(n_nodes):
        if degree[node] == 1:
            forced[tail] = node
            tail += 1
    while head < tail or next_free < n_parents:
        if head < tail:
            node, head = forced[head], head + 1
        else:
            node, next_free = next_free, next_free + 1
        if degree[node] <= 0:  # matched, or with no free neighbour
            continue
        place = starts[node]
        while degree[neighbour[place]] <= 0:
            place += 1
        mate = neighbour[place]
        degree[node] = degree[mate] = 0
        for matched in (np.int64(node), np.int64(mate)):
            for place in range(starts[matched], starts[matched + 1]):
                degree[neighbour[place]] -= 1
                if degree[neighbour[place]] == 1:
                    forced[tail] = neighbour[place]
                    tail += 1
        edge = starts[min(node, mate)]
        while neighbour[edge] != max(node, mate):
            edge += 1
        chosen[min(node, mate)] = edge
    return chosen


@kernel
def _hopcroft_karp(
    offsets: np.ndarray, seat: np.ndarray, n_seats: int, chosen: np.ndarray, watch: np.ndarray
) -> np.ndarray:
    """Each phase enters an edge once and lengthens the shortest augmenting path."""
    n_parents = len(chosen)
    occupant = np.full(n_seats, NOBODY, np.int32)
    for parent in range(n_parents):
        if chosen[parent] != NOBODY:
            occupant[seat[chosen[parent]]] = parent
    level, queue = np.empty(n_parents, np.int32), np.empty(n_parents, np.int32)
    path, cursor = np.empty(n_parents, np.int32), np.empty(n_parents, np.int32)
    while True:
        tail = 0
        for parent in range(n_parents):
            level[parent], cursor[parent] = -1, offsets[parent]
            if chosen[parent] == NOBODY:
                level[parent], queue[tail] = 0, parent
                tail += 1
        head, roots, improvable = 0, tail, False
        while head < tail:
            parent, head = queue[head], head + 1
            for edge in range(offsets[parent], offsets[parent + 1]):
                other = occupant[seat[edge]]
                if other == NOBODY:
                    improvable = True
                elif level[other] < 0:
                    level[other], queue[tail] = level[parent] + 1, other
                    tail += 1
        if not improvable or watch[STOP]:
            return level >= 0
        for root in range(roots):
            depth, path[0] = 0, queue[root]
            while depth >= 0:
                parent = path[depth]
                edge = cursor[parent]
                if edge == offsets[parent + 1]:
                    depth -= 1
                    continue
                cursor[parent] += 1
                other = occupant[seat[edge]]
                if other == NOBODY:
                    for parent in path[: depth + 1]:
                        chosen[parent], level[parent] = cursor[parent] - 1, -1
                        occupant[seat[chosen[parent]]] = parent
                    break
                if level[other] == depth + 1:
                    depth += 1
                    path[depth] = other
