"""Dates, flags and ages, judged by column: 1 is no year among zeros, nor -8 among years."""

import math
import re
from typing import NamedTuple

import numpy as np

from chains.errors import ChainsError
from chains.io.parsing import dates
from chains.io.parsing.ages import early_death, read_age
from chains.io.parsing.ids import first_rows
from chains.io.parsing.labels import Value, distinct_values
from chains.io.parsing.tables import Table
from chains.support.notes import Notes
from chains.vocabulary import (
    DEAD,
    NO,
    YES,
    Amount,
    amount_in,
    fold,
    says,
    says_missing,
    says_no_answer,
    says_nothing,
    says_unknown,
)

_DENIAL = r"(not|never|no) .+"
_NOT_UNDERSTOOD = (
    "is neither a date nor yes or no; if it means no answer, declare it with `missing`"
)
_NUMBER = re.compile(r"-?\d+(\.0+)?")
_CODE = re.compile(r"-(\d|77|88|9+\d|(\d)\2+)|9+[5-9]|77+|88+|6666+")
_ZERO_OR_NINES = ("0000-00", "00.00.0000", "00/00/0000", "9999-", "9999/", "9999.")


class Events(NamedTuple):
    """By row. An event may have `happened` at no known date."""

    year: np.ndarray  # NaN if none; a decimal year keeps its fraction
    low: np.ndarray
    high: np.ndarray
    happened: np.ndarray
    denied: np.ndarray  # the cell says that it did not happen
    unknown: np.ndarray  # the cell has a word or a code for "unknown"
    longest_life: np.ndarray  # by a word such as "stillborn", and otherwise NaN
    is_flag: bool = False

    @classmethod
    def of_years(cls, years: np.ndarray, denied: np.ndarray) -> "Events":
        happened = ~np.isnan(years)
        low = np.where(happened, np.floor(years), -np.inf)
        high = np.where(happened, low, np.inf)
        nobody = np.zeros(len(years), dtype=bool)
        return cls(years, low, high, happened, denied, nobody, np.full(len(years), np.nan))

    @classmethod
    def none(cls, rows: int) -> "Events":
        return cls.of_years(np.full(rows, np.nan), np.zeros(rows, dtype=bool))


class _Cell(NamedTuple):
    """One row of `Events`, and what the report should say of it."""

    year: float = math.nan
    low: float = -math.inf
    high: float = math.inf
    happened: bool = False
    denied: bool = False
    unknown: bool = False
    longest_life: float = math.nan
    remarks: tuple[str, ...] = ()


class _Column(NamedTuple):
    """What a whole column shows of how its numbers are meant."""

    is_flag: bool
    is_modern: bool
    is_ancient: bool


def read_events(
    table: Table, column: int, notes: Notes, *, yes: str = YES, no: str = NO, strict: bool = True
) -> Events:
    """`yes` and `no` are further words for the event. Any other word is an error if `strict`."""
    heading = table.headings[column]
    events = _plain_years(table, column) or _from_words(table, column, notes, yes, no, strict)
    if column in table.withheld:
        events = events._replace(unknown=events.unknown | table.is_withheld(column))
    if "cmc" not in fold(heading):
        return events
    notes.say(f"{heading!r} is read as century-month codes, in which 1 is January 1900")
    years = Events.of_years(1900 + (events.year - 1) / 12, events.denied)
    return events._replace(year=years.year, low=years.low, high=years.high)


def _plain_years(table: Table, column: int) -> Events | None:
    if table.cells[column].dtype.kind not in "iuf" or column in table.labels:
        return None
    numbers = table.numbers(column)
    years = np.where(numbers == 0, np.nan, numbers)
    if np.fmin.reduce(years) >= 1000 and np.fmax.reduce(years) <= dates.LAST_YEAR:
        return Events.of_years(years, numbers == 0)
    return None


def _from_words(table: Table, column: int, notes: Notes, yes: str, no: str, strict: bool) -> Events:
    heading = table.headings[column]
    place, values = distinct_values(table, column)
    cells = [_as_date(value) for value in values]
    cases = np.bincount(place)
    first = first_rows(place, len(cells))
    read = [_number_or_date(cell) for cell in cells]
    kind = _judged(read)
    meanings = []
    for code, (cell, date, value) in enumerate(zip(cells, read, values, strict=True)):
        try:
            meaning = _by_word(cell, yes, no) or _by_value(cell, date, kind, strict)
            if value.label is not None and dates.NO_YEAR in meaning.remarks:
                raise ChainsError(_NOT_UNDERSTOOD)
        except ChainsError as cause:
            raise table.error(first[code], f"{value} under {heading!r} {cause}") from None
        for remark in meaning.remarks:
            example = f"{cell!r}, {table.line(first[code])}"
            notes.count(f"under {heading!r}, {remark}", cases[code], [example])
        meanings.append(meaning[:-1])
    year, low, high, happened, denied, unknown, longest_life = (
        np.array(part)[place] for part in zip(*meanings, strict=True)
    )
    return Events(year, low, high, happened, denied, unknown, longest_life, kind.is_flag)


def _as_date(value: Value) -> str:
    """A label such as "1939 or earlier" as a date, and any other word as it is."""
    limit = re.fullmatch(r"(?i)(\d{4}) (?:or|and) (?:(earlier|before)|later|after)", value.word)
    if limit is None:
        return value.word
    return f"{'BEF' if limit[2] else 'AFT'} {limit[1]}"


def _number_or_date(cell: str) -> int | dates.Date | None:
    if _NUMBER.fullmatch(cell):
        return int(cell.partition(".")[0])
    return dates.read_date(cell) if re.search(r"\d|元年", cell) else None


def _judged(values: list[int | dates.Date | None]) -> _Column:
    plain = [n for n in values if isinstance(n, int) and not _CODE.fullmatch(str(n))]
    spelt = [date.year for date in values if isinstance(date, dates.Date) and date.year is not None]
    is_flag = not spelt and all(-20 < number < 10 for number in plain)
    is_modern = any(1000 <= year <= dates.LAST_YEAR or year > 99_999 for year in (*plain, *spelt))
    early = sum(100 <= year < 1000 for year in (*plain, *spelt))
    return _Column(is_flag, is_modern, is_ancient=not is_modern or early >= 3)


def _by_word(cell: str, yes: str, no: str) -> _Cell | None:
    if cell and says(no, cell):
        return _Cell(denied=True)
    if cell and says(yes, cell):
        return _Cell(happened=True)
    if says_missing(cell) or cell.startswith(_ZERO_OR_NINES):
        remarks = ("labels for a missing value, taken as no date",) if len(cell) > 4 else ()
        return _Cell(unknown=says_no_answer(cell) or cell.startswith("9999"), remarks=remarks)
    if says_unknown(cell):
        return _Cell(happened=True, unknown=True)
    if says(f"{NO}|{_DENIAL}", cell):
        return _Cell(denied=True)
    if says(f"{YES}|x", cell):
        return _Cell(happened=True)
    if yes == DEAD and (longest := early_death(cell).high) < math.inf:
        return _Cell(happened=True, longest_life=longest)
    return None


def _by_value(cell: str, value: int | dates.Date | None, column: _Column, strict: bool) -> _Cell:
    if isinstance(value, int):
        return _by_number(value, column)
    if value is None:
        if strict:
            raise ChainsError(_NOT_UNDERSTOOD)
        return _Cell(happened=True, remarks=(dates.NO_YEAR,))
    if dates.TWO_DIGITS in value.remarks or re.fullmatch(r"\d{5}\.\d+", cell):
        raise ChainsError("has no century; write dates with four-digit years")
    year = math.nan if value.year is None else float(value.year)
    if value.year is not None and re.fullmatch(r"\d{4}\.\d+", cell):
        year = float(cell)
    return _Cell(year, value.low, value.high, happened=True, remarks=value.remarks)


def _by_number(number: int, column: _Column) -> _Cell:
    if number == 0:
        return _Cell(denied=True)
    if number == 1 and column.is_flag:
        return _Cell(happened=True)
    if _is_code(number, column):
        return _Cell(unknown=True, remarks=("codes such as -8 or 9998, taken as no date",))
    if column.is_flag:
        raise ChainsError("is a code of unknown meaning; write years, yes or no, or 1 and 0")
    if 10_000 <= number <= 99_999:
        raise ChainsError("looks like a spreadsheet day number; write dates with four-digit years")
    if number < 100 and not column.is_ancient:
        raise ChainsError("is no year; give it a century, or declare it with `missing`")
    year = number if number <= dates.LAST_YEAR else dates.read_date(str(number)).year
    if year is None:
        raise ChainsError("is no year; if it is a code, declare it with `missing`")
    return _Cell(float(year), float(year), float(year), happened=True)


def _is_code(number: int, column: _Column) -> bool:
    if column.is_flag and number in (7, 8, 9):
        return True
    if number < 0 and (column.is_flag or not column.is_ancient):
        return True
    may_be_a_year = column.is_ancient and column.is_modern and 0 < number < 1000
    return bool(_CODE.fullmatch(str(number))) and not may_be_a_year


def read_ages(table: Table, column: int, notes: Notes, *, oldest: float = 130) -> np.ndarray:
    """Years of age, with NaN for blanks and for codes that nobody's age can be."""
    place, values = distinct_values(table, column)
    ages = np.full(len(values), np.nan)
    cases = np.bincount(place)
    first = first_rows(place, len(values))
    heading = table.headings[column]
    for code, value in enumerate(values):
        if says_nothing(value.word):
            continue
        amount = amount_in(value.word.replace(",", "."))
        if amount is None and re.search(r"\d ?[a-zA-Z]", value.word):  # as in "6 months"
            years = read_age(value.word).years
            amount = None if math.isnan(years) else Amount(years)
        age = math.nan if amount is None else amount.number
        if amount is not None and 0 <= age <= oldest:
            ages[code] = age
            if amount.or_more:
                notes.count(f"ages of {age:g} or more, taken as exactly that", cases[code])
        elif amount is not None and (age < 0 or _CODE.fullmatch(str(int(age)))):
            text = f"under {heading!r}, codes such as -8 or 999, taken as blank"
            notes.count(text, cases[code], [f"{value.word!r}, {table.line(first[code])}"])
        else:
            cause = "is not an age; if it is a code, declare it with `missing`"
            raise table.error(first[code], f"{value} under {heading!r} {cause}")
    return ages[place]
