"""Tables in the files of statistical programs. All but Stata's need the `formats` extra."""

import importlib
import io
import re
import warnings
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import pandas as pd

from chains.errors import ChainsError, listing
from chains.io.parsing.frames import cell_text, from_frame
from chains.io.parsing.tables import Numbering, Recogniser, Table
from chains.io.parsing.workbooks import from_sheets
from chains.support import limits
from chains.vocabulary import says_missing

Labels = Mapping[str, Mapping[Any, str]]


def read_statistical(
    content: bytes, source: str, suffix: str, recognise: Recogniser, expected: str
) -> Table | None:
    """None if the file is of no such program."""
    kind = _kind(content, suffix)
    if kind is None:
        return None
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # about attributes that are not read
            if kind == "old Excel":
                return from_sheets(_old_excel(content, source), source, recognise, expected)
            frame, labels = _READERS[kind](content, source)
    except ChainsError:
        raise
    except Exception as error:  # these libraries have no error of their own for a damaged file
        cause = f"is not a text file, nor readable as {kind} ({error})"
        raise ChainsError(f"{source}: {cause}") from None
    for name, words in labels.items():
        absent = [code for code, word in words.items() if says_missing(word)]
        frame[name] = frame[name].mask(frame[name].isin(absent))
    table = from_frame(frame, recognise, expected, source)
    by_column = {
        table.headings.index(name): {str(cell_text(code)): word for code, word in words.items()}
        for name, words in labels.items()
    }
    return replace(table, labels=by_column, numbering=Numbering("row", lambda rows: rows + 1))


def _kind(content: bytes, suffix: str) -> str | None:
    marks = {
        "Stata": rb"<stata_dta>" + (rb"|[\x66-\x73][\x01\x02]" if suffix == ".dta" else b""),
        "SPSS": rb"\$FL[23]",
        "Parquet": rb"PAR1\x15",
        "R data": rb"RD[XA][23]\n|X\n\x00\x00\x00",
        "old Excel": rb"\xd0\xcf\x11\xe0",
    }
    return next((kind for kind, mark in marks.items() if re.match(mark, content[:20])), None)


def _library(name: str, kind: str, source: str) -> Any:
    try:
        return importlib.import_module(name)
    except ImportError:
        raise ChainsError(
            f"{source}: is not a text file but {kind}, which needs the 'formats' extra; "
            "install it with pip install 'marriage-chains[formats]', or save the table as CSV"
        ) from None


def _stata(content: bytes, source: str) -> tuple[pd.DataFrame, Labels]:
    with pd.read_stata(io.BytesIO(content), iterator=True, convert_categoricals=False) as reader:
        frame, sets = reader.read(), reader.value_labels()
        names = zip(frame, reader._lbllist, strict=True)  # pandas has no public way to pair them
        return frame, {column: sets[name] for column, name in names if name in sets}


def _spss(content: bytes, source: str) -> tuple[pd.DataFrame, Labels]:
    read = _library("pyreadstat", "SPSS", source).read_sav
    _, about = read(io.BytesIO(content), metadataonly=True)
    _refuse_large((about.number_rows or 0) * about.number_columns * 8, source)
    frame, about = read(io.BytesIO(content))
    return frame, about.variable_value_labels


def _parquet(content: bytes, source: str) -> tuple[pd.DataFrame, Labels]:
    file = _library("pyarrow.parquet", "Parquet", source).ParquetFile(io.BytesIO(content))
    about = file.metadata
    stored = sum(about.row_group(n).total_byte_size for n in range(about.num_row_groups))
    _refuse_large(max(stored, about.num_rows * about.num_columns * 8), source)
    return file.read().to_pandas(), {}


def _r_data(content: bytes, source: str) -> tuple[pd.DataFrame, Labels]:
    rdata = _library("rdata", "R data", source)

    def since_1970(unit: str) -> Callable[[Any, Any], Any]:
        return lambda values, _: pd.to_timedelta(values, unit=unit) + pd.Timestamp(0).as_unit("s")

    classes = {"Date": since_1970("D"), "POSIXct": since_1970("s")}
    parsed = rdata.parser.parse_data(
        content, extension=".rda" if content[0] == ord("R") else ".rds"
    )
    found = rdata.conversion.convert(parsed, {**rdata.conversion.DEFAULT_CLASS_MAP, **classes})
    objects = found if isinstance(found, dict) else {"": found}
    frames = {name: one for name, one in objects.items() if isinstance(one, pd.DataFrame)}
    if len(frames) != 1:
        raise ChainsError(f"{source}: holds {listing(frames) or 'no data frame'}; save just one")
    return frames.popitem()[1], {}


def _old_excel(content: bytes, source: str) -> dict[str, list[list[str | None]]]:
    xlrd = _library("xlrd", "an old .xls", source)
    book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO())

    def text(cell: Any) -> str | None:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return cell_text(xlrd.xldate_as_datetime(cell.value, book.datemode))
        return None if cell.ctype == xlrd.XL_CELL_ERROR else cell_text(cell.value)

    return {sheet.name: [list(map(text, row)) for row in sheet] for sheet in book.sheets()}


def _refuse_large(size: int, source: str) -> None:
    limits.refuse_above(limits.FILE_BYTES, size, f"{source}: unpacked bytes")


_READERS = {"Stata": _stata, "SPSS": _spss, "Parquet": _parquet, "R data": _r_data}
