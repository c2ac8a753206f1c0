"""The best matching of a given size, with any room, by Bertsekas's auction.

Parents bid for seats in steps that shrink from round to round. To be alone is a seat too, and the
places that must stay empty go to blanks, who always take the cheapest. Weights and prices are
integers of any size; the kernel sees a window of 64 bits, which slides downwards.
"""

from collections.abc import Callable

import numpy as np

from chains.arrays import NOBODY, offsets_of
from solvers.flow.bidding import FAR, Sale, hold_round, reprice

STEP_BITS = 3  # of precision, gained in each round
_LEAP_BITS = 4


class Auction:
    """Edges may be added between calls of `refine`; the first must allow a matching of that size.

    Inside, weights are multiplied by `scale`, which exceeds any cycle's length. So a matching that
    no single move could better by more than 1 is the best.

    Parameters
    ----------
    may_be_alone, may_be_spare : by parent and by seat; false where that is known never to happen
    housed : the matching's size; with None, whichever gives the greatest weight
    """

    def __init__(
        self,
        may_be_alone: np.ndarray,
        may_be_spare: np.ndarray,
        room: np.ndarray,
        housed: int | None,
    ) -> None:
        self._n_parents = len(may_be_alone)
        self.scale = self._n_parents + len(room) + 3
        # The last seat is to be alone, and the first edges lead there.
        self._room = np.append(room, self._n_parents - (housed or 0))
        # The price of a seat with no room never moves, so it must not pass for the cheapest.
        self._spare = np.append(may_be_spare, housed is None) & (self._room > 0)
        self._parent = np.flatnonzero(may_be_alone & (self._room[-1] > 0))
        self._first = len(self._parent)
        self._seat = np.full(self._first, len(room))
        self._weight = np.zeros(self._first, dtype=np.int64)
        self._price = np.zeros(len(room) + 1, dtype=np.int64)
        self._gain = np.zeros(self._n_parents, dtype=np.int64)
        self._held = np.full(self._n_parents, NOBODY)
        self._reached = 0  # the error before edges were added
        self.error = 2  # by how much some move could better the matching, in scaled weight

    def add(self, parent: np.ndarray, seat: np.ndarray, weight: np.ndarray) -> None:
        """Weights are not negative."""
        self.make_room(int(weight.max(initial=0)) * self.scale)
        weight = weight.astype(self._price.dtype) * self.scale
        excess = weight - self._price[seat] - self._gain[parent]
        self.error = max(self.error, int(excess.max(initial=0)))
        self._parent, self._seat = np.append(self._parent, parent), np.append(self._seat, seat)
        self._weight = np.append(self._weight, weight)

    def refine(self, error: int = 1, done: Callable[[int], object] = int) -> None:
        """Bring the error down to this, telling `done` of each bit of precision gained.

        Each window takes all but a few of its bits off the error, or reaches the goal: so it ends.
        """
        if self.error <= error:
            return
        order = np.argsort(self._parent, kind="stable")
        sale = self._sale(order)
        # Prices move by up to some tens of times the error for each node, and must not overflow.
        window = 56 - self.scale.bit_length()
        while self.error > error:
            shift = max(0, self.error.bit_length() - window)
            cut_off = 2 * (shift > 0)  # what dropping bits may add to the error
            goal = max(1, (error >> shift) - cut_off)
            sale = self._through_window(sale, order, shift)
            self._bid_down(sale, shift, goal, done)
            self._take_prices(sale, order, shift)
            self.error = self._reached = (goal + cut_off) << shift

    def _sale(self, order: np.ndarray) -> Sale:
        """With the edges in this order, and as yet no values or prices."""
        seat = self._seat[order].astype(np.int32)
        # One place more than is asked for is as good as any number.
        places = np.minimum(self._room, np.bincount(seat, minlength=len(self._room)) + self._spare)
        place_in_order = np.full(len(order) + 1, NOBODY, dtype=np.int32)
        place_in_order[order] = np.arange(len(order))
        unset = np.zeros(0, dtype=np.int64)
        return Sale(
            offsets=offsets_of(self._parent, self._n_parents),
            seat=seat,
            value=unset,
            starts=np.append(0, np.cumsum(places)).astype(np.int32),
            dearness=unset,
            price=unset,
            held=place_in_order[self._held],
        )

    def _through_window(self, sale: Sale, order: np.ndarray, shift: int) -> Sale:
        """Values net of the prices so far. Those that matter are within the error of 0."""
        value = self._weight - self._price[self._seat] - self._gain[self._parent]
        base = self._price[self._spare].min() if self._spare.any() else 0
        return sale._replace(
            value=_window(value, shift)[order],
            dearness=np.where(self._spare, _window(self._price - base, shift), FAR),
            price=np.zeros(len(self._room), dtype=np.int64),
        )

    def _bid_down(self, sale: Sale, shift: int, goal: int, done: Callable[[int], object]) -> None:
        """Hold rounds, with a step that shrinks to `goal`, until all are content within that."""
        step = (self.error >> shift) + 1
        # New edges upset few parents, and coarse bids would spoil the prices of the rest.
        if self._reached:
            step = max(step >> _LEAP_BITS, self._reached >> shift)
        may_be_best = self.error == self._reached
        while not (may_be_best and reprice(sale, goal)):
            step = max(goal, step >> STEP_BITS)
            hold_round(sale, step)
            done(STEP_BITS)
            if step == goal:
                return
            may_be_best = self._reached > 0

    def _take_prices(self, sale: Sale, order: np.ndarray, shift: int) -> None:
        """After this, a parent's gain and its seat's price add up to the weight of its edge."""
        self.make_room(int(self._price.max()) + (int(sale.price.max()) << shift))
        price = self._price + (sale.price.astype(self._price.dtype) << shift)
        self._price = price - price.min()
        self._held = order[sale.held]
        self._gain = self._weight[self._held] - self._price[self._seat[self._held]]

    def make_room(self, largest: int) -> None:
        """Turn to Python's integers before a sum of three could overflow."""
        if largest >= FAR and self._price.dtype != object:
            numbers = self._weight, self._price, self._gain
            self._weight, self._price, self._gain = (a.astype(object) for a in numbers)

    def chosen(self) -> np.ndarray:
        """Each parent's edge, in the order of adding."""
        return np.maximum(self._held - self._first, NOBODY).astype(np.int32)

    def duals(self) -> tuple[np.ndarray, np.ndarray]:
        """Values for parents and seats. A further edge can better the matching only if it weighs
        more than its two ends together; once the error is 1, that is exact.
        """
        levels = np.append(self._gain, -self._price)
        taken = np.zeros(self.scale, dtype=bool)
        taken[(levels % self.scale).astype(np.int64)] = True
        # Rounding at a remainder that no level has cannot part two levels that differ by 1.
        whole = (levels - int(np.argmin(taken))) // self.scale
        return whole[: self._n_parents], -whole[self._n_parents : -1]


def _window(values: np.ndarray, shift: int) -> np.ndarray:
    return np.asarray((values >> shift).clip(-FAR // 2, FAR // 2), dtype=np.int64)
