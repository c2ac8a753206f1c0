"""GEDCOM 5.5, 5.5.1 and 7 as a genealogy."""

import re

import numpy as np
import pandas as pd

from chains.arrays import FEMALE, MALE, NOBODY, UNRECORDED, mask_of
from chains.errors import ChainsError
from chains.genealogy import sense
from chains.genealogy.people import Genealogy
from chains.genealogy.records import masked_names, own_ancestors
from chains.io.gedcom import ties, words
from chains.io.gedcom.events import Events, dated, read_events
from chains.io.gedcom.lines import BLANK, Lines
from chains.io.gedcom.unions import read_unions
from chains.io.gedcom.words import Kind
from chains.io.parsing.dates import read_age
from chains.support.notes import Notes


def looks_like_gedcom(text: str) -> bool:
    return bool(re.search(r"(?im)^\s*0\s+(HEAD\s*$|@[^@\n]+@\s+INDI\b)", text[:2000]))


def read_gedcom(text: str, source: str, notes: Notes) -> Genealogy:
    lines = Lines(text, notes)
    people, families = (_records(lines, tag, notes) for tag in ("INDI", "FAM"))
    if not len(people.rows):
        raise ChainsError(f"{source}: has no people (no line such as '0 @I1@ INDI')")
    if not len(lines.tagged("TRLR")):
        notes.say("the file has no closing TRLR line, and may have been cut short")
    ids = lines.words[lines.value[people.rows]]
    ids[ids == ""] = list(ties.lines_of(people.rows[ids == ""]))
    sexes = {"M": MALE, "F": FEMALE}
    sex = lines.mapped(
        lines.first(people.rows, "SEX"), lambda s: sexes.get(s[:1].upper(), UNRECORDED), np.int8
    )
    events = read_events(lines, people.rows, notes)
    married = ties.spouses(lines, people, families, sex, notes)
    parent, child, since = ties.parenthood(lines, people, families, married, events, notes)
    looped = own_ancestors(parent, child, len(ids))

    def place(person: int) -> str:
        return f"{ids[person]}, line {people.rows[person] + 1}"

    own = np.unique(child[looped])
    notes.count(
        "people who are their own ancestor; those links are left out", len(own), map(place, own)
    )
    shared = read_events(lines, families.rows, notes)
    unions, union_rows = read_unions(lines, families, married, shared, events, notes)
    birth = _year(events, Kind.BIRTH, Kind.BAPTISM, len(ids))
    death = _year(events, Kind.DEATH, Kind.BURIAL, len(ids))
    _from_ages(lines, people.rows, shared, married, birth, death, events, notes)
    first_event, last_event = _other_events(lines, people.rows)
    names = lines.mapped(lines.first(people.rows, "NAME"), _name, object)
    genealogy = Genealogy(
        source=source,
        ids=ids,
        names=names,
        sex=sex,
        birth=birth,
        death=death,
        dead=mask_of(events.of(Kind.DEATH, Kind.BURIAL).owner, len(ids)),
        parent=parent[~looped],
        child=child[~looped],
        since=since[~looped],
        unions=unions,
        first_event=first_event,
        last_event=last_event,
        masked=masked_names(names, birth)
        | np.isnan(birth) & (lines.first(people.rows, "RESN", "_LIVING") != BLANK),
    )
    return sense.checked(genealogy, notes, place, lambda union: f"line {union_rows[union] + 1}")


def _name(written: str) -> str:
    return " ".join(written.replace("/", " ").split())


def _records(lines: Lines, tag: str, notes: Notes) -> ties.Register:
    rows = lines.records(tag)
    again = pd.Index(lines.value[rows]).duplicated() & (lines.value[rows] != BLANK)
    kept, place = rows[~again], np.full(len(lines.words), NOBODY, dtype=np.int64)
    place[lines.value[kept]] = np.arange(len(kept))
    place[BLANK] = NOBODY
    places = (
        f"{lines.words[lines.value[row]]}, lines {kept[place[lines.value[row]]] + 1} and {row + 1}"
        for row in rows[again]
    )
    notes.count("repeated ids; the first record counts", again.sum(), places)
    return ties.Register(kept, place)


def _year(events: Events, own: Kind, near: Kind, people: int) -> np.ndarray:
    """An exact burial outranks "died after", and an exact baptism "born before"."""
    year = np.full(people, np.nan)
    for bounded in (False, True):
        for kind in (own, near):
            chosen = events.where((events.kind == kind) & (events.bounded == bounded))
            year = np.where(np.isnan(year), chosen.first_year(people), year)
    return year


def _other_events(lines: Lines, people: np.ndarray) -> np.ndarray:
    """The first and the last year of the events that only the living take part in."""
    found = lines.under(people, *words.OF_THE_LIVING.split())
    events = dated(lines, *found, np.zeros(len(found.rows)))
    years = np.full((2, len(people)), np.nan)
    np.fmin.at(years[0], events.owner, events.year)
    np.fmax.at(years[1], events.owner, events.year)
    return years


def _from_ages(
    lines: Lines,
    people: np.ndarray,
    shared: Events,
    married: ties.Spouses,
    birth: np.ndarray,
    death: np.ndarray,
    events: Events,
    notes: Notes,
) -> None:
    """Fill in births from an age at any dated event, and deaths from an age at death."""

    def years(rows: np.ndarray) -> np.ndarray:
        return np.floor(lines.mapped(lines.first(rows, "AGE"), read_age, float))

    rows = np.unique(lines.above[lines.tagged("AGE")])
    own = rows[np.isin(lines.above[rows], people)]
    aged = dated(lines, own, np.searchsorted(people, lines.above[own]), np.zeros(len(own)))
    implied = (
        aged._replace(year=aged.year - years(own)).where(~aged.bounded).first_year(len(people))
    )
    for tag, is_wife in (("HUSB", False), ("WIFE", True)):
        found, person = lines.under(shared.rows, tag), married.person[married.is_wife == is_wife]
        at = shared.where(found.owner)
        at = at._replace(year=at.year - years(found.rows)).where(~at.bounded)
        by_family = at.first_year(max(married.family.max(initial=0), at.owner.max(initial=0)) + 1)
        np.fmin.at(implied, person, by_family[married.family[married.is_wife == is_wife]])
    filled = np.isnan(birth) & ~np.isnan(implied)
    birth[filled] = implied[filled]
    deaths = events.of(Kind.DEATH)
    implied = deaths._replace(year=birth[deaths.owner] + years(deaths.rows)).first_year(len(people))
    lived = np.isnan(death) & ~np.isnan(implied)
    death[lived] = implied[lived]
    text = "births or deaths dated from an age at an event"
    notes.count(text, (filled | lived).sum(), ties.lines_of(people[filled | lived]))
