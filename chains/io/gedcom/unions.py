"""When each family's couple was together."""

import math

import numpy as np

from chains.arrays import NOBODY, mask_of
from chains.genealogy.records import Unions
from chains.io.gedcom import words
from chains.io.gedcom.events import Events, dated, joined
from chains.io.gedcom.lines import BLANK, Lines
from chains.io.gedcom.ties import Register, Spouses, lines_of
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
    events = events.where(mask_of(couples, total)[events.owner])

    def extreme(pick: np.ufunc, some: Events, years: np.ndarray) -> np.ndarray:
        found = np.full(total, np.nan)
        pick.at(found, some.owner, years)
        return found

    starts, preludes = events.of(Kind.WEDDING, Kind.PARTNERS, Kind.UNWED), events.of(Kind.PRELUDE)
    begin = extreme(np.fmin, starts, starts.start)
    guessed = np.isnan(begin) & ~np.isnan(latest := extreme(np.fmax, preludes, preludes.year))
    begin[guessed] = latest[guessed]
    text = "unions dated by an engagement, banns, a licence or a contract"
    notes.count(text, guessed.sum(), lines_of(families.rows[guessed]))
    unwed, not_yet = _denials(lines, families.rows)
    begin = np.where(np.isnan(begin), not_yet, begin)
    endings = events.of(Kind.ENDING)
    end = np.fmin(extreme(np.fmin, endings, endings.year), extreme(np.fmin, starts, starts.stop))
    ended = mask_of(endings.owner, total)
    end[ended & np.isnan(end)] = -np.inf

    unwed = (unwed | mask_of(events.of(Kind.UNWED).owner, total)) & mask_of(couples, total)
    text = "unions marked as never married, counted as couples"
    notes.count(text, unwed.sum(), lines_of(families.rows[unwed]))
    filed = mask_of(events.of(Kind.FILING).owner, total) & ~ended
    text = "divorces filed but not recorded as granted; the union stands"
    notes.count(text, filed.sum(), lines_of(families.rows[filed]))

    again = ended & (np.bincount(events.of(Kind.WEDDING).owner, minlength=total) > 1)
    story = events.of(Kind.WEDDING, Kind.ENDING)
    story = story.where(again[story.owner])
    story, later = story.where(np.argsort(story.owner, kind="stable")), []
    typed = np.isin(story.rows, lines.above[lines.tagged("TYPE")])
    for family in np.flatnonzero(again):
        own = slice(*np.searchsorted(story.owner, (family, family + 1)))
        (_, end[family]), *spells = _spells(
            story.year[own], story.kind[own] == Kind.WEDDING, typed[own]
        )
        later += [(np.searchsorted(couples, family), *spell) for spell in spells]
    place, later_begin, later_end = np.array(later, dtype=float).reshape(-1, 3).T
    place = np.append(np.arange(len(couples)), place.astype(int))
    years = np.append(begin[couples], later_begin), np.append(end[couples], later_end)
    order = np.argsort(place, kind="stable")
    return Unions(one[place], other[place], *years).take(order), families.rows[
        couples[place[order]]
    ]


def _spells(
    years: np.ndarray, weddings: np.ndarray, typed: np.ndarray
) -> list[tuple[float, float]]:
    """A further wedding is a remarriage only if an ending comes between the two."""
    events = list(zip(years.tolist(), weddings.tolist(), typed.tolist(), strict=True))
    if not np.isnan(years).any():
        events.sort(key=lambda event: event[0])
    spells: list[tuple[float, float]] = []
    begin, end, wed = math.nan, math.nan, False
    for year, wedding, has_type in events:
        if not wedding:
            dated_now = not math.isnan(year) and not end > -math.inf
            end = year if dated_now else -math.inf if math.isnan(end) else end
            continue
        second_rite = has_type if math.isnan(year) else year < end or year <= begin + 1
        if wed and not math.isnan(end) and not second_rite:
            spells.append((begin, end))
            begin, end = end if math.isnan(year) and end > -math.inf else year, math.nan
        begin, wed = year if math.isnan(begin) else begin, True
    return [*spells, (begin, end)]


def _denials(lines: Lines, families: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Who never married, and the year before which others had not."""
    found = lines.under(families, "NO")
    found = found.where(lines.mapped(lines.value[found.rows], str.strip, object) == "MARR")
    denials = dated(lines, *found, np.full(len(found.rows), Kind.UNWED))
    unwed = mask_of(denials.owner[denials.date == BLANK], len(families))
    unwed |= lines.mapped(lines.first(families, "_MARRIED"), words.denies, bool)
    until = np.where(denials.bounded, denials.year, denials.stop)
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
    notes.count(text, len(unclear), lines_of(np.array(unclear)))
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
    said = lines.words[np.where(types == BLANK, lines.value[rows], types)]
    places = (f"{text[:40]!r}, line {row + 1}" for text, row in zip(said, rows, strict=True))
    notes.count("events of an unknown type under a family, ignored", len(rows), places)
