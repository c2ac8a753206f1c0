"""What stands in a cell in place of a value."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import pandas as pd

from chains.errors import ChainsError
from chains.io.parsing.tables import Table
from chains.support.notes import Notes

_BLANK = re.compile(r"|[-.*\u2013\u2014_:]+|\.[a-z]|#?n\.?/?a\.?|<na>|na[nt]|nul+|none|#null!|\\n")
# The labels that surveys give to an answer that is absent, with or without their code in front.
_CODE_IN_FRONT = r"(\[?-?\d+[\].:)]? +)?"
_NOT_ASKED = re.compile(
    rf"{_CODE_IN_FRONT}(not (applicable|asked|in universe|in (the )?household|present)"
    r"|inapplicable|does not apply|niu\b.*|n/a\b.*|blank|(valid )?skip(ped)?"
    r"|trifft nicht zu|非該当|なし)"
)
_NOT_ANSWERED = re.compile(
    rf"{_CODE_IN_FRONT}(missing.*|refus(ed|al).*|do(n.?t| not) know.*|dk|no (answer|response|data)"
    r"|not (available|stated|reported)|proxy|keine angabe|ne sait pas|無回答)"
)
_UNKNOWN = re.compile(r"\?+|unknown|unk\.?|not known|unbekannt|inconnue?|不明|不詳")


def tidy(cell: str) -> str:
    plain = cell if cell.isascii() else unicodedata.normalize("NFKC", cell).replace("\u200b", "")
    return plain.strip()


def says_missing(cell: str) -> bool:
    """Whether a cell is blank, or says that there is no answer."""
    word = tidy(cell).lower()
    return bool(_BLANK.fullmatch(word) or _NOT_ASKED.fullmatch(word)) or says_no_answer(word)


def says_no_answer(cell: str) -> bool:
    """Whether a cell says that the question applied, and was not answered."""
    return bool(_NOT_ANSWERED.fullmatch(tidy(cell).lower()))


def says_unknown(cell: str) -> bool:
    """Whether a cell says that there is something, which is not known."""
    return bool(_UNKNOWN.fullmatch(tidy(cell).lower()))


def declared(missing: Any) -> frozenset[str]:
    """A user's codes for a missing value, in the form of `spelling`."""
    if missing is None:
        return frozenset()
    several = isinstance(missing, Iterable) and not isinstance(missing, str)
    if hasattr(missing, "keys") and not hasattr(missing, "dtype"):
        raise ChainsError("missing: expected a list of codes, such as [-8, 99]")
    return frozenset(spelling(str(code)) for code in (missing if several else [missing]))


def spelling(cell: str) -> str:
    """One form for 99, "99" and "99.0"."""
    return re.sub(r"(?<=\d)[.,]0+$", "", tidy(cell).lower().replace("\u2212", "-"))


def blanked(table: Table, missing: frozenset[str], columns: Iterable[int], notes: Notes) -> Table:
    """The table with the declared codes taken out of some columns."""
    if not missing:
        return table
    cells, hidden = table.cells.copy(deep=False), {}
    for column in columns:
        hit = cells[column].isin(
            [v for v in cells[column].dropna().unique() if spelling(str(v)) in missing]
        )
        if hit.any():
            cells[column], hidden[column] = cells[column].mask(hit), cells.index[hit]
            notes.count(f"under {table.headings[column]!r}, codes declared missing", hit.sum())

    def typed(column: int) -> pd.Series:
        values = table.typed(column)
        return values.mask(values.index.isin(hidden[column])) if column in hidden else values

    return replace(table, cells=cells, typed=typed, withheld={**table.withheld, **hidden})
