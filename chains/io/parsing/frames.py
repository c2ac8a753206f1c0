"""Tables in DataFrames."""

import datetime

import numpy as np
import pandas as pd

from chains.io.parsing.tables import (
    Numbering,
    Recogniser,
    Table,
    heading_row,
    without_empty_rows,
)
from chains.support.deferred import is_missing


def from_frame(
    frame: pd.DataFrame, recognise: Recogniser, expected: str, source: str = "DataFrame"
) -> Table:
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    headings = [str(heading) for heading in frame.columns]
    heading_row([headings], recognise, source, expected)
    raw = frame.set_axis(range(len(headings)), axis=1).reset_index(drop=True)

    def typed(column: int) -> pd.Series:
        return raw[column].astype(object).map(cell_text).astype(object)

    cells = pd.DataFrame({c: raw[c] if raw[c].dtype.kind in "iuf" else typed(c) for c in raw})
    return Table(source, headings, without_empty_rows(cells, source), typed, Numbering("row"))


def cell_text(value: object) -> str | None:
    if isinstance(value, str):
        return value or None
    if isinstance(value, list | tuple | np.ndarray):  # as of several spouses
        return ";".join(cell_text(part) or "" for part in value) or None
    if is_missing(value):
        return None
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)
