"""What a GEDCOM file's events say of the time of each life."""

from collections.abc import Iterator

import numpy as np

from chains.arrays import mask_of
from chains.genealogy.bounds import LONGEST_LIFE
from chains.genealogy.facts import Dates, Evidence, Facts
from chains.genealogy.span import WILD, Span
from chains.io.gedcom import words
from chains.io.gedcom.events import Events, are_primary, dated, joined
from chains.io.gedcom.lines import Found, Lines
from chains.io.gedcom.ties import Spouses
from chains.io.gedcom.words import Kind
from chains.io.parsing.ages import early_death, read_age
from chains.support.notes import Notes

_EVIDENCE = {
    Kind.BIRTH: (Evidence.BIRTH, "birth"),
    Kind.DEATH: (Evidence.DEATH, "death"),
    Kind.BAPTISM: (Evidence.BAPTISM, "baptism"),
    Kind.BURIAL: (Evidence.BURIAL, "burial"),
    Kind.WEDDING: (Evidence.WEDDING, "wedding"),
    Kind.PARTNERS: (Evidence.WEDDING, "union"),
    Kind.ENDING: (Evidence.WEDDING, "divorce"),
    Kind.PRELUDE: (Evidence.SIGN_OF_LIFE, "engagement"),
    Kind.FILING: (Evidence.SIGN_OF_LIFE, "divorce filing"),
    Kind.ADOPTION: (Evidence.SIGN_OF_LIFE, "adoption"),
    Kind.SIGN_OF_LIFE: (Evidence.SIGN_OF_LIFE, "event"),
    Kind.AFTER_DEATH: (Evidence.AFTER_DEATH, "event after death"),
}
_OF_COUPLES = (Kind.WEDDING, Kind.PARTNERS, Kind.ENDING, Kind.PRELUDE, Kind.FILING)
_OF_THE_DEAD = (Kind.DEATH, Kind.BURIAL, Kind.AFTER_DEATH)


def export_date(lines: Lines) -> Events:
    """The date in the file's header, if it has one."""
    heads = lines.records("HEAD")[:1]
    found = dated(lines, heads, np.zeros_like(heads), Kind.OTHER)
    found = found._replace(rows=lines.under(heads, "DATE").rows[:1])
    return found.where(np.flatnonzero(found.year > 1900))


def by_person(personal: Events, shared: Events, married: Spouses) -> Events:
    """People's own events, with those of their families."""
    shared = shared.of(*_OF_COUPLES, Kind.SIGN_OF_LIFE)
    shared = shared.where(shared.dates.says_something)
    event, spouse = married.of_each(shared.owner)
    return joined(personal, shared.where(event)._replace(owner=married.person[spouse]))


def wild_facts(lines: Lines, events: Events, span: Span, notes: Notes) -> Facts:
    wild = events.where(span.excludes(events.year))
    rows, first = np.unique(wild.rows, return_index=True)
    notes.count(WILD, len(rows), map(lines.quoted, wild.date[first], rows), about=rows)
    return _facts(Evidence.WILD, "year", wild, Dates.exact(wild.year))


def event_facts(lines: Lines, events: Events) -> Iterator[Facts]:
    events = _periods_as_points(events.where(events.dates.says_something))
    # Someone baptised at a stated age was not born in that year.
    has_age = np.isin(events.rows, lines.above[lines.tagged("AGE")])
    events.year[has_age & (events.kind == Kind.BAPTISM)] = np.nan
    is_primary = are_primary(lines, events)
    for primary in (True, False):
        alike = events.where(is_primary == primary)
        for kind, (evidence, usual_name) in _EVIDENCE.items():
            for name, some in _by_name(lines, alike.of(kind), usual_name):
                yield _facts(evidence, name, some, some.dates, is_primary=primary)


def _periods_as_points(events: Events) -> Events:
    """A residence or a marriage "from 1900 to 1910" shows life at the start, and at the end."""
    lasts = events.is_period & np.isin(events.kind, (Kind.SIGN_OF_LIFE, Kind.WEDDING))
    if not lasts.any():
        return events
    periods = events.where(lasts)
    starts, stops = (
        periods._replace(year=year, low=year, high=year) for year in (periods.low, periods.high)
    )
    return joined(joined(events.where(~lasts), starts), stops)


def _by_name(lines: Lines, events: Events, usual_name: str) -> Iterator[tuple[str, Events]]:
    names = [usual_name, *words.NAMES.values()]
    place = {tag: number for number, tag in enumerate(words.NAMES, 1)}
    named = lines.by_tag(events.rows, lambda tag: place.get(tag, 0), np.int8)
    for number in np.flatnonzero(np.bincount(named)):
        yield names[number], events.where(named == number)


def age_facts(
    lines: Lines, people: np.ndarray, personal: Events, shared: Events, married: Spouses, span: Span
) -> Iterator[Facts]:
    """The births that ages at events imply, and the lengths of lives."""
    ends = personal.of(Kind.DEATH, Kind.BURIAL)
    yield _facts(Evidence.AGE_AT_DEATH, "age at death", ends, _ages(lines, ends.rows))
    yield from _early_deaths(lines, personal)
    yield _by_ordinances(lines, people)

    rows = np.unique(lines.above[lines.tagged("AGE")])
    others = rows[~np.isin(rows, personal.of(Kind.BIRTH, *_OF_THE_DEAD).rows)]
    aged = Found(others, np.searchsorted(people, lines.above[others]))
    aged = aged.where(np.isin(lines.above[others], people))
    events = dated(lines, *aged, Kind.OTHER)
    events = events.within(Span(span.first - LONGEST_LIFE, span.last + LONGEST_LIFE))
    yield _facts(
        Evidence.AGE, "age at an event", events, events.dates.minus(_ages(lines, aged.rows))
    )

    shared = shared.where(np.unique(shared.rows, return_index=True)[1])
    for tag, is_wife in (("HUSB", False), ("WIFE", True)):
        found = lines.under(shared.rows, tag)
        events = shared.where(found.owner)
        births = events.dates.minus(_ages(lines, found.rows))
        event, spouse = married.of_each(events.owner)
        is_meant = married.is_wife[spouse] == is_wife
        event, person = event[is_meant], married.person[spouse[is_meant]]
        events = events.where(event)._replace(owner=person)
        yield _facts(Evidence.AGE, "age at an event", events, births.take(event))


def _ages(lines: Lines, rows: np.ndarray) -> Dates:
    return Dates(*lines.mapped(lines.first(rows, "AGE"), read_age, (np.float32, 3)).T)


def _early_deaths(lines: Lines, personal: Events) -> Iterator[Facts]:
    """A word such as "stillborn", wherever it stands in a birth, a death or a burial."""
    events = personal.of(Kind.BIRTH, Kind.BAPTISM, Kind.DEATH, Kind.BURIAL)
    is_end = np.isin(events.kind, (Kind.DEATH, Kind.BURIAL))
    beside = lines.under(events.rows, "CAUS", "TYPE", "STAT", "AGE")
    yearless = np.flatnonzero(np.isnan(events.year))
    event = np.concatenate([np.arange(len(events.rows)), beside.owner, yearless])
    said = [lines.value[events.rows], lines.value[beside.rows], events.date[yearless]]
    lengths = Dates(*lines.mapped(np.concatenate(said), early_death, (np.float32, 3)).T)
    # At a baptism, "infant" says nothing of a death.
    told = np.flatnonzero((lengths.high == 0) | is_end[event] & lengths.says_something)
    yield _facts(
        Evidence.AGE_AT_DEATH, "early death", events.where(event[told]), lengths.take(told)
    )


def _by_ordinances(lines: Lines, people: np.ndarray) -> Facts:
    """The status of a Latter-day Saint ordinance may be that the person died as a child."""
    found = lines.under(people, "BAPL", "CONL", "ENDL", "SLGC")
    lengths = Dates(*lines.mapped(lines.first(found.rows, "STAT"), early_death, (np.float32, 3)).T)
    facts = Facts(Evidence.AGE_AT_DEATH, "early death", found.owner, lengths, found.rows + 1)
    return facts.take(lengths.says_something)


def the_dead(people: int, personal: Events, facts: list[Facts]) -> np.ndarray:
    lengths = (batch for batch in facts if batch.evidence == Evidence.AGE_AT_DEATH)
    who = np.concatenate([personal.of(*_OF_THE_DEAD).owner, *(batch.person for batch in lengths)])
    return mask_of(who, people)


def export_facts(export: Events, span: Span, dead: np.ndarray, personal: Events) -> Iterator[Facts]:
    """The dead had died by the date of the file, and those called living were alive then."""
    for year, row in zip(export.year, export.rows, strict=True):
        who = np.flatnonzero(dead)
        # A header may be older than the rest of the file.
        written = year if span.last == np.inf else max(year, span.last)
        latest = np.full(len(who), written)
        by_then = Dates(latest, np.full(len(who), -np.inf), latest)
        yield Facts(Evidence.EXPORT, "file written", who, by_then, np.full(len(who), row + 1))
        living = personal.of(Kind.STILL_LIVING)
        living = living.where(~dead[living.owner])
        then = Dates.exact(np.full(len(living.rows), year))
        yield _facts(Evidence.LISTING, "called living in", living, then)


def _facts(
    evidence: Evidence, what: str, events: Events, dates: Dates, *, is_primary: bool = False
) -> Facts:
    return Facts(evidence, what, events.owner, dates, events.rows + 1, is_primary=is_primary)
