"""What every kind of result offers, whatever else it calls its caveats and its numbers."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Protocol

import pandas as pd


class Findings(Protocol):
    """`notes` are sentences to read beside the numbers, and `tables` hold the numbers by name."""

    @property
    def notes(self) -> tuple[str, ...]: ...

    @property
    def tables(self) -> dict[str, pd.DataFrame]: ...


def is_findings(subject: object) -> bool:
    """Asked of the class, so that no table is built to find out."""
    return hasattr(type(subject), "tables")


class NotedTable(pd.DataFrame):
    """A result that is one DataFrame. What is derived from it is a plain one."""

    @classmethod
    def of(cls, table: pd.DataFrame, name: str, notes: Iterable[str]) -> "NotedTable":
        noted = cls(table)
        noted.attrs = {**table.attrs, "name": name, "notes": list(dict.fromkeys(notes))}
        return noted

    @property
    def notes(self) -> tuple[str, ...]:
        return tuple(self.attrs["notes"])

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        return {self.attrs["name"]: self}


def one_row(values: Mapping[str, object]) -> pd.DataFrame:
    return pd.DataFrame([dict(values)])


def id_table(columns: Sequence[str], rows: Iterable[Sequence[Hashable]]) -> pd.DataFrame:
    """Ids keep their types, and a short row, such as an unmarried child's, is filled with None."""
    filled = [[*row, *[None] * (len(columns) - len(row))] for row in rows]
    return pd.DataFrame(filled, columns=list(columns), dtype=object)
