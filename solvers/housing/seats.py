"""From pairings and rules to the graph of parents and seats that the matchers take."""

import numpy as np

from chains.arrays import Arrays
from solvers.flow.matching import Bipartite
from solvers.wishes.constraints import Rules

# Each place is made a seat of its own, unless that gives more edges than this.
SEAT_COPIES = 5_000
# Scores are met up to ten times as quickly with such seats, so there this many are allowed too.
COPIES_PER_SCORE = 3


def own_seats(
    arrays: Arrays, rules: Rules | None, *, scored: bool = False
) -> tuple[Bipartite, np.ndarray | slice]:
    """The seats open to each parent among its own children, and each edge's descent link."""
    if rules is None:
        return Bipartite.of_couples(arrays), slice(None)
    for_scores = COPIES_PER_SCORE * len(arrays.link_parent) if scored else 0
    return open_seats(arrays, rules, arrays.link_parent, arrays.link_couple, for_scores)


def open_seats(
    arrays: Arrays, rules: Rules, parent: np.ndarray, couple: np.ndarray, for_scores: int = 0
) -> tuple[Bipartite, np.ndarray]:
    """The graph of those pairings that the rules leave open, and each edge's pairing."""
    pairing = np.flatnonzero(rules.allows(parent, couple))
    couple = couple[pairing]
    room = rules.room(arrays)
    # A couple with room for all who ask is a private seat to each. Those come after the shared.
    roomy = room >= np.bincount(couple, minlength=len(room))
    places = np.where(roomy, 0, room)
    affordable = max(SEAT_COPIES, for_scores)
    seats = places if places[couple].sum() <= affordable else np.minimum(places, 1)
    first_seat = np.append(0, np.cumsum(seats))
    is_private = roomy[couple]
    n_shared, n_private = first_seat[-1], np.count_nonzero(is_private)

    start = np.where(is_private, n_shared + np.cumsum(is_private) - 1, first_seat[couple])
    copies = np.where(is_private, 1, seats[couple])
    first_copy = np.cumsum(copies) - copies
    seat = np.repeat(start - first_copy, copies) + np.arange(copies.sum())
    pairing = np.repeat(pairing, copies)
    seat_room = None
    if (seats < places).any():
        seat_room = np.append(places[seats > 0], np.ones(n_private, dtype=np.int64))
    graph = Bipartite.of(parent[pairing], seat, arrays.n_parents, n_shared + n_private, seat_room)
    return graph, pairing
