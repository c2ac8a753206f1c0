"""The omitted edges that would better a matching, found without trying every pair.

An edge does so if its candidate's cost, plus the distance to it, is below its parent's threshold.
Each candidate is offered only a few times in one search, or everyone would be offered the same.
"""

import math
from typing import NamedTuple

import numpy as np

from chains.support import compiled
from chains.support.compiled import STOP, helper, kernel

OFFERS, _TIMES_OFFERED, _LEAF = 5, 10, 4
_FAR = 1 << 62


class Places(NamedTuple):
    """Points for parents and candidates, with no columns if distance does not count."""

    parents: np.ndarray
    candidates: np.ndarray
    radius: float = 0.0  # of a sphere, on which the points are unit vectors
    limit: float = math.inf
    per_unit: float = 0.0  # turns a distance into a whole cost


def narrowed(cost: np.ndarray, threshold: np.ndarray, spread: int) -> list[np.ndarray]:
    """Both as small integers that compare alike, whatever is added up to `spread`."""
    values = np.append(cost, threshold)
    values = values - values.min()
    if values.max() >= _FAR // 2:
        order = np.argsort(values, kind="stable")
        values[order] = np.append(0, np.cumsum(np.minimum(np.diff(values[order]), spread + 1)))
    return np.split(values.astype(np.int64), [len(cost)])


class Tree:
    """A k-d tree of candidates. Node n has the halves 2n and 2n + 1."""

    def __init__(self, places: Places, seat: np.ndarray, age: np.ndarray) -> None:
        self.places, size = places, len(seat)
        spread = np.column_stack([places.candidates, np.nan_to_num(age, posinf=999) * 1e-30])
        order, cuts, lows, highs = np.arange(size), np.array([0, size]), [spread[:1]], [spread[:1]]
        while True:
            lows.append(np.minimum.reduceat(spread[order], cuts[:-1]))
            highs.append(np.maximum.reduceat(spread[order], cuts[:-1]))
            if size < 2 * _LEAF * (len(cuts) - 1):
                break
            node = np.repeat(np.arange(len(cuts) - 1), np.diff(cuts))
            order = order[
                np.lexsort((spread[order, (highs[-1] - lows[-1]).argmax(axis=1)[node]], node))
            ]
            cuts = np.union1d(cuts, (cuts[:-1] + cuts[1:]) // 2)
        self.order, self.cuts, self.seat, self.age = (
            order,
            cuts,
            seat[order].astype(np.int64),
            age[order],
        )
        self.points, self.low, self.high = (
            np.ascontiguousarray(a)
            for a in (places.candidates[order], np.vstack(lows)[:, :-1], np.vstack(highs)[:, :-1])
        )

    def offers(
        self,
        cost: np.ndarray,
        threshold: np.ndarray,
        oldest: np.ndarray,
        barred: tuple[np.ndarray, np.ndarray],
        turns: np.ndarray,
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """Parents, candidates and whole distances. `barred` has offsets by parent, and seats."""
        parents, _, *measure = self.places
        found, distance = _search(
            *(self.low, self.high, self.cuts, self.points, self.seat, self.age, cost[self.order]),
            *(
                np.ascontiguousarray(parents),
                threshold,
                oldest,
                *barred,
                turns,
                np.array(measure, dtype=float),
            ),
            compiled.watch(),
        )
        parent, place = np.nonzero(found >= 0)
        return parent, self.order[found[parent, place]], distance[parent, place]


@helper
def _distance(
    points: np.ndarray, at: int, low: np.ndarray, high: np.ndarray, box: int, measure: np.ndarray
) -> int:
    """From a point to a box, as a whole cost."""
    squares = 0.0
    for axis in range(points.shape[1]):
        gap = max(low[box, axis] - points[at, axis], points[at, axis] - high[box, axis], 0.0)
        squares += gap * gap
    length = math.sqrt(squares)
    if measure[0] > 0:
        length = 2 * measure[0] * math.asin(min(length / 2, 1.0))
    return _FAR // 2 if length > measure[1] else int(length * measure[2] + 0.5)


@helper
def _least_cost(least: np.ndarray, cuts: np.ndarray, cost: np.ndarray, leaf: int) -> None:
    node = len(cuts) - 1 + leaf
    least[node] = _FAR
    for one in range(cuts[leaf], cuts[leaf + 1]):
        least[node] = min(least[node], cost[one])
    while node > 1:
        least[node // 2], node = min(least[node], least[node ^ 1]), node // 2


@kernel
def _search(
    low: np.ndarray,
    high: np.ndarray,
    cuts: np.ndarray,
    points: np.ndarray,
    seat: np.ndarray,
    age: np.ndarray,
    cost: np.ndarray,
    parents: np.ndarray,
    threshold: np.ndarray,
    oldest: np.ndarray,
    barred_from: np.ndarray,
    barred: np.ndarray,
    turns: np.ndarray,
    measure: np.ndarray,
    watch: np.ndarray,
) -> tuple[np.ndarray, np.ndarray]:
    leaves = len(cuts) - 1
    least, youngest = np.full(2 * leaves, _FAR, np.int64), np.full(2 * leaves, np.inf)
    for leaf in range(leaves):
        _least_cost(least, cuts, cost, leaf)
        youngest[leaves + leaf] = age[cuts[leaf] : cuts[leaf + 1]].min()
    for node in range(leaves - 1, 0, -1):
        youngest[node] = min(youngest[2 * node], youngest[2 * node + 1])
    found, total = np.full((len(parents), OFFERS), -1, np.int64), np.empty(OFFERS, np.int64)
    distance, offered = np.zeros_like(found), np.zeros(len(cost), np.int32)
    stack, bound, barred_to = (
        np.empty(130, np.int64),
        np.empty(130, np.int64),
        np.full(seat.max() + 1, -1),
    )
    for parent in turns:
        if watch[STOP]:
            break
        for one in barred[barred_from[parent] : barred_from[parent + 1]]:
            if one < len(barred_to):
                barred_to[one] = parent
        total[:], stack[0], bound[0], depth = threshold[parent], 1, least[1], 1
        while depth:
            depth -= 1
            node = stack[depth]
            if bound[depth] >= total[-1] or youngest[node] > oldest[parent]:
                continue
            if node < leaves:
                near = least[2 * node] + _distance(parents, parent, low, high, 2 * node, measure)
                far = least[2 * node + 1] + _distance(
                    parents, parent, low, high, 2 * node + 1, measure
                )
                stack[depth], bound[depth] = 2 * node + (far >= near), max(near, far)
                stack[depth + 1], bound[depth + 1] = stack[depth] ^ 1, min(near, far)
                depth += 2
                continue
            for one in range(cuts[node - leaves], cuts[node - leaves + 1]):
                way = _distance(parents, parent, points, points, one, measure)
                if (
                    cost[one] + way < total[-1]
                    and age[one] <= oldest[parent]
                    and barred_to[seat[one]] != parent
                ):
                    at = OFFERS - 1
                    while at > 0 and total[at - 1] > cost[one] + way:
                        total[at], found[parent, at] = total[at - 1], found[parent, at - 1]
                        distance[parent, at], at = distance[parent, at - 1], at - 1
                    total[at], found[parent, at], distance[parent, at] = cost[one] + way, one, way
        for one in found[parent]:
            if one >= 0:
                offered[one] += 1
                if offered[one] == _TIMES_OFFERED:
                    cost[one] = _FAR
                    _least_cost(
                        least, cuts, cost, int(np.searchsorted(cuts, one, side="right")) - 1
                    )
    return found, distance


def dense_offers(
    weights: np.ndarray,
    coarse: np.ndarray,
    shift: int,
    cost: np.ndarray,
    threshold: np.ndarray,
    turns: np.ndarray,
) -> tuple[np.ndarray, np.ndarray]:
    """The same search in a table. `coarse` has the weights less `shift` bits, or -1 if barred."""
    rough, limits = narrowed(cost >> shift, threshold >> shift, int(coarse.max()) + 3)
    offered, parents, candidates = np.zeros(len(cost), dtype=int), [], []
    for parent in turns.tolist():
        margin = coarse[parent] - rough + limits[parent] + 2 * (shift > 0)
        likely = np.flatnonzero((margin > 0) & (coarse[parent] >= 0) & (offered < _TIMES_OFFERED))
        if len(likely) > OFFERS:
            best = likely[np.argpartition(-margin[likely], OFFERS)[:OFFERS]]
            likely = best if not shift or margin[best].min() > 4 else likely
        sure = likely[cost[likely] - weights[parent, likely] < threshold[parent]][:OFFERS]
        offered[sure] += 1
        parents += [parent] * len(sure)
        candidates += sure.tolist()
    return np.array(parents, dtype=int), np.array(candidates, dtype=int)
