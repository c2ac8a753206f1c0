"""One round of Bertsekas's auction, in 64 bits.

A seat has places. Each is held by a parent or by a *blank*, who stands for a place that must stay
empty and always wants the cheapest. A bidder is *content* if no other seat would gain it more than
`step`. Whoever holds a place is content, and stays so, as others' prices only rise.
"""

from typing import NamedTuple

import numpy as np

from chains.arrays import NOBODY
from chains.support import compiled
from chains.support.compiled import STOP, helper, kernel
from solvers.flow.heaps import push, replace_lowest

FAR = 1 << 61
_HIGHEST_RAISE = 64  # steps in one bid, which keeps prices within 64 bits
_SWEEPS, _SWEPT_EDGES = 200, 12  # what `reprice` tries: in all, and for each edge
_WAITING, _BLANKS, _BLANK_PRICE = 0, 1, 2


class Sale(NamedTuple):
    """What lasts from round to round. Only `price` and `held` change."""

    offsets: np.ndarray  # each parent's edges
    seat: np.ndarray  # by edge, as is the next
    value: np.ndarray
    starts: np.ndarray  # each seat's places
    dearness: np.ndarray  # by seat, what a blank pays above the price; far if none may sit there
    price: np.ndarray  # by seat
    held: np.ndarray  # each parent's edge


class _Round(NamedTuple):
    """A seat's first `filled` places are a heap, the lowest bid on top. Blanks hold the rest."""

    step: int
    bid: np.ndarray  # by place, as is the next
    bidder: np.ndarray  # -1 for a place that nobody has taken yet
    filled: np.ndarray  # by seat, as are the next two
    kept: np.ndarray  # how many parents stay from the last round
    has_blank: np.ndarray
    cheapest: np.ndarray  # a tree of minima over seats' costs to a blank; a leaf may be too low
    waiting: np.ndarray  # a stack of the parents without a place
    tally: np.ndarray  # how many parents and blanks wait, and the one price that all blanks pay


def hold_round(sale: Sale, step: int) -> None:
    """Fill every place, so that everyone is content at the new prices."""
    n_places, n_seats, n_parents = int(sale.starts[-1]), len(sale.price), len(sale.held)
    round_ = _Round(
        step=step,
        bid=np.empty(n_places, dtype=np.int64),
        bidder=np.full(n_places, NOBODY, dtype=np.int32),
        filled=np.diff(sale.starts),
        kept=np.zeros(n_seats, dtype=np.int32),
        has_blank=np.zeros(n_seats, dtype=bool),
        cheapest=np.full(2 * n_seats, FAR),
        waiting=np.empty(n_parents, dtype=np.int32),
        tally=np.array([0, n_places - n_parents, -FAR]),
    )
    _bid_until_full(sale, round_, compiled.watch())


@kernel
def _bid_until_full(sale: Sale, round_: _Round, watch: np.ndarray) -> None:
    """Each bid raises what is paid for a place by at least `step`.

    Since some way to fill all places exists, prices are bounded while one is free: so it ends.
    """
    _unseat_the_discontent(sale, round_)
    _seat_blanks(sale, round_)
    _seat_the_content(sale, round_)
    while (round_.tally[_WAITING] or round_.tally[_BLANKS]) and not watch[STOP]:
        if round_.tally[_BLANKS]:
            _blank_bids(sale, round_)
        else:
            _parent_bids(sale, round_)
    for seat in range(len(sale.price)):
        sale.price[seat] = _cost(sale, round_, seat)


@helper
def _unseat_the_discontent(sale: Sale, round_: _Round) -> None:
    """After this, each parent is content and counted as `kept`, or waits."""
    for parent in range(len(sale.held) - 1, -1, -1):
        if _is_content(sale, parent, round_.step):
            round_.kept[sale.seat[sale.held[parent]]] += 1
        else:
            sale.held[parent] = NOBODY
            _turn_out(round_, parent)


@helper
def _is_content(sale: Sale, parent: int, step: int) -> bool:
    own = sale.held[parent]
    if own == NOBODY:
        return False
    enough = sale.value[own] - sale.price[sale.seat[own]] + step
    for edge in range(sale.offsets[parent], sale.offsets[parent + 1]):
        if sale.value[edge] - sale.price[sale.seat[edge]] > enough:
            return False
    return True


@helper
def _seat_blanks(sale: Sale, round_: _Round) -> None:
    """Give blanks the free places that are within `step` of the cheapest, and build the tree."""
    n_seats, filled, tally = len(sale.price), round_.filled, round_.tally
    floor = FAR
    for seat in range(n_seats):
        if filled[seat]:
            floor = min(floor, sale.price[seat] + sale.dearness[seat])
    for seat in range(n_seats):
        for place in range(sale.starts[seat], sale.starts[seat + 1]):
            round_.bid[place] = sale.price[seat]
        if sale.dearness[seat] >= FAR:
            continue
        cost = sale.price[seat] + sale.dearness[seat]
        taken = min(tally[_BLANKS], filled[seat] - round_.kept[seat])
        if taken and cost <= floor + round_.step:
            tally[_BLANKS] -= taken
            tally[_BLANK_PRICE] = max(tally[_BLANK_PRICE], cost)
            round_.has_blank[seat] = True
            filled[seat] -= taken
            if not filled[seat]:
                sale.price[seat] = FAR
        if filled[seat]:
            round_.cheapest[n_seats + seat] = cost
    for node in range(n_seats - 1, 0, -1):
        round_.cheapest[node] = min(round_.cheapest[2 * node], round_.cheapest[2 * node + 1])


@helper
def _seat_the_content(sale: Sale, round_: _Round) -> None:
    """They go to the bottom of their heaps, so that free places are taken first."""
    for parent in range(len(sale.held)):
        if sale.held[parent] != NOBODY:
            seat = sale.seat[sale.held[parent]]
            round_.bidder[sale.starts[seat] + round_.filled[seat] - round_.kept[seat]] = parent
            round_.kept[seat] -= 1


@helper
def _blank_bids(sale: Sale, round_: _Round) -> None:
    """A blank takes the cheapest place. If that leaf was too low, it is only put right."""
    n_seats, cheapest, tally = len(sale.price), round_.cheapest, round_.tally
    node = 1
    while node < n_seats:  # down to a leaf
        node = 2 * node + int(cheapest[2 * node] > cheapest[2 * node + 1])
    seat = node - n_seats
    top = sale.starts[seat]
    if cheapest[node] == sale.price[seat] + sale.dearness[seat]:
        tally[_BLANKS] -= 1
        tally[_BLANK_PRICE] = max(tally[_BLANK_PRICE], cheapest[node] + round_.step)
        round_.has_blank[seat] = True
        _turn_out(round_, round_.bidder[top])
        round_.filled[seat] -= 1
        last = top + round_.filled[seat]
        replace_lowest(
            round_.bid,
            round_.bidder,
            top,
            round_.filled[seat],
            round_.bid[last],
            round_.bidder[last],
        )
        sale.price[seat] = round_.bid[top] if round_.filled[seat] else FAR
    _set(cheapest, node, sale.price[seat] + sale.dearness[seat] if round_.filled[seat] else FAR)


@helper
def _parent_bids(sale: Sale, round_: _Round) -> None:
    """A parent takes its best seat, for `step` more than makes its second best as good."""
    round_.tally[_WAITING] -= 1
    parent = round_.waiting[round_.tally[_WAITING]]
    best = second = -2 * FAR
    choice = 0
    for edge in range(sale.offsets[parent], sale.offsets[parent + 1]):
        gain = sale.value[edge] - _cost(sale, round_, sale.seat[edge])
        if gain > best:
            second, best = best, gain
            choice = edge
        elif gain > second:
            second = gain
    sale.held[parent] = choice
    offer = sale.value[choice] - max(second, best - _HIGHEST_RAISE * round_.step) + round_.step
    _take_cheapest_place(sale, round_, sale.seat[choice], offer, parent)


@helper
def _take_cheapest_place(sale: Sale, round_: _Round, seat: int, offer: int, parent: int) -> None:
    """Whoever held it must bid again. A seat's price stays the lowest bid in its heap."""
    top = sale.starts[seat]
    blank_pays = round_.tally[_BLANK_PRICE] - sale.dearness[seat]
    if round_.has_blank[seat] and blank_pays <= sale.price[seat]:
        push(round_.bid, round_.bidder, top, round_.filled[seat], offer, parent)
        round_.filled[seat] += 1
        round_.has_blank[seat] = top + round_.filled[seat] < sale.starts[seat + 1]
        round_.tally[_BLANKS] += 1
        _set(round_.cheapest, len(sale.price) + seat, round_.bid[top] + sale.dearness[seat])
    else:
        _turn_out(round_, round_.bidder[top])
        replace_lowest(round_.bid, round_.bidder, top, round_.filled[seat], offer, parent)
    sale.price[seat] = round_.bid[top]


@helper
def _cost(sale: Sale, round_: _Round, seat: int) -> int:
    """Of a seat's cheapest place, whether a parent or a blank holds it."""
    if round_.has_blank[seat]:
        return min(sale.price[seat], round_.tally[_BLANK_PRICE] - sale.dearness[seat])
    return sale.price[seat]


@helper
def _turn_out(round_: _Round, parent: int) -> None:
    if parent != NOBODY:
        round_.waiting[round_.tally[_WAITING]] = parent
        round_.tally[_WAITING] += 1


@helper
def _set(tree: np.ndarray, node: int, value: int) -> None:
    while node and tree[node] != value:  # up to the root
        tree[node] = value
        value = min(value, tree[node ^ 1])
        node //= 2


def reprice(sale: Sale, step: int) -> bool:
    """Try briefly to content everyone by raising prices alone. Ties make bidding for that slow."""
    guests = np.bincount(sale.seat[sale.held], minlength=len(sale.price))
    has_blank = guests < np.diff(sale.starts)
    trial = sale._replace(price=sale.price.copy())
    has_settled = _raise_prices(trial, has_blank, np.zeros(len(guests), dtype=np.int32), step)
    if has_settled:
        sale.price[:] = trial.price
    return has_settled


@kernel
def _raise_prices(sale: Sale, has_blank: np.ndarray, raised_in: np.ndarray, step: int) -> bool:
    """Raise whatever someone would rather have, sweep by sweep. Whether that came to rest."""
    price, dearness = sale.price, sale.dearness
    patience = _SWEPT_EDGES * len(sale.seat)
    for sweep in range(1, _SWEEPS):
        has_settled = True
        for parent in range(len(sale.held)):
            own = sale.held[parent]
            if raised_in[sale.seat[own]] < sweep - 1:
                continue
            patience -= sale.offsets[parent + 1] - sale.offsets[parent]
            enough = sale.value[own] - price[sale.seat[own]] + step
            for edge in range(sale.offsets[parent], sale.offsets[parent + 1]):
                seat = sale.seat[edge]
                if sale.value[edge] - price[seat] > enough:
                    price[seat], raised_in[seat] = sale.value[edge] - enough, sweep
                    has_settled = False
        floor = -FAR
        for seat in range(len(price)):
            if has_blank[seat]:
                floor = max(floor, price[seat] + dearness[seat] - step)
        for seat in range(len(price)):
            is_open = sale.starts[seat] < sale.starts[seat + 1] and dearness[seat] < FAR
            if is_open and price[seat] + dearness[seat] < floor:
                price[seat], raised_in[seat] = floor - dearness[seat], sweep
                has_settled = False
        if has_settled or patience < 0:
            return has_settled
    return False
