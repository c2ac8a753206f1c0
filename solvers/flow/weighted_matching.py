"""Maximum-weight matching in exact integers of any size.

Trees are peeled off in linear time, and the core is solved by shortest augmenting paths. Where
seats have more room, or the paths grow long, an auction takes over. In the kernels here a number is
a row of limbs, least significant first; only the last is signed.
"""

import math
from collections.abc import Sequence

import numpy as np

from chains.arrays import NOBODY, mask_of
from chains.support import compiled, progress
from chains.support.compiled import DONE, STOP, helper, kernel
from solvers.flow.auction import Auction
from solvers.flow.matching import Bipartite, maximum_matching, picked

PATH_STEPS = 16  # for each edge, beyond which the auction is the quicker
_BITS = 60
_MASK = (1 << _BITS) - 1
_UNSEEN, _SETTLED = -1, -2


def best_matching(graph: Bipartite, aims: Sequence[np.ndarray]) -> np.ndarray:
    """Each parent's edge in the largest matching that maximises each aim's sum in turn.

    An aim is a non-negative integer for each edge.
    """
    n_parents = len(graph.offsets) - 1
    if not len(graph.seat):
        return np.full(n_parents, NOBODY, dtype=np.int32)
    if graph.room is not None:
        return _by_auction(graph, packed(aims, n_parents))
    weight = _limbs(packed([np.ones(len(graph.seat), dtype=np.int64), *aims], n_parents))
    right = graph.seat + np.int32(n_parents)
    order, best_leaf, in_core = _fold_trees(graph.parent, right, n_parents + graph.n_seats, weight)
    core = np.flatnonzero(in_core)
    subgraph = graph.only(core)
    # Taking a long line of parents in its own order could cost quadratic time.
    turns = np.random.default_rng(0).permutation(np.flatnonzero(np.diff(subgraph.offsets)))
    patience = PATH_STEPS * len(core) + PATH_STEPS**5
    found, finished = _shortest_paths(
        *subgraph[:4], weight[core], turns, patience, compiled.watch(len(turns))
    )
    if not finished:
        return _by_auction(graph, packed(aims, n_parents))
    return _unfold(graph.parent, right, n_parents, order, best_leaf, core[found[found != NOBODY]])


def packed(aims: Sequence[np.ndarray], n_parents: int) -> np.ndarray:
    """One weight in which a unit of an earlier aim outweighs any sum of the later ones."""
    factors = [n_parents * int(aim.max(initial=0)) + 1 for aim in aims[1:]]
    kind = (
        np.int64 if (int(aims[0].max(initial=0)) + 1) * math.prod(factors) < 1 << _BITS else object
    )
    weight = aims[0].astype(kind)
    for aim, factor in zip(aims[1:], factors, strict=True):
        weight = weight * factor + aim.astype(kind)
    return weight


def _by_auction(graph: Bipartite, weight: np.ndarray) -> np.ndarray:
    chosen, exposed = maximum_matching(graph)
    # Seats that a parent at risk can reach are always full, and only of such parents.
    contested = mask_of(graph.seat[exposed[graph.parent]], graph.n_seats)
    useful = np.flatnonzero(exposed[graph.parent] == contested[graph.seat])
    auction = Auction(exposed, ~contested, graph.rooms, int(np.count_nonzero(chosen != NOBODY)))
    auction.add(graph.parent[useful], graph.seat[useful], weight[useful])
    with progress.bar("Solving", auction.error.bit_length() + 6) as bar:
        auction.refine(done=bar.update)
    return picked(useful, auction.chosen()).astype(np.int32)


def _limbs(weight: np.ndarray) -> np.ndarray:
    limbs = np.empty((len(weight), int(weight.max()).bit_length() // _BITS + 1), dtype=np.int64)
    for limb in range(limbs.shape[1] - 1):
        limbs[:, limb], weight = weight & _MASK, weight >> _BITS
    limbs[:, -1] = weight
    return limbs


@helper
def _less(a: np.ndarray, i: int, b: np.ndarray, j: int) -> bool:
    limb = a.shape[1] - 1
    while limb > 0 and a[i, limb] == b[j, limb]:
        limb -= 1
    return bool(a[i, limb] < b[j, limb])


@helper
def _copy(out: np.ndarray, o: int, a: np.ndarray, i: int) -> None:
    for limb in range(out.shape[1]):
        out[o, limb] = a[i, limb]


@helper
def _add(out: np.ndarray, o: int, sign: int, a: np.ndarray, i: int) -> None:
    """out[o] += sign * a[i]"""
    carry, top = 0, out.shape[1] - 1
    for limb in range(top):
        total = out[o, limb] + sign * a[i, limb] + carry
        out[o, limb], carry = total & _MASK, total >> _BITS
    out[o, top] += sign * a[i, top] + carry


@kernel
def _fold_trees(
    left: np.ndarray, right: np.ndarray, n_nodes: int, weight: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Fold each leaf into its neighbour, as a fallback that the neighbour's other edges must beat.

    Lowers the core's weights in place. Returns the nodes with each one before its leaves, each
    node's best edge to a leaf, and which edges remain.
    """
    degree, edges = np.zeros(n_nodes, np.int32), np.zeros(n_nodes, np.int32)
    for edge in range(len(left)):
        for node in (left[edge], right[edge]):
            degree[node] += 1
            edges[node] ^= edge  # at degree 1, this is the edge that is left
    fallback = np.zeros((n_nodes, weight.shape[1]), np.int64)
    best_leaf, in_core = np.full(n_nodes, NOBODY, np.int32), np.ones(len(left), np.bool_)
    order, unfilled = np.empty(n_nodes, np.int32), n_nodes
    for leaf in range(n_nodes):
        while degree[leaf] == 1:
            edge = edges[leaf]
            neighbour = left[edge] ^ right[edge] ^ leaf
            _add(weight, edge, -1, fallback, leaf)
            if _less(fallback, neighbour, weight, edge):
                _copy(fallback, neighbour, weight, edge)
                best_leaf[neighbour] = edge
            unfilled -= 1
            degree[leaf], in_core[edge], order[unfilled] = -1, False, leaf
            degree[neighbour] -= 1
            edges[neighbour] ^= edge
            leaf = neighbour
    order[:unfilled] = np.flatnonzero(degree >= 0)
    for edge in range(len(left)):
        if in_core[edge]:
            _add(weight, edge, -1, fallback, left[edge])
            _add(weight, edge, -1, fallback, right[edge])
    return order, best_leaf, in_core


@kernel
def _unfold(
    left: np.ndarray,
    right: np.ndarray,
    n_parents: int,
    order: np.ndarray,
    best_leaf: np.ndarray,
    core_edges: np.ndarray,
) -> np.ndarray:
    chosen = np.full(len(order), NOBODY, np.int32)
    for edge in core_edges:
        chosen[left[edge]] = chosen[right[edge]] = edge
    for node in order:
        if chosen[node] == NOBODY and best_leaf[node] != NOBODY:
            chosen[left[best_leaf[node]]] = chosen[right[best_leaf[node]]] = best_leaf[node]
    return chosen[:n_parents].copy()


@helper
def _sooner(distance: np.ndarray, one: int, other: int) -> bool:
    """Seats are numbered as the search finds them, so ties are explored breadth first."""
    if one < other:
        return not _less(distance, other, distance, one)
    return _less(distance, one, distance, other)


@helper
def _sift_up(heap: np.ndarray, place: np.ndarray, distance: np.ndarray, at: int, item: int) -> None:
    while at > 0 and _sooner(distance, item, heap[(at - 1) // 2]):
        heap[at] = heap[(at - 1) // 2]
        place[heap[at]], at = at, (at - 1) // 2
    heap[at], place[item] = item, at


@helper
def _pop(heap: np.ndarray, place: np.ndarray, distance: np.ndarray, size: int) -> int:
    """Take the nearest item from a heap that is then `size` long."""
    nearest, at = heap[0], 0
    while 2 * at + 1 < size:
        below = 2 * at + 1
        if below + 1 < size and _sooner(distance, heap[below + 1], heap[below]):
            below += 1
        heap[at] = heap[below]
        place[heap[at]], at = at, below
    _sift_up(heap, place, distance, at, heap[size])
    place[nearest] = _SETTLED
    return int(nearest)


@kernel
def _shortest_paths(
    offsets: np.ndarray,
    parent: np.ndarray,
    seat: np.ndarray,
    n_seats: int,
    weight: np.ndarray,
    turns: np.ndarray,
    patience: int,
    watch: np.ndarray,
) -> tuple[np.ndarray, bool]:
    """Add parents one by one, each by Dijkstra's search for the cheapest chain of moves.

    A chain ends at a free seat, or with a parent giving up its own. Seats' prices keep every
    further move's cost non-negative. It gives up after trying `patience` edges.
    """
    chosen = np.full(len(offsets) - 1, NOBODY, np.int32)
    held_by, item_of = np.full(n_seats, NOBODY, np.int32), np.full(n_seats, _UNSEEN, np.int32)
    price = np.zeros((n_seats, weight.shape[1]), np.int64)
    distance = np.zeros((n_seats, weight.shape[1]), np.int64)  # by item, as are the next two
    via, place = np.empty(n_seats, np.int32), np.empty(n_seats, np.int32)
    heap = np.empty(n_seats + 1, np.int32)
    work = np.zeros((4, weight.shape[1]), np.int64)
    zero, best, base, offer = 0, 1, 2, 3
    for root in turns:
        if patience <= 0 or watch[STOP]:
            return chosen, False
        watch[DONE] += 1
        _copy(work, best, work, zero)
        _copy(work, base, work, zero)
        mover, last_mover, last_edge, found, size = root, root, NOBODY, 0, 0
        while True:
            patience -= offsets[mover + 1] - offsets[mover]
            for edge in range(offsets[mover], offsets[mover + 1]):
                target, item = seat[edge], item_of[seat[edge]]
                _copy(work, offer, work, base)
                _add(work, offer, 1, price, target)
                _add(work, offer, -1, weight, edge)
                if not _less(work, offer, work, best):
                    continue
                if held_by[target] == NOBODY:
                    _copy(work, best, work, offer)
                    last_mover, last_edge = mover, edge
                elif item == _UNSEEN or _less(work, offer, distance, item):
                    if item == _UNSEEN:
                        item, item_of[target], place[found] = found, found, size
                        found, size = found + 1, size + 1
                    _copy(distance, item, work, offer)
                    via[item] = edge
                    _sift_up(heap, place, distance, place[item], item)
            if size == 0 or not _less(distance, heap[0], work, best):
                break
            size -= 1
            item = _pop(heap, place, distance, size)
            held = held_by[seat[via[item]]]
            mover = parent[held]
            _copy(work, base, distance, item)
            _add(work, base, 1, weight, held)
            _add(work, base, -1, price, seat[held])
            if _less(work, base, work, best):
                _copy(work, best, work, base)
                last_mover, last_edge = mover, NOBODY
        while True:
            given_up, chosen[last_mover] = chosen[last_mover], last_edge
            if last_edge != NOBODY:
                held_by[seat[last_edge]] = last_edge
            if last_mover == root:
                break
            last_edge = via[item_of[seat[given_up]]]
            last_mover = parent[last_edge]
        for item in range(found):
            item_of[seat[via[item]]] = _UNSEEN
            if place[item] == _SETTLED:
                _add(price, seat[via[item]], 1, work, best)
                _add(price, seat[via[item]], -1, distance, item)
    return chosen, True
