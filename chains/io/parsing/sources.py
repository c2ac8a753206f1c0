"""From a path or a DataFrame to its text or its table. Every reader starts here."""

from pathlib import PurePosixPath
from typing import NamedTuple, TypeAlias

import pandas as pd

from chains.io.parsing import archives, disk, text
from chains.io.parsing.delimited import from_text
from chains.io.parsing.frames import from_frame
from chains.io.parsing.statistical import read_statistical
from chains.io.parsing.tables import Recogniser, Table
from chains.io.parsing.workbooks import from_workbook, is_workbook
from chains.support.notes import Notes

TableSource: TypeAlias = "disk.PathLike | pd.DataFrame"


class Text(NamedTuple):
    content: str
    suffix: str  # of the file inside any packing


def read_source(
    source: TableSource,
    recognise: Recogniser,
    expected: str,
    notes: Notes,
    *,
    encoding: str | None = None,
) -> Table | Text:
    """A table where the file can be nothing else, and otherwise its text."""
    if isinstance(source, pd.DataFrame):
        return from_frame(source, recognise, expected)
    content, name = archives.unpacked(disk.read_bytes(source), str(source))
    suffix = PurePosixPath(name).suffix.lower()
    if is_workbook(content):
        return from_workbook(content, str(source), recognise, expected)
    table = read_statistical(content, str(source), suffix, recognise, expected, notes, encoding)
    return table or Text(text.decode(content, str(source), notes, encoding=encoding), suffix)


def read_table(
    source: TableSource,
    recognise: Recogniser,
    expected: str,
    notes: Notes,
    *,
    encoding: str | None = None,
) -> Table:
    """The heading row is the one in which `recognise` counts the most; `expected` describes it."""
    found = read_source(source, recognise, expected, notes, encoding=encoding)
    if isinstance(found, Table):
        return found
    return from_text(found.content, str(source), recognise, expected)
