"""Death and birth rates from HMD and HFD files, and from plain tables by age."""

import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from chains import checks
from chains.demography.fertility import FEMALE_SHARE, Fertility
from chains.demography.life import LifeTable, life_table
from chains.errors import ChainsError, listing, unknown, warn
from chains.io.parsing.sources import TableSource, read_table
from chains.io.parsing.tables import Table, fold
from chains.notes import Notes

_AGE = ("age", "ages", "x", "agegroup", "年齢")
_YEAR = ("year", "cohort", "period", "年")
_MEASURES = ("lx", "qx", "px", "mx")
_BIRTHS = ("asfr", "fx", "fertility", "rate", "mx")
_SEXES = {"female": "female", "f": "female", "male": "male", "m": "male", "total": "total"}
_WIDE = re.compile(r"(?P<measure>[a-z]*?)x?(?P<year>\d{4})(?P<sex>[a-z]*)")
_OLDEST, _GAPS_FROM, _OPEN_PARITY = 150, 85, 15


class _Rows(NamedTuple):
    """The rows of one year and sex, by age."""

    table: Table
    rows: np.ndarray
    ages: np.ndarray
    widths: np.ndarray

    def values(self, column: int) -> np.ndarray:
        return self.table.numbers(column)[self.rows]

    def error(self, place: int | np.integer, cause: str) -> ChainsError:
        return self.table.error(self.rows[place], cause)


def read_life_table(
    source: TableSource, *, year: int | None = None, sex: str = "female", measure: str | None = None
) -> LifeTable:
    """Read an HMD life table or death rates, or any table of mx, qx, px or lx by age.

    Years may run down a column or across the headings. `measure` is needed only where neither the
    headings nor the file's name tell it. Age groups get a constant rate. From age 85 on, a
    missing value ends the table.

    Parameters
    ----------
    source : a path or a DataFrame
    year : the year or cohort to take, if there are several
    sex : "female", "male" or "total"
    measure : "mx", "qx", "px" or "lx"
    """
    if fold(sex) not in _SEXES:
        raise unknown("sex", sex, ("female", "male", "total"))
    if measure not in (None, *_MEASURES):
        raise unknown("measure", measure, _MEASURES)
    table, sex = _table(source), _SEXES[fold(sex)]
    stated = re.search(r"\b(female|male|total)s?\b", f"{table.title} {_stem(table)}".lower())
    names = [fold(heading) for heading in table.headings]
    if stated and stated[1] != sex and sex not in names:
        raise ChainsError(f"{table.source}: is for the sex {stated[1]!r}, not {sex!r}")
    found = _rows(table, year, sex)
    column, measure = _death_column(table, year, sex, measure)
    values = found.values(column)
    known = int(np.argmax(np.isnan(np.append(values, np.nan))))
    if known < len(values) and found.ages[known] < _GAPS_FROM:
        raise found.error(known, f"{measure} is missing at age {found.ages[known]}")
    if found.ages[0]:
        raise found.error(0, f"a life table must start at age 0, not {found.ages[0]}")
    values, ages, widths = values[:known], found.ages[:known], found.widths[:known]
    for place in np.flatnonzero((values < 0) | (values > 1) & (measure in ("qx", "px"))):
        raise found.error(place, f"{measure} cannot be {values[place]:g}")
    columns = {measure: np.repeat(values, widths)}
    if measure == "lx":
        columns["lx"] = np.interp(np.arange(ages[-1] + 1), ages, values)
        if "Lx" in table.headings and table.headings[column] != "Lx" and (widths == 1).all():
            columns["Lx"] = found.values(table.headings.index("Lx"))[:known]
    elif measure != "mx":
        columns = {
            "px": np.repeat((values if measure == "px" else 1 - values) ** (1 / widths), widths)
        }
    try:
        life = life_table(**columns)
    except ChainsError as error:
        raise ChainsError(f"{table.source}: {error}") from None
    if measure != "mx" and life.lx[-2] > 0.05:
        warn(f"{table.source}: the table ends at {len(life.Lx) - 1} with {life.lx[-2]:.0%} alive")
    return life


def read_fertility(
    source: TableSource,
    *,
    year: int | None = None,
    births: str | None = None,
    female_share: float = FEMALE_SHARE,
) -> Fertility:
    """Read HFD fertility rates, or any table of birth rates by age.

    HFD counts both sexes. For other tables `births` must say "both" or "daughters".

    Parameters
    ----------
    source : a path or a DataFrame
    year : the year or cohort to take, if there are several
    births : what the rates count: "both" sexes or "daughters"
    female_share : the share of births that are girls
    """
    table = _table(source)
    if births is None and not re.search(r"(Period|Cohort) fertility rates by", table.title):
        raise ChainsError(f"{table.source}: say what the rates count: births 'both' or 'daughters'")
    found, names = _rows(table, year, "female"), [fold(heading) for heading in table.headings]
    others = [column for column, name in enumerate(names) if name and name not in (*_AGE, *_YEAR)]
    named = [names.index(name) for name in _BIRTHS if name in names]
    wide = _wide_column(table, year, "female")
    if wide is None and not named and len(others) != 1:
        raise ChainsError(f"{table.source}: no column of birth rates; head it 'asfr'")
    rates = _by_age(found, (named or others)[0] if wide is None else wide[0])
    try:
        return Fertility(rates, births=births or "both", female_share=female_share)
    except ChainsError as error:
        raise ChainsError(f"{table.source}: {error}") from None


def read_parity_rates(
    source: TableSource, *, year: int | None = None, open_ended: bool = True
) -> np.ndarray:
    """Read conditional birth rates by order, as probabilities for `parity.parity_table`.

    Columns are parity1, parity2, ... or HFD's m1x, m2x, ...: births of that order, of both sexes,
    for each year lived at the parity before. A rate m becomes m / (1 + m / 2). With `open_ended`,
    the last column also serves all higher orders, up to 15.

    Parameters
    ----------
    source : a path or a DataFrame
    year : the year or cohort to take, if there are several
    open_ended : let the last order serve all higher ones
    """
    table = _table(source)
    heading = re.compile(r"(?:parity|order|m)(\d\d?)p?x?")
    matches = [heading.fullmatch(fold(name)) for name in table.headings]
    columns = {int(match[1]): column for column, match in enumerate(matches) if match}
    if not columns or sorted(columns) != list(range(1, len(columns) + 1)):
        raise ChainsError(
            f"{table.source}: expected columns parity1, parity2, ... or m1x, m2x, ..."
        )
    found = _rows(table, year, "female")
    rates = np.column_stack([_by_age(found, columns[order]) for order in sorted(columns)])
    if open_ended:
        rates = np.pad(rates, ((0, 0), (0, max(0, _OPEN_PARITY - len(columns)))), mode="edge")
    return rates / (1 + rates / 2)


def _table(source: TableSource) -> Table:
    def recognise(row: Sequence[str]) -> int:
        names = [fold(cell) for cell in row]
        known = (*_AGE, *_YEAR, *_MEASURES, *_BIRTHS, *_SEXES, "sex")
        # A title may mention age too, but in the midst of many other words.
        fitting = sum(name in known or bool(re.search(r"\d", name)) for name in names)
        return len(names) > 1 and bool(set(names) & set(_AGE)) and 1000 * fitting // len(names)

    return read_table(source, recognise, "age and rates", Notes())


def _stem(table: Table) -> str:
    return re.sub(r"[\W_]", " ", Path(table.source).stem)


def _rows(table: Table, year: int | None, sex: str) -> _Rows:
    names = [fold(heading) for heading in table.headings]
    chosen = np.ones(len(table.cells), dtype=bool)
    if year_column := [names.index(name) for name in _YEAR if name in names]:
        # HMD gives a year of changed borders twice; "+" is the territory from then on.
        labels = np.array(
            [re.sub(r"(\+|\.0)$", "", cell.strip()) for cell in table.text(year_column[0])]
        )
        offered = [label for label in dict.fromkeys(labels.tolist()) if re.match("[0-9]", label)]
        if not offered:
            raise table.error(0, f"{labels[0]!r} is not a year")
        chosen = labels == _year(table, year, offered)
    if "sex" in names:
        chosen &= [_SEXES.get(fold(cell)) == sex for cell in table.text(names.index("sex"))]
        if not chosen.any():
            raise ChainsError(f"{table.source}: has no rows for the sex {sex!r}")
    rows = np.flatnonzero(chosen)
    cells = table.text(next(names.index(name) for name in _AGE if name in names))[rows]
    spans = [
        re.fullmatch(r"\s*(\d{1,3})(?:\.0)?\s*(?:\+|[-\u2013]\s*(\d{1,3})?)?\s*", cell)
        for cell in cells
    ]
    for row, cell, span in zip(rows, cells, spans, strict=True):
        if span is None or int(span[2] or span[1]) > _OLDEST:
            raise table.error(row, f"{cell!r} is not an age")
    first, last = np.array([(int(s[1]), int(s[2] or -1)) for s in spans if s]).T
    order = np.argsort(first, kind="stable")
    rows, first, last = rows[order], first[order], last[order]
    widths = np.diff(first)
    for place in np.flatnonzero(widths == 0):
        raise table.error(rows[place + 1], f"age {first[place]} is listed twice")
    # Among single years a wider step is a lost row, not an age group.
    for place in np.flatnonzero((widths > 1) & ((widths == 1).sum() > len(widths) / 2)):
        raise table.error(rows[place], f"age {first[place] + 1} is missing")
    final = last[-1] - first[-1] + 1 if last[-1] >= first[-1] else np.append(1, widths)[-1]
    return _Rows(table, rows, first, np.append(widths, final))


def _year(table: Table, year: int | None, offered: list[str]) -> str:
    if year is None and len(offered) == 1:
        return offered[0]
    for label in offered if year is not None else ():
        span = re.fullmatch(r"(\d+)(?:-(\d+))?", label)
        if span and int(span[1]) <= checks.whole(year, "year") <= int(span[2] or span[1]):
            return label
    ordered = sorted(offered)
    unbroken = all(map(str.isdecimal, ordered)) and int(ordered[-1]) - int(ordered[0]) < len(
        ordered
    )
    covered = f"{ordered[0]} to {ordered[-1]}" if unbroken else listing(ordered, most=40)
    lack = "give a year" if year is None else f"has no year {year}"
    raise ChainsError(f"{table.source}: {lack}; it covers {covered}")


def _wide_column(table: Table, year: int | None, sex: str) -> tuple[int, str] | None:
    """Where years run across, as in 2015 or qx1985F: the column, and any measure it names."""
    matches = {c: _WIDE.fullmatch(fold(heading)) for c, heading in enumerate(table.headings)}
    wide: dict[int, Any] = {column: match for column, match in matches.items() if match}
    if not wide:
        return None
    ours = {m["year"]: c for c, m in wide.items() if _SEXES.get(m["sex"], sex) == sex}
    if not ours:
        raise ChainsError(f"{table.source}: has no column for the sex {sex!r}")
    column = ours[_year(table, year, list(ours))]
    return column, wide[column]["measure"] + "x"


def _death_column(table: Table, year: int | None, sex: str, measure: str | None) -> tuple[int, str]:
    names = [fold(heading) for heading in table.headings]
    for name in [measure] if measure else _MEASURES:
        # lx and Lx differ only in case.
        if name in table.headings or (
            name in names and (measure or name != "lx" or "Lx" not in table.headings)
        ):
            return (table.headings if name in table.headings else names).index(name), name
    column, headed = _wide_column(table, year, sex) or (
        names.index(sex) if sex in names else -1,
        "",
    )
    if column < 0:
        raise ChainsError(
            f"{table.source}: has no column {measure or 'mx, qx, px or lx'} for {sex}"
        )
    titled = "mx" if "death rates" in table.title.lower() else ""
    for hint in (measure, headed, titled, *_stem(table).lower().split()):
        if hint in _MEASURES:
            return column, hint
    raise ChainsError(f"{table.source}: say what the values are, with measure mx, qx, px or lx")


def _by_age(found: _Rows, column: int) -> np.ndarray:
    """Birth rates from age 0. Only outside the ages 15 to 49 does a missing one count as none."""
    values = found.values(column)
    needed = (found.ages >= 15) & (found.ages < 50)
    for place in np.flatnonzero(np.isnan(values) & needed | (values < 0) | np.isinf(values)):
        heading = found.table.headings[column]
        raise found.error(place, f"{heading!r} is missing or negative at age {found.ages[place]}")
    return np.append(np.zeros(found.ages[0]), np.repeat(np.nan_to_num(values), found.widths))
