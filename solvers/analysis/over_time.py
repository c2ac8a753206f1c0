"""Rates year by year from one genealogy."""

from collections.abc import Iterable
from itertools import islice
from typing import Any

import pandas as pd

from chains import ChainsError, Genealogy, read_genealogy
from chains.errors import listing, warn
from chains.genealogy.rules import NobodyQualifies
from chains.support import limits
from chains.support.guesses import guiding
from chains.support.noted_table import NotedTable
from solvers.registry import Solver, compare, find_each, reusable


@guiding
def over_time(
    genealogy: Any,
    years: Iterable[int],
    *,
    solvers: Iterable[str | Solver] | None = None,
    min_age: int = 0,
    max_age: int = 100,
    elders: int | None = None,
    estimate_dates: bool = False,
    **options: Any,
) -> NotedTable:
    """One row for each year and solver, from a `mc.Genealogy` or a file that is read once.

    Years in which nobody qualifies are left out, with a warning.
    ``table.attrs["reports"]`` holds what each year's snapshot left out.

    Parameters
    ----------
    genealogy : a `mc.Genealogy`, a path or a DataFrame
    years : such as ``range(1850, 1951, 10)``
    solvers : names or functions; by default, all
    min_age, max_age, elders, estimate_dates : those of `Genealogy.snapshot`
    options : keywords for the solvers that take them
    """
    if not isinstance(years, Iterable):
        raise ChainsError(f"years: expected a range such as range(1850, 1951, 10), got {years!r}")
    years = list(islice(years, limits.YEARS + 1))
    if not 0 < len(years) <= limits.YEARS:
        raise ChainsError(f"years: expected between 1 and {limits.YEARS:,} of them")
    if not isinstance(genealogy, Genealogy):
        genealogy = read_genealogy(genealogy)
    if solvers is not None and not isinstance(solvers, str):
        solvers = list(solvers)
    find_each(solvers)
    options = reusable(options)
    tables, reports, empty = {}, {}, {}
    for year in years:
        try:
            population = genealogy.snapshot(
                year, min_age=min_age, max_age=max_age, elders=elders, estimate_dates=estimate_dates
            )
        except NobodyQualifies as error:
            empty[year] = error
        else:
            tables[year] = compare(population, solvers, **options)
            reports[year] = [str(note) for note in population.report]
    if empty:
        first, last = genealogy.years or ("?", "?")
        lack = (
            "no living parent has a living child"
            if elders is None
            else f"nobody living is {elders} or over"
        )
        message = (
            f"{genealogy.source}: {lack} in {listing(empty)}; the file covers {first} to {last}"
        )
        if not tables:
            raise ChainsError(f"{message}. For the last of them: {empty[years[-1]]}")
        warn(message)
    table = pd.concat(tables, names=["year"]).reset_index()
    table.attrs["reports"] = reports
    notes = (f"{year}: {note}" for year, one in tables.items() for note in one.notes)
    return NotedTable.of(table, "by_year", notes)
