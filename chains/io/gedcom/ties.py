"""Who is a spouse and who a child of each family. A link counts whichever side states it."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from chains.arrays import FEMALE, NOBODY, mask_of, ranges
from chains.io.gedcom import words
from chains.io.gedcom.events import Events
from chains.io.gedcom.lines import Found, Lines, note_rows
from chains.io.gedcom.words import Kind
from chains.support.notes import Notes

_MARKS = ("PEDI", "_PEDI", "_REL", "STAT", "_STAT")


class Register(NamedTuple):
    """The rows of the people or of the families, and their places by the code of their id."""

    rows: np.ndarray
    place: np.ndarray


class Spouses(NamedTuple):
    """By family, in file order."""

    family: np.ndarray
    person: np.ndarray
    is_wife: np.ndarray

    def of_each(self, families: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Every place in a list of families, with the place here of each of its spouses."""
        start = np.searchsorted(self.family, families)
        count = np.searchsorted(self.family, families, side="right") - start
        return np.repeat(np.arange(len(families)), count), ranges(start, count)


class Links(NamedTuple):
    """From parent to child, by birth or adoption."""

    parent: np.ndarray
    child: np.ndarray
    is_adoptive: np.ndarray
    since: np.ndarray  # an adoption's year

    def where(self, chosen: np.ndarray) -> "Links":
        return Links(*(column[chosen] for column in self))


def pointers(lines: Lines, found: Found, among: Register, notes: Notes) -> tuple[Found, np.ndarray]:
    """The lines that point to a record, and its place."""
    target = among.place[lines.value[found.rows]]
    lost = [row for row in found.rows[target == NOBODY] if lines.words[lines.value[row]] != "VOID"]
    places = (f"{lines.words[lines.value[row]]}, line {row + 1}" for row in lost)
    notes.count("pointers to no record, ignored", len(lost), places, about=np.array(lost))
    return found.where(target != NOBODY), target[target != NOBODY]


def spouses(
    lines: Lines, people: Register, families: Register, sex: np.ndarray, notes: Notes
) -> Spouses:
    named, person = pointers(lines, lines.under(families.rows, "HUSB", "WIFE"), people, notes)
    claimed, family = pointers(lines, lines.under(people.rows, "FAMS"), families, notes)
    is_wife = np.append(lines.tag_names(named.rows) == "WIFE", sex[claimed.owner] == FEMALE)
    family, person = np.append(named.owner, family), np.append(person, claimed.owner)
    kept = np.flatnonzero(~pd.Index(family * len(sex) + person).duplicated())
    kept = kept[np.argsort(family[kept], kind="stable")]
    rank = np.arange(len(kept)) - np.searchsorted(family[kept], family[kept])
    crowded = families.rows[family[kept[rank == 2]]]
    note_rows(notes, "families with more than two spouses; the first two count", crowded)
    kept = kept[(rank < 2) | (kept < len(named.rows))]
    return Spouses(family[kept], person[kept], is_wife[kept])


def parenthood(
    lines: Lines,
    people: Register,
    families: Register,
    married: Spouses,
    events: Events,
    notes: Notes,
) -> Links:
    listed, child = pointers(lines, lines.under(families.rows, "CHIL"), people, notes)
    claimed, family = pointers(lines, lines.under(people.rows, "FAMC"), families, notes)
    events = events.of(Kind.BIRTH, Kind.BAPTISM, Kind.ADOPTION, Kind.NOT_PARENT)
    told, told_family = pointers(lines, lines.under(events.rows, "FAMC"), families, notes)
    event, size = events.where(told.owner), len(people.rows)
    keys = [
        listed.owner * size + child,
        family * size + claimed.owner,
        told_family * size + event.owner,
    ]
    twice = listed.rows[pd.Index(keys[0]).duplicated()]
    note_rows(notes, "children linked twice, counted once", twice)
    # A tie is a child in a family, however many lines state it.
    codes, ties = pd.factorize(np.concatenate(keys))
    of_listed, of_claimed, of_event = np.split(codes, np.cumsum([len(k) for k in keys])[:-1])
    sides = (listed.rows, of_listed), (claimed.rows, of_claimed)

    def having(chosen: np.ndarray) -> np.ndarray:
        return mask_of(chosen, len(ties))

    adopted = having(of_event[event.kind == Kind.ADOPTION])
    barred = having(of_event[event.kind == Kind.NOT_PARENT])
    born = having(of_event[np.isin(event.kind, (Kind.BIRTH, Kind.BAPTISM))])
    roles = np.zeros((2, len(ties)), dtype=np.int8)
    for rows, tie in sides:
        marks = [_marks(lines, rows, tag, notes) for tag in _MARKS]
        against = np.any([mark == Kind.NOT_PARENT for mark in marks], axis=0)
        adoptive = np.any([mark == Kind.ADOPTION for mark in marks], axis=0)
        adoptive[lines.under(rows, "ADOP").owner] = True
        against[lines.under(rows, "_FOST", "_STEP").owner] = True
        barred |= having(tie[against]) & ~having(tie[~against])
        adopted |= having(tie[adoptive])
        born |= having(tie[marks[0] == Kind.BY_BIRTH])
        for role, tag in enumerate(("_FREL", "_MREL")):
            mark = _marks(lines, rows, tag, notes)
            roles[role, tie[mark != Kind.UNSTATED]] = mark[mark != Kind.UNSTATED]
    plain = having(of_claimed[_marks(lines, claimed.rows, "PEDI", Notes()) == Kind.UNSTATED])

    # An adoption may name one spouse alone; the other is then a parent only by birth.
    by = lines.mapped(lines.first(told.rows, "ADOP"), lambda word: word.strip().upper(), object)
    adopts = np.array(
        [
            having(of_event[(event.kind == Kind.ADOPTION) & (by != other)])
            for other in ("WIFE", "HUSB")
        ]
    )
    counts = (roles != Kind.NOT_PARENT) & (~barred | adopts)
    counts &= adopts | ~adopts[::-1] | born | plain
    adoptive = (
        adopts | (roles == Kind.ADOPTION) | adopted & ~adopts[::-1] & (roles != Kind.BY_BIRTH)
    )

    family, child = np.divmod(ties, size)
    adoptions = events.of(Kind.ADOPTION)
    year = adoptions.where(~np.isin(adoptions.rows, event.rows)).first_year(size)[child]
    named = (event.kind == Kind.ADOPTION) & ~np.isnan(event.year)
    year[of_event[named]] = event.year[named]

    tie, spouse = married.of_each(family)
    role = married.is_wife[spouse].astype(int)
    kept, first_row = counts[role, tie], np.empty(len(ties), dtype=np.int64)
    first_row[codes[::-1]] = np.concatenate([listed.rows, claimed.rows, told.rows])[::-1]
    dropped = first_row[np.unique(tie[~kept])]
    note_rows(notes, "foster, step, sealed or disproven links, left out", dropped)
    is_adoptive = adoptive[role, tie]
    since = np.where(is_adoptive, year[tie], np.nan)
    return Links(married.person[spouse], child[tie], is_adoptive, since).where(kept)


def _marks(lines: Lines, rows: np.ndarray, tag: str, notes: Notes) -> np.ndarray:
    """What each pointer's subordinate line says of the tie. "OTHER" leaves that to a phrase."""
    marks, found = np.full(len(rows), Kind.UNSTATED, dtype=np.int8), lines.under(rows, tag)
    kinds = lines.mapped(lines.value[found.rows], words.tie_kind, np.int8)
    phrases = lines.mapped(lines.first(found.rows, "PHRASE"), words.tie_kind, np.int8)
    other = lines.mapped(
        lines.value[found.rows], lambda word: word.strip().upper() == "OTHER", bool
    )
    kinds = np.where(other & np.isin(phrases, (Kind.ADOPTION, Kind.BY_BIRTH)), phrases, kinds)
    strange = found.rows[kinds == Kind.UNKNOWN]
    places = map(lines.quoted, lines.value[strange], strange)
    text = "kinds of parenthood not understood, counted as by birth"
    notes.count(text, len(strange), places, about=strange)
    marks[found.owner] = np.where(kinds == Kind.UNKNOWN, Kind.UNSTATED, kinds)
    return marks
