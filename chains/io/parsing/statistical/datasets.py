"""Values, labels and declared missing codes, as every statistical format gives them."""

import importlib
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import pandas as pd

from chains.errors import ChainsError
from chains.io.parsing.frames import cell_text, from_frame
from chains.io.parsing.tables import Numbering, Recogniser, Table
from chains.vocabulary import ALIVE, DEAD, says, says_nothing, tidy

# The codes that Stata gives to its missing values .a to .z, which R's haven keeps too.
LETTERED = (2_147_483_622, 2_147_483_647)


class Labels(NamedTuple):
    """What a file says of one column's codes."""

    words: Mapping[Any, str]
    missing: Sequence[tuple[Any, Any]] = ()  # ranges, with their ends


class Dataset(NamedTuple):
    frame: pd.DataFrame
    labels: Mapping[str, Labels]


def as_table(dataset: Dataset, source: str, recognise: Recogniser, expected: str) -> Table:
    table = from_frame(dataset.frame, recognise, expected, source)
    by_column = {
        table.headings.index(name): _meanings(dataset.frame[name], labels)
        for name, labels in dataset.labels.items()
        if labels.words or labels.missing
    }
    return replace(table, labels=by_column, numbering=Numbering("row", lambda rows: rows + 1))


def _meanings(column: pd.Series, labels: Labels) -> dict[str, str]:
    """The labels of the codes that occur. A code that is declared missing gets one that says so."""
    meanings = {}
    for code in column.dropna().unique().tolist():
        label = tidy(labels.words.get(code, ""))
        if any(low <= code <= high for low, high in labels.missing):
            label = _as_missing(label)
        if label:
            meanings[tidy(cell_text(code) or "")] = label
    return meanings


def _as_missing(label: str) -> str:
    """A year of death that is missing as "Still alive" or "Not applicable" still says something."""
    if label and (says_nothing(label) or says(f"{ALIVE}|{DEAD}", label)):
        return label
    return f"missing: {label}" if label else "missing"


def library(name: str, kind: str, source: str) -> Any:
    try:
        return importlib.import_module(name)
    except ImportError:
        raise ChainsError(
            f"{source}: is not a text file but {kind}, which needs the 'formats' extra; "
            "install it with pip install 'marriage-chains[formats]', or save the table as CSV"
        ) from None
