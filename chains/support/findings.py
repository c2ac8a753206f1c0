"""What every kind of result offers, whatever else it calls its caveats and its numbers."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Protocol

from chains.support.deferred import pd


class Findings(Protocol):
    """`notes` are sentences to read beside the numbers, and `tables` hold the numbers by name."""

    @property
    def notes(self) -> tuple[str, ...]: ...

    @property
    def tables(self) -> dict[str, pd.DataFrame]: ...


def is_findings(subject: object) -> bool:
    """Asked of the class, so that no table is built to find out."""
    return hasattr(type(subject), "tables")


def one_row(values: Mapping[str, object]) -> pd.DataFrame:
    return pd.DataFrame([dict(values)])


def id_table(columns: Sequence[str], rows: Iterable[Sequence[Hashable]]) -> pd.DataFrame:
    """Ids keep their types, and a short row, such as an unmarried child's, is filled with None."""
    filled = [[*row, *[None] * (len(columns) - len(row))] for row in rows]
    return pd.DataFrame(filled, columns=list(columns), dtype=object)
