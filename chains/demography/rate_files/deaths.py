"""A life table from whichever measure a table of rates offers."""

import re
from collections.abc import Callable

import numpy as np

from chains.demography.life import LifeTable, life_table
from chains.demography.rate_files.schedules import Schedule
from chains.demography.rate_files.selection import RateTable
from chains.demography.rate_files.vocabulary import SEXES, sex_named
from chains.errors import ChainsError, unknown, warn
from chains.vocabulary import fold

_MEASURES = ("lx", "qx", "px", "mx")
_GAPS_FROM, _OLD_AGE, _FEW, _AGEING = 85, 80, 0.05, 1.1


def life_table_of(table: RateTable, year: int | None, sex: str, measure: str | None) -> LifeTable:
    if fold(sex) not in SEXES:
        raise unknown("sex", sex, ("female", "male", "total"))
    if measure not in (None, *_MEASURES):
        raise unknown("measure", measure, _MEASURES)
    sex, stated = SEXES[fold(sex)], sex_named(table.table.title) or sex_named(table.stem)
    if stated not in (None, sex) and not table.states_sex:
        raise ChainsError(f"{table.source}: is for the sex {stated!r}, not {sex!r}")
    heading, measure = _choose(table, measure)
    found = table.schedule(heading, year, sex)
    found.refuse_if_empty(year)
    known = int(np.argmax(np.isnan(np.append(found.values, np.nan))))
    if known < len(found.values) and found.ages[known] < _GAPS_FROM:
        raise found.error(known, f"{measure} is missing at age {found.ages[known]}")
    if found.ages[0]:
        raise found.error(0, f"a life table must start at age 0, not {found.ages[0]}")
    is_open = found.is_open and known == len(found.values)
    found = found._replace(
        ages=found.ages[:known],
        widths=found.widths[:known],
        values=found.values[:known],
        is_open=is_open,
    )
    for place in np.flatnonzero(
        (found.values < 0) | (found.values > 1) & (measure in ("qx", "px"))
    ):
        hint = "; is it per thousand?" if found.values[place] > 1 else ""
        raise found.error(place, f"{measure} cannot be {found.values[place]:g}{hint}")

    def beside(name: str) -> np.ndarray | None:
        values = table.schedule(name, year, sex).values[:known] if name in table.measures else None
        return None if values is None or len(values) != known or np.isnan(values).any() else values

    try:
        life, ends_well = (
            _from_rates(found, sex)
            if measure == "mx"
            else _from_survivors(found, measure, sex, beside)
        )
    except ChainsError as error:
        raise ChainsError(f"{table.source}: {error}") from None
    end, alive = len(life.Lx) - 1, life.lx[-2]
    if alive <= _FEW or (ends_well and end >= _OLD_AGE - 20 * is_open):
        return life
    message = f"{table.source}: the table ends at {end} with {alive:.0%} alive"
    if end < _OLD_AGE:
        raise ChainsError(f"{message}; it stops in mid-life")
    warn(f"{message}; it is carried on with death rates that rise {_AGEING - 1:.0%} a year")
    rates = -np.diff(life.lx)[:-1] / life.Lx[:-1]
    width = found.widths[-2]  # a group's rate is that of its middle
    tail = rates[-width:].mean() * _AGEING ** (np.arange(1, 46) + (width - 1) / 2)
    return life_table(mx=np.append(rates, tail), sex=sex)


def _choose(table: RateTable, measure: str | None) -> tuple[str, str]:
    """What the table calls the series, and which measure that is."""
    offered = table.measures
    for name in [measure] if measure else _MEASURES:
        if name in offered:
            return name, name
    title = table.table.title.lower()
    if "mx or qx" in offered and (measure in ("mx", "qx") or (not measure and "生命表" in title)):
        return "mx or qx", measure or "qx"
    unnamed = "" if "" in offered else "?" if measure and not offered & set(_MEASURES) else None
    if unnamed not in offered and "mx or qx" not in offered:
        raise ChainsError(f"{table.source}: has no column {measure or 'mx, qx, px or lx'}")
    named = re.findall(
        r"(?<![a-z])[mqpl]x(?![a-z])", re.sub(r"^Mx|_Mx", " mx", table.stem).replace("MX", "mx")
    )
    hint = measure or ("mx" if "death rates" in title else named[0] if len(named) == 1 else None)
    if unnamed is None or hint is None:
        raise ChainsError(f"{table.source}: say what the values are, with measure mx, qx, px or lx")
    return unnamed, hint


def _from_rates(found: Schedule, sex: str) -> tuple[LifeTable, bool]:
    """The table, and whether its last rate is that of an open group."""
    rates, widths = found.values, found.widths.copy()
    abridged = len(widths) > 1 and widths[-2] > 1
    leaps = len(rates) > 1 and rates[-1] > 1.3 * rates[-2]
    widths[-1] = 1
    return life_table(mx=np.repeat(rates, widths), sex=sex), bool(
        found.is_open or abridged or leaps or found.ages[-1] >= 95
    )


def _from_survivors(
    found: Schedule, measure: str, sex: str, beside: Callable[[str], np.ndarray | None]
) -> tuple[LifeTable, bool]:
    ages, values = found.ages, found.values
    lx = values
    if measure != "lx":
        survival = values if measure == "px" else 1 - values
        lx = np.cumprod(np.append(1, survival))
        if survival[-1] and not found.is_open:
            ages = np.append(ages, ages[-1] + found.widths[-1])
        lx = lx[: len(ages)]
    for place in np.flatnonzero(np.diff(lx) > 0):
        raise ChainsError(
            f"lx rises from {lx[place]:g} to {lx[place + 1]:g} at age {ages[place + 1]}"
        )
    single = np.exp(np.interp(np.arange(ages[-1] + 1), ages, np.log(np.maximum(lx, 1e-300))))
    single[ages] = lx
    single = np.minimum.accumulate(single)  # against rounding
    life = life_table(lx=np.where(single > 1e-200, single, 0), sex=sex)
    if len(ages) != len(values) or len(life.Lx) != ages[-1] + 1:
        published = beside("Lx") if measure == "lx" and (np.diff(ages) == 1).all() else None
        return life if published is None else life_table(lx=lx, Lx=published), False
    years, published, radix = life.Lx.copy(), beside("Lx"), beside("lx")
    if published is not None and radix is not None:
        years *= np.repeat(
            published / radix[0] / np.add.reduceat(years, ages), np.append(np.diff(ages), 1)
        )
    elif (expectancy := beside("ex")) is not None:
        years[-1] = life.lx[-2] * expectancy[-1]
    elif (rates := beside("mx")) is not None and rates[-1]:
        years[-1] = life.lx[-2] / rates[-1]
    return life_table(lx=life.lx[:-1], Lx=years), bool(years[-1] > life.lx[-2])
