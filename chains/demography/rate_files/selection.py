"""One series by age out of a table that may hold many years, sexes, countries and measures."""

import csv
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from chains.demography.rate_files import vocabulary
from chains.demography.rate_files.vocabulary import DIMENSIONS, SEXES, Age, Series
from chains.errors import ChainsError, listing, unknown
from chains.io.parsing.headings import rivals
from chains.io.parsing.sources import TableSource, read_table
from chains.io.parsing.tables import Table, fold
from chains.support import checks
from chains.support.notes import Notes

_OLDEST = 150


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


class RateTable:
    def __init__(
        self, source: TableSource, country: str | int | None, column: str | None = None
    ) -> None:
        self.table = table = _with_years_above(
            read_table(source, _recognise, "age and rates", Notes())
        )
        self.source, self.stem = table.source, Path(table.source).stem
        names = [fold(heading) for heading in table.headings]
        self._columns = {
            role: [c for word in words.split() for c, name in enumerate(names) if name == word]
            for role, words in DIMENSIONS.items()
        }
        taken = {c for columns in self._columns.values() for c in columns}
        self._series = [
            vocabulary.series_of(c, heading)
            for c, heading in enumerate(table.headings)
            if names[c] and c not in taken and column in (None, heading)
        ]
        if column is not None and not self._series:
            raise unknown("column", column, table.headings)
        self._numbers, self._cells = cache(table.numbers), cache(self._distinct)
        self._rows = self._of_country(country)

    @property
    def states_sex(self) -> bool:
        return bool(self._columns["sex"]) or any(series.sex for series in self._series)

    @property
    def is_by_cohort(self) -> bool:
        headings = [fold(self.table.headings[column]) for column in self._columns["year"]]
        return "cohort" in headings or bool(re.search(r"\(cohort|Cohort fert", self.table.title))

    @property
    def measures(self) -> set[str]:
        indicated = (
            self._cells(self._columns["indicator"][0])[1] if self._columns["indicator"] else ()
        )
        return {s.measure for s in self._series} | {
            vocabulary.measure_of(cell) for cell in indicated
        } - {"?", ""}

    @property
    def years(self) -> list[str]:
        """The labels of the years or periods that the table offers."""
        if not self._columns["year"]:
            return list(dict.fromkeys(series.year for series in self._series if series.year))
        place, cells = self._cells(self._columns["year"][0])
        return [
            label for code in np.unique(place[self._rows]) if (label := _year_label(cells[code]))
        ]

    def schedule(self, measure: str, year: int | None, sex: str) -> Schedule:
        rows, series = self._rows, [s for s in self._series if s.measure == measure]
        if not series:  # the measure is named in a column
            rows = self._where(
                rows, "indicator", lambda cell: vocabulary.measure_of(cell) == measure
            )
            series = [s for s in self._series if s.measure == ""]
        if self._columns["year"]:
            if not self.years:
                raise self.table.error(rows[0], "has no year")
            label = self._period(year, self.years)
            rows = self._where(rows, "year", lambda cell: _year_label(cell) == label)
        if self._columns["sex"]:
            offered = self._cells(self._columns["sex"][0])[1]
            rows = self._where(rows, "sex", lambda cell: SEXES.get(fold(cell)) == sex)
            if not len(rows):
                raise ChainsError(
                    f"{self.source}: has no rows for the sex {sex!r}, only "
                    f"{listing(map(repr, offered))}"
                )
        if any(one.sex for one in series):
            series = [one for one in series if one.sex == sex]
        if years := [one.year for one in series if one.year]:
            label = self._period(year, years)
            series = [one for one in series if one.year == label]
        if not series or not len(rows):
            raise ChainsError(
                f"{self.source}: has no column of {measure or 'rates'} for the sex {sex!r}"
            )
        if len(series) > 1:
            raise rivals(
                self.table, measure.strip("?") or "rates", series[0].column, series[1].column
            )
        return self._by_age(rows, series[0])

    def _distinct(self, column: int) -> tuple[np.ndarray, list[str]]:
        place, cells = pd.factorize(self.table.text(column))
        return place, [cell.strip() for cell in cells]

    def _where(self, rows: np.ndarray, role: str, wanted: Callable[[str], bool]) -> np.ndarray:
        place, cells = self._cells(self._columns[role][0])
        return rows[np.array([wanted(cell) for cell in cells])[place[rows]]]

    def _of_country(self, country: str | int | None) -> np.ndarray:
        rows, columns = np.arange(len(self.table.cells)), self._columns["country"]
        offered = self._cells(columns[0])[1] if columns else []
        if country is None:
            if len(offered := [name for name in offered if name]) > 1:
                raise ChainsError(f"{self.source}: holds {listing(offered)}; give a `country`")
            return rows
        for place, cells in map(self._cells, columns):
            if len(found := rows[np.array([fold(cell) == fold(country) for cell in cells])[place]]):
                return found
        if not columns and fold(country) in fold(self.table.title + self.stem):
            return rows
        raise ChainsError(f"{self.source}: {unknown('country', country, offered)}")

    def _period(self, year: int | None, offered: Iterable[str]) -> str:
        return period_of(year, list(dict.fromkeys(offered)), self.source)

    def _by_age(self, rows: np.ndarray, series: Series) -> Schedule:
        table, (place, cells) = self.table, self._cells(self._columns["age"][0])
        found: dict[int, Age] = {}
        values = self._numbers(series.column)
        for row in rows.tolist():
            try:
                age = _age(cells[place[row]])
            except ValueError:
                remark = np.isnan(values[row]) and not re.match(r"\d", cells[place[row]])
                if not remark:
                    raise table.error(row, f"{cells[place[row]]!r} is not an age") from None
            else:
                found |= {row: age} if age else {}
        if not found:
            raise table.error(rows[0], "has no age")
        singles = {
            age.first for age in found.values() if age.last in (None, age.first) and not age.is_open
        }
        ages: dict[int, Age] = {}
        for row, age in found.items():
            if age.first < 0:  # Eurostat's open group follows the last age that has a value
                valued = [
                    a.last or a.first
                    for r, a in found.items()
                    if not np.isnan(values[r]) and not a.is_open
                ]
                age = age._replace(first=max(valued, default=0) + 1)
            if not (
                age.last and age.last > age.first and set(range(age.first, age.last + 1)) <= singles
            ):
                ages[row] = age
        # The oldest open group that has a value replaces any ages that it covers.
        opens = [
            age.first for row, age in ages.items() if age.is_open and not np.isnan(values[row])
        ]
        ages = (
            {
                r: a
                for r, a in ages.items()
                if (a.first == max(opens) if a.is_open else a.first < max(opens))
            }
            if opens
            else ages
        )
        rows = np.array(sorted(ages, key=lambda row: ages[row].first))
        spans = [ages[row] for row in rows]
        widths = self._widths(rows, spans)
        first = np.array([age.first for age in spans])
        return Schedule(
            table,
            table.headings[series.column],
            rows,
            first,
            widths,
            values[rows],
            spans[-1].is_open,
        )

    def _widths(self, rows: np.ndarray, ages: list[Age]) -> np.ndarray:
        widths = np.diff([age.first for age in ages])
        for place in np.flatnonzero(widths == 0).tolist():
            one, other = self.table.cells.iloc[rows[place]], self.table.cells.iloc[rows[place + 1]]
            measured = {series.column for series in self._series if series.measure != "?"}
            apart = [
                c
                for c in one.index
                if c not in measured and one[c] != other[c] and pd.notna(one[c])
            ]
            why = f", with another {self.table.headings[apart[0]]!r}; keep one" if apart else ""
            raise self.table.error(rows[place + 1], f"age {ages[place].first} is listed twice{why}")
        for place, (age, width) in enumerate(zip(ages, widths, strict=False)):
            # An unlabelled group is as wide as its neighbours, apart from those of infancy.
            beside = (
                widths[place + 1]
                if place + 1 < len(widths)
                else widths[place - 1]
                if age.first > 5
                else width
            )
            step = min(width, beside) if age.last is None else age.last - age.first + 1
            if step != width:
                cause = (
                    f"age {age.first + step} is missing"
                    if step < width
                    else "its ages overlap the next group's"
                )
                raise self.table.error(rows[place], cause)
        last = ages[-1]
        return np.append(
            widths, np.append(1, widths)[-1] if last.last is None else last.last - last.first + 1
        )


def period_of(year: int | None, offered: Sequence[str], source: str) -> str:
    """The label that a year falls under: 1970 belongs to 1970-1975, and 1974 to 1970-1974."""
    if year is None and len(offered) == 1:
        return offered[0]
    spans = sorted((int(label[:4]), int(label[-4:]), label) for label in offered)
    if year is not None:
        year = checks.whole(year, "year")
        within = [s for s in spans if s[0] <= year < s[1] or s[0] == year]
        closing = [s for s in spans if s[1] == year and ((s[1] - s[0]) % 5 or s == spans[-1])]
        if found := within or closing:
            return min(found, key=lambda span: span[1] - span[0])[2]
    unbroken = all(later[0] <= earlier[1] + 1 for earlier, later in pairwise(spans))
    covered = (
        f"{spans[0][0]} to {spans[-1][1]}" if unbroken else listing((s[2] for s in spans), most=40)
    )
    raise ChainsError(
        f"{source}: {'give a year' if year is None else f'has no year {year}'}; it covers {covered}"
    )


@cache
def _age(cell: str) -> Age | None:
    age = vocabulary.age_of(cell)
    if age and not age.first <= (age.last or age.first) <= _OLDEST:
        raise ValueError(cell)
    return age


def _year_label(cell: str) -> str | None:
    """HMD gives a year of changed borders twice; "+" is the territory from then on."""
    match = re.fullmatch(r"(\d{4})(?:\+|\.0|年|\s*[-\u2013]\s*(\d{4}))?", cell)
    return "-".join(filter(None, match.groups())) if match else None


def _recognise(row: Sequence[str]) -> int:
    names = [fold(cell) for cell in row[:500]]
    if len(names) < 2 or not set(names) & set(DIMENSIONS["age"].split()):
        return 0
    # A title may mention age too, but in the midst of many other words.
    known = set(" ".join(DIMENSIONS.values()).split())
    described = (vocabulary.series_of(0, cell) for cell in row[:500])
    fitting = sum(
        n in known or s.measure != "?" or bool(s.year)
        for n, s in zip(names, described, strict=True)
    )
    return 1000 * fitting // len(names)


def _with_years_above(table: Table) -> Table:
    """WHO repeats the sexes across the headings, with their years in the row above."""
    above = next(csv.reader(table.title.splitlines()[-1:]), [])
    if len(above) != len(table.headings) or not any(map(_year_label, above)):
        return table
    headings = [
        f"{name} {year}" if _year_label(year) else name
        for name, year in zip(table.headings, above, strict=True)
    ]
    return replace(table, headings=headings)
