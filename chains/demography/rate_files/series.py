"""Rates over time from files or tables by year and age, such as HMD's, HFD's and the UN's."""

from typing import Any

import numpy as np

from chains.demography.by_year import interpolated, listed
from chains.demography.cohorts import AGES, Mortality, RatesOverTime, spread_open_age
from chains.demography.fertility import FEMALE_SHARE, Fertility
from chains.demography.life import LifeTable
from chains.demography.parity import ParityTable
from chains.demography.rate_files import births as birth_rates
from chains.demography.rate_files.deaths import life_table_of
from chains.demography.rate_files.gathering import Gathering
from chains.demography.rate_files.plausibility import compare_with_the_un
from chains.demography.rate_files.selection import RateTable
from chains.errors import ChainsError
from chains.support import checks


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
    variant: str | None = None,
) -> RatesOverTime:
    """Gather death and birth rates by year, for `mc.project`.

    Each series is a file or DataFrame by year and age, or a list of them; or a `LifeTable`,
    `Fertility` or `ParityTable` that holds always; or a mapping from years to those. Years between
    are interpolated.

    Parameters
    ----------
    female, male : death rates or life tables; without the second, men die as women do, unless the
        first is a file of the UN's with both
    fertility : birth rates
    births : what a table of birth rates counts, "both" sexes or "daughters"
    by_order : read the birth rates by order, as `read_parity_rates` does
    sex_ratio : boys born for each girl, as one number or by year; by default, 1.05
    women : a table of counts by year and age; without it, their numbers are projected
    measure : "mx", "qx", "px" or "lx", where the tables of deaths do not tell
    country : its name or code, if the tables hold several or do not say
    variant : of the birth rates, if their table has a column of variants; by default, medium

    Examples
    --------
    >>> from chains.demography import life_table
    >>> high, low = (Fertility([0] * 20 + [rate] * 20, births="both") for rate in (0.2, 0.1))
    >>> rates = rates_over_time(life_table(qx=[0.01] * 110), {1950: high, 1990: low})
    >>> round(float(rates.table["tfr"][1970]), 2)
    3.0
    """
    files = Gathering(country)
    ratios = listed(1 / FEMALE_SHARE - 1 if sex_ratio is None else sex_ratio, "sex_ratio", _ratio)

    def lives(source: Any, sex: str) -> dict[int, Any]:
        return files.series(source, sex, LifeTable, lambda t, y: life_table_of(t, y, sex, measure))

    def read_births(table: RateTable, year: int) -> Any:
        if by_order or birth_rates.is_only_by_order(table):
            return birth_rates.parity_probabilities(table, year, True)
        girls = 1 / (1 + interpolated(ratios, [year])[0])
        return birth_rates.fertility_of(table, year, births, girls)

    def born_in(variant: str | None) -> dict[int, Any]:
        return files.series(fertility, "fertility", Fertility | ParityTable, read_births, variant)

    mothers = lives(female, "female")
    if male is None and files.has_men("female"):
        male = female
    fathers = mothers if male is None else lives(male, "male")
    born = born_in(variant)
    _check_counted(born, births)
    counts = {} if women is None else files.series(women, "women", np.ndarray, _counts)
    if sex_ratio is None and all(isinstance(one, Fertility) for one in born.values()):
        ratios = {year: 1 / one.female_share - 1 for year, one in born.items()}

    dated = [series for series in (mothers, fathers, born) if 0 not in series]
    years, covered = _span(dated, ratios)

    def births_by_year(series: dict[int, Any]) -> np.ndarray:
        return interpolated(_birth_rows(series), years)

    births_range = None
    if files.taken("fertility") == {"medium"} and {"low", "high"} <= files.variants("fertility"):
        births_range = births_by_year(born_in("low")), births_by_year(born_in("high"))
    female_rows = _mortality(mothers, years)
    years_lived = dict(zip(years, female_rows.Lx, strict=True))
    notes = files.notes()
    if male is None:
        notes.append(
            "Men die as women do, as no table was given for men (`male`, --male-mortality)."
        )
    if any(len(series) <= max(series) - min(series) for series in dated):
        notes.append("Rates for the years between those given are interpolated.")
    rates = RatesOverTime(
        files.name,
        years,
        covered,
        female_rows,
        _mortality(fathers, years),
        births_by_year(born),
        interpolated(ratios, years),
        {
            year: spread_open_age(
                checks.non_negative(one, "women"), interpolated(years_lived, [year])[0]
            )
            for year, one in counts.items()
        },
        tuple(notes),
        country=files.code,
        variant=variant,
        births_range=births_range,
        projected_from=files.projected_from,
        sources=files.sources,
    )
    if files.sources:
        compare_with_the_un(rates)
    return rates


def _check_counted(born: dict[int, Any], births: str | None) -> None:
    for one in born.values():
        counted = one.births if isinstance(one, Fertility) else "both"
        if births not in (None, counted):
            raise ChainsError(f"births: is {births!r}, but these birth rates count {counted!r}")


def _span(
    dated: list[dict[int, Any]], ratios: dict[int, float]
) -> tuple[range, tuple[int, int] | None]:
    """The years of any series, and the first and last that all of them cover."""
    firsts = list(map(min, dated))
    lasts = list(map(max, dated))
    covered = (max(firsts), min(lasts)) if dated else None
    ends = [*firsts, *lasts] or [2000]
    if 0 not in ratios:
        ends += ratios
    return range(min(ends), max(ends) + 1), covered


def _mortality(series: dict[int, LifeTable], years: range) -> Mortality:
    rows = interpolated({year: Mortality.row(one) for year, one in series.items()}, years)
    return Mortality(*rows.swapaxes(0, 1))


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
