"""The codes that a user declares to stand for no answer."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from chains.errors import ChainsError, unknown
from chains.io.parsing.frames import cell_text
from chains.io.parsing.tables import Table
from chains.support.notes import Notes
from chains.vocabulary import fold, tidy

EVERY_COLUMN = "*"


class Missing:
    """A list of codes for every column, or lists by role or by heading."""

    def __init__(self, given: Any) -> None:
        is_by_column = hasattr(given, "keys") and not hasattr(given, "dtype")
        by_key = dict(given) if is_by_column else {EVERY_COLUMN: given}
        self.everywhere = spellings(by_key.pop(EVERY_COLUMN, None))
        self._by_key = {key: spellings(codes) for key, codes in by_key.items()}

    def check(self, tables: Iterable[tuple[Table, Mapping[str, Sequence[int]]]]) -> None:
        """Each key must be a role that is played, or a heading."""
        valid = [name for table, columns in tables for name in (*columns, *table.headings)]
        for key in self._by_key:
            if fold(key) not in map(fold, valid):
                raise ChainsError(f"missing: {unknown('column', key, dict.fromkeys(valid))}")

    def by_column(
        self, table: Table, columns: Mapping[str, Sequence[int]], general: Iterable[int]
    ) -> dict[int, frozenset[str]]:
        """The codes for every column apply only to the `general` ones."""
        found = dict.fromkeys(general, self.everywhere)
        # A weight may well be 99, but not -9.
        negative = frozenset(code for code in self.everywhere if code.startswith("-"))
        found |= dict.fromkeys(columns.get("weight", ()), negative)
        names = [(role.split()[0], column) for role, own in columns.items() for column in own]
        names += [(heading, column) for column, heading in enumerate(table.headings)]
        for key, codes in self._by_key.items():
            for name, column in names:
                if fold(name) == fold(key):
                    found[column] = found.get(column, frozenset()) | codes
        return {column: codes for column, codes in found.items() if codes}


def spellings(codes: Any) -> frozenset[str]:
    if codes is None:
        return frozenset()
    several = isinstance(codes, Iterable) and not isinstance(codes, str)
    return frozenset(spelling(str(code)) for code in (codes if several else [codes]))


def spelling(cell: str) -> str:
    """One form for 99, "99" and "99.0"."""
    return re.sub(r"(?<=\d)[.,]0+$", "", tidy(cell).lower().replace("\u2212", "-"))


def blanked(table: Table, missing: Mapping[int, frozenset[str]], notes: Notes) -> Table:
    """The table with the declared codes taken out. A code may be declared by its label."""
    if not missing:
        return table
    cells = table.cells.copy(deep=False)
    hidden = {}
    for column, codes in missing.items():
        is_declared = _holds(table, column, codes)
        if is_declared.any():
            cells[column] = cells[column].mask(is_declared)
            hidden[column] = cells.index[is_declared]
            text = f"under {table.headings[column]!r}, codes declared missing"
            notes.count(text, is_declared.sum())

    def typed(column: int) -> pd.Series:
        values = table.typed(column)
        return values.mask(values.index.isin(hidden[column])) if column in hidden else values

    return replace(table, cells=cells, typed=typed, withheld={**table.withheld, **hidden})


def _holds(table: Table, column: int, codes: frozenset[str]) -> np.ndarray:
    labels = table.labels.get(column, {})

    def is_declared(value: object) -> bool:
        code = tidy(cell_text(value) or "")
        return spelling(code) in codes or spelling(labels.get(code, code)) in codes

    cells = table.cells[column]
    declared = [value for value in cells.dropna().unique().tolist() if is_declared(value)]
    return cells.isin(declared).to_numpy(dtype=bool)
