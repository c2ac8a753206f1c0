"""Ideal marriage where direct trades fall short, as they can among mixed make-ups by sex.

A couple of two men cannot trade with a couple of two women, but both can through a third.
"""

from __future__ import annotations

from functools import cached_property
from itertools import combinations_with_replacement
from typing import Any

import numpy as np
import scipy

from chains.arrays import NOBODY, Arrays, mask_of

FEWEST_CHANGES_UP_TO = 20_000  # children
_SEXES = 3
_MAKE_UPS = list(combinations_with_replacement(range(_SEXES), 2))
_HOLDS = np.array([[sex in make_up for sex in range(_SEXES)] for make_up in _MAKE_UPS])


class Siblings:
    """Which new marriages would join children of one unit."""

    def __init__(self, arrays: Arrays) -> None:
        self._arrays = arrays

    @cached_property
    def several_units(self) -> bool:
        has_unit = mask_of(self._arrays.link_child, self._arrays.n_children)
        return int(np.count_nonzero(has_unit)) < len(self._arrays.link_child)

    @cached_property
    def _units(self) -> scipy.sparse.csr_array:
        arrays = self._arrays
        links = np.ones(len(arrays.link_child), dtype=bool), arrays.link_child, arrays.offsets
        return scipy.sparse.csc_array(links, shape=(arrays.n_children, arrays.n_parents)).tocsr()

    def barred(self, one: np.ndarray, other: np.ndarray) -> np.ndarray:
        if not len(one):
            return np.zeros(0, dtype=bool)
        shared = self._units[one].multiply(self._units[other]).sum(axis=1) > 0
        return shared & (self._arrays.spouse[one] != other)


def most_housed(
    arrays: Arrays, chosen: np.ndarray, siblings: Siblings
) -> tuple[np.ndarray | None, int]:
    """Spouses that reach the bound (None if not found), and the bound if siblings could marry.

    Augments the assignment `chosen` in the network parent > child > sex > make-up > sink.
    """
    married, make_up = arrays.spouse != NOBODY, _make_ups(arrays)
    in_use = np.zeros(len(arrays.link_child), dtype=bool)
    in_use[chosen[chosen != NOBODY]] = True
    represents = np.bincount(arrays.link_child[in_use], minlength=arrays.n_children) > 0
    quota = np.zeros(_HOLDS.shape, dtype=np.int64)
    np.add.at(quota, (make_up[arrays.couple], arrays.sex), represents & married)
    couples = np.bincount(make_up[arrays.couple_spouse != NOBODY], minlength=len(_MAKE_UPS))

    child = arrays.n_parents + np.arange(arrays.n_children)
    first_sex = arrays.n_parents + arrays.n_children
    kind = first_sex + _SEXES + np.arange(len(_MAKE_UPS))
    source, sink = kind[-1] + 1, kind[-1] + 2
    onward = np.where(married, first_sex + arrays.sex.astype(np.int64), sink)
    kinds, sexes = np.nonzero(_HOLDS)
    arcs: list[tuple[Any, ...]] = [  # tail, head, capacity and present flow
        (source, np.arange(arrays.n_parents), 1, chosen != NOBODY),
        (arrays.link_parent, child[arrays.link_child], 1, in_use),
        (child, onward, 1, represents),
        (first_sex + sexes, kind[kinds], couples[kinds], quota[kinds, sexes]),
        (kind, sink, couples, quota.sum(axis=1)),
    ]
    tail, head, capacity, flow = np.hstack([np.broadcast_arrays(*arc) for arc in arcs])
    residual = np.append(capacity - flow, flow).astype(np.int32)
    ends = np.append(tail, head).astype(np.int32), np.append(head, tail).astype(np.int32)
    network = scipy.sparse.csr_array((residual, ends), shape=(sink + 1, sink + 1))
    extra = scipy.sparse.csgraph.maximum_flow(network, int(source), int(sink))
    bound = int(in_use.sum() + extra.flow_value)
    if not extra.flow_value:
        return arrays.spouse, bound
    added = scipy.sparse.csr_array(extra.flow)
    represents = represents + added[child, onward] > 0
    quota[kinds, sexes] += added[first_sex + sexes, kind[kinds]]
    spouse = _seat(arrays, represents, quota, _must_change(arrays, represents, quota), siblings)
    return spouse, bound


def fewest_changes(arrays: Arrays, housed: int, siblings: Siblings) -> np.ndarray | None:
    """House this many by changing the fewest marriages, or None if that cannot be proven.

    An integer program chooses the representatives, the couples to break up, and how many
    representatives of each sex each make-up then takes. Each child has at most one unit.
    """
    from scipy.optimize import Bounds, LinearConstraint, milp

    if arrays.n_children > FEWEST_CHANGES_UP_TO:
        return None
    n_children, n_couples = arrays.n_children, arrays.n_couples
    married = arrays.couple_spouse != NOBODY
    kinds, sexes = np.nonzero(_HOLDS)

    def groups(group: np.ndarray, total: int) -> scipy.sparse.csr_array:
        members = np.arange(len(group))
        return scipy.sparse.csr_array(
            (np.ones(len(group)), (group, members)), shape=(total, len(group))
        )

    of_couple, same = groups(arrays.couple, n_couples), scipy.sparse.eye_array(n_children)
    of_parent = (
        groups(arrays.link_parent, arrays.n_parents) @ groups(arrays.link_child, n_children).T
    )
    of_kind = groups(_make_ups(arrays), len(_MAKE_UPS))
    everyone = scipy.sparse.csr_array(np.ones((1, n_children)))
    # Columns: represents and stays, represents and moves, couple is broken up, quota.
    rows: list[tuple[list[Any], float]] = [
        ([of_parent, of_parent, None, None], 1),
        ([of_couple, None, scipy.sparse.eye_array(n_couples), None], 1),
        ([None, same, -of_couple.T, None], 0),
        ([None, groups(arrays.sex, _SEXES), None, -groups(sexes, _SEXES)], 0),
        ([None, None, -of_kind, groups(kinds, len(_MAKE_UPS))], 0),
        ([-everyone, -everyone, None, None], -housed),
    ]
    heights = [next(block for block in row if block is not None).shape[0] for row, _ in rows]
    has_unit = np.bincount(arrays.link_child, minlength=n_children)
    upper = np.concatenate([has_unit, has_unit, married, np.full(len(kinds), n_couples)])
    cost = np.repeat([0, 1, 0], [2 * n_children, n_couples, len(kinds)])
    matrix = scipy.sparse.block_array([row for row, _ in rows], format="csr")
    solution = milp(
        cost,
        constraints=LinearConstraint(matrix, ub=np.repeat([top for _, top in rows], heights)),
        integrality=np.ones(len(cost)),
        bounds=Bounds(0, upper),
        options={"node_limit": 1000, "mip_rel_gap": 0},
    )
    if not solution.success:
        return None
    cuts = np.cumsum([n_children, n_children, n_couples])
    _, moves, broken, taken = np.split(np.rint(solution.x).astype(np.int64), cuts)
    stays = np.rint(solution.x[:n_children]) > 0
    quota = np.zeros(_HOLDS.shape, dtype=np.int64)
    quota[kinds, sexes] = taken
    moving = np.bincount(arrays.sex, weights=moves, minlength=_SEXES).astype(np.int64)
    quota = np.diff(np.minimum(quota.cumsum(axis=0), moving), axis=0, prepend=0)
    staying = stays & (arrays.spouse != NOBODY)
    np.add.at(quota, (_make_ups(arrays)[arrays.couple], arrays.sex), staying)
    spouse = _seat(arrays, stays | (moves > 0), quota, broken > 0, siblings)
    proven = spouse is not None and np.count_nonzero(spouse != arrays.spouse) <= 2 * broken.sum()
    return spouse if proven else None


def _make_ups(arrays: Arrays) -> np.ndarray:
    """Each married couple's place in _MAKE_UPS."""
    table = np.zeros((_SEXES, _SEXES), dtype=np.int64)
    for place, (one, other) in enumerate(_MAKE_UPS):
        table[one, other] = table[other, one] = place
    return table[arrays.sex[arrays.couple_child], arrays.sex[arrays.couple_spouse]]


def _must_change(arrays: Arrays, represents: np.ndarray, quota: np.ndarray) -> np.ndarray:
    """Break up couples with two representatives or beyond their quota, and enough with none."""
    first, second = arrays.couple_child, arrays.couple_spouse
    married, make_up = second != NOBODY, _make_ups(arrays)
    count = np.where(married, represents[first].astype(int) + represents[second], -1)
    host_sex = arrays.sex[np.where(represents[first], first, second)]
    broken = count == 2
    for kind in range(len(_MAKE_UPS)):
        ours = married & (make_up == kind)
        for sex in range(_SEXES):
            broken[np.flatnonzero(ours & (count == 1) & (host_sex == sex))[quota[kind, sex] :]] = (
                True
            )
        lacking = max(0, quota[kind].sum() - np.count_nonzero(ours & (count > 0)))
        broken[np.flatnonzero(ours & (count == 0))[:lacking]] = True
    return broken


def _seat(
    arrays: Arrays,
    represents: np.ndarray,
    quota: np.ndarray,
    broken: np.ndarray,
    siblings: Siblings,
) -> np.ndarray | None:
    """Refill the broken couples' places by sex, with at most one representative in each."""
    married, make_up = arrays.couple_spouse != NOBODY, _make_ups(arrays)
    pairs = np.column_stack([arrays.couple_child, arrays.couple_spouse])
    open_quota = quota.copy()
    kept = pairs[married & ~broken].ravel()
    np.subtract.at(open_quota, (make_up[arrays.couple[kept]], arrays.sex[kept]), represents[kept])
    places = pairs[broken]
    hosts = np.zeros(places.shape, dtype=bool)
    for kind, sex in np.argwhere(open_quota > 0):
        rows = np.flatnonzero((make_up[broken] == kind) & ~hosts.any(axis=1))[
            : open_quota[kind, sex]
        ]
        hosts[rows, (arrays.sex[places[rows, 0]] != sex).astype(int)] = True
    seated = places.copy()
    for sex in range(_SEXES):
        of_sex = arrays.sex[places] == sex
        for role in (True, False):
            seated[of_sex & (hosts == role)] = places[of_sex & (represents[places] == role)]
    seated = np.vstack([seated, pairs[married & ~broken]])
    for row in np.flatnonzero(siblings.barred(*seated[: len(places)].T)).tolist():
        if not _part(seated, row, arrays.sex, represents, siblings):
            return None
    spouse = arrays.spouse.copy()
    spouse[seated] = seated[:, ::-1]
    return spouse


def _part(
    seated: np.ndarray, row: int, sex: np.ndarray, represents: np.ndarray, siblings: Siblings
) -> bool:
    """Part two siblings by the first trade, in place, that costs no parent a home."""
    if not siblings.barred(*seated[row : row + 1].T)[0]:
        return True
    others, partners = seated.ravel(), seated[:, ::-1].ravel()
    trades = []
    for side in (0, 1):
        goes, stays = seated[row, side], seated[row, 1 - side]
        fits = (sex[others] == sex[goes]) & (others != goes) & (others != stays)
        fits &= ~(represents[others] & represents[stays]) & ~(
            represents[partners] & represents[goes]
        )
        places = np.flatnonzero(fits)[:1000]
        barred = siblings.barred(others[places], np.full(len(places), stays))
        barred |= siblings.barred(partners[places], np.full(len(places), goes))
        trades += [(place, side) for place in places[~barred][:1]]
    if trades:
        place, side = min(trades)
        seated.flat[place], seated[row, side] = seated[row, side], seated.flat[place]
    return bool(trades)
