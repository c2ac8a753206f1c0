"""Maximum-weight matching in exact integers of any size.

Trees are peeled off in linear time, and the core is solved by shortest augmenting paths. Where
seats have much room, or the paths grow long, an auction takes over.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from chains.arrays import NOBODY, mask_of, ranges, renumbering
from chains.support import progress
from chains.support.compiled import kernel
from solvers.flow.auction import Auction
from solvers.flow.limbs import BITS, add, as_limbs, copy, less
from solvers.flow.matching import Bipartite, maximum_matching, picked
from solvers.flow.shortest_paths import by_paths

# Beyond so many steps for each edge, and so many more, the auction is the quicker.
PATH_STEPS, FREE_STEPS = 6, 30_000
SEATS_PER_EDGE = 3  # on average, up to which each place may be made a seat of its own


def best_matching(
    graph: Bipartite, aims: Sequence[np.ndarray], *, largest: bool = True
) -> np.ndarray:
    """Each parent's edge in the matching that maximises each aim's sum in turn.

    An aim is a non-negative integer for each edge. To be the `largest` comes before them all.
    """
    n_parents = len(graph.offsets) - 1
    if not len(graph.seat):
        return np.full(n_parents, NOBODY, dtype=np.int32)
    patience = PATH_STEPS * len(graph.seat) + FREE_STEPS
    every_aim = [np.ones(len(graph.seat), dtype=np.int64), *aims] if largest else aims
    chosen = None
    if graph.room is None:
        chosen = _by_trees_and_paths(graph, every_aim, patience)
    elif not _fit_one_limb(aims, n_parents):
        chosen = _place_by_place(graph, every_aim, patience)
    if chosen is not None:
        return chosen
    return (_by_auction if largest else _by_open_auction)(graph, packed(aims, n_parents))


def _place_by_place(
    graph: Bipartite, aims: Sequence[np.ndarray], patience: int
) -> np.ndarray | None:
    """Each parent's edge, with every place a seat for one. None if the auction is the quicker.

    The auction takes a round for every few bits, so it is slow only where the weights are long.
    """
    n_parents = len(graph.offsets) - 1
    copies = graph.rooms[graph.seat]
    if copies.sum() > SEATS_PER_EDGE * len(copies):
        return None
    edge = np.repeat(np.arange(len(copies)), copies)
    first_place = np.cumsum(graph.rooms) - graph.rooms
    place = ranges(first_place[graph.seat], copies)
    places = Bipartite.of(graph.parent[edge], place, n_parents, graph.rooms.sum())
    chosen = _by_trees_and_paths(places, [aim[edge] for aim in aims], patience)
    return None if chosen is None else picked(edge, chosen).astype(np.int32)


def _by_trees_and_paths(
    graph: Bipartite, aims: Sequence[np.ndarray], patience: int
) -> np.ndarray | None:
    """Each parent's edge, where every seat is for one. None if the paths grow too long."""
    n_parents = len(graph.offsets) - 1
    weight = as_limbs(packed(aims, n_parents))
    trees = _trees(graph, weight)
    _fold(trees)
    core = np.flatnonzero(trees.in_core)
    found = by_paths(graph.only(core), weight[core], patience)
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
    return (int(aims[0].max(initial=0)) + 1) * math.prod(_factors(aims, n_parents)) < 1 << BITS


def _by_auction(graph: Bipartite, weight: np.ndarray) -> np.ndarray:
    chosen, exposed = maximum_matching(graph)
    # Seats that a parent at risk can reach are always full, and only of such parents.
    contested = mask_of(graph.seat[exposed[graph.parent]], graph.n_seats)
    useful = np.flatnonzero(exposed[graph.parent] == contested[graph.seat])
    auction = Auction(exposed, ~contested, graph.rooms, int(np.count_nonzero(chosen != NOBODY)))
    auction.add(graph.parent[useful], graph.seat[useful], weight[useful])
    return picked(useful, _to_the_end(auction)).astype(np.int32)


def _by_open_auction(graph: Bipartite, weight: np.ndarray) -> np.ndarray:
    """Anyone may be alone, and any seat spare. Those with no edge are left out, to save time."""
    bids = np.diff(graph.offsets) > 0
    is_sought = mask_of(graph.seat, graph.n_seats)
    auction = Auction(bids[bids], is_sought[is_sought], graph.rooms[is_sought], None)
    auction.add(renumbering(bids)[graph.parent], renumbering(is_sought)[graph.seat], weight)
    chosen = np.full(len(bids), NOBODY, dtype=np.int32)
    chosen[bids] = _to_the_end(auction)
    return chosen


def _to_the_end(auction: Auction) -> np.ndarray:
    with progress.Bar("Solving", auction.error.bit_length() + 6) as bar:
        auction.refine(done=bar.update)
    return auction.chosen()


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
            add(weight, edge, -1, fallback, leaf)
            if less(fallback, neighbour, weight, edge):
                copy(fallback, neighbour, weight, edge)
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
            add(weight, edge, -1, fallback, left[edge])
            add(weight, edge, -1, fallback, right[edge])


@kernel
def _unfold(trees: _Trees, chosen: np.ndarray) -> None:
    """Each node that is still free takes its best leaf."""
    for node in trees.order:
        edge = trees.best_leaf[node]
        if chosen[node] == NOBODY and edge != NOBODY:
            chosen[trees.left[edge]] = chosen[trees.right[edge]] = edge
