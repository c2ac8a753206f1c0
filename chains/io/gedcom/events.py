"""The events under people or families, with their kinds and years."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from chains.arrays import NOBODY
from chains.io.gedcom import words
from chains.io.gedcom.lines import BLANK, Lines
from chains.io.gedcom.words import Kind
from chains.io.parsing import dates
from chains.support.notes import Notes


class Events(NamedTuple):
    """In file order. `owner` is the place of the person or the family."""

    rows: np.ndarray
    owner: np.ndarray
    kind: np.ndarray
    year: np.ndarray
    bounded: np.ndarray
    start: np.ndarray  # of a period, and otherwise the year
    stop: np.ndarray  # of a period, and otherwise NaN
    date: np.ndarray  # its code among the file's words

    def where(self, chosen: np.ndarray) -> "Events":
        return Events(*(column[chosen] for column in self))

    def of(self, *kinds: Kind) -> "Events":
        return self.where(np.isin(self.kind, kinds))

    def first_year(self, owners: int) -> np.ndarray:
        years, dated = np.full(owners, np.nan), np.flatnonzero(~np.isnan(self.year))[::-1]
        years[self.owner[dated]] = self.year[dated]
        return years


def read_events(lines: Lines, records: np.ndarray, notes: Notes) -> Events:
    """The events that took place: "DIV N" is no divorce, though "MARR N" marks the unwed."""
    by_tag = {tag: kind for kind, tags in words.TAGS.items() for tag in tags.split()}
    rows, owner = lines.under(records, *by_tag, *words.TYPED)
    codes, tags = pd.factorize(lines.tag_names(rows))
    kind = np.array([by_tag.get(tag, NOBODY) for tag in tags], dtype=np.int8)[codes]
    typed = lines.mapped(lines.first(rows, "TYPE", "_STAT"), words.event_kind, np.int8)
    valued = lines.mapped(lines.value[rows], words.event_kind, np.int8)
    said = np.where(
        np.isin(typed, (Kind.UNKNOWN, Kind.OTHER)) & (lines.value[rows] != BLANK), valued, typed
    )
    kind = np.where(kind == NOBODY, said, kind)
    retyped = (kind == Kind.WEDDING) & np.isin(typed, (Kind.PARTNERS, Kind.UNWED, Kind.PRELUDE))
    kind = np.where(retyped, typed, kind)
    events = dated(lines, rows, owner, kind)
    denied = lines.mapped(lines.value[rows], words.denies, bool)
    denied |= lines.mapped(events.date, words.denies, bool)
    events = events._replace(kind=np.where(denied & (kind == Kind.WEDDING), Kind.UNWED, kind))
    events = events.where(~denied | (kind == Kind.WEDDING))
    # A wedding may carry how it ended, at a date that is not the wedding's.
    ended = events.where(
        np.isin(events.rows, rows[(kind == Kind.WEDDING) & (typed == Kind.ENDING)])
    )
    is_status = lines.first(ended.rows, "_STAT") != BLANK
    events.kind[np.isin(events.rows, ended.rows[~is_status])] = Kind.ENDING
    ended = ended.where(is_status)
    undated = dated(
        lines, ended.rows, ended.owner, np.full(len(ended.rows), Kind.ENDING), read=False
    )
    events = joined(events, undated)
    _report_dates(lines, events.where(events.kind > Kind.OTHER), notes)
    return events


def dated(
    lines: Lines, rows: np.ndarray, owner: np.ndarray, kind: np.ndarray, *, read: bool = True
) -> Events:
    written = np.full(len(rows), BLANK, dtype=np.int32)
    date_rows, event = lines.under(rows if read else rows[:0], "DATE")
    values = lines.value[date_rows]
    values = np.where(values == BLANK, lines.first(date_rows, "PHRASE"), values)
    written[event[values != BLANK][::-1]] = values[values != BLANK][::-1]
    codes, distinct = pd.factorize(written)
    table = np.array([_numbers(text) for text in lines.words[distinct]], dtype=np.float32)
    year, bounded, start, stop = table.reshape(-1, 4)[codes].T
    return Events(rows, owner, kind, year, bounded > 0, start, stop, written)


def joined(*parts: Events) -> Events:
    events = Events(*map(np.concatenate, zip(*parts, strict=True)))
    return events.where(np.argsort(events.rows, kind="stable"))


@lru_cache(maxsize=1 << 16)
def _read(text: str) -> dates.Date:
    return dates.read_date(text.strip(), gedcom=True)


def _numbers(text: str) -> tuple[float, ...]:
    date = _read(text)
    year = np.nan if date.year is None else date.year
    return year, date.bounded, *(date.period or (year, np.nan))


def _report_dates(lines: Lines, events: Events, notes: Notes) -> None:
    codes, distinct = pd.factorize(events.date)
    cases, first = np.bincount(codes), np.unique(codes, return_index=True)[1]
    for code, text in enumerate(lines.words[distinct]):
        for remark in _read(text).remarks if text.strip() else ():
            notes.count(
                remark, cases[code], [f"{text[:40]!r}, line {events.rows[first[code]] + 1}"]
            )
