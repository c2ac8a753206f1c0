"""The UN's World Population Prospects, in the files of its wpp2024 package."""

import difflib
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from chains.demography.cohorts import AGES, Mortality, RatesOverTime
from chains.demography.life import life_table
from chains.errors import ChainsError, listing, unknown
from chains.io.parsing import disk
from chains.io.parsing.sources import read_table
from chains.io.parsing.tables import fold
from chains.support.notes import Notes

_VARIANTS = {"low": "tfrprojLow5", "medium": "tfrprojMed5", "high": "tfrprojHigh5"}
_DEATH_AGES, _BIRTH_AGES = [0, 1, *range(5, 101, 5)], list(range(15, 50, 5))
_FIRST_REGION = 900
_ALSO_CALLED = {
    "southkorea": "410", "northkorea": "408", "usa": "840", "us": "840", "unitedstates": "840",
    "uk": "826", "russia": "643", "turkey": "792", "taiwan": "158", "iran": "364",
}  # fmt: skip


def read_wpp(
    folder: disk.PathLike,
    country: str | int | Iterable[str | int] | None = None,
    *,
    variant: str = "medium",
) -> Any:
    """Read a country's `RatesOverTime` from the UN's files, 1950 to 2100.

    For several countries, or by default all, it gives a mapping by name, from a single reading.

    Parameters
    ----------
    folder : holds mxF5, mxM5, percentASFR55, sexRatio5, tfr5 and the variant's tfrproj file
    country : the name or numeric code of a country or region, or a list of them
    variant : "low", "medium" or "high" fertility
    """
    if variant not in _VARIANTS:
        raise unknown("variant", variant, _VARIANTS)
    stems = ("tfr5", _VARIANTS[variant], "sexRatio5", "percentASFR55", "mxF5", "mxM5")
    files = [_File(Path(folder), stem) for stem in stems]
    names = files[0].names()
    if country is None:
        return _Countries(files, {n: c for c, n in names.items() if c < _FIRST_REGION}, variant)
    several = isinstance(country, Iterable) and not isinstance(country, str)
    codes = [
        _code(one, names)
        for one in (country if isinstance(country, Iterable) and several else [country])
    ]
    countries = _Countries(files, {names[code]: code for code in codes}, variant)
    return countries if several else countries[names[codes[0]]]


class _File:
    def __init__(self, folder: Path, stem: str) -> None:
        paths = sorted(folder.glob(f"{stem}.*"))
        if len(paths) != 1:
            raise ChainsError(
                f"{folder}: needs one file {stem}.txt, from the folder data-raw of the UN's "
                f"package wpp2024, and has {listing(path.name for path in paths) or 'none'}"
            )
        self.table = table = read_table(paths[0], _recognise, "country_code and periods", Notes())
        self.column = {fold(heading): place for place, heading in enumerate(table.headings)}
        periods = (re.fullmatch(r"(\d{4})\D(\d{4})", heading.strip()) for heading in table.headings)
        self.periods = {int(period[1]): place for place, period in enumerate(periods) if period}
        if not self.periods:
            raise ChainsError(f"{table.source}: has no periods such as 1950-1955")
        self.codes = table.numbers(self.column["countrycode"])
        self.values = np.column_stack([table.numbers(place) for place in self.periods.values()])
        self.ages = np.asarray(table.text(self.column["age"])) if "age" in self.column else None

    def names(self) -> dict[int, str]:
        heading = next((h for h in ("country", "name") if h in self.column), "countrycode")
        names = zip(self.codes, self.table.text(self.column[heading]), strict=True)
        return {int(code): name.strip() for code, name in names if code == code}

    def of(self, code: int, name: str, ages: Sequence[int] = ()) -> dict[int, np.ndarray]:
        """By the period's first year, the values in the order of these ages."""
        rows = np.flatnonzero(self.codes == code)
        found = [-1] * len(rows)
        if self.ages is not None:
            found = [
                int(m[0]) if (m := re.match(r"\d+", age.strip())) else -1 for age in self.ages[rows]
            ]
        if sorted(found) != list(ages or [-1]):
            wanted = f"a row for each of the ages {listing(ages, most=3)}" if ages else "one row"
            raise ChainsError(
                f"{self.table.source}: needs {wanted} for {name}, and has {len(rows)} rows"
            )
        rows = rows[np.argsort(found)]
        for row, period in np.argwhere(
            ~(np.isfinite(self.values[rows]) & (self.values[rows] >= 0))
        ):
            raise self.table.error(
                rows[row], f"{name} has no usable value for {list(self.periods)[period]}"
            )
        return dict(zip(self.periods, self.values[rows].T, strict=True))


class _Countries(Mapping[str, RatesOverTime]):
    """Each is made when asked for, so that a fault in one leaves the others usable."""

    def __init__(self, files: list[_File], codes: dict[str, int], variant: str) -> None:
        self._files, self._codes, self._variant = files, codes, variant

    def __iter__(self) -> Iterator[str]:
        return iter(self._codes)

    def __len__(self) -> int:
        return len(self._codes)

    def __repr__(self) -> str:
        return f"The UN's rates for {listing(self)}"

    def __getitem__(self, name: str) -> RatesOverTime:
        ages = ((), (), (), _BIRTH_AGES, _DEATH_AGES, _DEATH_AGES)
        past, future, ratios, timing, *deaths = (
            file.of(self._codes[name], name, wanted)
            for file, wanted in zip(self._files, ages, strict=True)
        )
        total = future | past
        starts = range(min(total), max(total) + 1, 5)
        for file, series in zip(self._files[1:], (total, ratios, timing, *deaths), strict=True):
            if lacking := [start for start in starts if start not in series]:
                raise ChainsError(f"{file.table.source}: has no period from {lacking[0]}")
        births = np.zeros((len(starts), len(AGES)))
        for row, start in enumerate(starts):
            if (
                abs(timing[start].sum() - 100) > 2
                or total[start] > 15
                or not 0.6 < ratios[start] < 2
            ):
                raise ChainsError(
                    f"{name}, {start}: expected percentages of births that sum to 100, children "
                    f"for each woman and boys for each girl, but found {timing[start].sum():g}, "
                    f"{total[start][0]:g} and {ratios[start][0]:g}"
                )
            births[row, 15:50] = np.repeat(
                total[start] * timing[start] / timing[start].sum() / 5, 5
            )
        widths = np.append(np.diff(_DEATH_AGES), 1)
        female, male = (
            np.array(
                [Mortality.row(life_table(mx=np.repeat(mx[s], widths), sex=sex)) for s in starts]
            )
            for mx, sex in zip(deaths, ("female", "male"), strict=True)
        )
        years = range(starts[0], starts[-1] + 5)
        return RatesOverTime(
            name,
            years,
            (years[0], years[-1]),
            Mortality(*np.repeat(female, 5, axis=0).swapaxes(0, 1)),
            Mortality(*np.repeat(male, 5, axis=0).swapaxes(0, 1)),
            np.repeat(births, 5, axis=0),
            np.repeat([ratios[start] for start in starts], 5),
            {},
            (f"Rates: United Nations, World Population Prospects, {self._variant} fertility.",),
        )


def _recognise(row: Sequence[str]) -> int:
    return len(row) * any(
        len(cell) > 10 and "code" in cell.lower() and fold(cell) == "countrycode" for cell in row
    )


def _code(country: Any, names: dict[int, str]) -> int:
    wanted = _ALSO_CALLED.get(fold(country), fold(country))
    for code, name in names.items():
        if wanted == fold(name) or wanted.lstrip("0") == str(code):
            return code
    folded = {fold(name): name for name in names.values()}
    close = [one for one in folded if len(wanted) > 3 and wanted in one]
    close = close or difflib.get_close_matches(wanted, folded)
    hints = " or ".join(repr(folded[one]) for one in list(dict.fromkeys(close))[:4])
    advice = f"did you mean {hints}?" if hints else "give its English name or its numeric code"
    raise ChainsError(f"unknown country {country!r}; {advice}")
