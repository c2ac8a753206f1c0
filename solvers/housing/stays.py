"""Each parent's share of the year with each child, and a rota of whole periods."""

import numpy as np

from chains.arrays import NOBODY, Arrays, mask_of, ranges
from solvers.flow.even_loads import Stays, even_loads
from solvers.flow.folding import folded_transport
from solvers.flow.forests import timetable
from solvers.housing.chances import Chances
from solvers.wishes.constraints import Rules, no_rules


def fairest_stays(arrays: Arrays, rules: Rules | None, chances: Chances) -> Stays:
    """By descent link. Parents at risk fill every couple in their reach; the rest have a choice."""
    parent, couple = arrays.link_parent, arrays.link_couple
    is_open = np.ones(len(parent), dtype=bool) if rules is None else rules.allows(parent, couple)
    rules = rules or no_rules(arrays)
    room = rules.room(arrays)
    stays = Stays(np.zeros(len(parent), dtype=np.int64), np.ones(len(parent), dtype=np.int64))
    stays.part[rules.fixed.take(parent) == arrays.link_child] = 1

    competes = (chances.contested_block != NOBODY).take(parent)
    is_contested = mask_of(couple[is_open & competes], arrays.n_couples)
    links = np.flatnonzero(is_open & ~is_contested.take(couple))
    base = rules.capacity - room
    stays.part[links], stays.whole[links] = even_loads(
        parent.take(links), couple.take(links), base, rules.capacity
    )

    drawn = np.arange(len(parent))[chances.link][chances.blocks.used]
    links = np.flatnonzero(mask_of(drawn, len(parent)))
    stays.part[links], stays.whole[links] = _by_chances(parent[links], couple[links], room, chances)
    return stays


def _by_chances(
    parent: np.ndarray, couple: np.ndarray, room: np.ndarray, chances: Chances
) -> Stays:
    """Shares of these links that add up to each parent's chance, and to each couple's room."""
    parents, own = np.unique(parent, return_inverse=True)
    couples, first, seat = np.unique(couple, return_index=True, return_inverse=True)
    block = chances.contested_block[parents]
    places, size = chances.blocks.places[block], chances.blocks.size[block]
    common = np.gcd(places, size)
    year = size // common
    due = np.where(chances.blocks.block[parents] == NOBODY, year, places // common)
    flow, _, _ = folded_transport(own, seat, due, room[couples] * year[own[first]])
    return Stays(flow, year[own])


def loads_of(arrays: Arrays, stays: Stays) -> tuple[np.ndarray, np.ndarray]:
    """Each couple's load, as a numerator and a denominator.

    A couple's stays of less than a year have one denominator.
    """
    couple, is_all_year = arrays.link_couple, stays.part == stays.whole
    shorter = np.flatnonzero((stays.part > 0) & ~is_all_year)
    year = np.ones(arrays.n_couples, dtype=np.int64)
    year[couple[shorter]] = stays.whole[shorter]
    parts = year * np.bincount(couple[is_all_year], minlength=arrays.n_couples)
    np.add.at(parts, couple[shorter], stays.part[shorter])
    return parts, year


def rota_of(arrays: Arrays, stays: Stays, periods: int) -> np.ndarray:
    """The child whom each parent is with, or -1, in each period.

    The exact timetable is read in the middle of each period. So it keeps every capacity, and any
    unbroken stretch of it lasts its length rounded down or up.
    """
    links = np.flatnonzero(stays.part)
    parent, part, whole = arrays.link_parent[links], stays.part[links], stays.whole[links]
    begins = np.zeros(len(links), dtype=np.int64)
    moves = np.flatnonzero(part < whole)
    seat = arrays.n_parents + arrays.link_couple[links[moves]]
    n_nodes = arrays.n_parents + arrays.n_couples
    begins[moves] = timetable(parent[moves], seat, part[moves], whole[moves], n_nodes)

    def nearest_period(time: np.ndarray) -> np.ndarray:
        return (2 * periods * time + whole) // (2 * whole)

    first = nearest_period(begins)
    length = nearest_period(begins + part) - first
    rota = np.full((arrays.n_parents, periods), NOBODY, dtype=np.int32)
    children = np.repeat(arrays.link_child[links], length)
    rota[np.repeat(parent, length), ranges(first, length) % periods] = children
    return rota
