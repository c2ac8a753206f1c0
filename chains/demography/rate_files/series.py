"""Rates over time from files or tables by year and age, such as HMD's and HFD's."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from chains.demography.by_year import interpolated, listed
from chains.demography.cohorts import AGES, Mortality, RatesOverTime, spread_open_age
from chains.demography.fertility import FEMALE_SHARE, Fertility
from chains.demography.life import LifeTable
from chains.demography.parity import ParityTable
from chains.demography.rate_files.births import fertility_of, parity_probabilities
from chains.demography.rate_files.deaths import life_table_of
from chains.demography.rate_files.selection import RateTable
from chains.errors import ChainsError
from chains.support import checks

_Made = LifeTable | Fertility | ParityTable


def rates_over_time(
    female: Any,
    fertility: Any,
    *,
    male: Any = None,
    births: str | None = None,
    by_order: bool = False,
    sex_ratio: Any = None,
    women: Any = None,
    measure: str | None = None,
    country: str | int | None = None,
) -> RatesOverTime:
    """Gather death and birth rates by year, for `mc.project`.

    Each series is a file or DataFrame by year and age; or a `LifeTable`, `Fertility` or
    `ParityTable` that holds always; or a mapping from years to those. Years between are
    interpolated.

    Parameters
    ----------
    female, male : death rates or life tables; without the second, men die as women do
    fertility : birth rates
    births : what a table of birth rates counts, "both" sexes or "daughters"
    by_order : read the birth rates by order, as `read_parity_rates` does
    sex_ratio : boys born for each girl, as one number or by year; by default, 1.05
    women : a table of counts by year and age; without it, their numbers are projected
    measure : "mx", "qx", "px" or "lx", where the tables of deaths do not tell
    country : its name or code, if the tables hold several

    Examples
    --------
    >>> from chains.demography import life_table
    >>> high, low = (Fertility([0] * 20 + [rate] * 20, births="both") for rate in (0.2, 0.1))
    >>> rates = rates_over_time(life_table(qx=[0.01] * 110), {1950: high, 1990: low})
    >>> round(float(rates.table["tfr"][1970]), 2)
    3.0
    """

    def lives(source: Any, sex: str) -> dict[int, Any]:
        return _series(
            source, sex, LifeTable, country, lambda t, y: life_table_of(t, y, sex, measure)
        )

    def read_births(table: RateTable, year: int) -> Any:
        if by_order:
            return parity_probabilities(table, year, True)
        girls = 1 / (1 + interpolated(ratios, [year])[0])
        return fertility_of(table, year, births, girls)

    ratios = listed(1 / FEMALE_SHARE - 1 if sex_ratio is None else sex_ratio, "sex_ratio", _ratio)
    mothers = lives(female, "female")
    fathers = mothers if male is None else lives(male, "male")
    born = _series(fertility, "fertility", Fertility | ParityTable, country, read_births)
    if sex_ratio is None and all(isinstance(one, Fertility) for one in born.values()):
        ratios = {year: 1 / one.female_share - 1 for year, one in born.items()}
    dated = [series for series in (mothers, fathers, born) if 0 not in series]
    years = range(min(map(min, dated)), max(map(max, dated)) + 1) if dated else range(2000, 2001)
    covered = (max(map(min, dated)), min(map(max, dated))) if dated else None
    if 0 not in ratios:
        years = range(min(years[0], *ratios), max(years[-1], *ratios) + 1)
    female_rows, male_rows = (
        Mortality(
            *interpolated({y: Mortality.row(one) for y, one in series.items()}, years).swapaxes(
                0, 1
            )
        )
        for series in (mothers, fathers)
    )
    counts = {} if women is None else _series(women, "women", np.ndarray, country, _counts)
    notes = ["No death rates for men were given, so men die as women do."] * (male is None)
    notes += ["Rates for the years between those given are interpolated."] * any(
        len(series) <= max(series) - min(series) for series in dated
    )
    return RatesOverTime(
        str(country or ""),
        years,
        covered,
        female_rows,
        male_rows,
        interpolated(_birth_rows(born), years),
        interpolated(ratios, years),
        {
            year: spread_open_age(
                checks.non_negative(one, "women"),
                interpolated(dict(zip(years, female_rows.Lx, strict=True)), [year])[0],
            )
            for year, one in counts.items()
        },
        tuple(notes),
    )


def _series(
    source: Any, name: str, kind: Any, country: Any, read: Callable[[RateTable, int], Any]
) -> dict[int, Any]:
    def check(value: Any, place: str) -> Any:
        if not isinstance(value, kind):
            raise ChainsError(f"{place}: cannot be a {type(value).__name__}")
        return value

    if isinstance(source, _Made | Mapping):
        return listed(source, name, check)
    table = RateTable(source, country)
    if table.is_by_cohort:
        raise ChainsError(f"{table.source}: is by cohort; give rates by calendar year")
    if not table.years:
        raise ChainsError(
            f"{table.source}: has no years; for rates that never change, read it first"
        )
    spans = {label: (int(label[:4]), int(label[-4:])) for label in table.years}
    found: dict[int, Any] = {}
    for first, last in sorted(spans.values()):
        # 1950-1955 ends where the next period begins, and 1950-1954 a year before.
        found |= dict.fromkeys(
            range(first, last + (first == last or (last - first) % 5 > 0)), read(table, first)
        )
    return found


def _birth_rows(born: dict[int, Any]) -> dict[int, np.ndarray]:
    def row(one: Any) -> np.ndarray:
        if isinstance(one, ParityTable):
            women = one.lx[:-1, :-1]
            return np.asarray(one.births / np.where(women > 0, women, 1))
        return one.both_sexes if isinstance(one, Fertility) else one

    rows = {year: row(one)[: len(AGES)] for year, one in born.items()}
    if len({one.ndim for one in rows.values()}) > 1:
        raise ChainsError("fertility: give every year by birth order, or none")
    shape = np.max([(len(AGES), *one.shape[1:]) for one in rows.values()], axis=0)
    return {
        year: np.pad(one, [(0, lack) for lack in shape - one.shape]) for year, one in rows.items()
    }


def _counts(table: RateTable, year: int) -> np.ndarray:
    found = table.schedule("" if "" in table.measures else "?", year, "female")
    for place in np.flatnonzero(~(found.values >= 0)):
        raise found.error(place, f"the count at age {found.ages[place]} is missing or negative")
    if found.ages[0] or found.ages[-1] < 65:
        raise found.error(0, "counts of women must run from age 0 to at least 65")
    widths = np.append(found.widths[:-1], 1)
    return np.repeat(found.values / widths, widths)


def _ratio(value: Any, place: str) -> float:
    if not 0.6 <= checks.finite(value, place) <= 2:
        raise ChainsError(f"{place}: {value!r} is not a number of boys for each girl, such as 1.05")
    return float(value)
