"""The stable matching that parents like best (Gale and Shapley, 1962)."""

from typing import NamedTuple

import numpy as np

from chains.arrays import NOBODY
from chains.support.compiled import kernel
from solvers.flow.heaps import push, replace_lowest
from solvers.flow.matching import Bipartite


class _Guests(NamedTuple):
    """Whom each seat holds for now, in a heap with the least welcome on top."""

    starts: np.ndarray  # each seat's places
    filled: np.ndarray  # by seat
    welcome: np.ndarray  # by place, as is the next
    parent: np.ndarray


def deferred_acceptance(graph: Bipartite, welcome: np.ndarray) -> np.ndarray:
    """Each parent's edge, or -1.

    A parent's edges run from its first choice down. A seat prefers the edges with more `welcome`.
    """
    places = np.minimum(graph.rooms, np.bincount(graph.seat, minlength=graph.n_seats))
    guests = _Guests(
        starts=np.append(0, np.cumsum(places)).astype(np.int32),
        filled=np.zeros(graph.n_seats, dtype=np.int32),
        welcome=np.empty(places.sum(), dtype=np.int64),
        parent=np.empty(places.sum(), dtype=np.int32),
    )
    asking = graph.offsets[:-1].copy()
    _ask_in_turn(graph.offsets, graph.seat, welcome, guests, asking)
    return np.where(asking < graph.offsets[1:], asking, NOBODY)


@kernel
def _ask_in_turn(
    offsets: np.ndarray, seat: np.ndarray, welcome: np.ndarray, guests: _Guests, asking: np.ndarray
) -> None:
    """Whoever is turned away asks its next choice. No edge is tried twice, so it ends."""
    for parent in range(len(asking)):
        while asking[parent] < offsets[parent + 1]:
            edge = asking[parent]
            top, size = guests.starts[seat[edge]], guests.filled[seat[edge]]
            if top + size < guests.starts[seat[edge] + 1]:
                push(guests.welcome, guests.parent, top, size, welcome[edge], parent)
                guests.filled[seat[edge]] += 1
                break
            if size and guests.welcome[top] < welcome[edge]:
                turned_away = guests.parent[top]
                replace_lowest(guests.welcome, guests.parent, top, size, welcome[edge], parent)
                parent = turned_away
            asking[parent] += 1
