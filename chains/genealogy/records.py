"""What a file records of people, parenthood and unions, as arrays."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Self

import numpy as np
import scipy

from chains.arrays import renumbering
from chains.support.notes import Report

LONGEST_LIFE = 122
_MASK = re.compile(r"(?i)^\W*(living|private|hidden|confidential|lebend|privé|vivante?)\b")
_BY_PERSON = ("masked", "ids", "names", "sex", "birth", "death", "dead", "seen_from", "seen_until")


class Unions(NamedTuple):
    """Unions in file order. A missing year is NaN, but an undated divorce ends at -inf."""

    one: np.ndarray
    other: np.ndarray
    begin: np.ndarray
    end: np.ndarray

    @classmethod
    def undated(cls, one: np.ndarray, other: np.ndarray) -> Unions:
        return cls(one, other, np.full(len(one), np.nan), np.full(len(one), np.nan))

    def take(self, chosen: np.ndarray) -> Unions:
        places = np.flatnonzero(chosen) if chosen.dtype == bool else chosen
        return Unions(*(column.take(places) for column in self))

    def keys(self, people: int) -> np.ndarray:
        """One number for each pair, whichever spouse is named first."""
        lower = np.minimum(self.one, self.other).astype(np.int64)
        return lower * people + np.maximum(self.one, self.other)


class Details(NamedTuple):
    """A table's further columns, by row."""

    person: np.ndarray
    when: np.ndarray | None
    columns: Mapping[str, np.ndarray]

    def at(self, year: int | None, people: int) -> dict[str, np.ndarray]:
        """By person, from the latest row up to a year, or else from the earliest."""
        rows = np.arange(len(self.person))[::-1]
        if self.when is not None:
            past = self.when < (np.inf if year is None else year + 1)
            rows = np.lexsort((np.where(past, self.when, -self.when), past))
        row_of = np.full(people, len(rows))
        row_of[self.person[rows]] = rows
        return {
            name: np.append(column, np.array([None]))[row_of]
            for name, column in self.columns.items()
        }


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Records:
    """An entry for each person, for each link from parent to child, and for each union."""

    source: str
    ids: np.ndarray
    names: np.ndarray | None
    sex: np.ndarray
    birth: np.ndarray
    death: np.ndarray
    dead: np.ndarray  # even at an unknown date
    parent: np.ndarray
    child: np.ndarray
    unions: Unions
    since: np.ndarray | None = None  # the year from which an adoptive link holds
    seen_from: np.ndarray | None = None  # in a register, the years in which each is followed
    seen_until: np.ndarray | None = None
    first_event: np.ndarray | None = None  # the years of each one's other dated events
    last_event: np.ndarray | None = None
    masked: np.ndarray | None = None  # living, with the dates withheld
    estimated: np.ndarray | None = None  # whose birth year is an estimate
    details: Details | None = None
    report: Report = field(default_factory=Report)
    survey_year: int | None = None  # the last year of observation
    flags_the_dead: bool = False  # `dead` is a state of the present, whatever the year
    final_year: int | None = None  # of a simulation, in which every death is recorded
    has_calendar: bool = True

    @property
    def years(self) -> tuple[int, int] | None:
        """The first birth and the last birth or death, if anyone has a birth year."""
        if np.isnan(self.birth).all() or not self.has_calendar:
            return None
        return int(np.nanmin(self.birth)), int(np.nanmax(np.fmax(self.birth, self.death)))

    def without(self, unwanted: np.ndarray) -> Self:
        """Drop people to whom no link and no union refers.

        Parameters
        ----------
        unwanted : true for each person to drop
        """
        if not unwanted.any():
            return self
        keep, number = ~unwanted, renumbering(~unwanted)
        one, other, begin, end = self.unions
        columns: dict[str, Any] = {name: getattr(self, name) for name in _BY_PERSON}
        return replace(
            self,
            details=self.details and self.details._replace(person=number[self.details.person]),
            parent=number[self.parent],
            child=number[self.child],
            unions=Unions(number[one], number[other], begin, end),
            **{name: column[keep] for name, column in columns.items() if column is not None},
        )


def own_ancestors(parent: np.ndarray, child: np.ndarray, people: int) -> np.ndarray:
    """Which parent-child links lie on a loop."""
    if (parent < child).all():
        return np.zeros(len(parent), dtype=bool)
    graph = scipy.sparse.csr_array((np.ones(len(parent)), (child, parent)), shape=(people, people))
    _, group = scipy.sparse.csgraph.connected_components(graph, connection="strong")
    return group[parent] == group[child]


def masked_names(names: np.ndarray | None, birth: np.ndarray) -> np.ndarray:
    """The undated whose name a program has replaced, to keep the living private."""
    masked, undated = np.zeros(len(birth), dtype=bool), np.isnan(birth)
    if names is not None:
        masked[undated] = [bool(_MASK.search(name or "")) for name in names[undated]]
    return masked
