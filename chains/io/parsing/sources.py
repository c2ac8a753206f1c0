"""From a path or a DataFrame to its table."""

from typing import TypeAlias

import pandas as pd

from chains.io.parsing import disk, text
from chains.io.parsing.delimited import from_text
from chains.io.parsing.frames import from_frame
from chains.io.parsing.tables import (
    Recogniser,
    Table,
)
from chains.io.parsing.workbooks import from_workbook, is_workbook
from chains.notes import Notes

TableSource: TypeAlias = "disk.PathLike | pd.DataFrame"


def read_table(
    source: TableSource,
    recognise: Recogniser,
    expected: str,
    notes: Notes,
    *,
    encoding: str | None = None,
) -> Table:
    """The heading row is the one in which `recognise` counts the most; `expected` describes it."""
    if isinstance(source, pd.DataFrame):
        return from_frame(source, recognise, expected)
    content = disk.read_bytes(source)
    if is_workbook(content):
        return from_workbook(content, str(source), recognise, expected)
    decoded = text.decode(content, str(source), notes, encoding=encoding)
    return from_text(decoded, str(source), recognise, expected)
