"""One series by age out of a table that may hold many years, sexes, countries and measures."""

import csv
import re
from collections.abc import Callable, Iterable, Sequence
from copy import copy
from dataclasses import replace
from functools import cache
from itertools import pairwise
from pathlib import Path

import numpy as np
import pandas as pd

from chains.demography.rate_files import populations, publishers, vocabulary
from chains.demography.rate_files.schedules import Schedule, by_age
from chains.demography.rate_files.vocabulary import DIMENSIONS
from chains.errors import ChainsError, listing, unknown
from chains.io.parsing.headings import Headings, rivals
from chains.io.parsing.labels import distinct_words
from chains.io.parsing.sources import TableSource, read_table
from chains.io.parsing.tables import Table
from chains.support import checks
from chains.support.notes import Notes
from chains.vocabulary import fold

# These may hold anything, such as the states of one country.
_VAGUE_PLACES = ("code", "area", "name")


class RateTable:
    def __init__(
        self, source: TableSource, country: str | int | None, column: str | None = None
    ) -> None:
        read = publishers.one_country_of_bulk_file(source, country, _recognise)
        read = read or read_table(source, _recognise, "age and rates", Notes())
        self.table = table = _with_years_above(read)
        publishers.refuse_other_shapes(table)
        self.is_file = not isinstance(source, pd.DataFrame)
        self.source, self.stem = table.source, Path(table.source).stem
        self.folded = names = [fold(heading) for heading in table.headings]
        found = Headings(DIMENSIONS).candidates(table.headings)
        self._columns = {role: found.get(role, []) for role in DIMENSIONS}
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
    def sexes(self) -> set[str | None]:
        """Those of a column of sexes."""
        return set(vocabulary.sexes_in(self._offered("sex")).values())

    @property
    def variants(self) -> set[str]:
        return {publishers.variant_named(cell) for cell in self._offered("variant")}

    @property
    def population(self) -> str | None:
        """Its everyday name, if the title or a column of countries gives it."""
        is_database = publishers.is_of_hmd_or_hfd(self.table)
        for column in self._columns["country"]:
            cells = self._in_rows(column)
            if len(cells) != 1:
                continue
            name = populations.in_column(
                self.folded[column], cells[0], is_of_hmd_or_hfd=is_database
            )
            if name:
                return name
        return populations.in_title(self.table.title, is_of_hmd_or_hfd=is_database)

    @property
    def has_places(self) -> bool:
        return bool(self._columns["country"])

    @property
    def indicators(self) -> list[str]:
        return self._offered("indicator")

    def of_variant(self, variant: str | None) -> "RateTable":
        """Only one variant's rows, and the medium one's for the years before it begins."""
        wanted = publishers.variant_named(variant) if variant else self._default_variant()
        if wanted is None or (wanted == "medium" and not self.variants):
            return self
        if wanted not in self.variants:
            raise ChainsError(
                f"{self.source}: {unknown('variant', variant, self._offered('variant'))}"
            )
        chosen = self._only(wanted)
        if self._columns["year"] and chosen.years:
            begins = min(chosen.years)
            medium = self._only("medium")._rows
            earlier = self._where(medium, "year", lambda cell: (_year_label(cell) or "") < begins)
            chosen._rows = np.union1d(earlier, chosen._rows)
        return chosen

    def _default_variant(self) -> str | None:
        """The medium one, unless it is only the past of another. None leaves every row."""
        if len(self.variants) < 2 or "medium" not in self.variants:
            return None
        covered = set(self._only("medium").years)
        further = [one for one in sorted(self.variants) if set(self._only(one).years) - covered]
        if len(further) > 1:
            raise ChainsError(
                f"{self.source}: its medium variant lacks years that {listing(further)} have; give "
                "a `variant`, or keep one"
            )
        return further[0] if further else "medium"

    def _only(self, variant: str) -> "RateTable":
        chosen = copy(self)
        chosen._rows = self._where(
            self._rows, "variant", lambda cell: publishers.variant_named(cell) == variant
        )
        return chosen

    @property
    def is_by_cohort(self) -> bool:
        headings = [fold(self.table.headings[column]) for column in self._columns["year"]]
        return "cohort" in headings or bool(re.search(r"\(cohort|Cohort fert", self.table.title))

    @property
    def measures(self) -> set[str]:
        indicated = {vocabulary.measure_of(cell) for cell in self._offered("indicator")}
        return {series.measure for series in self._series} | (indicated - {"?", ""})

    @property
    def years(self) -> list[str]:
        """The labels of the years or periods that the table offers."""
        if not self._columns["year"]:
            return list(dict.fromkeys(series.year for series in self._series if series.year))
        return list(filter(None, map(_year_label, self._offered("year"))))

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
            meaning = vocabulary.sexes_in(offered)
            rows = self._where(rows, "sex", lambda cell: meaning[cell] == sex)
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
        place, cells = self._cells(self._columns["age"][0])
        labels = {row: cells[place[row]] for row in rows.tolist()}
        measured = {one.column for one in self._series if one.measure != "?"}
        column = series[0].column
        return by_age(self.table, column, self._numbers(column), labels, measured)

    def _offered(self, role: str) -> list[str]:
        return self._in_rows(self._columns[role][0]) if self._columns[role] else []

    def _in_rows(self, column: int) -> list[str]:
        place, cells = self._cells(column)
        return [cells[code] for code in np.unique(place[self._rows]) if cells[code]]

    def _distinct(self, column: int) -> tuple[np.ndarray, list[str]]:
        if column in self.table.labels:
            return distinct_words(self.table, column)
        place, cells = pd.factorize(self.table.text(column))
        return place, [cell.strip() for cell in cells]

    def _where(self, rows: np.ndarray, role: str, wanted: Callable[[str], bool]) -> np.ndarray:
        place, cells = self._cells(self._columns[role][0])
        return rows[np.array([wanted(cell) for cell in cells])[place[rows]]]

    def _of_country(self, country: str | int | None) -> np.ndarray:
        self._rows = np.arange(len(self.table.cells))
        columns = self._columns["country"]
        offered = [self._in_rows(column) for column in columns]
        # Regions have no ISO code, and names say more than codes.
        precise = [
            names
            for column, names in zip(columns, offered, strict=True)
            if self.folded[column] not in _VAGUE_PLACES
        ]
        held = max(precise or offered[:1] or [[]], key=lambda names: (len(names), len(str(names))))
        if country is None:
            if len(held) > 1:
                raise ChainsError(f"{self.source}: holds {listing(held)}; give a `country`")
            return self._rows
        for column, names in zip(columns, offered, strict=True):
            if found := _naming(country, names):
                place, cells = self._cells(column)
                return self._rows[np.isin(cells, found)[place]]
        if columns:
            raise ChainsError(f"{self.source}: {unknown('country', country, held)}")
        stated = self.population
        wanted = populations.known_as(country)
        is_alike = (
            wanted == stated if wanted else fold(country) in fold(self.table.title + self.stem)
        )
        if stated and not is_alike:
            raise ChainsError(f"{self.source}: is for {stated}, not {country!r}")
        return self._rows

    def _period(self, year: int | None, offered: Iterable[str]) -> str:
        return period_of(year, list(dict.fromkeys(offered)), self.source)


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


def _naming(country: str | int, cells: list[str]) -> list[str]:
    """The cells that spell it so; or else those with another name or code for it."""
    name = populations.known_as(country)
    spelt_alike = [cell for cell in cells if fold(cell) == fold(country)]
    return spelt_alike or [cell for cell in cells if name and populations.known_as(cell) == name]


def _year_label(cell: str) -> str | None:
    """HMD gives a year of changed borders twice; "+" is the territory from then on."""
    match = re.fullmatch(r"(\d{4})(?:\+|\.0|年|\s*[-\u2013]\s*(\d{4}))?", cell)
    return "-".join(filter(None, match.groups())) if match else None


def _recognise(row: Sequence[str]) -> int:
    names = [fold(cell) for cell in row[:500]]
    if len(names) < 2 or not set(names) & set(DIMENSIONS["age"].split()):
        return 0
    if any(re.fullmatch(r"0\.\d+", cell) for cell in row[:500]):  # a row of rates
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
