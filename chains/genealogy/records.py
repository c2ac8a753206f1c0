"""What a file records of people, parenthood and unions, as arrays."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import scipy

from chains.arrays import FEMALE, UNRECORDED
from chains.genealogy.proof import Proof
from chains.genealogy.span import Span
from chains.support.notes import Concerned, Report

_MASK = re.compile(r"(?i)^\W*(living|private|hidden|confidential|lebend|privé|vivante?)\b")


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

    def within(self, span: Span) -> Unions:
        """A wild year leaves a wedding or a divorce undated."""
        begin = np.where(span.excludes(self.begin), np.nan, self.begin)
        return self._replace(begin=begin, end=np.where(span.excludes(self.end), -np.inf, self.end))

    def keys(self, people: int) -> np.ndarray:
        """One number for each pair, whichever spouse is named first."""
        lower = np.minimum(self.one, self.other).astype(np.int64)
        return lower * people + np.maximum(self.one, self.other)


class UndatedList(NamedTuple):
    """Those whom a table lists as living, without saying when."""

    is_listed: np.ndarray
    last_possible_year: int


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
class Listing:
    """What a reader finds apart from dates: people, links from parent to child, and unions."""

    source: str
    ids: np.ndarray
    names: np.ndarray | None
    sex: np.ndarray
    line: np.ndarray  # where each person stands in the file, or 0
    line_word: str = "line"
    dead: np.ndarray  # even at an unknown date
    fate_unknown: np.ndarray | None = None  # the file says that it does not know
    masked: np.ndarray | None = None  # by a program that keeps the living private
    parent: np.ndarray
    child: np.ndarray
    is_adoptive: np.ndarray | None = None
    since: np.ndarray | None = None  # the year from which an adoptive link holds
    unions: Unions
    seen_from: np.ndarray | None = None  # in a register, the years in which each is followed
    seen_until: np.ndarray | None = None
    undated_list: UndatedList | None = None
    details: Details | None = None
    survey_year: int | None = None  # the last year of observation
    flags_the_dead: bool = False  # `dead` is a state of the present, whatever the year
    final_year: int | None = None  # of a simulation, in which every death is recorded
    has_calendar: bool = True
    named_as_mother: np.ndarray | None = None  # by person, where a table has such a column

    @property
    def is_mother(self) -> np.ndarray:
        """By link. Being named as a mother counts where no sex is recorded."""
        is_woman = self.sex == FEMALE
        if self.named_as_mother is not None:
            is_woman |= self.named_as_mother & (self.sex == UNRECORDED)
        return np.asarray(is_woman[self.parent])


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Records(Listing):
    """A listing with its lives: their bounds, and the years that are used within those."""

    proof: Proof
    birth: np.ndarray
    death: np.ndarray
    death_by_burial: np.ndarray
    death_by_limit: np.ndarray  # it is only "before" or "after" that year
    estimated: np.ndarray | None = None  # whose birth year is an estimate
    report: Report = field(default_factory=Report)
    concerned: Concerned = field(default_factory=dict)

    @property
    def may_be_dead(self) -> np.ndarray:
        """Those who cannot be taken to live on for want of a date of death."""
        return self.dead if self.fate_unknown is None else self.dead | self.fate_unknown

    @property
    def years(self) -> tuple[int, int] | None:
        """The first birth and the last birth or death, if anyone has a birth year."""
        if np.isnan(self.birth).all() or not self.has_calendar:
            return None
        return int(np.nanmin(self.birth)), int(np.nanmax(np.fmax(self.birth, self.death)))


def place_of(people: Listing, person: int | np.integer) -> str:
    """Someone's id, and where they stand in the file."""
    line = people.line[person]
    return f"{people.ids[person]}, {people.line_word} {line}" if line else str(people.ids[person])


def own_ancestors(parent: np.ndarray, child: np.ndarray, people: int) -> np.ndarray:
    """Which parent-child links lie on a loop."""
    if (parent < child).all():
        return np.zeros(len(parent), dtype=bool)
    graph = scipy.sparse.csr_array((np.ones(len(parent)), (child, parent)), shape=(people, people))
    _, group = scipy.sparse.csgraph.connected_components(graph, connection="strong")
    return group[parent] == group[child]


def masked_names(names: np.ndarray | None, among: np.ndarray) -> np.ndarray:
    """Those whose name a program has replaced, to keep the living private."""
    masked = np.zeros(len(among), dtype=bool)
    if names is not None:
        masked[among] = [bool(_MASK.search(name or "")) for name in names[among]]
    return masked
