"""A population's structure as arrays, with parents and children numbered from 0."""

from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from chains.support.compiled import helper, kernel

NOBODY = -1
UNRECORDED, MALE, FEMALE = 0, 1, 2
SEX_LABELS = (None, "M", "F")


class ChainLabels(NamedTuple):
    """The chain of each parent and couple. Chains are numbered by their first parent."""

    of_parent: np.ndarray
    of_couple: np.ndarray
    total: int


@dataclass(frozen=True, eq=False)
class Arrays:
    """Read-only arrays. A *link* is one descent edge; links run by parent, eldest child first.

    Attributes
    ----------
    offsets : parent p has the links offsets[p] to offsets[p + 1] - 1
    link_child : the child of each link
    spouse : each child's spouse, or -1
    sex : each child's sex: 0 unrecorded, 1 male, 2 female
    """

    offsets: np.ndarray
    link_child: np.ndarray
    spouse: np.ndarray
    sex: np.ndarray

    def __post_init__(self) -> None:
        for field in fields(self):
            dtype = np.int8 if field.name == "sex" else np.int32
            array = np.ascontiguousarray(getattr(self, field.name), dtype=dtype)
            object.__setattr__(self, field.name, read_only(array))

    def __reduce__(self) -> tuple[Any, ...]:
        return Arrays, (self.offsets, self.link_child, self.spouse, self.sex)

    @property
    def n_parents(self) -> int:
        return len(self.offsets) - 1

    @property
    def n_children(self) -> int:
        return len(self.spouse)

    @property
    def n_couples(self) -> int:
        return len(self.couple_child)

    @cached_property
    def sibship(self) -> np.ndarray:
        """Each parent's number of children."""
        return read_only(np.diff(self.offsets))

    @cached_property
    def link_parent(self) -> np.ndarray:
        rows = np.zeros(len(self.link_child) + 1, dtype=np.int32)
        _number_rows(self.offsets, rows)
        return read_only(rows[:-1])

    @cached_property
    def link_couple(self) -> np.ndarray:
        """With `link_parent`, the entries of the sparse parents x couples matrix."""
        return read_only(self.couple.take(self.link_child))

    @property
    def couple(self) -> np.ndarray:
        """Each child's couple."""
        return self._couples[0]

    @property
    def couple_child(self) -> np.ndarray:
        """The first child of each couple."""
        return self._couples[1]

    @cached_property
    def couple_spouse(self) -> np.ndarray:
        """The second child of each couple, or -1."""
        return read_only(self.spouse.take(self.couple_child))

    @cached_property
    def chains(self) -> ChainLabels:
        of_parent, of_couple, total = label_chains(
            self.link_parent, self.link_couple, self.n_parents, self.n_couples
        )
        return ChainLabels(read_only(of_parent), read_only(of_couple), int(total))

    @cached_property
    def _couples(self) -> tuple[np.ndarray, np.ndarray]:
        couple = np.empty(self.n_children, dtype=np.int32)
        first = np.empty(self.n_children, dtype=np.int32)
        total = _number_couples(self.spouse, couple, first)
        return read_only(couple), read_only(first[:total].copy())

    def children_of(self, parent: int) -> np.ndarray:
        return self.link_child[self.offsets[parent] : self.offsets[parent + 1]]

    def links_from(self, parent: int) -> np.ndarray:
        return np.arange(self.offsets[parent], self.offsets[parent + 1])

    def links_of(self, parents: np.ndarray) -> np.ndarray:
        return np.flatnonzero(mask_of(parents, self.n_parents)[self.link_parent])

    def own_children(self, parent: int, couple: int) -> np.ndarray:
        """A parent's children within one couple: none, one, or both spouses."""
        children = self.children_of(parent)
        return children[self.couple[children] == couple]

    def chain_sizes(self) -> tuple[np.ndarray, np.ndarray]:
        """The numbers of parents and of couples in each chain."""
        of_parent, of_couple, total = self.chains
        return np.bincount(of_parent, minlength=total), np.bincount(of_couple, minlength=total)


def read_only(array: np.ndarray) -> np.ndarray:
    array.flags.writeable = False
    return array


def offsets_of(rows: np.ndarray, n_rows: int) -> np.ndarray:
    """Where each row starts among entries that are sorted by row."""
    offsets = np.zeros(n_rows + 1, dtype=np.int32)
    np.cumsum(np.bincount(rows, minlength=n_rows), out=offsets[1:])
    return offsets


def ranges(starts: np.ndarray, counts: np.ndarray) -> np.ndarray:
    """So many numbers from each start, one run after another.

    >>> ranges(np.array([7, 0, 3]), np.array([2, 0, 3])).tolist()
    [7, 8, 3, 4, 5]
    """
    before = np.cumsum(counts) - counts
    return np.repeat(starts - before, counts) + np.arange(counts.sum())


def renumbering(keep: np.ndarray) -> np.ndarray:
    """New numbers for what a mask keeps. The rest, and the index -1, map to NOBODY."""
    return np.append(np.where(keep, np.cumsum(keep) - 1, NOBODY), NOBODY).astype(np.int32)


def mask_of(members: np.ndarray, size: int) -> np.ndarray:
    """True at each member's place; NOBODY is passed over."""
    mask = np.zeros(size + 1, dtype=bool)
    mask[members] = True
    return mask[:size]


def spouses_of(first: np.ndarray, second: np.ndarray, n_children: int) -> np.ndarray:
    spouse = np.full(n_children, NOBODY, dtype=np.int32)
    spouse[first], spouse[second] = second, first
    return spouse


@kernel
def _number_rows(offsets: np.ndarray, rows: np.ndarray) -> None:
    """Fill in each entry's row. `rows` comes as zeros, one more than there are entries."""
    for row in range(1, len(offsets)):
        rows[offsets[row]] += 1
    for entry in range(1, len(rows)):
        rows[entry] += rows[entry - 1]


@kernel
def _number_couples(spouse: np.ndarray, couple: np.ndarray, first: np.ndarray) -> int:
    """Fill in each child's couple and each couple's first child, and count the couples."""
    total = 0
    for child in range(len(spouse)):
        couple[child] = total
        first[total] = child
        total += (spouse[child] < 0) | (spouse[child] > child)
    for child in range(len(spouse)):
        couple[child] = couple[child if spouse[child] < 0 else min(child, spouse[child])]
    return total


@helper
def _root(leader: np.ndarray, node: int) -> int:
    while leader[node] != node:  # leaders point downwards
        leader[node] = leader[leader[node]]
        node = leader[node]
    return node


def label_chains(
    link_parent: np.ndarray, link_couple: np.ndarray, n_parents: int, n_couples: int
) -> tuple[np.ndarray, np.ndarray, int]:
    """Each parent's chain, each couple's, and the number of chains."""
    of_parent = np.arange(n_parents, dtype=np.int32)
    of_couple = np.full(n_couples, NOBODY, dtype=np.int32)
    rival = np.empty(len(link_parent), dtype=np.int32)
    total = _unite(link_parent, link_couple, rival, of_parent, of_couple)
    return of_parent, of_couple, total


@kernel
def _unite(
    link_parent: np.ndarray,
    link_couple: np.ndarray,
    rival: np.ndarray,
    leader: np.ndarray,
    of_couple: np.ndarray,
) -> int:
    """Union-find over parents, which needs no adjacency matrix. Leaders then turn into labels.

    At first each parent is its own leader, and `of_couple` is NOBODY throughout.
    """
    for link in range(len(link_parent)):
        of_couple[link_couple[link]] = link_parent[link]
    for link in range(len(link_parent)):  # a loop of its own, so that the reads overlap
        rival[link] = of_couple[link_couple[link]]
    for link in range(len(link_parent)):
        if rival[link] != link_parent[link]:
            one, other = _root(leader, link_parent[link]), _root(leader, rival[link])
            leader[max(one, other)] = min(one, other)
    total = 0
    for parent in range(len(leader)):  # leaders point downwards, so theirs are labelled already
        if leader[parent] == parent:
            leader[parent] = total
            total += 1
        else:
            leader[parent] = leader[leader[parent]]
    for couple in range(len(of_couple)):
        if of_couple[couple] == NOBODY:
            of_couple[couple] = total
            total += 1
        else:
            of_couple[couple] = leader[of_couple[couple]]
    return total
