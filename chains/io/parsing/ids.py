"""Ids from the columns of a table."""

import re
from collections.abc import Sequence
from decimal import Decimal

import numpy as np
import pandas as pd

from chains.arrays import NOBODY
from chains.errors import warn
from chains.io.parsing.tables import Table
from chains.vocabulary import names_nothing, tidy

_WHOLE = re.compile(r"0|-?[1-9][0-9]{0,17}")
_SHORTENED = re.compile(r"\d\.\d{1,5}E\+\d+")  # by a spreadsheet
_SHORTENED_FROM = 10**11
_RESPELT = re.compile(r"(0|-?[1-9][0-9]*)[.,]0+|[1-9](\.[0-9]+)?[eE]\+[01][0-9]")


def read_ids(columns: Sequence[tuple[Table, int]]) -> tuple[np.ndarray, list[np.ndarray]]:
    """The distinct ids of several columns, and each cell's place among them (-1 if blank).

    Ids are integers if all of them are, and otherwise text as typed.
    """
    numbers = [_whole_numbers(table, column) for table, column in columns]
    if all(column is not None for column in numbers):
        codes, distinct = _factorize_whole(np.concatenate([n for n in numbers if n is not None]))
    else:
        codes, distinct = pd.factorize(np.concatenate([t.text(c) for t, c in columns]))
        tidied = np.array([_tidy_id(value) for value in distinct], dtype=object)
        merged, distinct = pd.factorize(tidied)
        codes = merged[codes]
        if all(map(_WHOLE.fullmatch, distinct)):
            distinct = distinct.astype(np.int64)
    ends = np.cumsum([len(table.cells) for table, _ in columns])
    return distinct, np.split(codes, ends[:-1])


def _factorize_whole(numbers: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """As `pandas.factorize`, but by direct lookup where the ids are small enough."""
    if np.fmin.reduce(numbers) >= 0 and np.fmax.reduce(numbers) < 4 * len(numbers):
        values = np.where(np.isnan(numbers), NOBODY, numbers).astype(np.int64)
        first = first_rows(values, values.max() + 1)
        distinct = values[np.sort(first[first != NOBODY])]
        return first_rows(distinct, len(first) + 1)[values], distinct
    codes, distinct = pd.factorize(numbers)
    return codes, distinct.astype(np.int64)


def _whole_numbers(table: Table, column: int) -> np.ndarray | None:
    if table.cells[column].dtype.kind not in "iuf" or table.has_padded_numbers():
        return None
    numbers = table.cells[column].to_numpy(dtype=float, na_value=np.nan)
    exact = (np.abs(numbers) < 2**53) & (numbers == np.floor(numbers))
    return numbers if (exact | np.isnan(numbers)).all() else None


def _tidy_id(value: str) -> str | None:
    value = tidy(value)
    if not value[-1:].isdigit() and names_nothing(value):
        return None
    if value[0] <= "9" and _RESPELT.fullmatch(value):  # 12.0, and R's 1e+05
        return str(int(Decimal(value.replace(",", "."))))
    return value


def first_rows(codes: np.ndarray, total: int) -> np.ndarray:
    """The first row that holds each code, or -1."""
    first = np.full(total + 1, NOBODY, dtype=np.int32)
    first[codes[::-1]] = np.arange(len(codes), dtype=np.int32)[::-1]
    return first[:total]


def warn_if_rounded(table: Table, column: int) -> None:
    """Long ids that a program kept as floats have lost digits, and so may have merged."""
    cells = table.cells[column]
    if cells.dtype.kind != "f":
        return
    inexact_from = 2**24 if cells.dtype.itemsize == 4 else 2**53
    numbers = cells.to_numpy(dtype=float, na_value=np.nan)
    is_long = np.isfinite(numbers) & (numbers >= min(inexact_from, _SHORTENED_FROM))
    if not is_long.any():
        return
    typed = dict(zip(table.text(column)[is_long], numbers[is_long].tolist(), strict=True))
    inexact = [text == f"{number:.0f}" for text, number in typed.items() if number > inexact_from]
    if (inexact and all(inexact)) or any(map(_SHORTENED.fullmatch, typed)):
        warn(
            f"{table.source}: the long numbers under {table.headings[column]!r} seem to have been "
            "rounded, which can merge people or households; save them as text or as integers"
        )
