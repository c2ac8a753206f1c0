"""GEDCOM 5.5, 5.5.1 and 7 as a genealogy."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from chains.arrays import FEMALE, MALE, UNRECORDED
from chains.errors import ChainsError
from chains.genealogy.people import Genealogy
from chains.genealogy.records import Unions, own_ancestors
from chains.io.parsing.dates import NO_YEAR, TWO_DIGITS, read_year
from chains.notes import Notes

_LINE = re.compile(r"\s*([0-9]{1,2})\s+(?:(@[^@]+@)\s+)?([A-Za-z_][A-Za-z0-9_]*)(?:\s+(.*))?")
_RECORDS = {"HEAD", "TRLR", "INDI", "FAM"}
_NOT_PARENTHOOD = {"foster", "step", "stepchild", "guardian", "godparent", "sealing"}
_VOID = "VOID"


@dataclass(slots=True)
class _Line:
    number: int
    tag: str
    value: str
    below: list[_Line] = field(default_factory=list)

    def all(self, *tags: str) -> list[_Line]:
        return [line for line in self.below if line.tag in tags]

    def first(self, tag: str) -> str:
        return next((line.value for line in self.below if line.tag == tag), "")

    def events(self, *tags: str) -> list[_Line]:
        """The events that took place: "DIV N" is no divorce."""
        return [line for line in self.all(*tags) if line.value.upper() not in ("N", "NO")]


def looks_like_gedcom(text: str) -> bool:
    return bool(re.search(r"(?im)^\s*0\s+(HEAD\s*$|@[^@\n]+@\s+INDI\b)", text[:2000]))


def read_gedcom(text: str, source: str, notes: Notes) -> Genealogy:
    people, families = _records(text, notes)
    if not people:
        raise ChainsError(f"{source}: has no people (no line such as '0 @I1@ INDI')")
    number = {key: place for place, key in enumerate(people)}
    spouses, children = _members(people, families, notes)
    links, unions = [], []
    for key, family in families.items():
        for child, pointers in children[key].items():
            counted = _parents_of(people[child], key, pointers, spouses[key], notes)
            links += [(number[parent], number[child]) for parent in counted]
        pair = [number[spouse] for spouse in spouses[key]]
        if len(pair) > 1:
            unions += [(*pair[:2], *spell) for spell in _spells(family, notes)]
        notes.count(
            "families with more than two spouses; the first two count", len(pair) > 2, [key]
        )

    ids, records = np.array(list(people), dtype=object), list(people.values())
    parent, child_of = np.array(links, dtype=np.int64).reshape(-1, 2).T
    looped = own_ancestors(parent, child_of, len(ids))
    places = [f"{ids[p]}, line {records[p].number}" for p in np.unique(child_of[looped])]
    notes.count("people who are their own ancestor; those links are left out", len(places), places)
    one, other, begin, end = np.array(unions, dtype=float).reshape(-1, 4).T
    sexes = {"M": MALE, "F": FEMALE}
    return Genealogy(
        source=source,
        ids=ids,
        names=np.array(
            [" ".join(r.first("NAME").replace("/", " ").split()) for r in records], object
        ),
        sex=np.array([sexes.get(r.first("SEX")[:1].upper(), UNRECORDED) for r in records], np.int8),
        birth=np.array([_first_year(r, ("BIRT", "CHR", "BAPM"), notes) for r in records]),
        death=np.array([_first_year(r, ("DEAT", "BURI", "CREM"), notes) for r in records]),
        dead=np.array([bool(r.events("DEAT", "BURI", "CREM")) for r in records]),
        parent=parent[~looped],
        child=child_of[~looped],
        unions=Unions(one.astype(np.int64), other.astype(np.int64), begin, end),
        report=notes.report(),
    )


def _records(text: str, notes: Notes) -> tuple[dict[str, _Line], dict[str, _Line]]:
    found: dict[str, dict[str, _Line]] = {"INDI": {}, "FAM": {}}
    open_lines: list[_Line] = []
    closed, capitals = False, "0 HEAD" in text[:100]
    for number, raw in enumerate(text.split("\n"), start=1):
        match = _LINE.fullmatch(raw.rstrip())
        level = int(match[1]) if match else 0
        # The loose end of a note may start with a number, as in "2 sons were born".
        if match is None or level > len(open_lines) or _is_prose(match, capitals):
            notes.count("lines that are not GEDCOM, skipped", bool(raw.strip()), [f"line {number}"])
            continue
        line = _Line(number, match[3].upper(), match[4] or "")
        del open_lines[level:]
        if open_lines:
            open_lines[-1].below.append(line)
        elif line.tag in found:
            key = _pointer(match[2] or f"line {number}")
            earlier = found[line.tag].setdefault(key, line)
            place = f"{key}, lines {earlier.number} and {number}"
            notes.count("repeated ids; the first record counts", earlier is not line, [place])
        closed |= line.tag == "TRLR"
        open_lines.append(line)
    if not closed:
        notes.say("the file has no closing TRLR line, and may have been cut short")
    return found["INDI"], found["FAM"]


def _is_prose(match: re.Match[str], capitals: bool) -> bool:
    if match[1] == "0":
        return not match[2] and match[3].upper() not in _RECORDS and not match[3].isupper()
    return capitals and not match[3].isupper() and not match[3].startswith("_")


def _pointer(value: str) -> str:
    return value.strip().strip("@")


def _members(
    people: dict[str, _Line], families: dict[str, _Line], notes: Notes
) -> tuple[dict[str, dict[str, str]], dict[str, dict[str, list[_Line]]]]:
    """Each family's spouses and children. A link counts whichever side states it."""

    def resolved(record: _Line, tags: tuple[str, ...], among: dict[str, _Line]) -> Iterator[_Line]:
        for line in record.all(*tags):
            line.value = _pointer(line.value)
            if line.value in among:
                yield line
            elif line.value != _VOID:
                notes.count(
                    "pointers to no record, ignored", 1, [f"{line.value}, line {line.number}"]
                )

    spouses: dict[str, dict[str, str]] = {}
    children: dict[str, dict[str, list[_Line]]] = {}
    for key, family in families.items():
        spouses[key] = {line.value: line.tag for line in resolved(family, ("HUSB", "WIFE"), people)}
        children[key] = {}
        for line in resolved(family, ("CHIL",), people):
            twice = line.value in children[key]
            notes.count("children linked twice, counted once", twice, [f"line {line.number}"])
            children[key].setdefault(line.value, []).append(line)
    for key, person in people.items():
        for line in resolved(person, ("FAMC", "FAMS"), families):
            if line.tag == "FAMC":
                children[line.value].setdefault(key, []).append(line)
            elif len(spouses[line.value]) < 2:
                spouses[line.value].setdefault(
                    key, "WIFE" if person.first("SEX") == "F" else "HUSB"
                )
    return spouses, children


def _parents_of(
    child: _Line, family: str, pointers: list[_Line], spouses: dict[str, str], notes: Notes
) -> list[str]:
    """The spouses of a family who are this child's parents by birth or adoption."""
    place = [f"line {pointers[0].number}"]
    stated = [line for line in pointers if line.tag == "FAMC"]
    if stated and all(
        line.first("PEDI").lower() in _NOT_PARENTHOOD or line.first("STAT").lower() == "disproven"
        for line in stated
    ):
        notes.count("foster, step or disproven links, left out", 1, place)
        return []
    adopters = {
        line.first("ADOP").upper()
        for event in child.all("ADOP")
        for line in event.all("FAMC")
        if _pointer(line.value) == family
    }
    by_birth = any(line.first("PEDI").lower() in ("", "birth") for line in stated)
    parents = []
    for spouse, role in spouses.items():
        relations = {
            line.first("_FREL" if role == "HUSB" else "_MREL").lower() for line in pointers
        }
        other_adopted = adopters and adopters <= {"HUSB", "WIFE"} - {role} and not by_birth
        if relations & _NOT_PARENTHOOD or other_adopted:
            notes.count("foster, step or disproven links, left out", 1, place)
        else:
            parents.append(spouse)
    return parents


def _year(event: _Line, notes: Notes) -> float:
    for date in event.all("DATE"):
        if written := date.value or date.first("PHRASE"):
            year, remark = read_year(written, gedcom=True)
            if remark:
                text = NO_YEAR if remark == TWO_DIGITS else remark
                notes.count(text, 1, [f"{written[:40]!r}, line {date.number}"])
            if year is not None:
                return float(year)
    return math.nan


def _first_year(record: _Line, tags: tuple[str, ...], notes: Notes) -> float:
    years = (_year(event, notes) for tag in tags for event in record.events(tag))
    return next((year for year in years if not math.isnan(year)), math.nan)


def _spells(family: _Line, notes: Notes) -> list[tuple[float, float]]:
    """The beginning and end of each time that a couple was married."""
    events = [(_year(e, notes), e.tag == "MARR") for e in family.events("MARR", "DIV", "ANUL")]
    if sum(wedding for _, wedding in events) < 2:
        events.sort(key=lambda event: (not event[1], math.isnan(event[0])))
    elif not any(math.isnan(year) for year, _ in events):
        events.sort(key=lambda event: event[0])
    spells = [(math.nan, math.nan)]
    for year, wedding in events:
        begin, end = spells[-1]
        if wedding and not math.isnan(end):
            spells.append((year, math.nan))
        elif wedding and math.isnan(begin):
            spells[-1] = (year, end)
        elif not wedding and math.isnan(end):
            spells[-1] = (begin, -math.inf if math.isnan(year) else year)
    return spells
