"""Which choices are left among the largest matchings that house the neediest."""

import numpy as np

from chains.arrays import NOBODY, offsets_of
from chains.support.compiled import kernel
from solvers.flow.matching import Bipartite


def need_levels(
    graph: Bipartite, chosen: np.ndarray, rank: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """For each parent and seat, the greatest need among those alone who compete for it, or -1.

    `chosen` is one best matching. In every other, parents keep to seats of their own level, and
    one whose need is above its level is housed.
    """
    housed, alone = np.flatnonzero(chosen != NOBODY), np.flatnonzero(chosen == NOBODY)
    home = graph.seat[chosen[housed]]
    guests = offsets_of(home, graph.n_seats), housed[np.argsort(home, kind="stable")]
    of_parent, of_seat = np.full(len(chosen), NOBODY), np.full(graph.n_seats, NOBODY)
    of_parent[alone] = rank[alone]
    neediest_first = alone[np.argsort(-rank[alone], kind="stable")]
    stack = np.empty(len(chosen), dtype=np.int64)
    _spread(graph.offsets, graph.seat, *guests, neediest_first, of_parent, of_seat, stack)
    return of_parent, of_seat


@kernel
def _spread(
    offsets: np.ndarray,
    seat: np.ndarray,
    first_guest: np.ndarray,
    guests: np.ndarray,
    roots: np.ndarray,
    of_parent: np.ndarray,
    of_seat: np.ndarray,
    stack: np.ndarray,
) -> None:
    """Pass each root's level to its seats, to their guests, and so on. A seat is entered once."""
    for root in roots:
        stack[0] = root
        depth = 1
        while depth:
            depth -= 1
            parent = stack[depth]
            for edge in range(offsets[parent], offsets[parent + 1]):
                one = seat[edge]
                if of_seat[one] != NOBODY:
                    continue
                of_seat[one] = of_parent[root]
                for place in range(first_guest[one], first_guest[one + 1]):
                    of_parent[guests[place]] = of_parent[root]
                    stack[depth] = guests[place]
                    depth += 1
