"""A table under its heading row, wherever it came from."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, TypeAlias

import numpy as np

from chains.errors import ChainsError, listing
from chains.support.deferred import pd
from chains.vocabulary import amount_in, fold, says_nothing

Recogniser: TypeAlias = Callable[[Sequence[str]], int]

HEADING_WITHIN = 100  # rows


class Numbering(NamedTuple):
    """How a file counts its rows: a word such as "line", and the numbers for some rows."""

    word: str
    of_rows: Callable[[np.ndarray], np.ndarray] = np.asarray

    def name(self, row: int) -> str:
        return f"{self.word} {self.of_rows(np.array([row]))[0]}"


@dataclass(frozen=True)
class Table:
    """Rows under their headings. Columns are numbered, and empty rows are gone.

    A column of `cells` is numeric where that loses nothing that `typed` would show.
    """

    source: str
    headings: list[str]
    cells: pd.DataFrame
    typed: Callable[[int], pd.Series]
    numbering: Numbering
    title: str = ""
    has_padded_numbers: Callable[[], bool] = lambda: False
    labels: Mapping[int, Mapping[str, str]] = field(default_factory=dict)  # of codes, by column
    withheld: Mapping[int, pd.Index] = field(default_factory=dict)  # the blanks that held a code

    def line(self, row: int | np.integer) -> str:
        return self.numbering.name(int(self.cells.index[row]))

    def line_numbers(self) -> np.ndarray:
        return self.numbering.of_rows(self.cells.index.to_numpy()).astype(np.int32)

    def is_withheld(self, column: int) -> np.ndarray:
        return np.asarray(self.cells.index.isin(self.withheld.get(column, ())))

    def error(self, row: int | np.integer, cause: str) -> ChainsError:
        return ChainsError(f"{self.source}, {self.line(row)}: {cause}")

    def text(self, column: int) -> np.ndarray:
        """A column as it was typed, with "" for blanks."""
        values = self.cells[column]
        if values.dtype.kind != "O" or pd.api.types.infer_dtype(values) not in ("string", "empty"):
            values = self.typed(column).loc[values.index]
        return values.to_numpy(dtype=object, na_value="")

    def with_column(self, column: int, text: np.ndarray, heading: str | None = None) -> Table:
        """With other cells in a column, or with a further column that has this heading."""
        cells = self.cells.copy(deep=False)
        cells[column] = pd.Series(text, cells.index, dtype=object).mask(text == "")
        return replace(
            self,
            headings=self.headings if heading is None else [*self.headings, heading],
            cells=cells,
            typed=lambda other: cells[column] if other == column else self.typed(other),
            labels={other: words for other, words in self.labels.items() if other != column},
        )

    def numerals(self, column: int) -> np.ndarray:
        """A column of numbers as text that Python can parse. A decimal comma is accepted."""
        codes, typed = pd.factorize(self.text(column))
        if column in self.labels:
            typed = [self._by_label(column, cell) for cell in typed]
        cells = [re.sub(r"\s", "", unicodedata.normalize("NFKC", cell)) for cell in typed]
        commas = [code for code, cell in enumerate(cells) if "," in cell]
        if commas and all(re.fullmatch(r"-?[1-9]\d{0,2}(,\d{3})+", cells[c]) for c in commas):
            cause = f"the comma in {typed[commas[0]]!r} may mark thousands or decimals"
            raise self.error(np.argmax(codes == commas[0]), f"{cause}; write 1500 or 1.5")
        plain = [cell.replace(",", ".").replace("\u2212", "-") for cell in cells]
        return np.array(plain, dtype=object)[codes]

    def _by_label(self, column: int, cell: str) -> str:
        label = self.labels[column].get(cell)
        if label is None:
            return cell
        if (amount := amount_in(label)) is not None:
            return repr(amount.number)
        if says_nothing(label):
            return ""
        cause = f"{cell}, labelled {label!r}, under {self.headings[column]!r} is not a number"
        raise self.error(np.argmax(self.text(column) == cell), cause)

    def numbers(self, column: int) -> np.ndarray:
        """A column as floats, with NaN for blanks and for a lone point."""
        if self.cells[column].dtype.kind in "iuf" and not self.labels.get(column):
            return self.cells[column].to_numpy(dtype=float, na_value=np.nan)
        codes, values = pd.factorize(self.numerals(column))
        numbers = np.full(len(values), np.nan)
        for code, value in enumerate(values):
            try:
                if fold(value) not in ("", "na", "null", "none"):
                    numbers[code] = float(value)
            except ValueError:
                cause = f"{value!r} under {self.headings[column]!r} is not a number"
                raise self.error(int(np.argmax(codes == code)), cause) from None
        return numbers[codes]


def heading_row(rows: list[list[str]], recognise: Recogniser, source: str, expected: str) -> int:
    scores = [recognise(row) for row in rows]
    if not any(scores):
        first = max(rows[:5], key=len, default=[])
        found = listing(repr(cell[:30]) for cell in first)
        tail = f" (the table starts {found})" if found else ""
        raise ChainsError(f"{source}: found no heading row with {expected}{tail}")
    return scores.index(max(scores))


def without_empty_rows(cells: pd.DataFrame, source: str) -> pd.DataFrame:
    suspects = cells[cells[0].isna()] if len(cells.columns) else cells
    empty = suspects.index[suspects.isna().all(axis=1)]
    cells = cells.drop(index=empty) if len(empty) else cells
    if cells.empty:
        raise ChainsError(f"{source}: has no rows under its headings")
    return cells
