"""The events under people or families, with their kinds and dates."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from chains.arrays import NOBODY, mask_of
from chains.genealogy.facts import Dates
from chains.genealogy.span import Span
from chains.io.gedcom import words
from chains.io.gedcom.lines import BLANK, Lines, note_rows
from chains.io.gedcom.words import Kind
from chains.io.parsing import dates
from chains.support.notes import Notes

_NO_DATE = (np.nan, -np.inf, np.inf, False, np.nan)


class Events(NamedTuple):
    """In file order. `owner` is the place of the person or the family."""

    rows: np.ndarray
    owner: np.ndarray
    kind: np.ndarray
    date: np.ndarray  # its code among the file's words
    year: np.ndarray
    low: np.ndarray
    high: np.ndarray
    is_period: np.ndarray
    day: np.ndarray  # its order within the year, or NaN

    @property
    def dates(self) -> Dates:
        return Dates(self.year, self.low, self.high)

    @property
    def start(self) -> np.ndarray:
        """Of a period, and otherwise the year."""
        return np.where(self.is_period, self.low, self.year)

    @property
    def stop(self) -> np.ndarray:
        """Of a period, and otherwise NaN."""
        return np.where(self.is_period, self.high, np.nan)

    def where(self, chosen: np.ndarray) -> "Events":
        places = np.flatnonzero(chosen) if chosen.dtype == bool else chosen
        return Events(*(column.take(places) for column in self))

    def of(self, *kinds: Kind) -> "Events":
        return self.where(mask_of(np.array(kinds), len(Kind))[self.kind])

    def undated(self, chosen: np.ndarray) -> "Events":
        """The same events, some of them without their dates."""
        if not chosen.any():
            return self
        blanks = zip(_NO_DATE, self[4:], strict=True)
        return Events(*self[:4], *(np.where(chosen, blank, column) for blank, column in blanks))

    def within(self, span: Span) -> "Events":
        return self.undated(span.excludes(self.year))

    def first_year(self, owners: int) -> np.ndarray:
        years = np.full(owners, np.nan)
        first_last = np.flatnonzero(~np.isnan(self.year))[::-1]
        years[self.owner[first_last]] = self.year[first_last]
        return years


def read_events(lines: Lines, records: np.ndarray, notes: Notes) -> Events:
    """The events that took place: "DIV N" is no divorce, though "MARR N" marks the unwed."""
    by_tag = {tag: kind for kind, tags in words.TAGS.items() for tag in tags.split()}
    found = lines.under(records, *by_tag, *words.TYPED)
    is_disproven = lines.mapped(lines.first(found.rows, "_PROOF"), words.disproves, bool)
    note_rows(notes, "events marked as disproven, not used", found.rows[is_disproven])
    rows, owner = found.where(~is_disproven)

    kind = lines.by_tag(rows, lambda tag: by_tag.get(tag, NOBODY), np.int8)
    said = np.full(len(rows), Kind.OTHER, dtype=np.int8)
    may_say = np.isin(kind, (NOBODY, Kind.WEDDING, Kind.BURIAL, Kind.BAPTISM))
    is_will = lines.by_tag(rows, lambda tag: tag == "WILL", bool)
    may_say |= is_will
    said[may_say] = _said(lines, rows[may_say])
    is_retyped = kind == NOBODY
    is_retyped |= (kind == Kind.WEDDING) & np.isin(said, (Kind.PARTNERS, Kind.UNWED, Kind.PRELUDE))
    is_retyped |= ((kind == Kind.BURIAL) | is_will) & (said == Kind.AFTER_DEATH)
    is_retyped |= (kind == Kind.BAPTISM) & (said == Kind.SIGN_OF_LIFE)
    events = dated(lines, rows, owner, np.where(is_retyped, said, kind))
    events = _with_endings(lines, events, (kind == Kind.WEDDING) & (said == Kind.ENDING))
    events = _without_denied(lines, events)
    _report_dates(lines, events, notes)
    return events


def _said(lines: Lines, rows: np.ndarray) -> np.ndarray:
    """The kind that each event's type or status gives, or else its value."""
    typed = lines.mapped(lines.first(rows, "TYPE", "_STAT"), words.event_kind, np.int8)
    valued = lines.mapped(lines.value[rows], words.event_kind, np.int8)
    is_untyped = np.isin(typed, (Kind.UNKNOWN, Kind.OTHER)) & (lines.value[rows] != BLANK)
    return np.where(is_untyped, valued, typed)


def _with_endings(lines: Lines, events: Events, has_ended: np.ndarray) -> Events:
    """A "wedding" of the type "divorce" is one. A status tells only that a marriage ended."""
    ended = events.where(has_ended)
    types = lines.first(ended.rows, "TYPE")
    is_status = (types == BLANK) | lines.mapped(types, words.is_void, bool)
    events.kind[np.flatnonzero(has_ended)[~is_status]] = Kind.ENDING
    ended = ended.where(is_status)
    ended.kind[:] = Kind.ENDING
    ended.date[:] = BLANK
    return joined(events, ended.undated(np.ones(len(ended.rows), dtype=bool)))


def _without_denied(lines: Lines, events: Events) -> Events:
    is_denied = lines.mapped(lines.value[events.rows], words.denies, bool)
    is_denied |= lines.mapped(events.date, words.denies, bool)
    events.kind[is_denied & (events.kind == Kind.WEDDING)] = Kind.UNWED
    events.kind[is_denied & (events.kind == Kind.DEATH)] = Kind.STILL_LIVING
    return events.where(~is_denied | np.isin(events.kind, (Kind.UNWED, Kind.STILL_LIVING)))


def dated(lines: Lines, rows: np.ndarray, owner: np.ndarray, kind: np.ndarray | Kind) -> Events:
    written = np.full(len(rows), BLANK, dtype=np.int32)
    date_rows, event = lines.under(rows, "DATE")
    values = lines.value[date_rows]
    values = np.where(values == BLANK, lines.first(date_rows, "PHRASE"), values)
    written[event[values != BLANK][::-1]] = values[values != BLANK][::-1]
    codes, distinct = pd.factorize(written)
    table = np.array([_numbers(text) for text in lines.words[distinct]], dtype=np.float32)
    year, low, high, is_period, day = table.reshape(-1, len(_NO_DATE)).T.take(codes, axis=1)
    kinds = np.full(len(rows), kind, dtype=np.int8)
    return Events(rows, owner, kinds, written, year, low, high, is_period > 0, day)


def are_primary(lines: Lines, events: Events) -> np.ndarray:
    marks = lines.tagged("_PRIM", "_PREF", "_PRIMARY", "_PROOF")
    marks = marks[lines.mapped(lines.value[marks], words.affirms, bool)]
    return np.isin(events.rows, lines.above[marks])


def joined(first: Events, second: Events) -> Events:
    if not len(second.rows):
        return first
    events = Events(*map(np.concatenate, zip(first, second, strict=True)))
    return events.where(np.argsort(events.rows, kind="stable"))


@lru_cache(maxsize=1 << 16)
def _read(text: str) -> dates.Date:
    return dates.read_date(text.strip(), gedcom=True)


def _numbers(text: str) -> tuple[float, ...]:
    date = _read(text)
    year = np.nan if date.year is None else date.year
    day = np.nan if date.month is None else 32 * date.month + (date.day or 16)
    return year, date.low, date.high, date.is_period, day


def _report_dates(lines: Lines, events: Events, notes: Notes) -> None:
    untold = (Kind.UNKNOWN, Kind.OTHER, Kind.SIGN_OF_LIFE, Kind.AFTER_DEATH, Kind.STILL_LIVING)
    is_told = ~np.isin(events.kind, untold) & (events.date != BLANK)
    rows, written = events.rows[is_told], events.date[is_told]
    by_remark: dict[str, list[int]] = {}
    for code in pd.unique(written).tolist():
        text = lines.words[code]
        for remark in _read(text).remarks if text.strip() else ():
            by_remark.setdefault(remark, []).append(code)
    for remark, codes in by_remark.items():
        examples = (lines.quoted(code, rows[np.argmax(written == code)]) for code in codes)
        cases = rows[np.isin(written, codes)]
        notes.count(remark, len(cases), examples, about=cases)
