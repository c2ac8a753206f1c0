"""Maximum-weight matching in exact integers of any size.

Trees are peeled off in linear time, and the core is solved by shortest augmenting paths. Where
seats have more room, or the paths grow long, an auction takes over. In the kernels here a number is
a row of limbs, least significant first; only the last is signed.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from chains.arrays import NOBODY, mask_of
from chains.support import compiled, progress
from chains.support.compiled import DONE, STOP, helper, kernel
from solvers.flow.auction import Auction
from solvers.flow.matching import Bipartite, maximum_matching, picked

# Beyond so many steps for each edge, and so many more, the auction is the quicker.
PATH_STEPS, FREE_STEPS = 6, 30_000
SEATS_PER_EDGE = 3  # on average, up to which each place may be made a seat of its own
_BITS = 60
_MASK = (1 << _BITS) - 1
_UNSEEN, _SETTLED = -1, -2
_ZERO, _BEST, _BASE, _OFFER = range(4)  # rows of `_Paths.work`
_FOUND, _HEAPED, _LAST_MOVER, _LAST_EDGE = range(4)  # entries of `_Paths.state`


def best_matching(graph: Bipartite, aims: Sequence[np.ndarray]) -> np.ndarray:
    """Each parent's edge in the largest matching that maximises each aim's sum in turn.

    An aim is a non-negative integer for each edge.
    """
    n_parents = len(graph.offsets) - 1
    if not len(graph.seat):
        return np.full(n_parents, NOBODY, dtype=np.int32)
    patience = PATH_STEPS * len(graph.seat) + FREE_STEPS
    if graph.room is None:
        chosen = _by_trees_and_paths(graph, aims, patience)
    else:
        chosen = _place_by_place(graph, aims, patience)
    return _by_auction(graph, packed(aims, n_parents)) if chosen is None else chosen


def _place_by_place(
    graph: Bipartite, aims: Sequence[np.ndarray], patience: int
) -> np.ndarray | None:
    """Each parent's edge, with every place a seat for one. None if the auction is the quicker.

    The auction takes a round for every few bits, so it is slow only where the weights are long.
    """
    n_parents = len(graph.offsets) - 1
    copies = graph.rooms[graph.seat]
    if copies.sum() > SEATS_PER_EDGE * len(copies) or _fit_one_limb(aims, n_parents):
        return None
    edge = np.repeat(np.arange(len(copies)), copies)
    nth_copy = np.arange(len(edge)) - (np.cumsum(copies) - copies)[edge]
    first_place = np.cumsum(graph.rooms) - graph.rooms
    place = first_place[graph.seat[edge]] + nth_copy
    places = Bipartite.of(graph.parent[edge], place, n_parents, graph.rooms.sum())
    chosen = _by_trees_and_paths(places, [aim[edge] for aim in aims], patience)
    return None if chosen is None else picked(edge, chosen).astype(np.int32)


def _by_trees_and_paths(
    graph: Bipartite, aims: Sequence[np.ndarray], patience: int
) -> np.ndarray | None:
    """Each parent's edge, where every seat is for one. None if the paths grow too long."""
    n_parents = len(graph.offsets) - 1
    weight = _limbs(packed([np.ones(len(graph.seat), dtype=np.int64), *aims], n_parents))
    trees = _trees(graph, weight)
    _fold(trees)
    core = np.flatnonzero(trees.in_core)
    found = _by_paths(graph.only(core), weight[core], patience)
    if found is None:
        return None
    chosen = np.full(len(trees.order), NOBODY, dtype=np.int32)  # by node
    taken = core[found[found != NOBODY]]
    chosen[trees.left[taken]] = chosen[trees.right[taken]] = taken
    _unfold(trees, chosen)
    return chosen[:n_parents].copy()


def packed(aims: Sequence[np.ndarray], n_parents: int) -> np.ndarray:
    """One weight in which a unit of an earlier aim outweighs any sum of the later ones."""
    factors = _factors(aims, n_parents)
    kind = np.int64 if _fit_one_limb(aims, n_parents) else object
    weight = aims[0].astype(kind)
    for aim, factor in zip(aims[1:], factors, strict=True):
        weight = weight * factor + aim.astype(kind)
    return weight


def _factors(aims: Sequence[np.ndarray], n_parents: int) -> list[int]:
    return [n_parents * int(aim.max(initial=0)) + 1 for aim in aims[1:]]


def _fit_one_limb(aims: Sequence[np.ndarray], n_parents: int) -> bool:
    return (int(aims[0].max(initial=0)) + 1) * math.prod(_factors(aims, n_parents)) < 1 << _BITS


def _by_auction(graph: Bipartite, weight: np.ndarray) -> np.ndarray:
    chosen, exposed = maximum_matching(graph)
    # Seats that a parent at risk can reach are always full, and only of such parents.
    contested = mask_of(graph.seat[exposed[graph.parent]], graph.n_seats)
    useful = np.flatnonzero(exposed[graph.parent] == contested[graph.seat])
    auction = Auction(exposed, ~contested, graph.rooms, int(np.count_nonzero(chosen != NOBODY)))
    auction.add(graph.parent[useful], graph.seat[useful], weight[useful])
    with progress.Bar("Solving", auction.error.bit_length() + 6) as bar:
        auction.refine(done=bar.update)
    return picked(useful, auction.chosen()).astype(np.int32)


def _limbs(weight: np.ndarray) -> np.ndarray:
    limbs = np.empty((len(weight), int(weight.max()).bit_length() // _BITS + 1), dtype=np.int64)
    for limb in range(limbs.shape[1] - 1):
        limbs[:, limb] = weight & _MASK
        weight = weight >> _BITS
    limbs[:, -1] = weight
    return limbs


@helper
def _less(a: np.ndarray, i: int, b: np.ndarray, j: int) -> bool:
    limb = a.shape[1] - 1
    while limb > 0 and a[i, limb] == b[j, limb]:  # down the limbs
        limb -= 1
    return bool(a[i, limb] < b[j, limb])


@helper
def _copy(out: np.ndarray, o: int, a: np.ndarray, i: int) -> None:
    for limb in range(out.shape[1]):
        out[o, limb] = a[i, limb]


@helper
def _add(out: np.ndarray, o: int, sign: int, a: np.ndarray, i: int) -> None:
    """out[o] += sign * a[i]"""
    carry = 0
    top = out.shape[1] - 1
    for limb in range(top):
        total = out[o, limb] + sign * a[i, limb] + carry
        out[o, limb] = total & _MASK
        carry = total >> _BITS
    out[o, top] += sign * a[i, top] + carry


class _Trees(NamedTuple):
    """Nodes are the parents and then the seats."""

    left: np.ndarray  # by edge, as are the next three
    right: np.ndarray
    weight: np.ndarray
    in_core: np.ndarray
    degree: np.ndarray  # by node, as are the next three; -1 once folded
    edges: np.ndarray  # its edges' exclusive or, which at degree 1 is the edge that is left
    fallback: np.ndarray  # what its best leaf is worth
    best_leaf: np.ndarray  # the edge to that leaf
    order: np.ndarray  # the nodes, each before its leaves


def _trees(graph: Bipartite, weight: np.ndarray) -> _Trees:
    n_parents = len(graph.offsets) - 1
    n_nodes = n_parents + graph.n_seats
    return _Trees(
        left=graph.parent,
        right=graph.seat + np.int32(n_parents),
        weight=weight,
        in_core=np.ones(len(weight), dtype=bool),
        degree=np.zeros(n_nodes, dtype=np.int32),
        edges=np.zeros(n_nodes, dtype=np.int32),
        fallback=np.zeros((n_nodes, weight.shape[1]), dtype=np.int64),
        best_leaf=np.full(n_nodes, NOBODY, dtype=np.int32),
        order=np.empty(n_nodes, dtype=np.int32),
    )


@kernel
def _fold(trees: _Trees) -> None:
    """Fold each leaf into its neighbour, as a fallback that the neighbour's other edges must beat.

    The weights of the edges that remain are lowered by that much.
    """
    left, right, weight, in_core, degree, edges, fallback, best_leaf, order = trees
    for edge in range(len(left)):
        for node in (left[edge], right[edge]):
            degree[node] += 1
            edges[node] ^= edge
    unfilled = len(order)
    for leaf in range(len(order)):
        while degree[leaf] == 1:  # each turn removes a node
            edge = edges[leaf]
            neighbour = left[edge] ^ right[edge] ^ leaf
            _add(weight, edge, -1, fallback, leaf)
            if _less(fallback, neighbour, weight, edge):
                _copy(fallback, neighbour, weight, edge)
                best_leaf[neighbour] = edge
            in_core[edge] = False
            unfilled -= 1
            order[unfilled] = leaf
            degree[leaf] = -1
            degree[neighbour] -= 1
            edges[neighbour] ^= edge
            leaf = neighbour
    for node in range(len(order) - 1, -1, -1):
        if degree[node] >= 0:
            unfilled -= 1
            order[unfilled] = node
    for edge in range(len(left)):
        if in_core[edge]:
            _add(weight, edge, -1, fallback, left[edge])
            _add(weight, edge, -1, fallback, right[edge])


@kernel
def _unfold(trees: _Trees, chosen: np.ndarray) -> None:
    """Each node that is still free takes its best leaf."""
    for node in trees.order:
        edge = trees.best_leaf[node]
        if chosen[node] == NOBODY and edge != NOBODY:
            chosen[trees.left[edge]] = chosen[trees.right[edge]] = edge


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


def _by_paths(graph: Bipartite, weight: np.ndarray, patience: int) -> np.ndarray | None:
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
        _copy(work, _BEST, work, _ZERO)
        _copy(work, _BASE, work, _ZERO)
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
        _copy(work, _OFFER, work, _BASE)
        _add(work, _OFFER, 1, paths.price, target)
        _add(work, _OFFER, -1, paths.weight, edge)
        if not _less(work, _OFFER, work, _BEST):
            continue
        if paths.held_by[target] == NOBODY:
            _copy(work, _BEST, work, _OFFER)
            state[_LAST_MOVER], state[_LAST_EDGE] = mover, edge
            continue
        if item == _UNSEEN:
            item = paths.item_of[target] = state[_FOUND]
            paths.place[item] = state[_HEAPED]
            state[_FOUND] += 1
            state[_HEAPED] += 1
        elif not _less(work, _OFFER, paths.distance, item):
            continue
        _copy(paths.distance, item, work, _OFFER)
        paths.via[item] = edge
        _sift_up(paths.heap, paths.place, paths.distance, paths.place[item], item)


@helper
def _next_mover(paths: _Paths) -> int:
    """Settle the nearest seat and turn out its holder; -1 if no chain through it can be cheaper."""
    work, state = paths.work, paths.state
    if state[_HEAPED] == 0 or not _less(paths.distance, paths.heap[0], work, _BEST):
        return NOBODY
    state[_HEAPED] -= 1
    item = _pop(paths.heap, paths.place, paths.distance, state[_HEAPED])
    held = paths.held_by[paths.seat[paths.via[item]]]
    _copy(work, _BASE, paths.distance, item)
    _add(work, _BASE, 1, paths.weight, held)
    _add(work, _BASE, -1, paths.price, paths.seat[held])
    if _less(work, _BASE, work, _BEST):  # cheapest, so far, that the holder goes without
        _copy(work, _BEST, work, _BASE)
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
            _add(paths.price, seat, 1, paths.work, _BEST)
            _add(paths.price, seat, -1, paths.distance, item)


@helper
def _sooner(distance: np.ndarray, one: int, other: int) -> bool:
    """Seats are numbered as the search finds them, so ties are explored breadth first."""
    if one < other:
        return not _less(distance, other, distance, one)
    return _less(distance, one, distance, other)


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
