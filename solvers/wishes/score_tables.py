"""Scores from rows, DataFrames and files, as numbers of parents and children and exact values."""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from chains import ChainsError, Population
from chains.arrays import NOBODY
from chains.io.parsing.headings import Headings
from chains.node_ids import id_index, object_array
from chains.support.deferred import is_frame, pd
from chains.support.notes import Notes

_COLUMNS = ("parent", "child", "score")
_HEADINGS = Headings({role: role for role in _COLUMNS})


def exact_values(values: Any, place: Callable[[int], str]) -> np.ndarray:
    """Finite numbers in an array that loses none of their digits."""
    if isinstance(values, np.ndarray) and values.dtype.kind in "biuf":
        array = values.astype(np.int64) if values.dtype.kind == "b" else values
    else:
        plain = list(values)
        if any(issubclass(kind, np.generic) for kind in set(map(type, plain))):
            plain = [value.item() if isinstance(value, np.generic) else value for value in plain]
        kinds = set(map(type, plain))
        if kinds <= {int, bool} and max(map(abs, plain), default=0) < 2**53:
            return np.array(plain, dtype=np.int64)
        array = np.array(plain) if kinds == {float} else object_array(plain)
    bad = ~np.isfinite(array) if array.dtype != object else [not is_number(v) for v in array]
    for row in np.flatnonzero(bad):
        raise ChainsError(f"{place(int(row))}: {array.tolist()[row]!r} is not a finite number")
    return array


def parents_values(population: Population, by_parent: Any, name: str) -> np.ndarray:
    """Exact values from a mapping, in the parents' order. An unlisted parent has 0."""
    values: list[Any] = [0] * len(population.parents)
    for parent, value in by_parent.items():
        try:
            values[population.parent_number(parent)] = value
        except ChainsError as error:
            raise ChainsError(f"{name}: {error}") from None
    return exact_values(values, lambda number: f"{name} of {population.parents[number]!r}")


def is_number(value: object) -> bool:
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, Decimal):
        return value.is_finite() and abs(value.adjusted()) < 1000
    return isinstance(value, int | Fraction) or (
        isinstance(value, float | np.floating) and math.isfinite(value)
    )


def read_rows(population: Population, scores: Any) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    wrong = ChainsError("scores: expected a table of parent, child and score")
    if isinstance(scores, list) and scores and all(isinstance(row, dict) for row in scores):
        scores = pd.DataFrame(scores, dtype=object)
    if is_frame(scores):
        if {"parent", "child"} == set(_HEADINGS.candidates(scores.index.names)):
            scores = scores.reset_index(allow_duplicates=True)
        found = _HEADINGS.best(scores.columns)
        if len(found) < len(_COLUMNS):
            raise wrong
        columns = [scores.iloc[:, found[role]].to_numpy() for role in _COLUMNS]
    else:
        try:
            rows = _rows_of(scores) if hasattr(scores, "items") else scores
            columns = [object_array(column) for column in zip(*rows, strict=True)]
        except (TypeError, ValueError):
            raise wrong from None
        columns = columns or [np.zeros(0, dtype=int)] * 3
        if len(columns) != 3:
            raise wrong

    def place(row: int) -> str:
        return f"scores, row {row}"

    parent = _numbers(id_index(population.parents), columns[0], "parent", place)
    child = _numbers(id_index(population.children), columns[1], "child", place)
    return parent, child, exact_values(columns[2], place)


def _rows_of(scores: Any) -> list[tuple[Any, ...]]:
    """From scores by (parent, child), or by parent and then by child."""
    rows = []
    for key, value in scores.items():
        if hasattr(value, "items"):
            rows += [(key, child, score) for child, score in value.items()]
        else:
            rows.append((*key, value) if isinstance(key, tuple) else (key, value))
    return rows


def read_file(population: Population, path: Any) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Ids are matched as text, and scores are read as exact decimals or fractions."""
    from chains.io.parsing import sources

    def recognise(row: Iterable[str]) -> int:
        return len(_HEADINGS.candidates(row)) == len(_COLUMNS)

    table = sources.read_table(path, recognise, "parent, child and score", Notes())
    found = _HEADINGS.best(table.headings)
    parents, children = table.text(found["parent"]), table.text(found["child"])
    texts = table.numerals(found["score"])

    def place(row: int) -> str:
        return f"{table.source}, {table.line(row)}"

    def find(ids: Sequence[Hashable], cells: np.ndarray, kind: str) -> np.ndarray:
        index = id_index([str(node) for node in ids])
        if not index.is_unique:
            raise ChainsError(f"{table.source}: two ids of the population are spelt alike")
        cells = object_array([cell.strip() for cell in cells])
        respelt = object_array([cell.removesuffix(".0") for cell in cells])
        return _numbers(index, np.where(index.get_indexer(cells) < 0, respelt, cells), kind, place)

    def number(cell: str) -> object:
        try:
            return Fraction(cell) if "/" in cell else Decimal(cell)
        except (ValueError, ArithmeticError):
            return cell

    parent = find(population.parents, parents, "parent")
    child = find(population.children, children, "child")
    return parent, child, exact_values([number(cell) for cell in texts], place)


def _numbers(
    index: pd.Index, ids: np.ndarray, kind: str, place: Callable[[int], str]
) -> np.ndarray:
    found = index.get_indexer(pd.Index(ids, dtype=ids.dtype, tupleize_cols=False))
    for row in np.flatnonzero(found == NOBODY):
        raise ChainsError(f"{place(int(row))}: no {kind} has the id {ids.tolist()[row]!r}")
    return found
