"""The best matching of a given size, with any room, by Bertsekas's auction.

Parents bid for seats in steps that shrink from round to round. To be alone is a seat too, and the
places that must stay empty go to blanks, who always take the cheapest. Weights and prices are
integers of any size; the kernel sees a window of 64 bits, which slides downwards.
"""

from collections.abc import Callable

import numpy as np

from chains.arrays import NOBODY, offsets_of
from chains.support import compiled
from chains.support.compiled import STOP, helper, kernel

STEP_BITS = 3  # of precision, gained in each round
_LEAP_BITS = 4
_FAR = 1 << 61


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
        self._n_parents, self._alone = len(may_be_alone), len(room)
        self._room = np.append(room, self._n_parents - (housed or 0))
        self._spare = np.append(may_be_spare, housed is None)
        self.scale = self._n_parents + len(room) + 3
        self._parent = np.flatnonzero(may_be_alone & (self._room[-1] > 0))
        self._first = len(self._parent)
        self._seat, self._weight = (
            np.full(self._first, self._alone),
            np.zeros(self._first, dtype=np.int64),
        )
        self._price, self._gain = (
            np.zeros(n, dtype=np.int64) for n in (len(room) + 1, self._n_parents)
        )
        self._held = np.full(self._n_parents, NOBODY)
        self._reached = 0  # the error before edges were added
        self.error = 2  # by how much some move could better the matching, in scaled weight

    def add(self, parent: np.ndarray, seat: np.ndarray, weight: np.ndarray) -> None:
        """Weights are not negative."""
        self._make_room(int(weight.max(initial=0)) * self.scale)
        weight = weight.astype(self._price.dtype) * self.scale
        self.error = max(
            self.error, int((weight - self._price[seat] - self._gain[parent]).max(initial=0))
        )
        self._parent, self._seat = np.append(self._parent, parent), np.append(self._seat, seat)
        self._weight = np.append(self._weight, weight)

    def refine(self, error: int = 1, done: Callable[[int], object] = int) -> None:
        """Bring the error down to this, telling `done` of each bit of precision gained."""
        if self.error <= error:
            return
        order = np.argsort(self._parent, kind="stable")
        offsets, seat = (
            offsets_of(self._parent, self._n_parents),
            self._seat[order].astype(np.int32),
        )
        # One place more than is asked for is as good as any number.
        places = np.minimum(self._room, np.bincount(seat, minlength=len(self._room)) + self._spare)
        starts, place = np.append(0, np.cumsum(places)).astype(np.int32), np.empty_like(order)
        place[order] = np.arange(len(order))
        held = np.append(place, NOBODY)[self._held].astype(np.int32)
        # Prices move by up to some tens of times the error for each node, and must not overflow.
        window = 56 - self.scale.bit_length()
        while self.error > error:
            shift = max(0, self.error.bit_length() - window)
            value = _window(
                self._weight - self._price[self._seat] - self._gain[self._parent], shift
            )[order]
            base = self._price[self._spare].min() if self._spare.any() else 0
            dearness = np.where(self._spare, _window(self._price - base, shift), _FAR)
            price = np.zeros(len(places), dtype=np.int64)
            step, goal = (self.error >> shift) + 1, max(1, (error >> shift) - 2 * (shift > 0))
            # New edges upset few parents, and coarse bids would spoil the prices of the rest.
            if self._reached:
                step = max(step >> _LEAP_BITS, self._reached >> shift)
            state = offsets, seat, value, starts, dearness, price, held
            may_be_best = self.error == self._reached
            while not (may_be_best and _reprice(*state, goal)):
                step, may_be_best = max(goal, step >> STEP_BITS), self._reached > 0
                _round(*state, step, compiled.watch())
                done(STEP_BITS)
                if step == goal:
                    break
            self._make_room(int(self._price.max()) + (int(price.max()) << shift))
            self._price = self._price + (price.astype(self._price.dtype) << shift)
            self._held, self._price = order[held], self._price - self._price.min()
            self._gain = self._weight[self._held] - self._price[self._seat[self._held]]
            # Cutting off bits adds to the error.
            self.error = self._reached = (goal + 2 * (shift > 0)) << shift

    def _make_room(self, largest: int) -> None:
        """Turn to Python's integers before a sum of three could overflow."""
        if largest >= _FAR and self._price.dtype != object:
            numbers = self._weight, self._price, self._gain
            self._weight, self._price, self._gain = (a.astype(object) for a in numbers)

    def chosen(self) -> np.ndarray:
        """Each parent's edge, in the order of adding."""
        return np.maximum(self._held - self._first, NOBODY).astype(np.int32)

    def duals(self) -> tuple[np.ndarray, np.ndarray]:
        """Values for parents and seats. A further edge can better the matching only if it weighs
        more than its two ends together; once the error is 1, that is exact.
        """
        levels, taken = np.append(self._gain, -self._price), np.zeros(self.scale, dtype=bool)
        taken[(levels % self.scale).astype(np.int64)] = True
        # Rounding at a remainder that no level has cannot part two levels that differ by 1.
        whole = (levels - int(np.argmin(taken))) // self.scale
        return whole[: self._n_parents], -whole[self._n_parents : -1]


def _window(values: np.ndarray, shift: int) -> np.ndarray:
    return np.asarray((values >> shift).clip(-_FAR // 2, _FAR // 2), dtype=np.int64)


@kernel
def _round(
    offsets: np.ndarray,
    seat: np.ndarray,
    value: np.ndarray,
    starts: np.ndarray,
    dearness: np.ndarray,
    price: np.ndarray,
    held: np.ndarray,
    step: int,
    watch: np.ndarray,
) -> None:
    """Fill every place, so that nobody would gain more than `step` by moving at the new prices.

    Whoever is that content already stays. A seat's places that no blank holds form a heap of bids
    and bidders. All blanks pay one price.
    """
    n_seats, n_parents = len(price), len(held)
    bid, bidder = np.empty(starts[-1], np.int64), np.full(starts[-1], NOBODY, np.int32)
    filled = starts[1:] - starts[:-1]  # the heap's size; blanks hold the other places
    waiting, count, kept = np.empty(n_parents, np.int32), 0, np.zeros(n_seats, np.int32)
    for parent in range(n_parents - 1, -1, -1):
        for edge in range(offsets[parent], offsets[parent + 1]):
            own = held[parent]
            if (
                own == NOBODY
                or value[edge] - price[seat[edge]] > value[own] - price[seat[own]] + step
            ):
                waiting[count], count, held[parent] = parent, count + 1, NOBODY
                break
        else:
            kept[seat[held[parent]]] += 1
    blanks, blank_price, has_blank = starts[-1] - n_parents, -_FAR, np.zeros(n_seats, np.bool_)
    floor = np.where(filled > 0, price + dearness, _FAR).min()
    cheapest = np.full(2 * n_seats, _FAR, np.int64)  # a tree over seats; leaves may be too low
    for one in range(n_seats):
        bid[starts[one] : starts[one + 1]] = price[one]
        cost, taken = price[one] + dearness[one], min(blanks, filled[one] - kept[one])
        if taken and dearness[one] < _FAR and cost <= floor + step:
            blanks, blank_price, has_blank[one] = blanks - taken, max(blank_price, cost), True
            filled[one] -= taken
            price[one] = price[one] if filled[one] else _FAR
        if filled[one] and dearness[one] < _FAR:
            cheapest[n_seats + one] = cost
    for parent in range(n_parents):
        if held[parent] != NOBODY:
            one = seat[held[parent]]
            bidder[starts[one] + filled[one] - kept[one]], kept[one] = parent, kept[one] - 1
    for node in range(n_seats - 1, 0, -1):
        cheapest[node] = min(cheapest[2 * node], cheapest[2 * node + 1])
    while (count or blanks) and not watch[STOP]:
        if blanks:
            node = 1
            while node < n_seats:
                node = 2 * node + (cheapest[2 * node] > cheapest[2 * node + 1])
            one = node - n_seats
            if cheapest[node] == price[one] + dearness[one]:
                blanks, has_blank[one] = blanks - 1, True
                blank_price, outbid = max(blank_price, cheapest[node] + step), bidder[starts[one]]
                filled[one] -= 1
                last = starts[one] + filled[one]
                _sink(bid, bidder, starts[one], filled[one], bid[last], bidder[last])
                price[one] = bid[starts[one]] if filled[one] else _FAR
                if outbid != NOBODY:
                    waiting[count], count = outbid, count + 1
            _set(cheapest, node, price[one] + dearness[one] if filled[one] else _FAR)
            continue
        count -= 1
        parent, best, second, choice = waiting[count], -2 * _FAR, -2 * _FAR, 0
        for edge in range(offsets[parent], offsets[parent + 1]):
            cost = price[seat[edge]]
            if has_blank[seat[edge]]:
                cost = min(cost, blank_price - dearness[seat[edge]])
            if value[edge] - cost > best:
                best, second, choice = value[edge] - cost, best, edge
            elif value[edge] - cost > second:
                second = value[edge] - cost
        one, held[parent] = seat[choice], choice
        offer = value[choice] - max(second, best - 64 * step) + step
        if has_blank[one] and blank_price - dearness[one] <= price[one]:
            _rise(bid, bidder, starts[one], filled[one], offer, parent)
            filled[one] += 1
            blanks, has_blank[one] = 1, filled[one] < starts[one + 1] - starts[one]
            _set(cheapest, n_seats + one, bid[starts[one]] + dearness[one])
        else:
            if bidder[starts[one]] != NOBODY:
                waiting[count], count = bidder[starts[one]], count + 1
            _sink(bid, bidder, starts[one], filled[one], offer, parent)
        price[one] = bid[starts[one]]
    for one in range(n_seats):
        if has_blank[one]:
            price[one] = min(price[one], blank_price - dearness[one])


@kernel
def _reprice(
    offsets: np.ndarray,
    seat: np.ndarray,
    value: np.ndarray,
    starts: np.ndarray,
    dearness: np.ndarray,
    price: np.ndarray,
    held: np.ndarray,
    step: int,
) -> bool:
    """Try briefly to reach `step` by raising prices alone. Ties make bidding for that slow."""
    places, home = starts[1:] - starts[:-1], seat[held]
    has_blank = np.bincount(home, minlength=len(price)) < places
    raised, changed, patience = price.copy(), np.zeros(len(price), np.int32), 12 * len(seat)
    for sweep in range(1, 200):
        floor, settled = -_FAR, True
        for parent in range(len(held)):
            if changed[home[parent]] >= sweep - 1:
                patience -= offsets[parent + 1] - offsets[parent]
                most = value[held[parent]] - raised[home[parent]] + step
                for edge in range(offsets[parent], offsets[parent + 1]):
                    if value[edge] - raised[seat[edge]] > most:
                        raised[seat[edge]], changed[seat[edge]] = value[edge] - most, sweep
                        settled = False
        for one in range(len(price)):
            if has_blank[one]:
                floor = max(floor, raised[one] + dearness[one] - step)
        for one in range(len(price)):
            if places[one] and dearness[one] < _FAR and raised[one] + dearness[one] < floor:
                raised[one], changed[one], settled = floor - dearness[one], sweep, False
        if settled:
            price[:] = raised
        if settled or patience < 0:
            return settled
    return False


@helper
def _sink(
    bid: np.ndarray, bidder: np.ndarray, start: int, size: int, offer: int, parent: int
) -> None:
    """Replace a heap's lowest bid."""
    at = 0
    while 2 * at + 1 < size:
        below = 2 * at + 1
        below += below + 1 < size and bid[start + below + 1] < bid[start + below]
        if bid[start + below] >= offer:
            break
        bid[start + at], bidder[start + at], at = bid[start + below], bidder[start + below], below
    bid[start + at], bidder[start + at] = offer, parent


@helper
def _rise(
    bid: np.ndarray, bidder: np.ndarray, start: int, size: int, offer: int, parent: int
) -> None:
    at = size
    while at > 0 and bid[start + (at - 1) // 2] > offer:
        above = start + (at - 1) // 2
        bid[start + at], bidder[start + at], at = bid[above], bidder[above], (at - 1) // 2
    bid[start + at], bidder[start + at] = offer, parent


@helper
def _set(tree: np.ndarray, node: int, value: int) -> None:
    while node and tree[node] != value:
        tree[node] = value
        value, node = min(value, tree[node ^ 1]), node // 2
