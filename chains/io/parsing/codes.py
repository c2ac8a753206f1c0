"""What stands in a cell in place of a value."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import pandas as pd

from chains.errors import ChainsError
from chains.io.parsing.tables import Table
from chains.support.notes import Notes
from chains.vocabulary import tidy


def declared(missing: Any) -> frozenset[str]:
    """A user's codes for a missing value, in the form of `spelling`."""
    if missing is None:
        return frozenset()
    several = isinstance(missing, Iterable) and not isinstance(missing, str)
    if hasattr(missing, "keys") and not hasattr(missing, "dtype"):
        raise ChainsError("missing: expected a list of codes, such as [-8, 99]")
    return frozenset(spelling(str(code)) for code in (missing if several else [missing]))


def spelling(cell: str) -> str:
    """One form for 99, "99" and "99.0"."""
    return re.sub(r"(?<=\d)[.,]0+$", "", tidy(cell).lower().replace("\u2212", "-"))


def blanked(table: Table, missing: frozenset[str], columns: Iterable[int], notes: Notes) -> Table:
    """The table with the declared codes taken out of some columns."""
    if not missing:
        return table
    cells, hidden = table.cells.copy(deep=False), {}
    for column in columns:
        hit = cells[column].isin(
            [v for v in cells[column].dropna().unique() if spelling(str(v)) in missing]
        )
        if hit.any():
            cells[column], hidden[column] = cells[column].mask(hit), cells.index[hit]
            notes.count(f"under {table.headings[column]!r}, codes declared missing", hit.sum())

    def typed(column: int) -> pd.Series:
        values = table.typed(column)
        return values.mask(values.index.isin(hidden[column])) if column in hidden else values

    return replace(table, cells=cells, typed=typed, withheld={**table.withheld, **hidden})
