"""From a text file, a workbook or a DataFrame to a table under its heading row."""

import csv
import datetime
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from chains import limits
from chains.errors import ChainsError, listing
from chains.io.parsing import disk, text
from chains.notes import Notes

TableSource: TypeAlias = "disk.PathLike | pd.DataFrame"
Recogniser: TypeAlias = Callable[[Sequence[str]], int]

_HEADING_WITHIN = 100  # rows
_BLOCK = 1 << 17
# Parsing in blocks is quicker, but older pandas lets a too long row pass at the start of one.
_BLOCKS_ARE_SAFE = tuple(map(int, pd.__version__.split(".")[:2])) >= (3, 1)
_WHITESPACE = " "
_DELIMITERS = ("\t", ";", ",", "|", _WHITESPACE)


@dataclass(frozen=True)
class Table:
    """Rows under their headings. Columns are numbered, and empty rows are gone.

    A column of `cells` is numeric where that loses nothing that `typed` would show.
    """

    source: str
    headings: list[str]
    cells: pd.DataFrame
    typed: Callable[[int], pd.Series]
    line_of: Callable[[int], str]
    title: str = ""
    has_padded_numbers: Callable[[], bool] = lambda: False

    def line(self, row: int | np.integer) -> str:
        return self.line_of(int(self.cells.index[row]))

    def error(self, row: int | np.integer, cause: str) -> ChainsError:
        return ChainsError(f"{self.source}, {self.line(row)}: {cause}")

    def text(self, column: int) -> np.ndarray:
        """A column as it was typed, with "" for blanks."""
        values = self.cells[column]
        if values.dtype.kind != "O" or pd.api.types.infer_dtype(values) not in ("string", "empty"):
            values = self.typed(column).loc[values.index]
        return values.to_numpy(dtype=object, na_value="")

    def numerals(self, column: int) -> np.ndarray:
        """A column of numbers as text that Python can parse. A decimal comma is accepted."""
        codes, typed = pd.factorize(self.text(column))
        cells = [re.sub(r"\s", "", unicodedata.normalize("NFKC", cell)) for cell in typed]
        commas = [code for code, cell in enumerate(cells) if "," in cell]
        if commas and all(re.fullmatch(r"-?[1-9]\d{0,2}(,\d{3})+", cells[c]) for c in commas):
            cause = f"the comma in {typed[commas[0]]!r} may mark thousands or decimals"
            raise self.error(np.argmax(codes == commas[0]), f"{cause}; write 1500 or 1.5")
        plain = [cell.replace(",", ".").replace("\u2212", "-") for cell in cells]
        return np.array(plain, dtype=object)[codes]

    def numbers(self, column: int) -> np.ndarray:
        """A column as floats, with NaN for blanks and for a lone point."""
        if self.cells[column].dtype.kind in "iuf":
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


def fold(heading: object) -> str:
    """A heading without case, spaces or punctuation."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", str(heading)).casefold())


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
        return _from_frame(source, recognise, expected)
    content = disk.read_bytes(source)
    if is_workbook(content):
        return from_workbook(content, str(source), recognise, expected)
    decoded = text.decode(content, str(source), notes, encoding=encoding)
    return from_text(decoded, str(source), recognise, expected)


def is_workbook(content: bytes) -> bool:
    return content.startswith(b"PK\x03\x04")


def from_text(content: str, source: str, recognise: Recogniser, expected: str) -> Table:
    *top, _ = (content[:1_000_000] + "\n").split("\n", _HEADING_WITHIN)
    options = [(row, mark) for row in range(len(top)) for mark in _DELIMITERS]
    rows = [_fields(top[row], mark) for row, mark in options]
    best = _heading_row(rows, recognise, source, expected)
    (skipped, delimiter), headings = options[best], rows[best]
    body = content[sum(len(line) + 1 for line in top[: skipped + 1]) :]
    sample = [row for line in top[skipped + 1 :] if any(row := _fields(line, delimiter))]
    if sample and all(len(row) == len(headings) + 1 for row in sample):
        ends_open = not any(row[-1] for row in sample)
        headings = [*headings, ""] if ends_open else ["", *headings]  # R leaves out one heading
    return parse_body(body, source, headings, delimiter, skipped + 1, "\n".join(top[:skipped]))


def parse_body(
    body: str, source: str, headings: list[str], delimiter: str, above: int, title: str = ""
) -> Table:
    """Parse the rows of a text table, which has `above` lines before them."""
    encoded, quoted = body.encode("utf-8", "replace"), '"' in body
    # A first row of the right width stops pandas from taking a longer one for row names.
    pattern = (delimiter.join(["0"] * len(headings)) + "\n").encode()

    spaced = " " in body and (f"{delimiter} " in body or "\n " in f"\n{body}")

    def parse(**options: Any) -> pd.DataFrame:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", pd.errors.DtypeWarning)  # `text` rereads such columns
            return pd.read_csv(
                io.BytesIO(pattern + encoded),
                sep=r"\s+" if delimiter == _WHITESPACE else delimiter,
                header=None,
                keep_default_na=False,
                na_values=["", "NA"],
                skip_blank_lines=False,
                skipinitialspace=spaced,
                low_memory=_BLOCKS_ARE_SAFE,
                **options,
            ).iloc[1:]

    @cache
    def starts() -> list[int]:
        """The line that each row starts on, as a quoted cell may span several."""
        reader = csv.reader(io.StringIO(body), delimiter=delimiter, skipinitialspace=True)
        return [0, *(reader.line_num for _ in reader)]

    def line_of(row: int) -> str:
        try:
            return f"line {above + (starts()[row - 1] + 1 if quoted else row)}"
        except (csv.Error, IndexError):
            return f"line {above + row}"

    try:
        cells = _without_empty_rows(parse(), source)
    except pd.errors.ParserError as error:
        if long := re.search(r"line (\d+), saw (\d+)", str(error)):
            cause = f"has {long[2]} cells under {len(headings)} headings"
            raise ChainsError(f"{source}, {line_of(int(long[1]) - 1)}: {cause}") from None
        opened = re.search(r"starting at row (\d+)", str(error))
        place = f"{source}, {line_of(int(opened[1]))}" if opened else source
        raise ChainsError(f"{place}: a quotation mark is never closed") from None
    typed = cache(lambda column: parse(usecols=[column], dtype=object)[column])
    padded = cache(partial(_has_padded_numbers, encoded))
    table = Table(source, headings, cells, typed, line_of, title, padded)
    if delimiter == _WHITESPACE:
        _refuse_short_rows(table, body, above)
    return table


def from_workbook(content: bytes, source: str, recognise: Recogniser, expected: str) -> Table:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            size = sum(entry.file_size for entry in archive.infolist())
        limits.refuse_above(limits.FILE_BYTES, size, f"{source}: unpacked bytes")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # about styles, which are not read
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            sheets = {}
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # some programs record them wrongly
                sheets[sheet.title] = [list(map(_cell_text, row)) for row in sheet.values]
    except ChainsError:
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged file
        raise ChainsError(f"{source}: is not a readable xlsx workbook ({error})") from None
    options = [(n, row) for n in sheets for row in range(min(len(sheets[n]), _HEADING_WITHIN))]
    rows = [[cell or "" for cell in sheets[name][row]] for name, row in options]
    best = _heading_row(rows, recognise, source, expected)
    (name, skipped), headings = options[best], rows[best]
    cells = pd.DataFrame(sheets[name][skipped + 1 :], dtype=object)
    cells = _without_empty_rows(cells.reindex(columns=range(len(headings))).astype(object), source)
    title = " ".join(cell for row in sheets[name][:skipped] for cell in row if cell)
    line_of = partial(_sheet_row, name, skipped + 2)
    return Table(source, headings, cells, cells.__getitem__, line_of, title)


def _sheet_row(sheet: str, first: int, row: int) -> str:
    return f"sheet {sheet!r}, row {first + row}"


def _from_frame(frame: pd.DataFrame, recognise: Recogniser, expected: str) -> Table:
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    headings = [str(heading) for heading in frame.columns]
    _heading_row([headings], recognise, "DataFrame", expected)
    raw = frame.set_axis(range(len(headings)), axis=1).reset_index(drop=True)

    def typed(column: int) -> pd.Series:
        return raw[column].astype(object).map(_cell_text).astype(object)

    cells = pd.DataFrame({c: raw[c] if raw[c].dtype.kind in "iuf" else typed(c) for c in raw})
    return Table(
        "DataFrame", headings, _without_empty_rows(cells, "DataFrame"), typed, "row {}".format
    )


def _cell_text(value: object) -> str | None:
    if isinstance(value, str):
        return value or None
    if pd.isna(value) is True:
        return None
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def _fields(line: str, delimiter: str) -> list[str]:
    if delimiter == _WHITESPACE:
        return [field.strip('"') for field in re.findall(r'"[^"]*"|[^ \t]+', line)]
    try:
        fields = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return []
    return [field.strip() for field in fields]


def _heading_row(rows: list[list[str]], recognise: Recogniser, source: str, expected: str) -> int:
    scores = [recognise(row) for row in rows]
    if not any(scores):
        first = max(rows[: len(_DELIMITERS)], key=len, default=[])
        found = listing(repr(cell[:30]) for cell in first)
        tail = f" (the table starts {found})" if found else ""
        raise ChainsError(f"{source}: found no heading row with {expected}{tail}")
    return scores.index(max(scores))


def _without_empty_rows(cells: pd.DataFrame, source: str) -> pd.DataFrame:
    suspects = cells[cells[0].isna()] if len(cells.columns) else cells
    empty = suspects.index[suspects.isna().all(axis=1)]
    cells = cells.drop(index=empty) if len(empty) else cells
    if cells.empty:
        raise ChainsError(f"{source}: has no rows under its headings")
    return cells


def _has_padded_numbers(content: bytes) -> bool:
    """Whether a cell such as 007 or 1e3 may have been taken for a plain number.

    A zero after a digit or one of - . / : lies inside a number, a date or a time.
    """
    everything = np.frombuffer(b"\n" + content + b"\n", dtype=np.uint8)
    has_e = b"e" in content or b"E" in content
    for start in range(0, len(everything), _BLOCK):  # blocks stay in the processor's cache
        data = everything[start : start + _BLOCK + 2]
        digit, middle = data - np.uint8(ord("0")) < 10, data[1:-1]
        suspect = (data[:-2] - np.uint8(ord("-")) > ord(":") - ord("-")) & (middle == ord("0"))
        if has_e:
            suspect |= digit[:-2] & (middle | 32 == ord("e"))
        if (suspect & digit[2:]).any():
            return True
    return False


def _refuse_short_rows(table: Table, body: str, above: int) -> None:
    """Between spaces a blank cell vanishes, and would shift the rest of its row."""
    last = table.cells[len(table.headings) - 1]
    suspects = last.index[last.isna()]
    lines = body.split("\n") if len(suspects) else []
    for row in suspects:
        line = lines[row - 1]
        found = len(_fields(line, _WHITESPACE) if '"' in line else line.split())
        if 0 < found < len(table.headings) and not line.lstrip().startswith("#"):
            raise ChainsError(
                f"{table.source}, line {above + row}: has {found} cells under "
                f"{len(table.headings)} headings; write NA for a blank"
            )
