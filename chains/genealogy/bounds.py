"""Each life as intervals, which claims can only narrow."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from chains.arrays import mask_of, renumbering

LONGEST_LIFE = 122
NO_FACT = -1


class Limit(IntEnum):
    """In calendar years, ends included. A life's length is its last year less its first."""

    BORN_FROM = 0
    BORN_BY = 1
    DIED_FROM = 2
    DIED_BY = 3
    SHORTEST = 4
    LONGEST = 5

    @property
    def is_lower(self) -> bool:
        return self % 2 == 0

    @property
    def opposite(self) -> Limit:
        return Limit(self + 1 if self.is_lower else self - 1)

    def is_tighter(self, values: np.ndarray, than: np.ndarray) -> np.ndarray:
        return np.asarray(values > than if self.is_lower else values < than)


class State(IntEnum):
    """What the bounds prove of someone at the end of a year."""

    OPEN = 0
    ALIVE = 1
    DEAD = 2
    UNBORN = 3


class Claims(NamedTuple):
    """Limits for some people, each with the number of the fact behind it."""

    person: np.ndarray
    limits: Mapping[Limit, np.ndarray]
    fact: np.ndarray

    def take(self, chosen: np.ndarray) -> Claims:
        if chosen.all():
            return self
        limits = {limit: values[chosen] for limit, values in self.limits.items()}
        return Claims(self.person[chosen], limits, self.fact[chosen])


class Clashes(NamedTuple):
    """Pairs of facts that cannot both be true of a person."""

    person: np.ndarray
    fact: np.ndarray
    against: np.ndarray

    @classmethod
    def joined(cls, parts: Sequence[Clashes]) -> Clashes:
        nothing = cls(*np.zeros((3, 0), dtype=np.int32))
        return cls(*map(np.concatenate, zip(nothing, *parts, strict=True)))


@dataclass(frozen=True, eq=False)
class Bounds:
    """By `Limit` and person: the year, and the number of the fact that set it."""

    year: np.ndarray
    fact: np.ndarray

    @classmethod
    def widest(cls, people: int) -> Bounds:
        widest = np.array([-np.inf, np.inf, -np.inf, np.inf, 0, LONGEST_LIFE + 1], np.float32)
        years = np.repeat(widest[:, None], people, axis=1)
        return cls(years, np.full(years.shape, NO_FACT, dtype=np.int32))

    @property
    def birth(self) -> tuple[np.ndarray, np.ndarray]:
        return self.year[Limit.BORN_FROM], self.year[Limit.BORN_BY]

    @property
    def death(self) -> tuple[np.ndarray, np.ndarray]:
        return self.year[Limit.DIED_FROM], self.year[Limit.DIED_BY]

    def state(self, now: int) -> np.ndarray:
        born_from, born_by = self.birth
        died_from, died_by = self.death
        state = np.full(len(born_from), State.OPEN, dtype=np.int8)
        state[(born_by <= now) & (died_from > now)] = State.ALIVE
        state[(died_by <= now) | (self.year[Limit.LONGEST] == 0)] = State.DEAD
        state[born_from > now] = State.UNBORN
        return state

    def take(self, people: np.ndarray) -> Bounds:
        return Bounds(self.year.take(people, axis=1), self.fact.take(people, axis=1))

    def copy(self) -> Bounds:
        return Bounds(self.year.copy(), self.fact.copy())

    def objections(self, claims: Claims) -> np.ndarray:
        """For each claim, a fact already believed that rules it out, or `NO_FACT`."""
        against = np.full(len(claims.person), NO_FACT, dtype=np.int32)
        person = claims.person
        for limit, values in claims.limits.items():
            ruled_out = limit.is_tighter(values, self.year[limit.opposite][person])
            against[ruled_out] = self.fact[limit.opposite][person[ruled_out]]
            if limit in (Limit.SHORTEST, Limit.LONGEST):
                born = Limit.BORN_FROM if limit.is_lower else Limit.BORN_BY
                died = Limit.DIED_BY if limit.is_lower else Limit.DIED_FROM
                length = self.year[died][person] - self.year[born][person]
                ruled_out = limit.is_tighter(values, length)
                against[ruled_out] = self.fact[died][person[ruled_out]]
        return against

    def narrow(self, claims: Claims) -> Clashes:
        """Believe claims to which nothing objects, and give those that clash among themselves.

        Nothing says which of those is true, so their person gets only the weakest of them.
        """
        is_concerned = mask_of(claims.person, self.year.shape[1])
        people = np.flatnonzero(is_concerned)
        claims = claims._replace(person=renumbering(is_concerned)[claims.person])
        part = self.take(people)
        part._believe(claims)
        clashes = part._crossings()
        if len(clashes.person):
            part._put(clashes.person, self.take(people[clashes.person]))
            disputed = claims.take(mask_of(clashes.person, len(people))[claims.person])
            for weakest in _weakest(disputed, len(people)):
                part._believe(weakest)
        self._put(people, part)
        return clashes._replace(person=people[clashes.person])

    def _put(self, people: np.ndarray, part: Bounds) -> None:
        for limit in Limit:
            self.year[limit][people] = part.year[limit]
            self.fact[limit][people] = part.fact[limit]

    def _believe(self, claims: Claims) -> None:
        for limit, values in claims.limits.items():
            years = self.year[limit]
            tighter = np.flatnonzero(limit.is_tighter(values, years[claims.person]))
            person = claims.person[tighter]
            tighten = np.maximum if limit.is_lower else np.minimum
            tighten.at(years, person, values[tighter])
            first_last = tighter[values[tighter] == years[person]][::-1]
            self.fact[limit][claims.person[first_last]] = claims.fact[first_last]
        self._imply(Limit.DIED_FROM, Limit.BORN_FROM, Limit.SHORTEST)
        self._imply(Limit.DIED_BY, Limit.BORN_BY, Limit.LONGEST)
        self._imply(Limit.BORN_FROM, Limit.DIED_FROM, Limit.LONGEST)
        self._imply(Limit.BORN_BY, Limit.DIED_BY, Limit.SHORTEST)

    def _imply(self, limit: Limit, other_end: Limit, length: Limit) -> None:
        """One end of a life limits the other."""
        step = np.add if other_end < limit else np.subtract
        implied = step(self.year[other_end], self.year[length])
        tighter = np.flatnonzero(limit.is_tighter(implied, self.year[limit]))
        self.year[limit][tighter] = implied[tighter]
        of_length = self.fact[length][tighter]
        of_other_end = self.fact[other_end][tighter]
        self.fact[limit][tighter] = np.where(of_length == NO_FACT, of_other_end, of_length)

    def _crossings(self) -> Clashes:
        crossed = self.year[::2] > self.year[1::2]
        people = np.flatnonzero(crossed.any(axis=0))
        lower = 2 * crossed[:, people].argmax(axis=0)
        return Clashes(people, self.fact[lower, people], self.fact[lower + 1, people])


def _weakest(claims: Claims, people: int) -> list[Claims]:
    """For each limit, the claims that ask the least of each person."""
    found = []
    for limit, values in claims.limits.items():
        least = np.full(people, np.nan, dtype=values.dtype)
        loosen = np.fmin if limit.is_lower else np.fmax
        loosen.at(least, claims.person, values)
        found.append(claims._replace(limits={limit: values}).take(values == least[claims.person]))
    return found
