"""Rows of a table, put in the order of their ages."""

import re
from collections.abc import Collection, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from chains.demography.rate_files import vocabulary
from chains.demography.rate_files.vocabulary import Age
from chains.errors import ChainsError
from chains.io.parsing.tables import Table
from chains.vocabulary import fold

_OLDEST = 150


class NoValues(ChainsError):
    """The table lists a year, and has nothing for it."""


class Schedule(NamedTuple):
    """One series, youngest first."""

    table: Table
    heading: str
    rows: np.ndarray
    ages: np.ndarray
    widths: np.ndarray
    values: np.ndarray
    is_open: bool  # the last age is marked as "and over"

    def error(self, place: int | np.integer, cause: str) -> ChainsError:
        return self.table.error(self.rows[place], cause)

    def refuse_if_empty(self, year: int | None) -> None:
        if np.isnan(self.values).all():
            raise NoValues(f"{self.table.source}: has no values for {year or repr(self.heading)}")


def by_age(
    table: Table,
    column: int,
    values: np.ndarray,
    labels: dict[int, str],
    measured: Collection[int],
) -> Schedule:
    """`labels` are the ages by row. The `measured` columns may differ between rows of one age."""
    ages = _without_overlaps(_read_ages(table, labels, values), values)
    rows = np.array(sorted(ages, key=lambda row: ages[row].first))
    spans = [ages[row] for row in rows]
    first = np.array([age.first for age in spans])
    repeated = np.flatnonzero(np.diff(first) == 0)
    if len(repeated):
        raise _listed_twice(table, rows[repeated[0] :], first[repeated[0]], measured)
    widths = _widths(table, rows, spans)
    heading = table.headings[column]
    return Schedule(table, heading, rows, first, widths, values[rows], spans[-1].is_open)


def _read_ages(table: Table, labels: dict[int, str], values: np.ndarray) -> dict[int, Age]:
    found = {}
    for row, label in labels.items():
        try:
            age = _age(label)
        except ValueError:
            is_remark = np.isnan(values[row]) and not re.match(r"\d", label)
            if is_remark:
                continue
            raise table.error(row, f"{label!r} is not an age") from None
        if age:
            found[row] = age
    if not found:
        raise table.error(next(iter(labels)), "has no age")
    return found


def _without_overlaps(found: dict[int, Age], values: np.ndarray) -> dict[int, Age]:
    """Single ages replace their group. The oldest open group with a value replaces its ages."""
    closed = {row: age for row, age in found.items() if not age.is_open}
    if closed and np.isnan(values[list(found)]).all():  # nothing says where an open group starts
        found = closed
    singles = {age.first for age in closed.values() if age.last in (None, age.first)}
    valued = [age.last or age.first for row, age in closed.items() if not np.isnan(values[row])]
    ages = {}
    for row, age in found.items():
        if age.first < 0:  # Eurostat's open group follows the last age that has a value
            age = age._replace(first=max(valued, default=0) + 1)
        members = set(range(age.first, (age.last or age.first) + 1))
        if len(members) == 1 or not members <= singles:
            ages[row] = age
    opens = [age.first for row, age in ages.items() if age.is_open and not np.isnan(values[row])]
    if not opens:
        return ages
    return {
        row: age
        for row, age in ages.items()
        if (age.first == max(opens) if age.is_open else age.first < max(opens))
    }


def _listed_twice(
    table: Table, rows: np.ndarray, age: int, measured: Collection[int]
) -> ChainsError:
    one, other = table.cells.iloc[rows[0]], table.cells.iloc[rows[1]]
    apart = [
        table.headings[column]
        for column in one.index
        if column not in measured and one[column] != other[column] and pd.notna(one[column])
    ]
    why = f", with another {apart[0]!r}; keep one" if apart else ""
    if "cohort" in map(fold, apart):
        why = ", as in Lexis triangles; give rates by year and age (Lexis squares)"
    return table.error(rows[1], f"age {age} is listed twice{why}")


def _widths(table: Table, rows: np.ndarray, ages: Sequence[Age]) -> np.ndarray:
    widths = np.diff([age.first for age in ages])
    for place, (age, width) in enumerate(zip(ages, widths, strict=False)):
        step = _unlabelled_width(widths, place, age) if age.last is None else age.width
        if step < width:
            raise table.error(rows[place], f"age {age.first + step} is missing")
        if step > width:
            raise table.error(rows[place], "its ages overlap the next group's")
    as_before = widths[-1] if len(widths) else 1
    return np.append(widths, as_before if ages[-1].last is None else ages[-1].width).astype(int)


def _unlabelled_width(widths: np.ndarray, place: int, age: Age) -> int:
    """A group is as wide as its neighbours, apart from those of infancy."""
    if place + 1 < len(widths):
        return int(min(widths[place], widths[place + 1]))
    return int(min(widths[place], widths[place - 1]) if age.first > 5 else widths[place])


@cache
def _age(cell: str) -> Age | None:
    age = vocabulary.age_of(cell)
    if age and not age.first <= (age.last or age.first) <= _OLDEST:
        raise ValueError(cell)
    return age
