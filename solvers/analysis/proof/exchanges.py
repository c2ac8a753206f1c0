"""The changes that could be made to an assignment, as the arcs of a graph.

Nodes are the parents, the couples, a source and a sink. A cycle is an exchange of homes that keeps
the rules, and one that costs less than nothing is an improvement.
"""

from typing import Any, NamedTuple

import numpy as np

from chains.arrays import NOBODY, Arrays
from solvers.wishes.constraints import Rules

Moves = list[tuple[int, int]]  # each parent's new child, or -1


class Arcs(NamedTuple):
    tail: np.ndarray
    head: np.ndarray
    child: np.ndarray  # who is moved in with, or left; -1 for the arcs of the source and the sink

    def where(self, chosen: np.ndarray) -> "Arcs":
        return Arcs(*(column[chosen] for column in self))

    def plus(self, more: "Arcs") -> "Arcs":
        return Arcs(*map(np.concatenate, zip(self, more, strict=True)))

    @property
    def parent(self) -> np.ndarray:
        """The lower end, which is a parent if either is."""
        return np.minimum(self.tail, self.head)

    @property
    def sign(self) -> np.ndarray:
        """-1 for an arc that leaves its lower end, and 1 for one that enters it."""
        return np.where(self.tail < self.head, -1, 1)


def n_nodes(arrays: Arrays) -> int:
    return arrays.n_parents + arrays.n_couples + 2


def moving_in(arrays: Arrays, parent: np.ndarray, child: np.ndarray) -> Arcs:
    return Arcs(parent, arrays.n_parents + arrays.couple[child], child)


def possible_changes(
    arrays: Arrays, home: np.ndarray, rules: Rules, *, fewer: bool = False
) -> Arcs:
    """All but new adoptions. With `fewer`, a change may leave one more alone."""
    first_couple = arrays.n_parents
    source = first_couple + arrays.n_couples
    sink = source + 1
    is_free = rules.fixed == NOBODY
    housed = np.flatnonzero(is_free & (home != NOBODY))
    alone = np.flatnonzero(is_free & (home == NOBODY))
    links = rules.allows(arrays.link_parent, arrays.link_couple)
    guests = np.bincount(arrays.couple[home[housed]], minlength=arrays.n_couples)
    kinds: list[tuple[Any, ...]] = [
        moving_in(arrays, arrays.link_parent[links], arrays.link_child[links]),
        (first_couple + arrays.couple[home[housed]], housed, home[housed]),  # moving out
        (source, alone, NOBODY),
        (housed, source, NOBODY),
        (first_couple + np.flatnonzero(guests < rules.room(arrays)), sink, NOBODY),
        (sink, first_couple + np.flatnonzero(guests), NOBODY),
        (np.array([sink]), source, NOBODY),  # one more is housed
    ]
    if fewer:
        kinds.append((np.array([source]), sink, NOBODY))
    return Arcs(*np.hstack([np.broadcast_arrays(*kind) for kind in kinds]).astype(np.int64))


def moves_of(arrays: Arrays, cycle: Arcs) -> Moves:
    leaving = cycle.where(cycle.tail < arrays.n_parents)
    return list(zip(leaving.tail.tolist(), leaving.child.tolist(), strict=True))
