"""What a population taken from a genealogy remembers of it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import IntEnum, StrEnum
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from chains.arrays import NOBODY, Arrays, ranges

# Where this share of the parents is under this age, the answer is not about the old.
MANY_YOUNG, YOUNG = 0.2, 60


@dataclass(frozen=True, eq=False)
class Descent:
    """A genealogy's links from parent to child, among the living and the dead."""

    parent: np.ndarray
    child: np.ndarray

    def links_to(self, people: np.ndarray) -> np.ndarray:
        """The links in which these are the children, in time proportional to their number."""
        order, children = self._by_child
        people = people.astype(children.dtype)
        first = np.searchsorted(children, people)
        counts = np.searchsorted(children, people, side="right") - first
        return order[ranges(first, counts)]

    @cached_property
    def _by_child(self) -> tuple[np.ndarray, np.ndarray]:
        order = np.argsort(self.child, kind="stable")
        return order, self.child[order]


class Lineage(NamedTuple):
    """The people behind a population, by their places in the genealogy; -1 is nobody."""

    members: np.ndarray  # the two people of each parent unit
    person: np.ndarray  # who each child is
    descent: Descent  # which the parts of a split population share

    @property
    def n_people(self) -> int:
        every = self.members, self.person, self.descent.parent, self.descent.child
        return 1 + max(int(people.max(initial=NOBODY)) for people in every)

    def trimmed(self) -> "Lineage":
        """Only the population's own people and its parents' ancestors, numbered afresh."""
        found = newest = np.unique(self.members[self.members != NOBODY])
        while len(newest):
            parents = np.unique(self.descent.parent[self.descent.links_to(newest)])
            newest = np.setdiff1d(parents, found, assume_unique=True)
            found = np.concatenate([found, newest])
        links = self.descent.links_to(found)
        kept = np.unique(np.concatenate([[NOBODY], found, self.person]))

        def numbers(people: np.ndarray) -> np.ndarray:
            return np.searchsorted(kept, people) - 1

        descent = Descent(numbers(self.descent.parent[links]), numbers(self.descent.child[links]))
        return Lineage(numbers(self.members), numbers(self.person), descent)


class Fate(IntEnum):
    """Why a parent unit has no child in a snapshot. Saved files hold these numbers."""

    UNTOLD = 0  # it has one, or comes from an edit
    NONE_RECORDED = 1
    ALL_DIED = 2
    UNKNOWN = 3
    NOT_COUNTED = 4  # a child lives, but is too young or not under observation


class Linking(StrEnum):
    """Which parents and children a table with households links. Saved files hold these words."""

    ANYWHERE = "anywhere"
    WITHIN_HOUSEHOLDS = "within households"
    ONLY_MINORS = "only minors"  # and those within households


class Doubt(NamedTuple):
    """The number of children who are not proven alive or dead, and the two extremes."""

    children: int
    if_dead: Arrays
    if_alive: Arrays


class Persons(NamedTuple):
    """The members of the parent units who are old enough to count, and have a household."""

    unit: np.ndarray
    age: np.ndarray
    sex: np.ndarray
    weight: np.ndarray
    with_child: np.ndarray  # a child of their own


@dataclass(frozen=True, eq=False)
class Origin:
    """The year and rules of a snapshot, and who descends from whom.

    Where many dates are missing, `other_reading` is the same year read with estimates if this one
    has none, and the reverse. That and `doubt` take time, so they may be given as functions.
    """

    year: int | None
    elders: int | None
    estimated: bool
    lineage: Lineage
    _other_reading: Arrays | Callable[[], Arrays | None] | None = None
    fates: np.ndarray | None = None
    _doubt: Doubt | Callable[[], Doubt | None] | None = None
    persons: Persons | None = None
    is_unedited: bool = False
    linking: Linking | None = None

    @cached_property
    def other_reading(self) -> Arrays | None:
        return self._other_reading() if callable(self._other_reading) else self._other_reading

    @cached_property
    def doubt(self) -> Doubt | None:
        return self._doubt() if callable(self._doubt) else self._doubt

    def edited(self) -> "Origin":
        """The other readings have not been edited, so they no longer compare."""
        return replace(self, _other_reading=None, _doubt=None, persons=None, is_unedited=False)

    def for_nodes(self, parents: np.ndarray, children: np.ndarray) -> "Origin":
        """After an edit, given each node's place before it, or -1 for a new one."""
        members = _at(self.lineage.members, parents)
        person = _at(self.lineage.person, children)
        fates = None if self.fates is None else np.append(self.fates, Fate.UNTOLD)[parents]
        lineage = Lineage(members, person, self.lineage.descent)
        return replace(self.edited(), lineage=lineage, fates=fates)

    def __reduce__(self) -> tuple[Any, ...]:
        rules = self.year, self.elders, self.estimated
        known = self.fates, self.doubt, self.persons, self.is_unedited, self.linking
        return Origin, (*rules, self.lineage.trimmed(), self.other_reading, *known)


def _at(people: np.ndarray, places: np.ndarray) -> np.ndarray:
    found = np.full((len(places), *people.shape[1:]), NOBODY)
    found[places != NOBODY] = people[places[places != NOBODY]]
    return found
