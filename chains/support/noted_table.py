"""Findings that are one DataFrame."""

from collections.abc import Iterable

import pandas as pd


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
