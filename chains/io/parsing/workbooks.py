"""Tables in xlsx workbooks."""

import io
import warnings

import pandas as pd

from chains.errors import ChainsError, listing, warn
from chains.io.parsing.frames import cell_text
from chains.io.parsing.tables import (
    HEADING_WITHIN,
    Numbering,
    Recogniser,
    Table,
    heading_row,
    without_empty_rows,
)


def is_workbook(content: bytes) -> bool:
    return content.startswith(b"PK\x03\x04")


def from_workbook(content: bytes, source: str, recognise: Recogniser, expected: str) -> Table:
    import openpyxl

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)  # about styles, which are not read
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            sheets = {}
            for sheet in book.worksheets:
                sheet.reset_dimensions()  # some programs record them wrongly
                sheets[sheet.title] = [list(map(cell_text, row)) for row in sheet.values]
    except Exception as error:  # openpyxl has no error of its own for a damaged file
        raise ChainsError(f"{source}: is not a readable xlsx workbook ({error})") from None
    return from_sheets(sheets, source, recognise, expected)


def from_sheets(
    sheets: dict[str, list[list[str | None]]], source: str, recognise: Recogniser, expected: str
) -> Table:
    options = [(n, row) for n in sheets for row in range(min(len(sheets[n]), HEADING_WITHIN))]
    rows = [[cell or "" for cell in sheets[name][row]] for name, row in options]
    best = heading_row(rows, recognise, source, expected)
    (name, skipped), headings = options[best], rows[best]
    width = len(headings)
    body = [[*row[:width], *[None] * (width - len(row))] for row in sheets[name][skipped + 1 :]]
    cells = pd.DataFrame(body, columns=range(width), dtype=object)
    cells = without_empty_rows(cells, source)
    title = " ".join(cell for row in sheets[name][:skipped] for cell in row if cell)
    numbering = Numbering(f"sheet {name!r}, row", lambda body_rows: body_rows + skipped + 2)
    rivals = {
        n: None for (n, _), row in zip(options, rows, strict=True) if row == headings and n != name
    }
    if rivals:
        warn(
            f"{source}: sheet {name!r} was read, but not {listing(map(repr, rivals))}, with "
            f"the same headings"
        )
    return Table(source, headings, cells, cells.__getitem__, numbering, f"{name}\n{title}")
