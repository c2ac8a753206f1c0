"""Result tables as CSV and xlsx, with users' text kept as text."""

import io
import re
from collections.abc import Mapping
from numbers import Integral, Real
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from chains.errors import ChainsError
from chains.graphs import as_population
from chains.io.parsing import disk
from chains.support import limits
from chains.support.deferred import is_missing
from chains.support.findings import Findings, is_findings
from chains.support.guesses import guiding

XLSX_ROWS = 1_048_575
_TABLE = pd.DataFrame, pd.Series
_FORMULA = re.compile(r"[\t\r]|\s*[=+\-@]")
_NOT_IN_XLSX = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@guiding
def write_tables(tables: Mapping[str, pd.DataFrame] | Findings, path: disk.PathLike) -> list[Path]:
    """Write one workbook if the path ends in .xlsx, and otherwise a folder of CSV files.

    In a workbook, text is stored as text. CSV has no types, so text that a spreadsheet would
    run as a formula, such as =1+1, gets an apostrophe in front.

    Parameters
    ----------
    tables : DataFrames by name, or any result or population
    path : a workbook, a folder, or a .csv file for a single table
    """
    tables = tables_of(tables)
    ending = disk.ending(path)
    if not tables:
        raise ChainsError(f"{path}: there are no tables to write")
    for name in tables:
        if not re.fullmatch(r"\w[\w .-]{0,30}", name):
            raise ChainsError(f"{name!r}: a table's name is up to 31 letters, digits and spaces")
    if ending == "xlsx":
        return [disk.write_bytes(path, _workbook({n: _with_index(t) for n, t in tables.items()}))]
    if ending == "csv":
        if len(tables) > 1:
            raise ChainsError(f"{path}: a CSV file holds one table; give a folder or an .xlsx file")
        return [disk.write_bytes(path, to_csv(*tables.values()))]
    return [disk.write_bytes(Path(path) / f"{name}.csv", to_csv(t)) for name, t in tables.items()]


def tables_of(subject: Any) -> dict[str, pd.DataFrame]:
    if is_findings(subject):
        return subject.tables
    if isinstance(subject, _TABLE):
        return {"table": subject}
    if isinstance(subject, Mapping) and all(isinstance(one, _TABLE) for one in subject.values()):
        return {str(name): table for name, table in subject.items()}
    return as_population(subject).tables


def _with_index(table: pd.DataFrame) -> pd.DataFrame:
    unnamed = isinstance(table.index, pd.RangeIndex) and table.index.name is None
    return table if unnamed else table.reset_index(allow_duplicates=True)


def to_csv(table: pd.DataFrame) -> bytes:
    def guarded(value: Any) -> Any:
        return f"'{value}" if isinstance(value, str) and _FORMULA.match(value) else value

    table = _with_index(table)
    columns = [c if c.dtype.kind in "biuf" else _mapped(c, guarded) for _, c in table.items()]
    safe = pd.concat(columns, axis=1).set_axis([guarded(c) for c in table.columns], axis=1)
    # Without the mark, Excel reads UTF-8 in the local code page.
    text = safe.to_csv(index=False, lineterminator="\r\n")
    return text.encode("utf-8" if text.isascii() else "utf-8-sig", "backslashreplace")


def _mapped(column: pd.Series, function: Any) -> pd.Series:
    return pd.Series([function(value) for value in column], dtype=object, index=column.index)


def _workbook(tables: Mapping[str, pd.DataFrame]) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell

    for name, table in tables.items():
        limits.refuse_above(XLSX_ROWS, len(table), f"{name}: rows", advice="write CSV instead")

    def cell(sheet: Any, value: Any) -> Any:
        if is_missing(value):
            return None
        if isinstance(value, bool | np.bool_):
            return bool(value)
        if isinstance(value, Integral) and abs(int(value)) < 10**15:
            return int(value)
        if isinstance(value, Real) and not isinstance(value, Integral) and abs(value) != np.inf:
            return float(value)
        text = WriteOnlyCell(sheet, _NOT_IN_XLSX.sub("\ufffd", str(value)))
        text.data_type = "s"
        return text

    book = Workbook(write_only=True)
    for name, table in tables.items():
        sheet = book.create_sheet(name)
        for row in (table.columns, *table.itertuples(index=False, name=None)):
            sheet.append([cell(sheet, value) for value in row])
    stream = io.BytesIO()
    book.save(stream)
    return stream.getvalue()
