"""What a table's dates say of each life, and what it proves that someone is listed."""

import math
from dataclasses import replace

import numpy as np
import pandas as pd

from chains.arrays import mask_of
from chains.genealogy.bounds import LONGEST_LIFE
from chains.genealogy.facts import Dates, Evidence, Facts
from chains.genealogy.records import UndatedList
from chains.genealogy.span import WILD, Span, own_span, this_year
from chains.io.person_table.waves import Rows
from chains.support.notes import Notes

_OLDEST_LISTED = 110  # nobody was older when the list was made
_RECENT_YEARS = 20
_USUAL_GAPS = 5  # a longer time without any birth, death or wedding is not to be expected


def dated_facts(rows: Rows, weddings: list[Facts], notes: Notes) -> tuple[list[Facts], Span]:
    """The facts, with the wild years set apart, and the span of the rest."""
    facts = []
    for evidence, what, dates in rows.lives.stated:
        chosen = rows.first_with(dates.says_something)
        facts.append(_facts(rows, evidence, what, chosen, dates.take(chosen)))
    facts += weddings
    years = [batch.dates.year for batch in facts if batch.evidence.is_dated]
    years += [np.floor(times) for times in (rows.lives.when, rows.lives.exit) if times is not None]
    span = own_span(np.concatenate([np.zeros(0), *years]))
    found = []
    for batch in facts:
        is_wild = span.excludes(batch.dates.year) & batch.evidence.is_dated
        wild = batch.take(is_wild)
        lines, first = np.unique(wild.line, return_index=True)
        cases = zip(wild.dates.year[first], lines, strict=True)
        examples = (f"{batch.what} {year:.0f}, {batch.line_word} {line}" for year, line in cases)
        notes.count(WILD, len(lines), examples, about=wild.person[first])
        found += [batch.take(~is_wild), replace(wild, evidence=Evidence.WILD)]
    return found, span


def observations(
    rows: Rows,
    households: np.ndarray | None,
    facts: list[Facts],
    final_year: int | None,
    year_of_ages: int | None,
    notes: Notes,
) -> tuple[list[Facts], UndatedList | None]:
    """Whoever is listed among the living was alive then, and the dead had died by then."""
    lives = rows.lives
    if lives.when is not None:
        return _over_time(rows, lives.when), None
    is_open = ~lives.dead & ~lives.fate_unknown
    is_listed = is_open & (lives.called_living | (final_year is not None))
    in_a_household = is_open & _is_housed(households)
    if lives.from_ages:
        return _at_one_time(rows, is_listed | in_a_household, year_of_ages or 0), None
    if not (is_listed | in_a_household).any():
        return [], None
    years = _years(facts)
    if not len(years):
        return [], None
    first_possible, last_possible = _years_of_the_table(years)
    year = first_possible if final_year is None else final_year
    # A register of everyone who ever lived in each house is no list of the living.
    if not (year - lives.birth[in_a_household] > LONGEST_LIFE).any():
        is_listed |= in_a_household
    if not is_listed.any():
        return [], None
    notes.say(f"those listed as living are proven so at the end of {year}")
    if final_year is not None:
        return _at_one_time(rows, is_listed, year), None
    eldest = np.fmin.reduce(lives.birth[is_listed])
    last_possible = int(np.fmin(last_possible, eldest + _OLDEST_LISTED))
    listed = UndatedList(mask_of(rows.person[is_listed], len(rows.ids)), last_possible)
    return _at_one_time(rows, is_listed, year), listed


def _years(facts: list[Facts]) -> np.ndarray:
    dated = (
        batch for batch in facts if batch.evidence.is_dated and batch.evidence != Evidence.WILD
    )
    years = np.concatenate([np.zeros(0), *(batch.dates.year for batch in dated)])
    return np.sort(years[~np.isnan(years)])


def _years_of_the_table(years: np.ndarray) -> tuple[int, int]:
    """When it may have been made: from its last date, until it would surely have had another."""

    def silence_after(some: np.ndarray) -> int:
        recent = np.count_nonzero(some > some[-1] - _RECENT_YEARS)
        return math.ceil(_USUAL_GAPS * _RECENT_YEARS / recent)

    earlier = years[:-1]
    if len(earlier) and years[-1] - earlier[-1] > max(_RECENT_YEARS, silence_after(earlier)):
        years = earlier  # one late date is a slip
    return int(years[-1]), min(int(years[-1]) + silence_after(years), this_year())


def _is_housed(households: np.ndarray | None) -> np.ndarray:
    return np.asarray(households is not None and pd.notna(households))


def _at_one_time(rows: Rows, is_listed: np.ndarray, year: int) -> list[Facts]:
    years = np.full(len(is_listed), float(year))
    living = rows.first_with(is_listed)
    dead = rows.first_with(rows.lives.dead & np.isnan(rows.lives.death))
    return [
        _facts(rows, Evidence.LISTING, "listed as living in", living, Dates.exact(years[living])),
        _facts(rows, Evidence.EXPORT, "listed as dead in", dead, Dates.exact(years[dead])),
    ]


def _over_time(rows: Rows, when: np.ndarray) -> list[Facts]:
    """From waves or spells. A flag that turns on dates the death."""
    lives = rows.lives
    start = np.floor(when)
    stop = start if lives.exit is None else np.floor(lives.exit)
    is_seen = ~lives.dead & ~lives.fate_unknown
    ever_dead = rows.dead()[rows.person]
    first = rows.last_with(is_seen, -start)
    last = rows.last_with(is_seen & ~ever_dead, stop)

    has_date = ~np.isnan(rows.extreme(np.fmin, lives.death))[rows.person]
    noticed = rows.last_with(lives.dead & ~has_date, -start)
    last_seen = rows.extreme(np.fmax, np.where(is_seen, start, np.nan))[rows.person[noticed]]
    turned_on = last_seen < start[noticed]
    died = noticed[turned_on]
    between = Dates(start[died], last_seen[turned_on], start[died])
    dead = rows.last_with(lives.dead & ~has_date, stop)
    return [
        _facts(rows, Evidence.SIGN_OF_LIFE, "observed in", first, Dates.exact(start[first])),
        _facts(rows, Evidence.LISTING, "observed in", last, Dates.exact(stop[last])),
        _facts(rows, Evidence.DEATH, "death", died, between),
        _facts(rows, Evidence.EXPORT, "listed as dead in", dead, Dates.exact(stop[dead])),
    ]


def _facts(rows: Rows, evidence: Evidence, what: str, chosen: np.ndarray, dates: Dates) -> Facts:
    lines = rows.table.line_numbers()[chosen]
    return Facts(evidence, what, rows.person[chosen], dates, lines, rows.table.numbering.word)
