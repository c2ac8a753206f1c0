"""Parents' years, spread over seats so that the greatest load is least, then the next."""

from typing import NamedTuple

import numpy as np

from chains.arrays import label_chains, mask_of, offsets_of, renumbering
from chains.support.compiled import kernel
from solvers.flow.folding import folded_transport

_SWEEPS = 4


class Stays(NamedTuple):
    """Each edge's share of the year, as a fraction. The edges in use form no cycle."""

    part: np.ndarray
    whole: np.ndarray


class _Open(NamedTuple):
    """The edges that are not settled yet, with their parents and seats numbered afresh."""

    edges: np.ndarray
    parent: np.ndarray
    seat: np.ndarray
    n_parents: int
    base: np.ndarray  # by seat, as is the next
    capacity: np.ndarray

    def only(self, kept: np.ndarray) -> "_Open":
        parent = self.parent.take(kept)
        seat = self.seat.take(kept)
        parents = mask_of(parent, self.n_parents)
        seats = mask_of(seat, len(self.base))
        return _Open(
            self.edges.take(kept),
            renumbering(parents).take(parent),
            renumbering(seats).take(seat),
            int(np.count_nonzero(parents)),
            self.base.compress(seats),
            self.capacity.compress(seats),
        )


def even_loads(
    parent: np.ndarray, seat: np.ndarray, base: np.ndarray, capacity: np.ndarray
) -> Stays:
    """A whole year for each parent, which must be possible. A seat's load starts from its `base`.

    Edges are sorted by parent. Each connected group is offered even loads. If a flow cannot meet
    them, its cover parts the parents who must load their seats more from the rest. A group is
    settled, or split into smaller ones, so it ends.
    """
    part = np.zeros(len(parent), dtype=np.int64)
    whole = np.ones(len(parent), dtype=np.int64)
    n_parents = int(parent.max(initial=0)) + 1
    room = (capacity - base).astype(np.int32)
    is_seated = np.zeros(n_parents, dtype=bool)
    _seat_the_forced(offsets_of(parent, n_parents), seat, room, part, is_seated)
    edges = np.arange(len(parent), dtype=np.int32)
    left = _Open(edges, parent, seat, n_parents, capacity - room, capacity)
    left = left.only(np.flatnonzero(~is_seated.take(parent) & (room > 0).take(seat)))
    while len(left.edges):
        of_parent, of_seat, n_groups = label_chains(
            left.parent, left.seat, left.n_parents, len(left.base)
        )
        demand = np.bincount(of_parent, minlength=n_groups)
        year, room = _even_offer(demand, of_seat, left.base, left.capacity)
        supply = year.take(of_parent)
        flow, unsent, in_cover = folded_transport(left.parent, left.seat, supply, room)

        is_uneven = mask_of(of_parent[unsent > 0], n_groups).take(of_parent).take(left.parent)
        settled = np.flatnonzero(~is_uneven)
        part[left.edges[settled]] = flow[settled]
        whole[left.edges[settled]] = supply[left.parent[settled]]
        # An edge that is covered twice leads from a lighter part to a heavier one.
        crosses = in_cover.take(left.parent) & in_cover[left.n_parents :].take(left.seat)
        left = left.only(np.flatnonzero(is_uneven & ~crosses))
    return Stays(part, whole)


@kernel
def _seat_the_forced(
    offsets: np.ndarray, seat: np.ndarray, room: np.ndarray, part: np.ndarray, is_seated: np.ndarray
) -> None:
    """Give a whole year to each parent who has room at one seat only.

    This only saves time, so a few sweeps will do.
    """
    for _ in range(_SWEEPS):
        for parent in range(len(is_seated)):
            if is_seated[parent]:
                continue
            n_open = last_open = 0
            for edge in range(offsets[parent], offsets[parent + 1]):
                is_open = room[seat[edge]] > 0
                n_open += is_open
                last_open = edge if is_open else last_open
            if n_open == 1:
                part[last_open] = 1
                room[seat[last_open]] -= 1
                is_seated[parent] = True


def _even_offer(
    demand: np.ndarray, group: np.ndarray, base: np.ndarray, capacity: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Fill each group's seats to one level, as far as their bounds allow.

    Gives the parts of a year by group, and how many of those each seat takes.
    """
    low = np.zeros(len(demand), dtype=np.int64)
    high = int(capacity.max())
    for bit in reversed(range((high - 1).bit_length())):  # to the whole years below the level
        trial = low + (1 << bit)
        held = np.bincount(group, trial[group].clip(base, capacity) - base, len(demand))
        low = np.where(held < demand, trial, low)
    level = low.take(group)
    years = level.clip(base, capacity) - base
    is_rising = (base <= level) & (level < capacity)
    rest = demand - np.bincount(group, years, len(demand)).astype(np.int64)
    rising = np.bincount(group[is_rising], minlength=len(demand))
    common = np.gcd(rest, rising)
    year, extra = rising // common, rest // common
    return year, years * year.take(group) + is_rising * extra.take(group)
