"""What the bounds of parents and children prove of each other."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from chains.arrays import mask_of
from chains.genealogy.bounds import NO_FACT, Bounds, Claims, Clashes, Limit
from chains.genealogy.facts import Sources

YOUNGEST_PARENT, OLDEST_MOTHER, OLDEST_FATHER = 10, 65, 100
_STEPS = 8  # beyond these, a relative's date says nothing of use
_ROUNDS_OF_DOUBT = 4


class Births(NamedTuple):
    """The links from parent to child that are not adoptions."""

    parent: np.ndarray
    child: np.ndarray
    is_mother: np.ndarray

    def take(self, chosen: np.ndarray) -> "Births":
        return self if chosen.all() else Births(*(column[chosen] for column in self))


def through_kin(
    own: Bounds, births: Births, sources: Sources, doubted: np.ndarray
) -> tuple[Bounds, np.ndarray]:
    """The bounds with relatives' dates, and everyone whose dates are too doubtful to pass on."""
    for _ in range(_ROUNDS_OF_DOUBT):
        trusted = births.take(~doubted[births.parent] & ~doubted[births.child])
        bounds = own.copy()
        clashes = _spread(bounds, trusted)
        if not len(clashes.person):
            break
        doubted = doubted | _at_fault(clashes, own, trusted, sources)
    return bounds, doubted


def _spread(bounds: Bounds, births: Births) -> Clashes:
    clashes = []
    active = births
    for _ in range(_STEPS):
        before = bounds.year[: Limit.SHORTEST].copy()
        for claims in _claims(bounds, active):
            against = bounds.objections(claims)
            fits = against == NO_FACT
            clashes.append(Clashes(claims.person[~fits], claims.fact[~fits], against[~fits]))
            clashes.append(bounds.narrow(claims.take(fits)))
        # That someone lived longer says nothing new of their relatives.
        telling = [Limit.BORN_FROM, Limit.BORN_BY, Limit.DIED_BY]
        changed = np.any([bounds.year[limit] != before[limit] for limit in telling], axis=0)
        if not changed.any():
            break
        active = births.take(changed[births.parent] | changed[births.child])
    return Clashes.joined(clashes)


def _claims(bounds: Bounds, births: Births) -> Iterator[Claims]:
    """Only those that would narrow something."""
    parent, child, is_mother = births
    oldest = np.where(is_mother, np.float32(OLDEST_MOTHER), np.float32(OLDEST_FATHER))
    posthumous = (~is_mother).astype(np.float32)  # a father may die the year before
    rules: list[tuple[np.ndarray, Limit, np.ndarray, Limit, np.ndarray | int]] = [
        (child, Limit.BORN_FROM, parent, Limit.BORN_FROM, YOUNGEST_PARENT),
        (child, Limit.BORN_BY, parent, Limit.BORN_BY, oldest),
        (child, Limit.BORN_BY, parent, Limit.DIED_BY, posthumous),
        (parent, Limit.BORN_BY, child, Limit.BORN_BY, -YOUNGEST_PARENT),
        (parent, Limit.BORN_FROM, child, Limit.BORN_FROM, -oldest),
        (parent, Limit.DIED_FROM, child, Limit.BORN_FROM, -posthumous),
    ]
    for person, limit, relative, known, gap in rules:
        implied = bounds.year[known][relative] + gap
        news = np.flatnonzero(limit.is_tighter(implied, bounds.year[limit][person]))
        if len(news):
            yield Claims(person[news], {limit: implied[news]}, bounds.fact[known][relative[news]])


def _at_fault(clashes: Clashes, own: Bounds, births: Births, sources: Sources) -> np.ndarray:
    """Of two people whose dates clash, the one with less support, or else the more unusual."""
    people = own.year.shape[1]
    owners = sources.person(clashes.fact), sources.person(clashes.against)
    one, other = np.unique(np.sort(owners, axis=0), axis=1)
    is_dated = (own.fact[: Limit.SHORTEST] != NO_FACT).any(axis=0)
    both_dated = births.take(is_dated[births.parent] & is_dated[births.child])
    relatives = np.bincount(np.append(both_dated.parent, both_dated.child), minlength=people)
    opponents = np.bincount(np.append(one, other), minlength=people)
    support = relatives - 2 * opponents
    born_from, born_by = own.birth
    born = np.where(np.isfinite(born_by), born_by, born_from)
    oddness = np.abs(born - np.median(born[np.isfinite(born)]))
    is_level = support[one] == support[other]
    first_loses = np.where(is_level, oddness[one] > oddness[other], support[one] < support[other])
    return mask_of(np.asarray(np.where(first_loses, one, other)), people)
