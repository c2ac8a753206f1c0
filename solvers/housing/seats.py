"""From pairings and rules to the graph of parents and seats that the matchers take."""

import numpy as np

from chains.arrays import Arrays, ranges
from solvers.flow.matching import Bipartite
from solvers.wishes.constraints import Rules

SEAT_COPIES = 5_000


def own_seats(arrays: Arrays, rules: Rules | None) -> tuple[Bipartite, np.ndarray | slice]:
    """The seats open to each parent among its own children, and each edge's descent link."""
    if rules is None:
        return Bipartite.of_couples(arrays), slice(None)
    return open_seats(arrays, rules, arrays.link_parent, arrays.link_couple)


def open_seats(
    arrays: Arrays, rules: Rules, parent: np.ndarray, couple: np.ndarray
) -> tuple[Bipartite, np.ndarray]:
    """The graph of those pairings that the rules leave open, and each edge's pairing."""
    pairing = np.flatnonzero(rules.allows(parent, couple))
    couple = couple[pairing]
    room = rules.room(arrays)
    # A couple with room for all who ask is a private seat to each. Those come after the shared.
    roomy = room >= np.bincount(couple, minlength=len(room))
    places = np.where(roomy, 0, room)
    # In a small problem each place is a seat too, which keeps the released choice among ties.
    seats = places if places[couple].sum() <= SEAT_COPIES else np.minimum(places, 1)
    first_seat = np.append(0, np.cumsum(seats))
    is_private = roomy[couple]
    n_shared, n_private = first_seat[-1], np.count_nonzero(is_private)

    start = np.where(is_private, n_shared + np.cumsum(is_private) - 1, first_seat[couple])
    copies = np.where(is_private, 1, seats[couple])
    seat = ranges(start, copies)
    pairing = np.repeat(pairing, copies)
    seat_room = None
    if (seats < places).any():
        seat_room = np.append(places[seats > 0], np.ones(n_private, dtype=np.int64))
    graph = Bipartite.of(parent[pairing], seat, arrays.n_parents, n_shared + n_private, seat_room)
    return graph, pairing
