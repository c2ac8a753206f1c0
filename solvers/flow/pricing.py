"""The omitted edges that would better a matching, found without trying every pair.

An edge does so if its candidate's cost, plus the distance to it, is below its parent's threshold.
A candidate is offered only a few times for each of its places in one search, or everyone would be
offered the same.
"""

import math
from typing import NamedTuple

import numpy as np

from chains.support import compiled
from chains.support.compiled import STOP, helper, kernel

OFFERS = 5  # to each parent
_TIMES_OFFERED = 10
_LEAF = 4
_FAR = 1 << 62
_DEEPEST = 64


class Points(NamedTuple):
    """Points for parents and candidates, with no columns if distance does not count."""

    parents: np.ndarray
    candidates: np.ndarray
    radius: float = 0.0  # of a sphere, on which the points are unit vectors
    limit: float = math.inf
    per_unit: float = 0.0  # turns a distance into a whole cost
    stretch: int = 1  # by which that cost is then multiplied


class _Seekers(NamedTuple):
    """The parents, and how their distances are measured, as in `Points`."""

    points: np.ndarray
    oldest: np.ndarray  # the age of the oldest candidate that each may take
    barred_from: np.ndarray  # offsets into the next
    barred: np.ndarray  # seats
    radius: float
    limit: float
    per_unit: float
    stretch: int


class _Boxes(NamedTuple):
    """A k-d tree. Node n has the halves 2n and 2n + 1. Candidates are in the leaves' order."""

    low: np.ndarray  # by node, as are the next two
    high: np.ndarray
    youngest: np.ndarray
    cuts: np.ndarray  # where each leaf's candidates begin
    points: np.ndarray  # by candidate, as are the next three
    leaf: np.ndarray
    seat: np.ndarray
    age: np.ndarray


class _Search(NamedTuple):
    """What one search changes."""

    cost: np.ndarray  # by candidate; far, once it has been offered enough
    to_offer: np.ndarray  # by candidate, how many more times
    least: np.ndarray  # by node, the least cost within it
    barred_to: np.ndarray  # by seat, the latest parent who may not have it
    stack: np.ndarray  # nodes to visit, each with a total that none within it is below
    found: np.ndarray  # for each parent its best candidates, or -1
    total: np.ndarray  # their cost plus distance, rising; the threshold where there is none
    distance: np.ndarray


def narrowed(cost: np.ndarray, threshold: np.ndarray, spread: int) -> list[np.ndarray]:
    """Both as small integers that compare alike, whatever is added up to `spread`."""
    values = np.append(cost, threshold)
    values = values - values.min()
    if values.max() >= _FAR // 2:
        order = np.argsort(values, kind="stable")
        values[order] = np.append(0, np.cumsum(np.minimum(np.diff(values[order]), spread + 1)))
    return np.split(values.astype(np.int64), [len(cost)])


class Tree:
    """Candidates with their seats, room and ages, and what the parents may take of them.

    `barred` has offsets by parent, and seats.
    """

    def __init__(
        self,
        points: Points,
        seat: np.ndarray,
        room: np.ndarray,
        age: np.ndarray,
        oldest: np.ndarray,
        barred: tuple[np.ndarray, np.ndarray],
    ) -> None:
        self._seekers = _Seekers(
            np.ascontiguousarray(points.parents),
            oldest,
            *barred,
            radius=float(points.radius),
            limit=float(points.limit),
            per_unit=float(points.per_unit),
            stretch=points.stretch,
        )
        self._order, self._boxes = _boxed(points.candidates, seat.astype(np.int64), age)
        self._room = room
        self._n_seats = int(np.append(seat, barred[1]).max()) + 1

    def offers(
        self, cost: np.ndarray, threshold: np.ndarray, turns: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Parents, candidates and whole distances."""
        cost = cost[self._order]
        search = _Search(
            cost=cost,
            to_offer=self._room[self._order] * _TIMES_OFFERED,
            least=_least_by_node(cost, self._boxes.cuts),
            barred_to=np.full(self._n_seats, -1),
            stack=np.empty((_DEEPEST, 2), dtype=np.int64),
            found=np.full((len(threshold), OFFERS), -1),
            total=np.repeat(threshold[:, None], OFFERS, axis=1),
            distance=np.zeros((len(threshold), OFFERS), dtype=np.int64),
        )
        _search(self._boxes, self._seekers, search, turns, compiled.watch())
        parent, place = np.nonzero(search.found >= 0)
        return parent, self._order[search.found[parent, place]], search.distance[parent, place]


def _boxed(points: np.ndarray, seat: np.ndarray, age: np.ndarray) -> tuple[np.ndarray, _Boxes]:
    """The candidates' order, and their tree. Each box is halved across its longest side."""
    # Age parts only those whom place does not.
    spread = np.column_stack([points, np.nan_to_num(age, posinf=999) * 1e-30])
    order, cuts = np.arange(len(seat)), np.array([0, len(seat)])
    while len(seat) >= 2 * _LEAF * (len(cuts) - 1):  # the number of boxes doubles
        sides = np.maximum.reduceat(spread[order], cuts[:-1])
        sides -= np.minimum.reduceat(spread[order], cuts[:-1])
        box = np.repeat(np.arange(len(cuts) - 1), np.diff(cuts))
        along = spread[order, sides.argmax(axis=1)[box]]
        order = order[np.lexsort((along, box))]
        cuts = np.union1d(cuts, (cuts[:-1] + cuts[1:]) // 2)
    points = np.ascontiguousarray(points[order])
    return order, _Boxes(
        low=_least_by_node(points, cuts),
        high=-_least_by_node(-points, cuts),
        youngest=_least_by_node(age[order], cuts),
        cuts=cuts,
        points=points,
        leaf=np.repeat(np.arange(len(cuts) - 1), np.diff(cuts)),
        seat=seat[order],
        age=age[order],
    )


def _least_by_node(values: np.ndarray, cuts: np.ndarray) -> np.ndarray:
    levels = [np.minimum.reduceat(values, cuts[:-1])]
    while len(levels[-1]) > 1:  # each level is half the last
        levels.append(np.minimum(levels[-1][::2], levels[-1][1::2]))
    unused_zero = levels[-1]
    return np.ascontiguousarray(np.concatenate([unused_zero, *reversed(levels)]))


@kernel
def _search(
    boxes: _Boxes, seekers: _Seekers, search: _Search, turns: np.ndarray, watch: np.ndarray
) -> None:
    for parent in turns:
        if watch[STOP]:
            break
        for place in range(seekers.barred_from[parent], seekers.barred_from[parent + 1]):
            search.barred_to[seekers.barred[place]] = parent
        _descend(boxes, seekers, search, parent)
        for place in range(OFFERS):
            if search.found[parent, place] >= 0:
                _count_offer(boxes, search, search.found[parent, place])


@helper
def _descend(boxes: _Boxes, seekers: _Seekers, search: _Search, parent: int) -> None:
    """Visit the boxes that could better a parent's offers, the likelier half first.

    A node is stacked only by the one above it, and so at most once.
    """
    stack, leaves = search.stack, len(boxes.cuts) - 1
    stack[0, 0], stack[0, 1] = 1, search.least[1]
    depth = 1
    while depth:
        depth -= 1
        node, bound = stack[depth, 0], stack[depth, 1]
        if bound >= search.total[parent, -1] or boxes.youngest[node] > seekers.oldest[parent]:
            continue
        if node >= leaves:
            for one in range(boxes.cuts[node - leaves], boxes.cuts[node - leaves + 1]):
                _consider(boxes, seekers, search, parent, one)
            continue
        left, right = 2 * node, 2 * node + 1
        to_left = search.least[left] + _distance(seekers, parent, boxes.low, boxes.high, left)
        to_right = search.least[right] + _distance(seekers, parent, boxes.low, boxes.high, right)
        later = right if to_right >= to_left else left
        stack[depth, 0], stack[depth, 1] = later, max(to_left, to_right)
        stack[depth + 1, 0], stack[depth + 1, 1] = later ^ 1, min(to_left, to_right)
        depth += 2


@helper
def _consider(boxes: _Boxes, seekers: _Seekers, search: _Search, parent: int, one: int) -> None:
    """Put a candidate in its place among the parent's offers, if it has one."""
    way = _distance(seekers, parent, boxes.points, boxes.points, one)
    total = search.cost[one] + way
    if total >= search.total[parent, -1] or boxes.age[one] > seekers.oldest[parent]:
        return
    if search.barred_to[boxes.seat[one]] == parent:
        return
    at = OFFERS - 1
    while at > 0 and search.total[parent, at - 1] > total:  # up the list
        search.total[parent, at] = search.total[parent, at - 1]
        search.found[parent, at] = search.found[parent, at - 1]
        search.distance[parent, at] = search.distance[parent, at - 1]
        at -= 1
    search.total[parent, at] = total
    search.found[parent, at] = one
    search.distance[parent, at] = way


@helper
def _count_offer(boxes: _Boxes, search: _Search, one: int) -> None:
    """Withdraw a candidate that has been offered enough, and keep `least` true above it."""
    search.to_offer[one] -= 1
    if search.to_offer[one]:
        return
    search.cost[one] = _FAR
    leaf, least = boxes.leaf[one], search.least
    node = len(boxes.cuts) - 1 + leaf
    least[node] = _FAR
    for other in range(boxes.cuts[leaf], boxes.cuts[leaf + 1]):
        least[node] = min(least[node], search.cost[other])
    while node > 1:  # up to the root
        least[node // 2] = min(least[node], least[node ^ 1])
        node //= 2


@helper
def _distance(seekers: _Seekers, parent: int, low: np.ndarray, high: np.ndarray, box: int) -> int:
    """From a parent to a box, as a whole cost."""
    squares = 0.0
    for axis in range(low.shape[1]):
        here = seekers.points[parent, axis]
        gap = max(low[box, axis] - here, here - high[box, axis], 0.0)
        squares += gap * gap
    length = math.sqrt(squares)
    if seekers.radius > 0:
        length = 2 * seekers.radius * math.asin(min(length / 2, 1.0))
    if length > seekers.limit:
        return _FAR // 2
    return int(length * seekers.per_unit + 0.5) * seekers.stretch


def dense_offers(
    weights: np.ndarray,
    coarse: np.ndarray,
    shift: int,
    room: np.ndarray,
    cost: np.ndarray,
    threshold: np.ndarray,
    turns: np.ndarray,
) -> tuple[np.ndarray, np.ndarray]:
    """The same search in a table. `coarse` has the weights less `shift` bits, or -1 if barred."""
    rough, limits = narrowed(cost >> shift, threshold >> shift, int(coarse.max()) + 3)
    to_offer = room * _TIMES_OFFERED
    parents, candidates = [], []
    for parent in turns.tolist():
        margin = coarse[parent] - rough + limits[parent] + 2 * (shift > 0)
        likely = np.flatnonzero((margin > 0) & (coarse[parent] >= 0) & (to_offer > 0))
        if len(likely) > OFFERS:
            best = likely[np.argpartition(-margin[likely], OFFERS)[:OFFERS]]
            likely = best if not shift or margin[best].min() > 4 else likely
        sure = likely[cost[likely] - weights[parent, likely] < threshold[parent]][:OFFERS]
        to_offer[sure] -= 1
        parents += [parent] * len(sure)
        candidates += sure.tolist()
    return np.array(parents, dtype=int), np.array(candidates, dtype=int)
