"""Dates, flags and ages, judged by column: 1 is no year among zeros, nor -8 among years."""

import math
import re
from typing import NamedTuple

import numpy as np
import pandas as pd

from chains.io.parsing import codes, dates
from chains.io.parsing.ids import first_rows
from chains.io.parsing.tables import Table, fold
from chains.support.notes import Notes

ALIVE = r"(still )?(alive|living|surviving)|censored|vivante?|lebt|存命|生存"
DEAD = r"dead|died|death|deceased|décédée?|verstorben|死亡|故人?"
_YES = r"y(es)?|t(rue)?|x|ja|oui|s[ií]|はい|有|あり"
_NO = r"no?|f(alse)?|nein|non|いいえ|無|(not|never|no) .+"
_NUMBER = re.compile(r"-?\d+(\.0+)?")
_CODE = re.compile(r"-(\d|77|88|9+\d|(\d)\2+)|9+[5-9]|77+|88+|6666+")
_ZERO_OR_NINES = ("0000-00", "00.00.0000", "00/00/0000", "9999-", "9999/", "9999.")


class Events(NamedTuple):
    year: np.ndarray  # NaN if none; a decimal year keeps its fraction
    happened: np.ndarray
    denied: np.ndarray  # the cell says that it did not happen
    is_flag: bool = False

    @classmethod
    def none(cls, rows: int) -> "Events":
        return cls(np.full(rows, np.nan), np.zeros(rows, dtype=bool), np.zeros(rows, dtype=bool))


def read_events(
    table: Table, column: int, notes: Notes, *, yes: str = _YES, no: str = _NO, strict: bool = True
) -> Events:
    """`yes` and `no` are further words for the event. Any other word is an error if `strict`."""
    heading = table.headings[column]
    if table.cells[column].dtype.kind in "iuf" and column not in table.labels:
        numbers = table.numbers(column)
        years = np.where(numbers == 0, np.nan, numbers)
        if np.fmin.reduce(years) >= 1000 and np.fmax.reduce(years) <= dates.LAST_YEAR:
            return _from_months(heading, Events(years, ~np.isnan(years), numbers == 0), notes)
    place, cells = distinct_words(table, column)
    cases, first = np.bincount(place), first_rows(place, len(cells))
    numbers = np.array([float(cell) if _NUMBER.fullmatch(cell) else np.nan for cell in cells])
    read = [
        dates.read_date(cell) if np.isnan(n) and re.search(r"\d|元年", cell) else None
        for cell, n in zip(cells, numbers, strict=True)
    ]
    plain = [n for n in numbers if n == n and not _CODE.fullmatch(str(int(n)))]
    spelt = [date.year for date in read if date and date.year is not None]
    is_flag = not spelt and all(n < 10 and n > -20 for n in plain)
    modern = any(1000 <= year <= dates.LAST_YEAR or year > 99_999 for year in (*plain, *spelt))
    ancient = not modern or sum(100 <= year < 1000 for year in (*plain, *spelt)) >= 3
    found = Events.none(len(cells))._replace(is_flag=is_flag)

    for code, (cell, number, date) in enumerate(zip(cells, numbers, read, strict=True)):
        word = re.sub(r"^\[?\d[\].:)]? +(?=[^\W\d]+$)", "", cell.lower())  # as in "1. yes"
        remarks, cause = list(date.remarks) if date else [], None
        if codes.says_missing(cell) or cell.startswith(_ZERO_OR_NINES):
            remarks = ["labels for a missing value, taken as blank"] * (len(cell) > 4)
        elif number == 0 or (re.fullmatch(f"{no}|{_NO}", word) and not codes.says_unknown(cell)):
            found.denied[code], remarks = True, []
        elif (
            re.fullmatch(f"{yes}|{_YES}", word)
            or codes.says_unknown(cell)
            or (is_flag and number == 1)
        ):
            found.happened[code], remarks = True, []
        elif (number == number and _is_code(int(number), is_flag, ancient and modern)) or (
            number < 0 and not (ancient and not is_flag)
        ):
            remarks = ["codes such as -8 or 9998, taken as blank"]
        elif number == number:
            found.year[code], cause = _as_year(int(number), is_flag, ancient)
            found.happened[code] = True
        elif date and (dates.TWO_DIGITS in date.remarks or re.fullmatch(r"\d{5}\.\d+", cell)):
            cause = "has no century; write dates with four-digit years"
        elif date or not strict:
            found.year[code], found.happened[code] = _year_of(cell, date), True
            remarks = remarks if date else [dates.NO_YEAR]
        else:
            cause = (
                "is neither a date nor yes or no; if it means no answer, declare it with `missing`"
            )
        if cause:
            raise table.error(first[code], f"{cell!r} under {heading!r} {cause}")
        for remark in remarks:
            example = f"{cell!r}, {table.line(first[code])}"
            notes.count(f"under {heading!r}, {remark}", cases[code], [example])
    events = Events(found.year[place], found.happened[place], found.denied[place], is_flag)
    return _from_months(heading, events, notes)


def distinct_words(table: Table, column: int) -> tuple[np.ndarray, list[str]]:
    """Each row's place among a column's distinct cells, and those cells, with labels for codes."""
    values = table.cells[column]
    if values.dtype.kind in "iuf" and not (values % 1 > 0).any():
        place, numbers = pd.factorize(table.numbers(column), use_na_sentinel=False)
        cells = [str(int(number)) if math.isfinite(number) else "" for number in numbers]
    else:
        place, typed = pd.factorize(table.text(column))
        cells = [codes.tidy(cell) for cell in typed]
    labels = table.labels.get(column, {})
    return place, [labels.get(cell, cell) for cell in cells]


def _is_code(number: int, is_flag: bool, spans_antiquity: bool) -> bool:
    if is_flag and number in (7, 8, 9):
        return True
    return bool(_CODE.fullmatch(str(number))) and not (spans_antiquity and 0 < number < 1000)


def _as_year(number: int, is_flag: bool, ancient: bool) -> tuple[float, str | None]:
    if is_flag:
        return math.nan, "is a code of unknown meaning; write years, yes or no, or 1 and 0"
    if 10_000 <= number <= 99_999:
        return math.nan, "looks like a spreadsheet day number; write dates with four-digit years"
    if number < 100 and not ancient:
        return math.nan, "is no year; give it a century, or declare it with `missing`"
    year = number if number <= dates.LAST_YEAR else dates.read_date(str(number)).year
    return (
        (math.nan, "is no year; if it is a code, declare it with `missing`")
        if year is None
        else (year, None)
    )


def _year_of(cell: str, date: dates.Date | None) -> float:
    if not date or date.year is None:
        return math.nan
    return float(cell) if re.fullmatch(r"\d{4}\.\d+", cell) else date.year


def _from_months(heading: str, events: Events, notes: Notes) -> Events:
    if "cmc" not in fold(heading):
        return events
    notes.say(f"{heading!r} is read as century-month codes, in which 1 is January 1900")
    return events._replace(year=1900 + (events.year - 1) / 12)


def read_ages(table: Table, column: int, notes: Notes, *, oldest: float = 130) -> np.ndarray:
    """Years of age, with NaN for blanks and for codes that nobody's age can be."""
    place, cells = distinct_words(table, column)
    ages, cases, first = (
        np.full(len(cells), np.nan),
        np.bincount(place),
        first_rows(place, len(cells)),
    )
    heading = table.headings[column]
    for code, cell in enumerate(cells):
        number = re.fullmatch(r"(-?\d+(?:[.,]\d+)?) ?(\+|歳|y|years?)?", cell)
        age = float(number[1].replace(",", ".")) if number else math.nan
        if 0 <= age <= oldest:
            ages[code] = age
        elif number and (age < 0 or _CODE.fullmatch(str(int(age)))):
            example = f"{cell!r}, {table.line(first[code])}"
            notes.count(
                f"under {heading!r}, codes such as -8 or 999, taken as blank",
                cases[code],
                [example],
            )
        elif not (codes.says_missing(cell) or codes.says_unknown(cell)):
            cause = "is not an age; if it is a code, declare it with `missing`"
            raise table.error(first[code], f"{cell!r} under {heading!r} {cause}")
    return ages[place]
