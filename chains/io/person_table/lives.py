"""When each row's person was born, was observed, and died."""

import re
from typing import NamedTuple

import numpy as np

from chains.errors import ChainsError
from chains.io.parsing import codes, events
from chains.io.parsing.events import ALIVE, DEAD, Events, read_ages, read_events
from chains.io.parsing.headings import rivals
from chains.io.parsing.tables import Table
from chains.io.person_table.roles import Columns
from chains.support.notes import Notes

_WORDS = {
    "death": (DEAD, ALIVE),
    "burial": (DEAD, ALIVE),
    "alive": (ALIVE, DEAD),
    "divorce": (
        r"divorced|separated|annulled|離婚",
        r"(still )?(married|together)|intact|ongoing|single|widow(ed)?",
    ),
}


class Lives(NamedTuple):
    """By row, in whole years."""

    birth: np.ndarray
    death: np.ndarray
    dead: np.ndarray
    when: np.ndarray | None = None  # the row's year of observation, or the start of its spell
    exit: np.ndarray | None = None
    flagged: bool = False  # a flag says who is dead
    from_ages: bool = False
    has_calendar: bool = True


def event(table: Table, columns: Columns, role: str, notes: Notes) -> Events:
    """A role's dates, with its flag if it has one. Two columns of one sort must agree."""
    yes, no = _WORDS.get(role, (r"(?!)", r"(?!)"))
    found: dict[bool, tuple[int, Events]] = {}
    for column in columns.get(role, ()):
        one = read_events(table, column, notes, yes=yes, no=no, strict=role in _WORDS)
        if not (one.happened | one.denied).any():
            continue
        first, other = found.setdefault(one.is_flag, (column, one))
        if other is one:
            continue
        if (np.abs(np.floor(one.year) - np.floor(other.year)) > 0).any() or (
            one.is_flag and (one.happened != other.happened).any()
        ):
            raise rivals(table, role, first, column)
        found[one.is_flag] = first, _either(other, one)
    if len(found) < 2:
        return next((one for _, one in found.values()), Events.none(len(table.cells)))
    (flag, flags), (_, dates) = found[True], found[False]
    rows = np.flatnonzero(flags.denied & dates.happened)
    text = f"dates of {role} that {table.headings[flag]!r} denies; the date counts"
    notes.count(text, len(rows), map(table.line, rows))
    return _either(flags, dates)


def _either(one: Events, other: Events) -> Events:
    year = np.where(np.isnan(one.year), other.year, one.year)
    return Events(year, one.happened | other.happened, one.denied & other.denied, one.is_flag)


def read_lives(table: Table, columns: Columns, final_year: int | None, notes: Notes) -> Lives:
    def dated(role: str, instead: str) -> Events:
        own = event(table, columns, role, notes)
        return _either(own, event(table, columns, instead, notes)) if instead in columns else own

    born, died = dated("birth", "baptism"), dated("death", "burial")
    birth, death, dead = born.year, died.year, died.happened
    when, from_ages, has_calendar = _survey_years(table, columns, notes), False, True
    if "age" in columns and (when is not None or np.isnan(birth).all()):
        ages = np.floor(read_ages(table, columns["age"][0], notes))
        from_ages = bool((np.isnan(birth) & ~np.isnan(ages)).any())
        has_calendar = when is not None or final_year is not None or not from_ages
        if not has_calendar and not np.isnan(death).all():
            raise ChainsError(
                f"{table.source}: has ages and years of death; give the year of those ages "
                f"with `final_year`"
            )
        birth = np.where(
            np.isnan(birth), ((final_year or 0) if when is None else when) - ages, birth
        )
        if from_ages and when is None and final_year is not None:
            notes.say(f"ages are taken to be those at the end of {final_year}")
    if "age_at_death" in columns:
        ages = read_ages(table, columns["age_at_death"][0], notes)
        death, dead = np.where(np.isnan(death), birth + ages, death), dead | ~np.isnan(ages)
    if "alive" in columns:
        living = event(table, columns, "alive", notes)
        if not np.isnan(living.year).all():
            raise ChainsError(
                f"{table.source}: {table.headings[columns['alive'][0]]!r} holds years, not "
                f"yes and no"
            )
        dead = dead | living.denied
    for role in ("death", "burial"):
        if role in columns:
            refuse_before_birth(table, columns[role][0], role, death, birth)
    exit = None
    if "exit" in columns:
        exit, fatal = (
            _moments(table, columns["exit"][0], birth, notes),
            _fatal(table, columns, notes),
        )
        when = _moments(table, columns["enter"][0], birth, notes) if "enter" in columns else exit
        death, dead = np.where(fatal & np.isnan(death), exit, death), dead | fatal
        if "event" not in columns:  # a flag then tells how the spell ended
            death = np.where(dead & np.isnan(death), exit, death)
    flagged = "alive" in columns or (died.is_flag and bool(dead.any()) and np.isnan(death).all())
    return Lives(
        np.floor(birth), np.floor(death), dead, when, exit, bool(flagged), from_ages, has_calendar
    )


def refuse_before_birth(
    table: Table, column: int, role: str, years: np.ndarray, birth: np.ndarray
) -> None:
    """Ages or month counts, where years are expected, put most events centuries before birth."""
    gap = birth - years
    if (early := np.count_nonzero(gap > 200)) and 2 * early > np.count_nonzero(~np.isnan(gap)):
        row = int(np.argmax(gap > 200))
        hint = "; for ages, give columns={'age_at_death': HEADING}" if role == "death" else ""
        raise table.error(
            row,
            f"{table.headings[column]!r} gives the year {years[row]:.0f} to someone born in "
            f"{birth[row]:.0f}; it seems to hold ages or century-month codes{hint}",
        )


def _survey_years(table: Table, columns: Columns, notes: Notes) -> np.ndarray | None:
    if "year" not in columns:
        return None
    years, heading = (
        np.floor(event(table, columns, "year", notes).year),
        table.headings[columns["year"][0]],
    )
    advice = "if it is no year of observation, give columns={'year': None}, or its true role"
    for row in np.flatnonzero(np.isnan(years))[:1]:
        raise table.error(row, f"has no year under {heading!r}; {advice}")
    return years


def _moments(table: Table, column: int, birth: np.ndarray, notes: Notes) -> np.ndarray:
    """The start or the end of a spell, from dates or from ages."""
    cells = [cell for cell in events.distinct_words(table, column)[1] if re.search(r"\d", cell)]
    if not all(re.fullmatch(r"-?\d{1,3}([.,]\d+)?", cell) for cell in cells):
        return read_events(table, column, notes).year
    if cells and np.isnan(birth).all():
        raise ChainsError(
            f"{table.source}: {table.headings[column]!r} holds ages, which need a column of births"
        )
    notes.say(f"{table.headings[column]!r} is read as an age")
    return birth + read_ages(table, column, notes)


def _fatal(table: Table, columns: Columns, notes: Notes) -> np.ndarray:
    """Which spells end in death."""
    if "event" not in columns:
        return np.zeros(len(table.cells), dtype=bool)
    (column,) = columns["event"]
    place, cells = events.distinct_words(table, column)
    fatal = np.array([bool(re.fullmatch(DEAD, cell.lower())) for cell in cells])
    if not fatal.any():
        flags = read_events(table, column, notes, no=rf"{ALIVE}|\w*migr\w*|moved( out)?|end")
        fatal = np.bincount(place, flags.happened) > 0
    others = [
        c for c, hit in zip(cells, fatal, strict=True) if not hit and not codes.says_missing(c)
    ]
    deaths = ", ".join(repr(c) for c, hit in zip(cells, fatal, strict=True) if hit) or "nothing"
    rest = f", and {', '.join(map(repr, others[:6]))} for the end of observation" if others else ""
    notes.say(f"under {table.headings[column]!r}, {deaths} is taken for a death{rest}")
    return fatal[place]
