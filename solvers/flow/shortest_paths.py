"""The heaviest matching of seats for one, by shortest augmenting paths. Weights are in limbs."""

from typing import NamedTuple

import numpy as np

from chains.arrays import NOBODY
from chains.support import compiled
from chains.support.compiled import DONE, STOP, helper, kernel
from solvers.flow.limbs import add, copy, less
from solvers.flow.matching import Bipartite

_UNSEEN, _SETTLED = -1, -2
_ZERO, _BEST, _BASE, _OFFER = range(4)  # rows of `_Paths.work`
_FOUND, _HEAPED, _LAST_MOVER, _LAST_EDGE = range(4)  # entries of `_Paths.state`


class _Paths(NamedTuple):
    """One search numbers the held seats that it finds as *items*, in the order of finding."""

    offsets: np.ndarray
    parent: np.ndarray
    seat: np.ndarray
    weight: np.ndarray
    chosen: np.ndarray
    price: np.ndarray  # by seat, as are the next two
    held_by: np.ndarray  # an edge
    item_of: np.ndarray
    distance: np.ndarray  # by item, as are the next two
    via: np.ndarray  # the edge that reaches it
    place: np.ndarray  # in the heap
    heap: np.ndarray
    work: np.ndarray  # 0; the cost of the best chain; that of reaching the mover; a spare
    state: np.ndarray  # how many items are found, and heaped; how the best chain ends


def by_paths(graph: Bipartite, weight: np.ndarray, patience: int) -> np.ndarray | None:
    """Each parent's edge; None if the paths grow too long."""
    n_seats, n_limbs = graph.n_seats, weight.shape[1]
    paths = _Paths(
        *graph[:3],
        weight=weight,
        chosen=np.full(len(graph.offsets) - 1, NOBODY, dtype=np.int32),
        price=np.zeros((n_seats, n_limbs), dtype=np.int64),
        held_by=np.full(n_seats, NOBODY),
        item_of=np.full(n_seats, _UNSEEN),
        distance=np.zeros((n_seats, n_limbs), dtype=np.int64),
        via=np.empty(n_seats, dtype=np.int64),
        place=np.empty(n_seats, dtype=np.int64),
        heap=np.empty(n_seats + 1, dtype=np.int64),
        work=np.zeros((4, n_limbs), dtype=np.int64),
        state=np.zeros(4, dtype=np.int64),
    )
    # Taking a long line of parents in its own order could cost quadratic time.
    turns = np.random.default_rng(0).permutation(np.flatnonzero(np.diff(graph.offsets)))
    finished = _shortest_paths(paths, turns, patience, compiled.watch(len(turns)))
    return paths.chosen if finished else None


@kernel
def _shortest_paths(paths: _Paths, turns: np.ndarray, patience: int, watch: np.ndarray) -> bool:
    """Add parents one by one, each by Dijkstra's search for the cheapest chain of moves.

    A chain ends at a free seat, or with a parent giving up its own. Seats' prices keep every
    further move's cost non-negative. It gives up after trying `patience` edges.
    """
    work, state = paths.work, paths.state
    for root in turns:
        if patience <= 0 or watch[STOP]:
            return False
        watch[DONE] += 1
        copy(work, _BEST, work, _ZERO)
        copy(work, _BASE, work, _ZERO)
        state[_FOUND] = state[_HEAPED] = 0
        state[_LAST_MOVER], state[_LAST_EDGE] = root, NOBODY
        mover = root
        while mover != NOBODY:  # each turn settles a seat
            patience -= paths.offsets[mover + 1] - paths.offsets[mover]
            _try_moves(paths, mover)
            mover = _next_mover(paths)
        _make_moves(paths, root)
    return True


@helper
def _try_moves(paths: _Paths, mover: int) -> None:
    """Note each move of this parent that ends a cheaper chain, or reaches a held seat sooner."""
    work, state = paths.work, paths.state
    for edge in range(paths.offsets[mover], paths.offsets[mover + 1]):
        target = paths.seat[edge]
        item = paths.item_of[target]
        if item != _UNSEEN and paths.place[item] == _SETTLED:
            continue
        copy(work, _OFFER, work, _BASE)
        add(work, _OFFER, 1, paths.price, target)
        add(work, _OFFER, -1, paths.weight, edge)
        if not less(work, _OFFER, work, _BEST):
            continue
        if paths.held_by[target] == NOBODY:
            copy(work, _BEST, work, _OFFER)
            state[_LAST_MOVER], state[_LAST_EDGE] = mover, edge
            continue
        if item == _UNSEEN:
            item = paths.item_of[target] = state[_FOUND]
            paths.place[item] = state[_HEAPED]
            state[_FOUND] += 1
            state[_HEAPED] += 1
        elif not less(work, _OFFER, paths.distance, item):
            continue
        copy(paths.distance, item, work, _OFFER)
        paths.via[item] = edge
        _sift_up(paths.heap, paths.place, paths.distance, paths.place[item], item)


@helper
def _next_mover(paths: _Paths) -> int:
    """Settle the nearest seat and turn out its holder; -1 if no chain through it can be cheaper."""
    work, state = paths.work, paths.state
    if state[_HEAPED] == 0 or not less(paths.distance, paths.heap[0], work, _BEST):
        return NOBODY
    state[_HEAPED] -= 1
    item = _pop(paths.heap, paths.place, paths.distance, state[_HEAPED])
    held = paths.held_by[paths.seat[paths.via[item]]]
    copy(work, _BASE, paths.distance, item)
    add(work, _BASE, 1, paths.weight, held)
    add(work, _BASE, -1, paths.price, paths.seat[held])
    if less(work, _BASE, work, _BEST):  # cheapest, so far, that the holder goes without
        copy(work, _BEST, work, _BASE)
        state[_LAST_MOVER], state[_LAST_EDGE] = paths.parent[held], NOBODY
    return paths.parent[held]


@helper
def _make_moves(paths: _Paths, root: int) -> None:
    """Carry out the best chain, and raise settled seats' prices so that none gains by a move."""
    mover, edge = paths.state[_LAST_MOVER], paths.state[_LAST_EDGE]
    while True:  # back to the root, through seats that were settled ever earlier
        given_up = paths.chosen[mover]
        paths.chosen[mover] = edge
        if edge != NOBODY:
            paths.held_by[paths.seat[edge]] = edge
        if mover == root:
            break
        edge = paths.via[paths.item_of[paths.seat[given_up]]]
        mover = paths.parent[edge]
    for item in range(paths.state[_FOUND]):
        seat = paths.seat[paths.via[item]]
        paths.item_of[seat] = _UNSEEN
        if paths.place[item] == _SETTLED:
            add(paths.price, seat, 1, paths.work, _BEST)
            add(paths.price, seat, -1, paths.distance, item)


@helper
def _sooner(distance: np.ndarray, one: int, other: int) -> bool:
    """Seats are numbered as the search finds them, so ties are explored breadth first."""
    if one < other:
        return not less(distance, other, distance, one)
    return less(distance, one, distance, other)


@helper
def _sift_up(heap: np.ndarray, place: np.ndarray, distance: np.ndarray, at: int, item: int) -> None:
    while at > 0 and _sooner(distance, item, heap[(at - 1) // 2]):  # up the heap
        heap[at] = heap[(at - 1) // 2]
        place[heap[at]] = at
        at = (at - 1) // 2
    heap[at] = item
    place[item] = at


@helper
def _pop(heap: np.ndarray, place: np.ndarray, distance: np.ndarray, size: int) -> int:
    """Take the nearest item from a heap that is then `size` long."""
    nearest = heap[0]
    at = 0
    while 2 * at + 1 < size:  # down the heap
        below = 2 * at + 1
        if below + 1 < size and _sooner(distance, heap[below + 1], heap[below]):
            below += 1
        heap[at] = heap[below]
        place[heap[at]] = at
        at = below
    _sift_up(heap, place, distance, at, heap[size])
    place[nearest] = _SETTLED
    return int(nearest)
