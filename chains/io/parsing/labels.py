"""A column's values with their labels. A label is understood, or it is an error that shows it."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pandas as pd

from chains.io.parsing.tables import Table
from chains.node_ids import object_array
from chains.vocabulary import tidy


class Value(NamedTuple):
    """What a cell holds, and what the file says that it means."""

    code: str
    label: str | None = None

    @property
    def word(self) -> str:
        return self.code if self.label is None else self.label

    def __str__(self) -> str:
        return repr(self.code) if self.label is None else f"{self.code}, labelled {self.label!r},"


def distinct_values(
    table: Table, column: int, *, as_typed: bool = False
) -> tuple[np.ndarray, list[Value]]:
    """Each row's place among a column's distinct values, and those values.

    Numbers are respelt, unless they are wanted `as_typed`, so that 007 is not 7.
    """
    if _has_small_whole_numbers(table, column) and not (as_typed and table.has_padded_numbers()):
        cells = table.cells[column].to_numpy(dtype=float, na_value=np.nan)
        place, numbers = pd.factorize(cells, use_na_sentinel=False)
        codes = [str(int(number)) if math.isfinite(number) else "" for number in numbers]
    else:
        place, typed = pd.factorize(table.text(column))
        codes = [tidy(cell) for cell in typed]
    labels = table.labels.get(column, {})
    return place, [Value(code, labels.get(code)) for code in codes]


def distinct_words(table: Table, column: int) -> tuple[np.ndarray, list[str]]:
    """The same, with each label in place of its code."""
    place, values = distinct_values(table, column)
    return place, [value.word for value in values]


def rows_saying(table: Table, column: int, is_meant: Callable[[str], bool]) -> np.ndarray:
    place, words = distinct_words(table, column)
    return np.array([is_meant(word) for word in words])[place]


def decoded(
    table: Table, column: int, meaning: Callable[[Value], object], complaint: str
) -> np.ndarray:
    """Each row's meaning. `meaning` gives None for a value that it does not understand."""
    place, values = distinct_values(table, column)
    meanings = [meaning(value) for value in values]
    if None in meanings:
        wrong = meanings.index(None)
        cause = f"{values[wrong]} under {table.headings[column]!r} {complaint}"
        raise table.error(np.argmax(place == wrong), cause)
    return object_array(meanings)[place]


def _has_small_whole_numbers(table: Table, column: int) -> bool:
    cells = table.cells[column]
    if cells.dtype.kind not in "iuf":
        return False
    return not (cells % 1 > 0).any() and not (cells.abs() >= 2**53).any()
