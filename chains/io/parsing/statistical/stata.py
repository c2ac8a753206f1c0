"""Stata's files, of which those before Stata 14 do not say how their text is encoded."""

import io
from typing import Any

import pandas as pd
from pandas.io.stata import StataMissingValue, StataReader

from chains.io.parsing import text
from chains.io.parsing.statistical.datasets import LETTERED, Dataset, Labels
from chains.support.notes import Notes


class _Reader(StataReader):
    """pandas has no public way to choose the encoding, or to pair columns with their labels."""

    def _set_encoding(self) -> None:
        self._encoding = "latin-1"  # which keeps every byte

    def labels_by_column(self) -> list[dict[int, str]]:
        sets = self.value_labels()
        return [sets.get(name, {}) for name in self._lbllist]


def read_stata(content: bytes, encoding: str | None, notes: Notes) -> Dataset:
    with _Reader(io.BytesIO(content), convert_categoricals=False) as reader:
        frame = reader.read()
        labels = dict(zip(frame, reader.labels_by_column(), strict=True))
    lettered = [name for name, words in labels.items() if max(words, default=0) >= LETTERED[0]]
    if lettered:
        with _Reader(io.BytesIO(content), convert_categoricals=False) as reader:
            again = reader.read(convert_missing=True, convert_dates=False, columns=lettered)
        for name in lettered:
            if frame[name].dtype.kind in "iuf":
                codes = again[name].map(lambda cell, name=name: _code(cell, labels[name]))
                frame[name] = codes.astype(float)
    return _decoded(frame, labels, encoding, notes)


def _code(cell: Any, words: dict[int, str]) -> Any:
    """A missing value with a label takes that label's code."""
    if not isinstance(cell, StataMissingValue):
        return cell
    if cell.string == ".":
        return None
    code = LETTERED[0] + ord(cell.string[1]) - ord("a")
    return code if code in words else None


def _decoded(
    frame: pd.DataFrame, labels: dict[str, dict[int, str]], encoding: str | None, notes: Notes
) -> Dataset:
    of_text = [name for name in frame if frame[name].dtype.kind == "O"]
    found = [*frame, *(word for words in labels.values() for word in words.values())]
    for name in of_text:
        found += frame[name].unique().tolist()
    foreign = [
        word for word in dict.fromkeys(found) if isinstance(word, str) and not word.isascii()
    ]
    decoded = text.decode_each([word.encode("latin-1") for word in foreign], notes, encoding)
    spelling = dict(zip(foreign, decoded, strict=True))

    def right(word: Any) -> Any:
        return spelling.get(word, word)

    if spelling:
        frame[of_text] = frame[of_text].map(right)
    by_name = {
        right(name): Labels({code: right(word) for code, word in words.items()}, [LETTERED])
        for name, words in labels.items()
        if words
    }
    return Dataset(frame.rename(columns=right), by_name)
