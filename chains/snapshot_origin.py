"""What a population taken from a genealogy remembers of it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from chains.arrays import NOBODY, Arrays, mask_of, renumbering

# Where this share of the parents is under this age, the answer is not about the old.
MANY_YOUNG, YOUNG = 0.2, 60


class Lineage(NamedTuple):
    """The people behind a population, by their places in the genealogy; -1 is nobody."""

    members: np.ndarray  # the two people of each parent unit
    person: np.ndarray  # who each child is
    parent: np.ndarray  # of each link, among the living and the dead
    child: np.ndarray

    @property
    def n_people(self) -> int:
        return 1 + max(int(people.max(initial=NOBODY)) for people in self)

    def trimmed(self) -> "Lineage":
        """Only the population's own people and its parents' ancestors, numbered afresh."""
        size = self.n_people
        found = newest = mask_of(self.members.ravel(), size)
        while newest.any():
            newest = mask_of(self.parent[newest[self.child]], size) & ~found
            found = found | newest
        links = found[self.child]
        number = renumbering(found | mask_of(self.person, size))
        kept = self.members, self.person, self.parent[links], self.child[links]
        return Lineage(*(number[people] for people in kept))


@dataclass(frozen=True, eq=False)
class Origin:
    """The year and rules of a snapshot, and who descends from whom.

    Where many dates are missing, `other_reading` is the same year read with estimates if this one
    has none, and the reverse. It takes a second snapshot, so it may be given as a function.
    """

    year: int | None
    elders: int | None
    estimated: bool
    lineage: Lineage
    _other_reading: Arrays | Callable[[], Arrays | None] | None = None

    @cached_property
    def other_reading(self) -> Arrays | None:
        return self._other_reading() if callable(self._other_reading) else self._other_reading

    def edited(self) -> "Origin":
        """The other reading has not been edited, so it no longer compares."""
        return replace(self, _other_reading=None)

    def for_nodes(self, parents: np.ndarray, children: np.ndarray) -> "Origin":
        """After an edit, given each node's place before it, or -1 for a new one."""
        members = _at(self.lineage.members, parents)
        person = _at(self.lineage.person, children)
        return replace(self.edited(), lineage=self.lineage._replace(members=members, person=person))

    def __reduce__(self) -> tuple[Any, ...]:
        rules = self.year, self.elders, self.estimated
        return Origin, (*rules, self.lineage.trimmed(), self.other_reading)


def _at(people: np.ndarray, places: np.ndarray) -> np.ndarray:
    found = np.full((len(places), *people.shape[1:]), NOBODY)
    found[places != NOBODY] = people[places[places != NOBODY]]
    return found
