"""Tables in the files of statistical programs. All but Stata's need the `formats` extra."""

import io
import re
import warnings
from typing import Any

import pandas as pd

from chains.errors import ChainsError
from chains.io.parsing.frames import cell_text
from chains.io.parsing.statistical.datasets import Dataset, Labels, as_table, library
from chains.io.parsing.statistical.r_data import read_r_data
from chains.io.parsing.statistical.stata import read_stata
from chains.io.parsing.tables import Recogniser, Table
from chains.io.parsing.workbooks import from_sheets
from chains.support import limits
from chains.support.notes import Notes


def read_statistical(
    content: bytes,
    source: str,
    suffix: str,
    recognise: Recogniser,
    expected: str,
    notes: Notes,
    encoding: str | None,
) -> Table | None:
    """None if the file is of no such program."""
    kind = _kind(content, suffix)
    if kind is None:
        return None
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # about attributes that are not read
            match kind:
                case "old Excel":
                    sheets = _old_excel(content, source, encoding)
                    return from_sheets(sheets, source, recognise, expected)
                case "Stata":
                    dataset = read_stata(content, encoding, notes)
                case "SPSS":
                    dataset = _spss(content, source, encoding)
                case "Parquet":
                    dataset = _parquet(content, source)
                case _:
                    dataset = read_r_data(content, source, encoding, notes)
    except ChainsError:
        raise
    except Exception as error:  # these libraries have no error of their own for a damaged file
        cause = f"is not a text file, nor readable as {kind} ({error})"
        raise ChainsError(f"{source}: {cause}") from None
    return as_table(dataset, source, recognise, expected)


def _kind(content: bytes, suffix: str) -> str | None:
    marks = {
        "Stata": rb"<stata_dta>" + (rb"|[\x66-\x73][\x01\x02]" if suffix == ".dta" else b""),
        "SPSS": rb"\$FL[23]",
        "Parquet": rb"PAR1\x15",
        "R data": rb"RD[XA][23]\n|X\n\x00\x00\x00",
        "old Excel": rb"\xd0\xcf\x11\xe0",
    }
    return next((kind for kind, mark in marks.items() if re.match(mark, content[:20])), None)


def _spss(content: bytes, source: str, encoding: str | None) -> Dataset:
    read = library("pyreadstat", "SPSS", source).read_sav
    _, about = read(io.BytesIO(content), metadataonly=True, encoding=encoding)
    _refuse_large((about.number_rows or 0) * about.number_columns * 8, source)
    frame, about = read(io.BytesIO(content), user_missing=True, encoding=encoding)
    labels = {}
    for name in frame:
        missing = [(ends["lo"], ends["hi"]) for ends in about.missing_ranges.get(name, ())]
        labels[name] = Labels(about.variable_value_labels.get(name, {}), missing)
    return Dataset(frame, labels)


def _parquet(content: bytes, source: str) -> Dataset:
    file = library("pyarrow.parquet", "Parquet", source).ParquetFile(io.BytesIO(content))
    about = file.metadata
    stored = sum(about.row_group(n).total_byte_size for n in range(about.num_row_groups))
    _refuse_large(max(stored, about.num_rows * about.num_columns * 8), source)
    # Beside a null, integers would become floats and lose digits.
    exact = {"int64": pd.Int64Dtype(), "uint64": pd.UInt64Dtype()}
    return Dataset(file.read().to_pandas(types_mapper=lambda kind: exact.get(str(kind))), {})


def _old_excel(
    content: bytes, source: str, encoding: str | None
) -> dict[str, list[list[str | None]]]:
    xlrd = library("xlrd", "an old .xls", source)
    book = xlrd.open_workbook(
        file_contents=content, logfile=io.StringIO(), encoding_override=encoding
    )

    def text(cell: Any) -> str | None:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return cell_text(xlrd.xldate_as_datetime(cell.value, book.datemode))
        return None if cell.ctype == xlrd.XL_CELL_ERROR else cell_text(cell.value)

    return {sheet.name: [list(map(text, row)) for row in sheet] for sheet in book.sheets()}


def _refuse_large(size: int, source: str) -> None:
    limits.refuse_above(limits.FILE_BYTES, size, f"{source}: unpacked bytes")
