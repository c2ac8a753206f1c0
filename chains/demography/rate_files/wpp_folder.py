"""The five-year files of the UN's package wpp2024."""

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from chains.demography.periods import BIRTH_AGES, DEATH_AGES, Periods
from chains.errors import ChainsError, listing
from chains.io.parsing.headings import Headings
from chains.io.parsing.sources import read_table
from chains.support.notes import Notes
from chains.vocabulary import fold

_PROJECTED = {"low": "tfrprojLow5", "medium": "tfrprojMed5", "high": "tfrprojHigh5"}


class Folder:
    """It must have the file of one variant, and may have the others'."""

    def __init__(self, folder: Path, variant: str) -> None:
        self._past = _File(folder, "tfr5")
        self._futures = {
            name: _File(folder, stem)
            for name, stem in _PROJECTED.items()
            if name == variant or (variant == "medium" and any(folder.glob(f"{stem}.*")))
        }
        self._ratios = _File(folder, "sexRatio5")
        self._timing = _File(folder, "percentASFR55", BIRTH_AGES)
        self._deaths = [_File(folder, stem, DEATH_AGES) for stem in ("mxF5", "mxM5")]
        self._variant = variant
        self.names = self._past.names()

    def periods_of(self, code: int) -> Periods:
        name = self.names[code]
        listed = [*self._past.periods, *self._futures[self._variant].periods]
        starts = range(min(listed), max(listed) + 1, 5)
        past = [start for start in starts if start in self._past.periods]
        future = [start for start in starts if start not in past]
        earlier = self._past.of(code, name, past)
        periods = Periods(
            starts,
            deaths=np.stack([file.of(code, name, starts) for file in self._deaths], axis=1),
            tfr={
                variant: np.append(earlier, file.of(code, name, future))
                for variant, file in self._futures.items()
            },
            timing=self._timing.of(code, name, starts),
            sex_ratio=self._ratios.of(code, name, starts)[:, 0],
        )
        _check_units(periods, name, self._variant)
        return periods


_HEADINGS = Headings({"code": "countrycode", "name": "country name", "age": "age"})


class _File:
    def __init__(self, folder: Path, stem: str, ages: Sequence[int] = ()) -> None:
        paths = sorted(folder.glob(f"{stem}.*"))
        if len(paths) != 1:
            raise ChainsError(
                f"{folder}: needs one file {stem}.txt, from the folder data-raw of the UN's "
                f"package wpp2024, and has {listing(path.name for path in paths) or 'none'}"
            )
        self.table = table = read_table(paths[0], _recognise, "country_code and periods", Notes())
        self.column = _HEADINGS.best(table.headings)
        periods = (re.fullmatch(r"(\d{4})\D(\d{4})", heading.strip()) for heading in table.headings)
        columns = {int(period[1]): place for place, period in enumerate(periods) if period}
        if not columns:
            raise ChainsError(f"{table.source}: has no periods such as 1950-1955")
        self.periods = list(columns)
        self.codes = table.numbers(self.column["code"])
        self.values = np.column_stack([table.numbers(place) for place in columns.values()])
        self.wanted_ages = list(ages)
        self.ages = np.asarray(table.text(self.column["age"])) if "age" in self.column else None

    def names(self) -> dict[int, str]:
        column = self.column.get("name", self.column["code"])
        names = zip(self.codes, self.table.text(column), strict=True)
        return {int(code): name.strip() for code, name in names if not np.isnan(code)}

    def of(self, code: int, name: str, starts: Sequence[int]) -> np.ndarray:
        """By period and age."""
        lacking = [start for start in starts if start not in self.periods]
        if lacking:
            raise ChainsError(f"{self.table.source}: has no period from {lacking[0]}")
        rows = self._rows(code, name)
        values = self.values[rows][:, [self.periods.index(start) for start in starts]]
        unusable = np.argwhere(~(np.isfinite(values) & (values >= 0)))
        if len(unusable):
            row, period = unusable[0]
            raise self.table.error(rows[row], f"{name} has no usable value for {starts[period]}")
        return np.asarray(values.T)

    def _rows(self, code: int, name: str) -> np.ndarray:
        rows = np.flatnonzero(self.codes == code)
        found = [-1] * len(rows) if self.ages is None else list(map(_first_age, self.ages[rows]))
        if sorted(found) != (self.wanted_ages or [-1]):
            ages = listing(self.wanted_ages, most=3)
            wanted = f"a row for each of the ages {ages}" if ages else "one row"
            raise ChainsError(
                f"{self.table.source}: needs {wanted} for {name}, and has {len(rows)} rows"
            )
        return rows[np.argsort(found)]


def _first_age(cell: str) -> int:
    match = re.match(r"\d+", cell.strip())
    return int(match[0]) if match else -1


def _check_units(periods: Periods, name: str, variant: str) -> None:
    by_period = periods.timing.sum(axis=1), periods.tfr[variant], periods.sex_ratio
    for start, percent, tfr, ratio in zip(periods.starts, *by_period, strict=True):
        if abs(percent - 100) > 2 or tfr > 15 or not 0.6 < ratio < 2:
            raise ChainsError(
                f"{name}, {start}: expected percentages of births that sum to 100, children "
                f"for each woman and boys for each girl, but found {percent:g}, "
                f"{tfr:g} and {ratio:g}"
            )


def _recognise(row: Sequence[str]) -> int:
    return len(row) * any(
        len(cell) > 10 and "code" in cell.lower() and fold(cell) == "countrycode" for cell in row
    )
