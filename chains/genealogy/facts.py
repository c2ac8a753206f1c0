"""What a file states about the time of someone's life, before any of it is believed."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import NamedTuple

import numpy as np


class Evidence(IntEnum):
    """The kinds of fact. Where two contradict each other, the earlier kind is believed."""

    BIRTH = 0
    DEATH = 1
    BAPTISM = 2
    BURIAL = 3
    AGE_AT_DEATH = 4  # its dates are lengths of life
    AGE = 5  # its dates are those of the birth that it implies
    WEDDING = 6  # or a divorce; the two spouses' facts share a line
    SIGN_OF_LIFE = 7
    AFTER_DEATH = 8  # probate, an obituary or a reburial
    # The next three yield even to what relatives' dates imply.
    LISTING = 9  # among the living at the end of a year
    EXPORT = 10  # the date of the file, for those whom it calls dead
    NAME = 11  # such as "Stillborn"; its dates are lengths of life
    WILD = 12  # kept only to be shown to the file's owner

    @property
    def is_dated(self) -> bool:
        """Whether its dates are years that the file states."""
        return self not in (Evidence.AGE_AT_DEATH, Evidence.AGE, Evidence.NAME)


class Dates(NamedTuple):
    """The year to use, or NaN, and the first and the last that it can truly be."""

    year: np.ndarray
    low: np.ndarray
    high: np.ndarray

    @classmethod
    def exact(cls, years: np.ndarray) -> Dates:
        years = np.floor(years)
        is_missing = np.isnan(years)
        if not is_missing.any():
            return cls(years, years, years)
        return cls(years, np.where(is_missing, -np.inf, years), np.where(is_missing, np.inf, years))

    @property
    def says_something(self) -> np.ndarray:
        return np.asarray(np.isfinite(self.low) | np.isfinite(self.high))

    @property
    def is_closed(self) -> np.ndarray:
        """Neither "before" nor "after"."""
        return np.asarray(np.isfinite(self.low) & np.isfinite(self.high))

    def take(self, chosen: np.ndarray) -> Dates:
        return Dates(*(column[chosen] for column in self))

    def minus(self, ages: Dates) -> Dates:
        """The births of those who were so old at these dates."""
        year = np.where(self.is_closed, self.year - ages.year, np.nan)
        return Dates(year, self.low - ages.high, self.high - ages.low)


@dataclass(frozen=True, eq=False)
class Facts:
    """Facts of one kind, in the file's order."""

    evidence: Evidence
    what: str  # for a reader, such as "census"
    person: np.ndarray
    dates: Dates
    line: np.ndarray
    line_word: str = "line"
    is_primary: bool = False

    def take(self, chosen: np.ndarray) -> Facts:
        if chosen.dtype == bool and chosen.all():
            return self
        return replace(
            self, person=self.person[chosen], dates=self.dates.take(chosen), line=self.line[chosen]
        )

    def compact(self) -> Facts:
        """Those that say something, in the least memory."""
        kept = self.take(self.dates.says_something)
        return replace(
            kept,
            person=kept.person.astype(np.int32, copy=False),
            dates=Dates(*(column.astype(np.float32, copy=False) for column in kept.dates)),
            line=kept.line.astype(np.int32, copy=False),
        )


class Sources:
    """All the facts of a file, the most trusted first, and numbered in that order."""

    def __init__(self, facts: Iterable[Facts], ids: np.ndarray) -> None:
        stated = [batch for batch in map(Facts.compact, facts) if len(batch.person)]
        self.batches = sorted(stated, key=lambda batch: (not batch.is_primary, batch.evidence))
        self.ids = ids
        self._starts = np.cumsum([0, *(len(batch.person) for batch in self.batches)])

    def of(self, *kinds: Evidence) -> Sequence[Facts]:
        return [batch for batch in self.batches if batch.evidence in kinds]

    def numbers(self, batch: Facts) -> np.ndarray:
        start = self._starts[self.batches.index(batch)]
        return np.arange(start, start + len(batch.person), dtype=np.int32)

    def person(self, facts: np.ndarray) -> np.ndarray:
        return np.concatenate([facts[:0], *(batch.person for batch in self.batches)])[facts]

    def evidence(self, facts: np.ndarray) -> np.ndarray:
        kinds = np.array([batch.evidence for batch in self.batches], dtype=np.int8)
        return kinds[np.searchsorted(self._starts, facts, side="right") - 1]

    def tell(self, facts: np.ndarray, seen_from: np.ndarray) -> np.ndarray:
        """Such as "census 1901, line 12", or None. Another person's fact says whose it is."""
        told = np.full(len(facts), None, dtype=object)
        batch_of = np.searchsorted(self._starts, facts, side="right") - 1
        for number, batch in enumerate(self.batches):
            asked = np.flatnonzero(batch_of == number)
            some = batch.take(facts[asked] - self._starts[number])
            owners = self.ids[some.person]
            parts = some.dates.low, some.dates.high, some.line, owners, owners == seen_from[asked]
            told[asked] = [
                _sentence(batch, *one) for one in zip(*(p.tolist() for p in parts), strict=True)
            ]
        return told


def _sentence(batch: Facts, low: float, high: float, line: int, owner: object, is_own: bool) -> str:
    words = [batch.what]
    if not is_own:
        words.insert(0, f"{owner}'s")
    if batch.evidence.is_dated:
        words.append(_spelt(low, high))
    return f"{' '.join(words)}, {batch.line_word} {line}"


def _spelt(low: float, high: float) -> str:
    if low == high:
        return f"{low:.0f}"
    if low == -np.inf:
        return f"by {high:.0f}"
    if high == np.inf:
        return f"from {low:.0f}"
    return f"{low:.0f} to {high:.0f}"
