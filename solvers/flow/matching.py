"""Maximum flow from parents to seats, without recursion.

A seat is usually a couple. A matching is held as each parent's chosen edge, or -1.
"""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from chains.arrays import NOBODY, Arrays, mask_of, offsets_of
from chains.support import compiled
from chains.support.compiled import STOP, helper, kernel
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
        for column in columns:  # so that a kernel that is cut short need not restore them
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
    ends = np.full((graph.n_seats, 2), NOBODY, dtype=np.int32)
    twin, rival = np.empty((2, len(graph.seat)), dtype=np.int32)
    if _pair_edges(graph.parent, graph.seat, ends, twin, rival):
        return _oriented(graph, twin, rival)
    chosen = _peeled(graph)
    return chosen, augment(graph, chosen)


def augment(graph: Bipartite, chosen: np.ndarray) -> np.ndarray:
    """Grow a matching to a maximum, in place, and say whom some maximum leaves out.

    No housed parent loses a home, and no seat in use is given up.
    """
    if graph.room is not None:
        return _with_room(graph, chosen, mask_of(chosen, len(graph.seat)))
    return _by_phases(graph, chosen)


def _with_room(graph: Bipartite, chosen: np.ndarray, start: np.ndarray | None) -> np.ndarray:
    flow, reached = transport(graph.parent, graph.seat, np.ones(len(chosen)), graph.rooms, start)
    chosen[graph.parent[flow > 0]] = np.flatnonzero(flow)
    return reached[: len(chosen)]


def picked(values: np.ndarray, chosen: np.ndarray) -> np.ndarray:
    """The value on each parent's edge, or -1."""
    return np.where(chosen == NOBODY, NOBODY, values.take(chosen)) if len(values) else chosen.copy()


@kernel
def _pair_edges(
    parent: np.ndarray, seat: np.ndarray, ends: np.ndarray, twin: np.ndarray, rival: np.ndarray
) -> bool:
    """Fill in the other edge at each edge's seat, and its parent; an edge alone is its own twin.

    False if some seat has more than two edges.
    """
    for edge in range(len(seat)):
        ends[seat[edge], 1] = edge
    for edge in range(len(seat) - 1, -1, -1):
        ends[seat[edge], 0] = edge
    for edge in range(len(seat)):
        first, last = ends[seat[edge], 0], ends[seat[edge], 1]
        if (edge != first) & (edge != last):
            return False
        twin[edge] = first ^ last ^ edge
    for edge in range(len(seat)):
        rival[edge] = parent[twin[edge]]
    return True


class _Orienting(NamedTuple):
    offsets: np.ndarray
    parent: np.ndarray  # by edge, as are the next two
    twin: np.ndarray
    rival: np.ndarray
    chosen: np.ndarray  # by parent, as are the next two
    at_risk: np.ndarray
    seen: np.ndarray
    queue: np.ndarray


def _oriented(
    graph: Bipartite, twin: np.ndarray, rival: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    n_parents = len(graph.offsets) - 1
    orienting = _Orienting(
        offsets=graph.offsets,
        parent=graph.parent,
        twin=twin,
        rival=rival,
        chosen=np.full(n_parents, NOBODY, dtype=np.int32),
        at_risk=np.zeros(n_parents, dtype=bool),
        seen=np.zeros(n_parents, dtype=bool),
        queue=np.empty(n_parents, dtype=np.int32),
    )
    _orient(orienting)
    return orienting.chosen, orienting.at_risk


@kernel
def _orient(orienting: _Orienting) -> None:
    """The linear-time flow: orient a spanning tree of each chain away from one spare seat.

    A parent joins the queue once, when it is first seen.
    """
    offsets, parent, twin, rival, chosen, at_risk, seen, queue = orienting
    head = tail = 0
    for edge in range(len(parent)):  # an uncontested seat is a spare one
        if rival[edge] == parent[edge] and not seen[parent[edge]]:
            chosen[parent[edge]] = edge
            seen[parent[edge]] = True
            queue[tail] = parent[edge]
            tail += 1
    for root in range(-1, len(chosen)):  # -1 stands for all those parents together
        if root >= 0:
            if seen[root]:
                continue
            seen[root] = True
            queue[tail] = root
            tail += 1
        start = head
        spare = NOBODY
        while head < tail:
            current = queue[head]
            head += 1
            for edge in range(offsets[current], offsets[current + 1]):
                if not seen[rival[edge]]:
                    chosen[rival[edge]] = twin[edge]
                    seen[rival[edge]] = True
                    queue[tail] = rival[edge]
                    tail += 1
                elif edge != chosen[current]:
                    spare = edge
        if root >= 0 and spare == NOBODY:  # a tree, whose root stays alone
            for place in range(start, tail):
                at_risk[queue[place]] = True
        while root >= 0 and spare != NOBODY:  # pass seats up the tree, as far as its root
            freed = chosen[parent[spare]]
            chosen[parent[spare]] = spare
            spare = NOBODY if freed == NOBODY else twin[freed]


class _Peeling(NamedTuple):
    """Nodes are the parents and then the seats. A parent's neighbours are in its edges' order."""

    starts: np.ndarray
    neighbour: np.ndarray
    degree: np.ndarray  # free neighbours; 0 or less once matched
    forced: np.ndarray  # a queue of the nodes with one
    chosen: np.ndarray


def _peeled(graph: Bipartite) -> np.ndarray:
    """Karp and Sipser: make each forced choice, and an arbitrary one only when none is left."""
    n_parents, n_edges = len(graph.offsets) - 1, len(graph.seat)
    claims = np.bincount(graph.seat, minlength=graph.n_seats)
    ends = n_edges + np.cumsum(claims)
    peeling = _Peeling(
        starts=np.concatenate([graph.offsets[:-1], ends, [2 * n_edges]], dtype=np.int32),
        neighbour=np.append(graph.seat + np.int32(n_parents), graph.parent),
        degree=np.append(np.diff(graph.offsets), claims).astype(np.int32),
        forced=np.empty(n_parents + graph.n_seats, dtype=np.int32),
        chosen=np.full(n_parents, NOBODY, dtype=np.int32),
    )
    _peel(peeling, graph.parent)
    return peeling.chosen


@kernel
def _peel(peeling: _Peeling, parent: np.ndarray) -> None:
    """A node is forced once, as degrees only fall, and each parent has one free turn."""
    starts, neighbour, degree, forced, chosen = peeling
    for edge in range(len(parent)):  # seats' lists fill from their ends, where `starts` is so far
        starts[neighbour[edge]] -= 1
        neighbour[starts[neighbour[edge]]] = parent[edge]
    head = tail = next_free = 0
    for node in range(len(degree)):
        if degree[node] == 1:
            forced[tail] = node
            tail += 1
    while head < tail or next_free < len(chosen):
        if head < tail:
            node = forced[head]
            head += 1
        else:
            node = next_free
            next_free += 1
        if degree[node] <= 0:
            continue
        place = starts[node]
        while degree[neighbour[place]] <= 0:  # it has a free neighbour
            place += 1
        mate = neighbour[place]
        one, seat = (node, mate) if node < mate else (mate, node)
        degree[one] = degree[seat] = 0
        for side in range(2):
            matched = mate if side else node
            for place in range(starts[matched], starts[matched + 1]):
                degree[neighbour[place]] -= 1
                if degree[neighbour[place]] == 1:
                    forced[tail] = neighbour[place]
                    tail += 1
        edge = starts[one]
        while neighbour[edge] != seat:  # one of its edges leads there
            edge += 1
        chosen[one] = edge


class _Phases(NamedTuple):
    offsets: np.ndarray
    seat: np.ndarray
    occupant: np.ndarray  # by seat
    chosen: np.ndarray  # by parent, as are the next two
    level: np.ndarray  # how many moves from one who is alone; -1 if out of reach, or just moved
    cursor: np.ndarray  # the next edge to try
    queue: np.ndarray  # those who are alone come first
    path: np.ndarray


def _by_phases(graph: Bipartite, chosen: np.ndarray) -> np.ndarray:
    occupant = np.full(graph.n_seats, NOBODY, dtype=np.int32)
    scratch = np.empty((4, len(chosen)), dtype=np.int32)
    phases = _Phases(graph.offsets, graph.seat, occupant, chosen, *scratch)
    _hopcroft_karp(phases, compiled.watch())
    return phases.level >= 0


@kernel
def _hopcroft_karp(phases: _Phases, watch: np.ndarray) -> None:
    """Each phase houses at least one more, until no free seat is in reach."""
    for parent in range(len(phases.chosen)):
        if phases.chosen[parent] != NOBODY:
            phases.occupant[phases.seat[phases.chosen[parent]]] = parent
    while not watch[STOP]:
        roots = _layer(phases)
        if not roots:
            return
        for root in range(roots):
            _house(phases, phases.queue[root])


@helper
def _layer(phases: _Phases) -> int:
    """Set the levels, queueing each parent once. How many are alone, if a free seat is in reach."""
    offsets, seat, occupant, chosen, level, cursor, queue, _ = phases
    tail = 0
    for parent in range(len(chosen)):
        level[parent] = -1
        cursor[parent] = offsets[parent]
        if chosen[parent] == NOBODY:
            level[parent] = 0
            queue[tail] = parent
            tail += 1
    head, roots = 0, tail
    improvable = False
    while head < tail:
        parent = queue[head]
        head += 1
        for edge in range(offsets[parent], offsets[parent + 1]):
            other = occupant[seat[edge]]
            if other == NOBODY:
                improvable = True
            elif level[other] < 0:
                level[other] = level[parent] + 1
                queue[tail] = other
                tail += 1
    return roots if improvable else 0


@helper
def _house(phases: _Phases, root: int) -> None:
    """Follow rising levels to a free seat. Each turn uses up an edge or leaves a parent."""
    offsets, seat, occupant, chosen, level, cursor, _, path = phases
    depth = 0
    path[0] = root
    while depth >= 0:
        parent = path[depth]
        edge = cursor[parent]
        if edge == offsets[parent + 1]:
            depth -= 1
            continue
        cursor[parent] += 1
        other = occupant[seat[edge]]
        if other == NOBODY:
            for step in range(depth + 1):
                mover = path[step]
                chosen[mover] = cursor[mover] - 1
                occupant[seat[chosen[mover]]] = mover
                level[mover] = -1
            return
        if level[other] == depth + 1:
            depth += 1
            path[depth] = other
