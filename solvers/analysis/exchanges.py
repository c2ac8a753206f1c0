"""The search for an exchange of homes that betters an assignment, by Bellman and Ford's method.

It shares no code with the solvers' searches. Nodes are the parents, the couples, a source and a
sink. An arc is a change that could be made, and a cycle that costs less than nothing is an
improvement. Where there is none, the distances found are a dual certificate.
"""

from collections import deque
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np

from chains.arrays import NOBODY, Arrays, offsets_of
from chains.support import progress
from solvers.wishes.constraints import Rules

Moves = list[tuple[int, int]]  # each parent's new child, or -1


class Arcs(NamedTuple):
    tail: np.ndarray
    head: np.ndarray
    child: np.ndarray  # who is moved in with, or left; -1 for the arcs of the source and the sink

    def where(self, chosen: np.ndarray) -> "Arcs":
        return Arcs(*(column[chosen] for column in self))


class Adoptions(NamedTuple):
    """Arcs from each of these parents to the couple of each of these children, too many to list."""

    parents: np.ndarray
    children: np.ndarray
    most: np.ndarray  # that anyone gains by each child
    gains: Callable[
        [int, np.ndarray], tuple[np.ndarray, np.ndarray]
    ]  # the allowed places, and theirs


def possible_changes(arrays: Arrays, home: np.ndarray, rules: Rules) -> Arcs:
    first, source = arrays.n_parents, arrays.n_parents + arrays.n_couples
    free, links = rules.fixed == NOBODY, rules.allows(arrays.link_parent, arrays.link_couple)
    housed, alone = np.flatnonzero(free & (home != NOBODY)), np.flatnonzero(free & (home == NOBODY))
    guests = np.bincount(arrays.couple[home[housed]], minlength=arrays.n_couples)
    arcs: list[tuple[Any, ...]] = [
        (arrays.link_parent[links], first + arrays.link_couple[links], arrays.link_child[links]),
        (first + arrays.couple[home[housed]], housed, home[housed]),
        (source, alone, NOBODY),
        (housed, source, NOBODY),
        (first + np.flatnonzero(guests < rules.room(arrays)), source + 1, NOBODY),
        (source + 1, first + np.flatnonzero(guests), NOBODY),
        (np.array([source + 1]), source, NOBODY),  # one more is housed
    ]
    return Arcs(*np.hstack([np.broadcast_arrays(*arc) for arc in arcs]).astype(np.int64))


def improvement(
    arrays: Arrays, arcs: Arcs, cost: np.ndarray, adoptions: list[Adoptions]
) -> tuple[Moves, np.ndarray]:
    """The moves of a cycle that costs less than nothing, if any, and each node's distance."""
    size, order = arrays.n_parents + arrays.n_couples + 2, np.argsort(arcs.tail, kind="stable")
    offsets = offsets_of(arcs.tail, size).tolist()
    heads, costs, children = (column[order].tolist() for column in (arcs.head, cost, arcs.child))
    distance, before, named = [0] * size, [NOBODY] * size, [NOBODY] * size
    queue, queued = deque(range(size)), [True] * size
    scanned = np.full(arrays.n_parents, 1, dtype=cost.dtype)
    with progress.bar("Verifying", None) as bar:
        while queue:
            for _ in range(size):
                if not queue:
                    break
                queued[node := queue.popleft()] = False
                for arc in range(offsets[node], offsets[node + 1]):
                    if (shorter := distance[node] + costs[arc]) < distance[head := heads[arc]]:
                        distance[head], before[head], named[head] = shorter, node, children[arc]
                        if not queued[head]:
                            queued[head] = True
                            queue.append(head)
            if not queue and adoptions:
                now = np.array(distance, dtype=cost.dtype)
                for node, *arc_to_it in _by_adoption(arrays, adoptions, now, scanned):
                    distance[node], before[node], named[node] = arc_to_it
                    queued[node] = True
                    queue.append(node)
            if cycle := _cycle(before):
                moves = [(before[n], named[n]) for n in cycle if before[n] < arrays.n_parents]
                return moves[::-1], np.array(distance, dtype=cost.dtype)
            bar.update(0)
    return [], np.array(distance, dtype=cost.dtype)


def _by_adoption(
    arrays: Arrays, adoptions: list[Adoptions], distance: np.ndarray, scanned: np.ndarray
) -> Iterator[tuple[int, Any, int, int]]:
    """The couples that an adoption brings nearer, with their distance, the parent and the child."""
    adopter, adopted = np.full((2, len(distance)), NOBODY)
    for parents, children, most, gains in adoptions:
        parents = parents[distance[parents] < scanned[parents]]
        scanned[parents], open_ = distance[parents], np.arange(len(children))
        nodes = arrays.n_parents + arrays.couple[children]
        for parent in parents[np.argsort(distance[parents], kind="stable")].tolist():
            open_ = open_[distance[nodes[open_]] + most[open_] > distance[parent]]
            if not len(open_):
                break
            places, gain = gains(parent, open_)
            shorter = distance[parent] - gain
            better = np.flatnonzero(shorter < distance[nodes[places]])
            better = better[
                np.argsort(-shorter[better], kind="stable")
            ]  # a couple's best comes last
            node = nodes[places[better]]
            distance[node], adopter[node], adopted[node] = (
                shorter[better],
                parent,
                children[places[better]],
            )
    node = np.flatnonzero(adopter != NOBODY)
    return zip(
        *(column.tolist() for column in (node, distance[node], adopter[node], adopted[node])),
        strict=True,
    )


def _cycle(before: list[int]) -> list[int]:
    """A loop among the predecessors, found by doubling their reach."""
    jump = np.append(before, NOBODY)
    for _ in range(len(before).bit_length()):
        if (jump := jump[jump]).max() == NOBODY:
            return []
    cycle = [int(jump.max())]
    while before[cycle[-1]] != cycle[0]:
        cycle.append(before[cycle[-1]])
    return cycle
