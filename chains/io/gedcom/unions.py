"""When each family's couple was together."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from chains.arrays import NOBODY, mask_of
from chains.genealogy.records import Unions
from chains.io.gedcom import words
from chains.io.gedcom.events import Events, are_primary, dated, joined
from chains.io.gedcom.lines import BLANK, Lines, note_rows
from chains.io.gedcom.spells import Step, spells
from chains.io.gedcom.ties import Register, Spouses
from chains.io.gedcom.words import Kind
from chains.support.notes import Notes

_BEGINNINGS = (Kind.WEDDING, Kind.PARTNERS, Kind.PRELUDE)


class _Couples(NamedTuple):
    """The families that have two spouses."""

    family: np.ndarray
    one: np.ndarray
    other: np.ndarray


def read_unions(
    lines: Lines,
    families: Register,
    married: Spouses,
    events: Events,
    personal: Events,
    notes: Notes,
) -> tuple[Unions, np.ndarray]:
    """Each time that a couple was together, and the row of its family."""
    first = np.flatnonzero(np.diff(married.family, prepend=NOBODY))
    first = first[np.append(married.family[1:], NOBODY)[first] == married.family[first]]
    couples = _Couples(married.family[first], married.person[first], married.person[first + 1])
    _report_strange(lines, families, events, notes)
    events = joined(events, _from_people(lines, families, personal, events, couples, notes))
    couples, events, is_retold = _one_for_each_pair(couples, events, len(families.rows))
    events = _without_alternative_weddings(lines, events, len(families.rows))
    begin, end = _first_and_last(lines, families, events, notes)
    _report_doubts(lines, families, couples, events, begin > end, notes)

    weddings = np.bincount(events.of(Kind.WEDDING).owner, minlength=len(begin))
    may_end_first = (end <= begin) & (end > -np.inf)
    has_a_story = ~np.isnan(end) & (weddings + (is_retold | may_end_first) > 1)
    later = []
    for family, steps in _stories(lines, events, has_a_story).items():
        (wedding, end[family]), *further = spells(steps)
        if begin[family] >= end[family] > -np.inf:  # the first wedding may not be recorded
            begin[family] = wedding
        later += [(np.searchsorted(couples.family, family), *spell) for spell in further]
    later_place, later_begin, later_end = np.array(later, dtype=float).reshape(-1, 3).T
    place = np.append(np.arange(len(couples.family)), later_place.astype(int))
    unions = Unions(
        couples.one[place],
        couples.other[place],
        np.append(begin[couples.family], later_begin),
        np.append(end[couples.family], later_end),
    )
    order = np.argsort(place, kind="stable")
    return unions.take(order), families.rows[couples.family[place[order]]]


def _one_for_each_pair(
    couples: _Couples, events: Events, families: int
) -> tuple[_Couples, Events, np.ndarray]:
    """A pair with several family records has one story, which goes to the first of them.

    The last result says which families were given another's events.
    """
    people = max(couples.one.max(initial=0), couples.other.max(initial=0)) + 1
    pair, _ = pd.factorize(Unions.undated(couples.one, couples.other).keys(people))
    is_first = ~pd.Index(pair).duplicated()
    story_of = np.full(families, NOBODY)
    story_of[couples.family] = couples.family[is_first][pair]
    is_retold = mask_of(story_of[couples.family[~is_first]], families)
    events = events._replace(owner=story_of[events.owner])
    firsts = _Couples(*(column[is_first] for column in couples))
    return firsts, events.where(events.owner != NOBODY), is_retold


def _without_alternative_weddings(lines: Lines, events: Events, families: int) -> Events:
    """Where a pair never parted, a wedding that is marked primary is their only one."""
    is_wedding = events.kind == Kind.WEDDING
    is_primary = is_wedding & ~np.isnan(events.year) & are_primary(lines, events)
    is_settled = mask_of(events.owner[is_primary], families)
    is_settled[events.of(Kind.ENDING).owner] = False
    return events.where(~(is_wedding & ~is_primary & is_settled[events.owner]))


def _first_and_last(
    lines: Lines, families: Register, events: Events, notes: Notes
) -> tuple[np.ndarray, np.ndarray]:
    """By family, the year of its first beginning and of its first ending."""

    def extreme(pick: np.ufunc, some: Events, years: np.ndarray) -> np.ndarray:
        found = np.full(len(families.rows), np.nan)
        pick.at(found, some.owner, years)
        return found

    starts = events.of(Kind.WEDDING, Kind.PARTNERS, Kind.UNWED)
    preludes = events.of(Kind.PRELUDE)
    endings = events.of(Kind.ENDING)
    begin = extreme(np.fmin, starts, starts.start)
    latest_prelude = extreme(np.fmax, preludes, preludes.year)
    guessed = np.isnan(begin) & ~np.isnan(latest_prelude)
    begin[guessed] = latest_prelude[guessed]
    text = "unions dated by an engagement, banns, a licence or a contract"
    note_rows(notes, text, families.rows[guessed])
    begin = np.where(np.isnan(begin), _not_yet_married(lines, families.rows), begin)
    end = np.fmin(extreme(np.fmin, endings, endings.year), extreme(np.fmin, starts, starts.stop))
    end[mask_of(endings.owner, len(end)) & np.isnan(end)] = -np.inf
    return begin, end


def _report_doubts(
    lines: Lines,
    families: Register,
    couples: _Couples,
    events: Events,
    ends_first: np.ndarray,
    notes: Notes,
) -> None:
    def having(some: Events) -> np.ndarray:
        return mask_of(some.owner, len(families.rows))

    denials = _denials(lines, families.rows)
    unwed = having(denials.where(denials.date == BLANK)) | having(events.of(Kind.UNWED))
    unwed |= lines.mapped(lines.first(families.rows, "_MARRIED"), words.denies, bool)
    endings = events.of(Kind.ENDING)
    findings = {
        "unions marked as never married, counted as couples": unwed,
        "divorces filed but not recorded as granted; the union stands": (
            having(events.of(Kind.FILING)) & ~having(endings)
        ),
        "divorces before their wedding, taken to end an earlier marriage of the same pair": (
            ends_first
            & having(endings.where(~np.isnan(endings.year)))
            & having(events.of(Kind.WEDDING))
        ),
    }
    for text, is_case in findings.items():
        note_rows(notes, text, families.rows[couples.family[is_case[couples.family]]])


def _stories(lines: Lines, events: Events, is_wanted: np.ndarray) -> dict[int, list[Step]]:
    """The weddings and endings of some families, in file order."""
    events = events.of(Kind.WEDDING, Kind.ENDING)
    events = events.where(is_wanted[events.owner])
    has_type = np.isin(events.rows, lines.above[lines.tagged("TYPE")])
    columns = events.year, events.day, events.kind == Kind.WEDDING, has_type
    stories: dict[int, list[Step]] = {}
    for family, *step in zip(*(part.tolist() for part in (events.owner, *columns)), strict=True):
        stories.setdefault(family, []).append(Step(*step))
    return stories


def _denials(lines: Lines, families: np.ndarray) -> Events:
    """The lines "NO MARR"."""
    found = lines.under(families, "NO")
    found = found.where(lines.mapped(lines.value[found.rows], str.strip, object) == "MARR")
    return dated(lines, *found, Kind.UNWED)


def _not_yet_married(lines: Lines, families: np.ndarray) -> np.ndarray:
    """By family, the year before which it is said not to have married."""
    denials = _denials(lines, families)
    until = np.where(denials.dates.is_closed, denials.stop, denials.year)
    return denials._replace(year=until + 1).first_year(len(families))


def _from_people(
    lines: Lines,
    families: Register,
    personal: Events,
    shared: Events,
    couples: _Couples,
    notes: Notes,
) -> Events:
    """Weddings and endings written under a person, each with the family that it can only mean."""
    personal = personal.of(*_BEGINNINGS, Kind.ENDING, Kind.UNWED)
    wedding = shared.of(*_BEGINNINGS).first_year(len(families.rows))
    person = np.append(couples.one, couples.other)
    family = np.tile(couples.family, 2)
    order = np.argsort(person, kind="stable")
    person, family = person[order], family[order]
    owner = families.place[lines.first(personal.rows, "FAMS", "_FAMS")].astype(np.int64)
    starts, stops = (np.searchsorted(person, personal.owner, side) for side in ("left", "right"))
    unclear = []
    for event in np.flatnonzero((owner == NOBODY) & (stops > starts)).tolist():
        own, year = family[starts[event] : stops[event]], personal.year[event]
        if personal.kind[event] != Kind.ENDING:
            fitting = own[np.isnan(wedding[own])] if year not in wedding[own] else own[:0]
        else:
            fitting = own[~(wedding[own] > year)]
            if len(fitting) > 1 and not np.isnan([year, *wedding[fitting]]).any():
                earlier = fitting[wedding[fitting] < year]  # one may remarry within the year
                fitting = earlier[np.argsort(wedding[earlier])[-1:]]
        if len(fitting) == 1:
            owner[event] = fitting[0]
        elif len(fitting):
            unclear.append(personal.rows[event])
    text = "weddings or divorces under a person with several unions, not used"
    note_rows(notes, text, np.array(unclear))
    return personal._replace(owner=owner).where(owner != NOBODY)


def _report_strange(lines: Lines, families: Register, events: Events, notes: Notes) -> None:
    known = {*" ".join([*words.TAGS.values(), words.HARMLESS_IN_A_FAMILY]).split(), *words.TYPED}
    rows = lines.under(families.rows, *lines.tags - known).rows
    tags, first, cases = np.unique(
        lines.tag_names(rows).astype(str), return_index=True, return_counts=True
    )
    for tag, row, count in zip(tags, rows[first], cases, strict=True):
        notes.count("unknown tags under a family, ignored", count, [f"{tag}, line {row + 1}"])
    rows = events.of(Kind.UNKNOWN).rows
    types = lines.first(rows, "TYPE")
    places = map(lines.quoted, np.where(types == BLANK, lines.value[rows], types), rows)
    notes.count("events of an unknown type under a family, ignored", len(rows), places, about=rows)
