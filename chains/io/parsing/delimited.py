"""Tables in text, between commas, semicolons, tabs, bars or spaces."""

import csv
import io
import re
import warnings
from functools import cache, partial
from typing import Any

import numpy as np
import pandas as pd

from chains.errors import ChainsError
from chains.io.parsing.tables import (
    HEADING_WITHIN,
    Numbering,
    Recogniser,
    Table,
    heading_row,
    without_empty_rows,
)

_BLOCK = 1 << 17
# Parsing in blocks is quicker, but older pandas lets a too long row pass at the start of one.
_BLOCKS_ARE_SAFE = tuple(map(int, pd.__version__.split(".")[:2])) >= (3, 1)
_WHITESPACE = " "
_DELIMITERS = ("\t", ";", ",", "|", _WHITESPACE)


def from_text(content: str, source: str, recognise: Recogniser, expected: str) -> Table:
    if re.match(
        r"[\w,]+\\(time|TIME_PERIOD)\t", content
    ):  # Eurostat packs its labels into one cell
        content = re.sub(r"(?m)(?<=[\d:]) [a-z]{1,3}(?=\t|$)", "", content).replace(",", "\t")
    *top, _ = (content[:1_000_000] + "\n").split("\n", HEADING_WITHIN)
    options = [(row, mark) for row in range(len(top)) for mark in _DELIMITERS]
    rows = [_fields(top[row], mark) for row, mark in options]
    best = heading_row(rows, recognise, source, expected)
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
    encoded = body.encode("utf-8", "replace")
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
    def starts() -> np.ndarray:
        """The line that each row starts on, as a quoted cell may span several."""
        reader = csv.reader(io.StringIO(body), delimiter=delimiter, skipinitialspace=True)
        return np.array([0, *(reader.line_num for _ in reader)]) + 1

    def lines_of(rows: np.ndarray) -> np.ndarray:
        try:
            return above + (starts()[rows - 1] if spans_lines else rows)
        except (csv.Error, IndexError):
            return above + rows

    numbering = Numbering("line", lines_of)
    spans_lines = '"' in body
    try:
        rows = parse()
    except pd.errors.ParserError as error:
        if long := re.search(r"line (\d+), saw (\d+)", str(error)):
            cause = f"has {long[2]} cells under {len(headings)} headings"
            raise ChainsError(f"{source}, {numbering.name(int(long[1]) - 1)}: {cause}") from None
        opened = re.search(r"starting at row (\d+)", str(error))
        place = f"{source}, {numbering.name(int(opened[1]))}" if opened else source
        raise ChainsError(f"{place}: a quotation mark is never closed") from None
    spans_lines = spans_lines and len(rows) < body.count("\n", 0, -1) + 1
    cells = without_empty_rows(rows, source)
    typed = cache(lambda column: parse(usecols=[column], dtype=object)[column])
    padded = cache(partial(_has_padded_numbers, encoded))
    table = Table(source, headings, cells, typed, numbering, title, padded)
    if delimiter == _WHITESPACE:
        _refuse_short_rows(table, body, above)
    return table


def _fields(line: str, delimiter: str) -> list[str]:
    if delimiter == _WHITESPACE:
        return [field.strip('"') for field in re.findall(r'"[^"]*"|[^ \t]+', line)]
    try:
        fields = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True), [])
    except csv.Error:
        return []
    return [field.strip() for field in fields]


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
