"""When each family's couple was together."""

import numpy as np
import pandas as pd

from chains.arrays import NOBODY, mask_of
from chains.genealogy.records import Unions
from chains.io.gedcom import words
from chains.io.gedcom.events import Events, dated, joined
from chains.io.gedcom.lines import BLANK, Lines, note_rows
from chains.io.gedcom.spells import Step, spells
from chains.io.gedcom.ties import Register, Spouses
from chains.io.gedcom.words import Kind
from chains.support.notes import Notes

_BEGINNINGS = (Kind.WEDDING, Kind.PARTNERS, Kind.PRELUDE)


def read_unions(
    lines: Lines,
    families: Register,
    married: Spouses,
    events: Events,
    personal: Events,
    notes: Notes,
) -> tuple[Unions, np.ndarray]:
    """Each time that a couple was together, and the row of its family."""
    total = len(families.rows)
    first = np.flatnonzero(np.diff(married.family, prepend=NOBODY))
    first = first[np.append(married.family[1:], NOBODY)[first] == married.family[first]]
    couples, one, other = married.family[first], married.person[first], married.person[first + 1]
    _report_strange(lines, families, events, notes)
    moved = _from_people(lines, families, personal, events, couples, (one, other), notes)
    events = joined(events, moved)
    # A pair with several family records has one story, which goes to the first of them.
    pair, _ = pd.factorize(Unions.undated(one, other).keys(married.person.max(initial=0) + 1))
    is_first = ~pd.Index(pair).duplicated()
    story_of = np.full(total, NOBODY)
    story_of[couples] = couples[is_first][pair]
    is_retold = mask_of(story_of[couples[~is_first]], total)
    couples, one, other = couples[is_first], one[is_first], other[is_first]
    events = events._replace(owner=story_of[events.owner])
    events = events.where(events.owner != NOBODY)

    def extreme(pick: np.ufunc, some: Events, years: np.ndarray) -> np.ndarray:
        found = np.full(total, np.nan)
        pick.at(found, some.owner, years)
        return found

    starts, preludes = events.of(Kind.WEDDING, Kind.PARTNERS, Kind.UNWED), events.of(Kind.PRELUDE)
    begin = extreme(np.fmin, starts, starts.start)
    guessed = np.isnan(begin) & ~np.isnan(latest := extreme(np.fmax, preludes, preludes.year))
    begin[guessed] = latest[guessed]
    text = "unions dated by an engagement, banns, a licence or a contract"
    note_rows(notes, text, families.rows[guessed])
    unwed, not_yet = _denials(lines, families.rows)
    begin = np.where(np.isnan(begin), not_yet, begin)
    endings = events.of(Kind.ENDING)
    end = np.fmin(extreme(np.fmin, endings, endings.year), extreme(np.fmin, starts, starts.stop))
    ended = mask_of(endings.owner, total)
    end[ended & np.isnan(end)] = -np.inf

    unwed = (unwed | mask_of(events.of(Kind.UNWED).owner, total)) & mask_of(couples, total)
    text = "unions marked as never married, counted as couples"
    note_rows(notes, text, families.rows[unwed])
    filed = mask_of(events.of(Kind.FILING).owner, total) & ~ended
    text = "divorces filed but not recorded as granted; the union stands"
    note_rows(notes, text, families.rows[filed])

    weddings = np.bincount(events.of(Kind.WEDDING).owner, minlength=total)
    later = []
    for family, steps in _stories(lines, events, ended & (weddings > 1 - is_retold)).items():
        (wedding, end[family]), *further = spells(steps)
        if begin[family] > end[family] > -np.inf:  # the first wedding is not recorded
            begin[family] = wedding
        later += [(np.searchsorted(couples, family), *spell) for spell in further]
    place, later_begin, later_end = np.array(later, dtype=float).reshape(-1, 3).T
    place = np.append(np.arange(len(couples)), place.astype(int))
    years = np.append(begin[couples], later_begin), np.append(end[couples], later_end)
    order = np.argsort(place, kind="stable")
    return Unions(one[place], other[place], *years).take(order), families.rows[
        couples[place[order]]
    ]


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


def _denials(lines: Lines, families: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Who never married, and the year before which others had not."""
    found = lines.under(families, "NO")
    found = found.where(lines.mapped(lines.value[found.rows], str.strip, object) == "MARR")
    denials = dated(lines, *found, Kind.UNWED)
    unwed = mask_of(denials.owner[denials.date == BLANK], len(families))
    unwed |= lines.mapped(lines.first(families, "_MARRIED"), words.denies, bool)
    until = np.where(denials.dates.is_closed, denials.stop, denials.year)
    return unwed, denials._replace(year=until + 1).first_year(len(families))


def _from_people(
    lines: Lines,
    families: Register,
    personal: Events,
    shared: Events,
    couples: np.ndarray,
    spouses: tuple[np.ndarray, np.ndarray],
    notes: Notes,
) -> Events:
    """Weddings and endings written under a person, each with the family that it can only mean."""
    personal = personal.of(*_BEGINNINGS, Kind.ENDING, Kind.UNWED)
    wedding = shared.of(*_BEGINNINGS).first_year(len(families.rows))
    person, family = np.concatenate(spouses), np.tile(couples, 2)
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
