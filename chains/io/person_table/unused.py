"""Columns that play no role. One that looks as if it should does not pass as a remark."""

import re

import numpy as np
import pandas as pd

from chains.errors import ChainsError, counted, warn
from chains.io.parsing.headings import Headings, advice, not_used, report_columns
from chains.io.parsing.labels import distinct_words, rows_saying
from chains.io.parsing.tables import Table
from chains.io.person_table.several_spouses import Columns, marriages
from chains.support.notes import Notes
from chains.vocabulary import WEIGHTS_OF_BODIES, fold, looks_like_a_weight, says, says_missing

# What an unused column may be, and the roles that would make it harmless.
_OMINOUS = {
    r"death|dead|died|deces|décès|deceas|gestorb|sterbe|^tod|muert|falle?c|obit|buri|alive|vital"
    r"|surviv|overle[dv]|死|没": ("death", "burial", "alive", "age_at_death", "exit"),
    r"exit|censor|^(end|stop)(date|year|age|time)?$|emigr|outmigr|movedout|lastobs|lastseen|転出": (
        "exit",
    ),
    r"^wave|^round$|(survey|interview|census|obs|visit|panel|ref)\w*(year|yr|date)|調査": (
        "year",
        "exit",
    ),
}
_ABOUT_A_DEATH = r"place|plac$|cause|source|note|city|town|parish|country|loc|ort$|lieu|cert|地|因"
_A_SPOUSE = (
    r"(ex|former|other|prev(ious)?|prior|later|last|current|further|first|second|third|\d(st|nd|rd))?"
    r"(spouse|partner|wife|wives|husband|conjoint|配偶者)s?[\dab]?(ids?|no|nr)?\d?"
)
_A_STATUS = r"marital|marst|civilstatus|配偶関係"
_A_PLACE = (
    r"vill|cluster|psu|region|distri[ck]t|provin|county|state$|parish|town|city|commun|municip"
    r"|ward|block|segment|area|^ea(id|no|code)?$|^ed$|dwelling|building|^h?v001$|site|settlement"
    r"|(sub|split)(hh|household)|(hh|household)(sub|split)|村|地区|町|県"
)
_OF_ONE_PERSON = r"birth|born|origin|work|prev|former|father|mother|death|marri|marit|出生"
_STRAY_HOUSEHOLDS = 0.1  # the share that may lie in two places by mistake


def check_unused(
    table: Table, found: Columns, headings: Headings, kept: list[int], notes: Notes
) -> None:
    taken = {column: role for role, columns in found.items() for column in columns}
    report_columns(table, taken, kept, notes)
    unused = [c for c, heading in enumerate(table.headings) if heading and c not in taken]
    unused = [column for column in unused if table.cells[column].notna().any()]
    for column in unused:
        _check_life(table, column, found, headings)
        _check_weight(table, column, found, headings)
        _check_spouse(table, column, found, headings)
        _check_ties(table, column, found)
    if "household" in found and not headings.lists("household"):
        _check_household_key(table, unused, found)


def _check_life(table: Table, column: int, found: Columns, headings: Headings) -> None:
    heading = table.headings[column]
    name = fold(heading)
    may_be_a_flag = name in ("status", "event") and "alive" not in headings.own
    if may_be_a_flag and table.cells[column].isin([0, 1]).all():
        warn(
            f"{table.source}: {heading!r} is not used; if it marks the dead, give "
            f"columns={{'death': {heading!r}}}"
        )
    for pattern, roles in _OMINOUS.items():
        if not re.search(pattern, name) or set(roles) & set(headings.own):
            continue
        message = not_used(table, column, roles[0])
        if not set(roles) & set(found):
            raise ChainsError(message)
        if roles[0] == "death" and not re.search(_ABOUT_A_DEATH, name):
            warn(message)
        elif roles[0] == "death":
            _check_traces_of_death(table, column, [c for r in roles for c in found.get(r, ())])


def _check_traces_of_death(table: Table, column: int, of_death: list[int]) -> None:
    """A cause or a place of death, beside no date."""
    is_filled = rows_saying(table, column, lambda word: not says_missing(word) and word != "0")
    rows = np.flatnonzero(is_filled & table.cells[of_death].isna().all(axis=1).to_numpy())
    if len(rows):
        warn(
            f"{table.source}, {table.line(rows[0])}: {table.headings[column]!r} is filled on "
            f"{counted(len(rows), 'row')} with no death, so they count as living; write 'dead' "
            "for a death of unknown date"
        )


def _check_weight(table: Table, column: int, found: Columns, headings: Headings) -> None:
    heading = table.headings[column]
    if "weight" in found or "weight" in headings.own:
        return
    if not (looks_like_a_weight(heading) or fold(heading) in WEIGHTS_OF_BODIES):
        return
    if "household" in found:
        raise ChainsError(not_used(table, column, "weight"))
    warn(not_used(table, column, "weight"))  # in a pedigree, it may be what someone weighs


def _check_ties(table: Table, column: int, found: Columns) -> None:
    """Those that no role can take: a third parent, or a status that belies the spouse."""
    heading = table.headings[column]
    if re.fullmatch(r"(mom|pop)loc2|(mother|father)2(id)?", fold(heading)):
        if not set(distinct_words(table, column)[1]) <= {"", "0"}:
            warn(f"{table.source}: {heading!r} names further parents, who are not counted")
    elif "spouse" in found and "divorce" not in found and re.search(_A_STATUS, fold(heading)):
        has_parted = rows_saying(table, column, lambda word: says("divorced|separated|離別", word))
        ids = set(distinct_words(table, found["id"][0])[1])
        names_a_spouse = rows_saying(table, found["spouse"][0], lambda word: word in ids)
        rows = np.flatnonzero(has_parted & names_a_spouse)
        if len(rows):
            warn(
                f"{table.source}, {table.line(rows[0])}: {heading!r} says that someone has parted "
                f"from the spouse named, but is not used; give {advice('divorce', heading)}"
            )


def _check_spouse(table: Table, column: int, found: Columns, headings: Headings) -> None:
    heading = table.headings[column]
    is_settled = headings.lists("spouse") or headings.own.get("spouse", "") is None
    if is_settled or not re.fullmatch(_A_SPOUSE, fold(heading)):
        return
    named = re.split(r"\s*[;,|]\s*", ";".join(distinct_words(table, column)[1]))
    if set(distinct_words(table, found["id"][0])[1]).isdisjoint(set(named) - {"", "0"}):
        return
    used = [table.headings[own["spouse"][0]] for _, own in marriages(found)]
    if not used:
        raise ChainsError(not_used(table, column, "spouse"))
    raise ChainsError(
        f"{table.source}: {heading!r} looks like a further spouse, but is not used; give "
        f"{advice('spouse', [*used, heading])} to use it, or {advice('spouse', used)} to pass it "
        "over"
    )


def _check_household_key(table: Table, unused: list[int], found: Columns) -> None:
    """People of one household number cannot live in two villages."""

    def codes(column: int) -> np.ndarray:
        return pd.factorize(table.cells[column])[0]

    roles = [role for role in ("household", "sample", "year", "enter") if role in found]
    key = pd.DataFrame({role: codes(found[role][0]) for role in roles})
    household = key.groupby(roles).ngroup().to_numpy()
    is_shared = (np.bincount(household)[household] > 1) & (key["household"].to_numpy() >= 0)
    for column in unused:
        name = fold(table.headings[column])
        if not re.search(_A_PLACE, name) or re.search(_OF_ONE_PERSON, name):
            continue
        place = codes(column)
        is_known = is_shared & (place >= 0)
        places = pd.Series(place[is_known]).groupby(household[is_known]).nunique()
        if (places > 1).mean() > _STRAY_HOUSEHOLDS:
            own, part = table.headings[found["household"][0]], table.headings[column]
            raise ChainsError(
                f"{table.source}: {(places > 1).sum():,} of the households under {own!r} lie in "
                f"more than one {part!r}. If their numbers start again in each, give "
                f"{advice('household', [part, own])}; if not, give {advice('household', [own])}"
            )
