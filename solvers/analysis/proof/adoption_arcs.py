"""The adoptions that would lower a label, found without listing them all."""

import math
from collections.abc import Iterator
from typing import NamedTuple, Protocol

import numpy as np
import pandas as pd

from chains.arrays import NOBODY, offsets_of
from chains.support import compiled
from chains.support.compiled import STOP, helper, kernel
from solvers.analysis.proof.exchanges import Arcs, moving_in
from solvers.flow.pricing import Points
from solvers.wishes.eligibility import Eligibility

_OUT_OF_REACH = 1 << 61


class Pool(NamedTuple):
    """A parent may adopt a child of its own group, as that costs the earlier aims nothing."""

    parents: np.ndarray
    children: np.ndarray
    parent_group: np.ndarray
    child_group: np.ndarray

    def split_by(self, of_parents: np.ndarray, of_children: np.ndarray) -> "Pool":
        """Groups in which these labels are equal too. Those with no match are dropped."""
        labels = pd.factorize(np.append(of_parents, of_children))[0]
        groups = np.append(self.parent_group, self.child_group) * len(labels) + labels
        ours, theirs = np.split(pd.factorize(groups)[0], [len(self.parents)])
        adopt, are_adopted = np.isin(ours, theirs), np.isin(theirs, ours)
        return Pool(
            self.parents[adopt], self.children[are_adopted], ours[adopt], theirs[are_adopted]
        )

    def rows(self) -> Iterator[tuple[int, np.ndarray]]:
        """Each parent, with the children of its group."""
        places = pd.Series(self.children).groupby(self.child_group).indices
        children = {group: self.children[own] for group, own in places.items()}
        for parent, group in zip(self.parents.tolist(), self.parent_group.tolist(), strict=True):
            yield parent, children[group]


class Adoptions(Protocol):
    def best(self, label: np.ndarray, has_fallen: np.ndarray) -> tuple[Arcs, np.ndarray]:
        """Arcs and their costs: for each child, the one that lowers its couple's label the most.

        Only parents whose label `has_fallen` since the last call can have one.
        """


class Tabled:
    """A row of children and their costs for each parent, as a function of scores needs."""

    def __init__(
        self, eligible: Eligibility, rows: list[tuple[int, np.ndarray]], costs: list[np.ndarray]
    ) -> None:
        self._arrays, self._rows, self._costs = eligible.arrays, rows, costs

    def best(self, label: np.ndarray, has_fallen: np.ndarray) -> tuple[Arcs, np.ndarray]:
        arrays = self._arrays
        lowest = label[arrays.n_parents + arrays.couple]
        adopter = np.full(len(lowest), NOBODY)
        for (parent, children), cost in zip(self._rows, self._costs, strict=True):
            if has_fallen[parent]:
                offered = cost + label[parent]
                is_lower = offered < lowest[children]
                lowest[children[is_lower]] = offered[is_lower]
                adopter[children[is_lower]] = parent
        child = np.flatnonzero(adopter != NOBODY)
        return moving_in(arrays, adopter[child], child), lowest[child] - label[adopter[child]]


class _Blocks(NamedTuple):
    """Parents of one group who are alike in place or age. In a block, labels rise."""

    starts: np.ndarray
    low: np.ndarray  # by block, as are the next two
    high: np.ndarray
    most_lenient: np.ndarray
    parent: np.ndarray  # by member, as are the next three
    label: np.ndarray
    point: np.ndarray
    oldest: np.ndarray  # the age of the oldest couple that it may adopt


class _Wanted(NamedTuple):
    """By child, but for `barred` and `barred_to`."""

    point: np.ndarray
    age: np.ndarray
    first_block: np.ndarray
    last_block: np.ndarray
    barred_from: np.ndarray  # with the next, its part of `barred`
    barred_until: np.ndarray
    barred: np.ndarray  # parents
    barred_to: np.ndarray  # by parent, the latest child whom it may not adopt
    ceiling: np.ndarray  # what a label and a distance must add up to less than; the least so far
    adopter: np.ndarray
    distance: np.ndarray
    radius: float  # this and the next two are as in `Points`
    limit: float
    per_unit: float


class Searched:
    """Adoptions that each cost the child's own `cost`, and the distance if that counts.

    `barred` has the keys of the pairings to pass over.
    """

    def __init__(
        self,
        eligible: Eligibility,
        pool: Pool,
        cost: np.ndarray,
        points: Points,
        barred: np.ndarray,
    ) -> None:
        self._eligible, self._pool, self._cost, self._points = eligible, pool, cost, points
        arrays = eligible.arrays
        self._couple = arrays.couple[pool.children]
        parent, couple = np.divmod(barred, max(1, arrays.n_couples))
        self._barred = parent[np.argsort(couple, kind="stable")]
        self._barred_from = offsets_of(couple, arrays.n_couples)
        self._oldest, self._age = eligible.age_limits

    def best(self, label: np.ndarray, has_fallen: np.ndarray) -> tuple[Arcs, np.ndarray]:
        arrays, pool = self._eligible.arrays, self._pool
        floor, ceiling = label[pool.parents], label[arrays.n_parents + self._couple] - self._cost
        seekers = np.flatnonzero(has_fallen[pool.parents] & (floor < ceiling.max(initial=0)))
        if not len(seekers):
            return moving_in(arrays, seekers, seekers), self._cost[:0]
        if label.dtype == object:  # no distance is added to these, so their order will do
            ranks = np.unique(np.append(floor, ceiling), return_inverse=True)[1]
            floor, ceiling = np.split(ranks, [len(floor)])
        blocks, groups = self._blocks(seekers, floor)
        sought = np.flatnonzero(ceiling > blocks.label.min())
        wanted = self._wanted(sought, ceiling, groups)
        _find_adopters(blocks, wanted, compiled.watch())

        found = np.flatnonzero(wanted.adopter != NOBODY)
        parent, child = wanted.adopter[found], pool.children[sought[found]]
        cost = self._cost[sought[found]] + wanted.distance[found]
        is_near = self._eligible.scorer.within_reach(parent, child)  # to the last bit
        return moving_in(arrays, parent[is_near], child[is_near]), cost[is_near]

    def _blocks(self, seekers: np.ndarray, floor: np.ndarray) -> tuple[_Blocks, np.ndarray]:
        """These places of the pool's parents in blocks, and each block's group."""
        parent, group = self._pool.parents[seekers], self._pool.parent_group[seekers]
        point, oldest, label = self._points.parents[seekers], self._oldest[parent], floor[seekers]
        tile = _tiles(point if point.shape[1] else oldest[:, None])
        block = group * (tile.max() + 1) + tile
        order = np.lexsort((label, block))
        starts = np.flatnonzero(np.diff(block[order], prepend=-1))
        blocks = _Blocks(
            starts=np.append(starts, len(order)),
            low=np.minimum.reduceat(point[order], starts),
            high=np.maximum.reduceat(point[order], starts),
            most_lenient=np.maximum.reduceat(oldest[order], starts),
            parent=parent[order],
            label=label[order],
            point=point[order],
            oldest=oldest[order],
        )
        return blocks, group[order[starts]]

    def _wanted(self, sought: np.ndarray, ceiling: np.ndarray, groups: np.ndarray) -> _Wanted:
        couple, group = self._couple[sought], self._pool.child_group[sought]
        return _Wanted(
            point=self._points.candidates[sought],
            age=self._age[couple],
            first_block=np.searchsorted(groups, group),
            last_block=np.searchsorted(groups, group, side="right") - 1,
            barred_from=self._barred_from[couple],
            barred_until=self._barred_from[couple + 1],
            barred=self._barred,
            barred_to=np.full(len(self._oldest), NOBODY),
            ceiling=ceiling[sought],
            adopter=np.full(len(sought), NOBODY),
            distance=np.zeros(len(sought), dtype=np.int64),
            radius=float(self._points.radius),
            limit=float(self._points.limit),
            per_unit=float(self._points.per_unit),
        )


def _tiles(points: np.ndarray) -> np.ndarray:
    """Each point's tile. There are about as many as each holds, cut along the two longest sides."""
    cuts = math.ceil(len(points) ** 0.25)
    sides = np.ptp(np.nan_to_num(points, neginf=0), axis=0)
    tile = np.zeros(len(points), dtype=np.int64)
    if not sides.any():
        return tile
    longest = np.argsort(-sides)[:2]
    for n_tiles, axis in ((cuts, longest[0]), (cuts**2, longest[-1])):
        tile[np.lexsort((points[:, axis], tile))] = np.arange(len(tile)) * n_tiles // len(tile)
    return tile


@kernel
def _find_adopters(blocks: _Blocks, wanted: _Wanted, watch: np.ndarray) -> None:
    """Try each block that is not too far or too young, for all that its lowest label could do."""
    for child in range(len(wanted.age)):
        if watch[STOP]:
            return
        for place in range(wanted.barred_from[child], wanted.barred_until[child]):
            wanted.barred_to[wanted.barred[place]] = child
        for block in range(wanted.first_block[child], wanted.last_block[child] + 1):
            if blocks.label[blocks.starts[block]] >= wanted.ceiling[child]:
                continue
            if wanted.age[child] <= blocks.most_lenient[block]:
                _try_block(blocks, wanted, child, block)


@helper
def _try_block(blocks: _Blocks, wanted: _Wanted, child: int, block: int) -> None:
    at_least = _way(wanted, child, blocks.low, blocks.high, block)
    for member in range(blocks.starts[block], blocks.starts[block + 1]):
        if blocks.label[member] + at_least >= wanted.ceiling[child]:
            return
        parent = blocks.parent[member]
        if wanted.age[child] > blocks.oldest[member] or wanted.barred_to[parent] == child:
            continue
        way = _way(wanted, child, blocks.point, blocks.point, member)
        if blocks.label[member] + way < wanted.ceiling[child]:
            wanted.ceiling[child] = blocks.label[member] + way
            wanted.adopter[child] = parent
            wanted.distance[child] = way


@helper
def _way(wanted: _Wanted, child: int, low: np.ndarray, high: np.ndarray, box: int) -> int:
    """From a child to the nearest point of a box, in whole units; apart from the solver's own."""
    total = 0.0
    for axis in range(low.shape[1]):
        own = wanted.point[child, axis]
        total += (own - min(max(own, low[box, axis]), high[box, axis])) ** 2
    way = math.sqrt(total)
    if wanted.radius:
        way = wanted.radius * 2 * math.asin(min(1.0, way / 2))
    return round(way * wanted.per_unit) if way <= wanted.limit else _OUT_OF_REACH
