"""When each row's person was born, was observed, and died."""

import re
from functools import reduce
from typing import NamedTuple

import numpy as np

from chains.errors import ChainsError, warn
from chains.genealogy.facts import Dates, Evidence
from chains.io.parsing.ages import stated
from chains.io.parsing.events import Events, read_ages, read_events
from chains.io.parsing.headings import advice, rivals
from chains.io.parsing.labels import distinct_words
from chains.io.parsing.tables import Table
from chains.io.person_table.roles import Columns
from chains.support.notes import Notes
from chains.vocabulary import ALIVE, DEAD, says, says_missing

_STRAY_AGES = 0.25
_DATED = {
    "birth": Evidence.BIRTH,
    "baptism": Evidence.BAPTISM,
    "death": Evidence.DEATH,
    "burial": Evidence.BURIAL,
}
_WORDS = {
    "death": (DEAD, ALIVE),
    "burial": (DEAD, ALIVE),
    "alive": (ALIVE, DEAD),
    "divorce": (
        r"divorced|separated|annulled|離婚",
        r"(still |currently )?(married|together)|intact|ongoing|single|widow(ed)?",
    ),
}


class Stated(NamedTuple):
    """Dates of one kind, by row."""

    evidence: Evidence
    what: str
    dates: Dates


class Lives(NamedTuple):
    """By row, in whole years."""

    birth: np.ndarray
    death: np.ndarray
    dead: np.ndarray
    fate_unknown: np.ndarray
    called_living: np.ndarray  # by a word, a flag or an age
    stated: list[Stated]
    when: np.ndarray | None  # the row's year of observation, or the start of its spell
    exit: np.ndarray | None
    flagged: bool  # a flag says who is dead
    from_ages: bool
    has_calendar: bool


def dates_of(found: Events) -> Dates:
    return Dates(np.floor(found.year), found.low, found.high)


def event(table: Table, columns: Columns, role: str, notes: Notes) -> Events:
    """A role's dates, with its flag if it has one. Two columns of one sort must agree."""
    yes, no = _WORDS.get(role, (r"(?!)", r"(?!)"))
    found: dict[bool, tuple[int, Events]] = {}
    only_codes = None
    for column in columns.get(role, ()):
        one = read_events(table, column, notes, yes=yes, no=no, strict=role in _WORDS)
        if not (one.happened | one.denied).any():  # codes alone contradict no other column
            only_codes = one
            continue
        first, other = found.setdefault(one.is_flag, (column, one))
        if other is one:
            continue
        if (np.abs(np.floor(one.year) - np.floor(other.year)) > 0).any() or (
            one.is_flag and (one.happened != other.happened).any()
        ):
            raise rivals(table, role, first, column)
        found[one.is_flag] = first, _either(other, one)
    if not found:
        return only_codes or Events.none(len(table.cells))
    if len(found) == 1:
        return found.popitem()[1][1]
    (flag, flags), (_, dates) = found[True], found[False]
    rows = np.flatnonzero(flags.denied & dates.happened)
    text = f"dates of {role} that {table.headings[flag]!r} denies; the date counts"
    notes.count(text, len(rows), map(table.line, rows))
    return _either(flags, dates)._replace(denied=flags.denied & ~dates.happened)


def _either(one: Events, other: Events) -> Events:
    year, low, high = np.where(np.isnan(one.year), other[:3], one[:3])
    happened = one.happened | other.happened
    is_certain = [part.happened & ~part.unknown | part.denied for part in (one, other)]
    unknown = (one.unknown | other.unknown) & ~is_certain[0] & ~is_certain[1]
    longest_life = np.fmin(one.longest_life, other.longest_life)
    denied = one.denied & other.denied
    return Events(year, low, high, happened, denied, unknown, longest_life, one.is_flag)


def read_lives(table: Table, columns: Columns, final_year: int | None, notes: Notes) -> Lives:
    found = {role: event(table, columns, role, notes) for role in _DATED if role in columns}
    told = [Stated(_DATED[role], role, dates_of(events)) for role, events in found.items()]
    born, died = (
        reduce(
            _either,
            [found[role] for role in roles if role in found] or [Events.none(len(table.cells))],
        )
        for roles in (("birth", "baptism"), ("death", "burial"))
    )
    birth, death = born.year, died.year
    dead, fate_unknown, called_living = _fates(table, columns, died, notes)
    if not np.isnan(died.longest_life).all():
        at_birth = np.where(np.isnan(died.longest_life), np.nan, 0)
        lengths = Dates.exact(at_birth)._replace(high=np.nan_to_num(died.longest_life, nan=np.inf))
        told.append(Stated(Evidence.AGE_AT_DEATH, "early death", lengths))

    if "stillborn" in columns:
        flags = read_events(table, columns["stillborn"][0], notes, yes="still.?born")
        is_stillborn = flags.happened & ~flags.unknown
        dead = dead | is_stillborn
        lengths = Dates.exact(np.where(is_stillborn, 0, np.nan))
        told.append(Stated(Evidence.AGE_AT_DEATH, "stillbirth", lengths))

    when = _survey_years(table, columns, notes)
    from_ages = False
    if "age" in columns and (when is not None or np.isnan(birth).all()):
        ages = np.floor(read_ages(table, columns["age"][0], notes))
        by_age = np.where(
            np.isnan(birth), ((final_year or 0) if when is None else when) - ages, np.nan
        )
        from_ages = not np.isnan(by_age).all()
        birth = np.where(np.isnan(birth), by_age, birth)
        called_living |= ~np.isnan(ages)
        told.append(Stated(Evidence.AGE, "age", Dates.exact(by_age)))
    elif "age" in columns:
        _check_ages_beside_births(table, columns["age"][0], birth, notes)
    has_calendar = when is not None or final_year is not None or not from_ages
    if not has_calendar and not np.isnan(death).all():
        raise ChainsError(
            f"{table.source}: has ages and years of death; give the year of those ages "
            f"with `final_year`"
        )
    if from_ages and when is None and final_year is not None:
        notes.say(f"ages are taken to be those at the end of {final_year}")

    if "age_at_death" in columns:
        ages = read_ages(table, columns["age_at_death"][0], notes)
        death = np.where(np.isnan(death), birth + ages, death)
        dead = dead | ~np.isnan(ages)
        told.append(Stated(Evidence.AGE_AT_DEATH, "age at death", _lengths(birth, ages)))
    for role in ("death", "burial"):
        if role in columns:
            refuse_before_birth(table, columns[role][0], role, death, birth)

    exit = None
    if "exit" in columns:
        exit = _moments(table, columns["exit"][0], birth, notes)
        when = _moments(table, columns["enter"][0], birth, notes) if "enter" in columns else exit
        # With no column of events, a flag tells how the spell ended.
        fatal = _fatal(table, columns["event"][0], notes) if "event" in columns else dead
        at_exit = np.where(fatal & np.isnan(death), exit, np.nan)
        death = np.where(np.isnan(death), at_exit, death)
        dead = dead | fatal
        told.append(Stated(Evidence.DEATH, "death", Dates.exact(at_exit)))
    is_flag_alone = died.is_flag and dead.any() and np.isnan(death).all()
    return Lives(
        birth=np.floor(birth),
        death=np.floor(death),
        dead=dead,
        fate_unknown=fate_unknown & ~dead,
        called_living=called_living,
        stated=told,
        when=when,
        exit=exit,
        flagged="alive" in columns or bool(is_flag_alone),
        from_ages=from_ages,
        has_calendar=has_calendar,
    )


def warn_of_ages_at_death(table: Table, columns: Columns, lives: Lives, year: int | None) -> None:
    """Beside deaths that came after the year, an "age" may well be the age at death."""
    if not lives.from_ages or lives.when is not None or year is None:
        return
    if (~np.isnan(lives.birth) & (lives.death > year)).any():
        heading = table.headings[columns["age"][0]]
        warn(
            f"{table.source}: {heading!r} is taken as the age in {year}; give `final_year` to "
            f"confirm that, or {advice('age_at_death', heading)} if it is the age at death"
        )


def _fates(
    table: Table, columns: Columns, died: Events, notes: Notes
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Who is dead, whose fate is unknown, and who is called living."""
    # Where nothing else stands for the living, a code such as 9999 does.
    shows_the_living = (~died.happened & ~died.unknown).any()
    unknown = died.unknown & (shows_the_living | died.happened)
    dead = died.happened & ~unknown
    # Among years, 0 is as often "not known" as "not yet".
    has_zeros = any("0" in distinct_words(table, c)[1] for c in columns.get("death", ()))
    called_living = died.denied & (died.is_flag or not has_zeros)
    if "alive" not in columns:
        return dead, unknown, called_living
    living = event(table, columns, "alive", notes)
    if not np.isnan(living.year).all():
        heading = table.headings[columns["alive"][0]]
        raise ChainsError(f"{table.source}: {heading!r} holds years, not yes and no")
    is_alive = living.happened & ~living.unknown
    return dead | living.denied, (unknown | living.unknown) & ~is_alive, called_living | is_alive


def _check_ages_beside_births(table: Table, column: int, birth: np.ndarray, notes: Notes) -> None:
    """The births are used. If the ages are those of one year, they say nothing more."""
    heading = table.headings[column]
    notes.say(f"{heading!r} is not used, as the table has births")
    if table.cells[column].dtype.kind not in "iuf":
        return
    ages = table.cells[column].to_numpy(dtype=float, na_value=np.nan)
    years = (birth + ages)[(ages >= 0) & ~np.isnan(birth)]
    if len(years) and np.mean(np.abs(years - np.median(years)) > 2) > _STRAY_AGES:
        warn(
            f"{table.source}: {heading!r} does not fit the births in any one year, and is not "
            f"used; if it is the age at death, give {advice('age_at_death', heading)}, and if "
            "not, {'age': None}"
        )


def _lengths(birth: np.ndarray, ages: np.ndarray) -> Dates:
    """Of lives, in calendar years."""
    _, low, high = stated(np.floor(ages))
    likely = np.floor(np.nan_to_num(birth % 1) + ages)
    return Dates(likely, np.nan_to_num(low, nan=-np.inf), np.nan_to_num(high, nan=np.inf))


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
    cells = [cell for cell in distinct_words(table, column)[1] if re.search(r"\d", cell)]
    if not all(re.fullmatch(r"-?\d{1,3}([.,]\d+)?", cell) for cell in cells):
        return read_events(table, column, notes).year
    if cells and np.isnan(birth).all():
        raise ChainsError(
            f"{table.source}: {table.headings[column]!r} holds ages, which need a column of births"
        )
    notes.say(f"{table.headings[column]!r} is read as an age")
    return birth + read_ages(table, column, notes)


def _fatal(table: Table, column: int, notes: Notes) -> np.ndarray:
    """Which spells end in death."""
    place, cells = distinct_words(table, column)
    fatal = np.array([says(DEAD, cell) for cell in cells])
    if not fatal.any():
        flags = read_events(table, column, notes, no=rf"{ALIVE}|\w*migr\w*|moved( out)?|end")
        fatal = np.bincount(place, flags.happened) > 0
    others = [c for c, hit in zip(cells, fatal, strict=True) if not hit and not says_missing(c)]
    deaths = ", ".join(repr(c) for c, hit in zip(cells, fatal, strict=True) if hit) or "nothing"
    rest = f", and {', '.join(map(repr, others[:6]))} for the end of observation" if others else ""
    notes.say(f"under {table.headings[column]!r}, {deaths} is taken for a death{rest}")
    return fatal[place]
