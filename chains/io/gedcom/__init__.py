"""GEDCOM 5.5, 5.5.1 and 7 as a genealogy."""

import re

import numpy as np
import pandas as pd

from chains.arrays import NOBODY, UNRECORDED, mask_of
from chains.errors import ChainsError
from chains.genealogy.assembly import assembled
from chains.genealogy.people import Genealogy
from chains.genealogy.records import Listing, own_ancestors
from chains.genealogy.span import own_span
from chains.io.gedcom import evidence, ties
from chains.io.gedcom.events import read_events
from chains.io.gedcom.lines import BLANK, Lines
from chains.io.gedcom.unions import read_unions
from chains.support.notes import Notes
from chains.vocabulary import NOTATION_SEXES, sex_of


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
    ids[ids == ""] = [f"line {row + 1}" for row in people.rows[ids == ""]]
    sex = lines.mapped(lines.first(people.rows, "SEX"), _sex, np.int8)
    married = ties.spouses(lines, people, families, sex, notes)

    personal = read_events(lines, people.rows, notes)
    shared = read_events(lines, families.rows, notes)
    export = evidence.export_date(lines)
    span = own_span(np.append(personal.year, shared.year), exported=export.year.min(initial=np.inf))
    own_events = evidence.by_person(personal, shared, married)
    facts = [evidence.wild_facts(lines, own_events, span, notes)]
    personal, shared, own_events = (each.within(span) for each in (personal, shared, own_events))
    facts += evidence.event_facts(lines, own_events)
    facts += evidence.age_facts(lines, people.rows, personal, shared, married, span)
    dead = evidence.the_dead(len(ids), personal, facts)
    facts += evidence.export_facts(export, span, dead, personal)

    links = ties.parenthood(lines, people, families, married, personal, notes)
    links = _without_loops(links, ids, people.rows, notes)
    unions, union_rows = read_unions(lines, families, married, shared, personal, notes)
    notes.locate(lambda rows: _people_on(rows, people, families, married))
    listing = Listing(
        source=source,
        ids=ids,
        names=lines.mapped(lines.first(people.rows, "NAME"), _name, object),
        sex=sex,
        line=people.rows + 1,
        dead=dead,
        masked=_masked(lines, people.rows),
        unions=unions,
        **links._asdict(),
    )
    return assembled(listing, facts, notes, lambda union: f"line {union_rows[union] + 1}")


def _without_loops(
    links: ties.Links, ids: np.ndarray, rows: np.ndarray, notes: Notes
) -> ties.Links:
    is_looped = own_ancestors(links.parent, links.child, len(ids))
    own = np.unique(links.child[is_looped])
    notes.count(
        "people who are their own ancestor; those links are left out",
        len(own),
        (f"{ids[person]}, line {rows[person] + 1}" for person in own),
        about=rows[own],
    )
    return links.where(~is_looped)


def _people_on(
    rows: np.ndarray, people: ties.Register, families: ties.Register, married: ties.Spouses
) -> np.ndarray:
    """For each row, the person in whose record it lies, or the two spouses of its family."""
    owners = np.full((len(people.rows) + len(families.rows), 2), NOBODY)
    owners[: len(people.rows), 0] = np.arange(len(people.rows))
    owners[len(people.rows) + married.family, 1] = married.person
    owners[len(people.rows) + married.family[::-1], 0] = married.person[::-1]
    starts = np.append(people.rows, families.rows)
    order = np.argsort(starts)
    return np.asarray(owners[order[np.searchsorted(starts[order], rows, side="right") - 1]])


def _masked(lines: Lines, people: np.ndarray) -> np.ndarray:
    """A record that is "locked" is only kept from being edited."""
    marks = lines.under(people, "RESN", "_LIVING")
    is_lock = lines.mapped(lines.value[marks.rows], lambda word: word.upper() == "LOCKED", bool)
    return mask_of(marks.owner[~is_lock], len(people))


def _sex(written: str) -> int:
    """By the word, or else by an initial M or F."""
    sex = sex_of(written)
    return NOTATION_SEXES.get(written[:1].lower(), UNRECORDED) if sex is None else sex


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
