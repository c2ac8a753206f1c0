"""From headings to the roles that their columns play."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from chains.errors import ChainsError, listing, unknown
from chains.io.parsing.tables import Table, fold


@dataclass(frozen=True)
class Headings:
    """The usual names for each role, and the user's own, which come first."""

    usual: Mapping[str, str]
    own: Mapping[str, str | None]
    with_id: tuple[str, ...] = ()  # the roles whose heading may add "id"

    def __post_init__(self) -> None:
        for role in self.own:
            if role not in self.usual:
                raise unknown("column role", role, self.usual)

    def candidates(self, row: Sequence[str]) -> dict[str, list[int]]:
        """For each role, the columns that match it."""
        folded = [fold(cell) for cell in row]
        if "iid" in folded:  # in PLINK's tables, FID is the family and PID the father
            folded = [{"fid": "family", "pid": "pat"}.get(name, name) for name in folded]
        bare = [re.sub(r"^id|(id|番号|no|nr)$", "", name) for name in folded]
        taken = {fold(name) for name in self.own.values() if name is not None}
        found = {}
        for role, names in self.usual.items():
            if role in self.own:
                wanted = [] if self.own[role] is None else [fold(self.own[role])]
                columns = [c for c, cell in enumerate(row) if fold(cell) in wanted]
            else:
                known = set(names.split())
                forms = zip(folded, bare if role in self.with_id else folded, strict=True)
                columns = [
                    c
                    for c, both in enumerate(forms)
                    if known.intersection(both) and fold(row[c]) not in taken
                ]
            if columns:
                found[role] = columns
        return found

    def columns(
        self, table: Table, required: Sequence[str], option: str = "columns"
    ) -> dict[str, list[int]]:
        found = self.candidates(table.headings)
        named = [role for role, name in self.own.items() if name is not None]
        for role in (*named, *required):
            if role not in found:
                what = repr(self.own[role]) if role in named else f"for {role!r}"
                present, flag = (
                    listing(map(repr, table.headings), most=20),
                    option[:-1].replace("_", "-"),
                )
                raise ChainsError(
                    f"{table.source}: no column {what} among {present}; "
                    f"name one with {option}={{{role!r}: HEADING}} or --{flag} {role}=HEADING"
                )
        return found

    def recognise(self, row: Sequence[str]) -> int:
        found = len(self.candidates(row[:500])) if len(row) > 1 else 0
        return found if found > 1 else 0


def rivals(table: Table, role: str, one: int, other: int) -> ChainsError:
    both = f"{table.headings[one]!r} and {table.headings[other]!r}"
    return ChainsError(
        f"{table.source}: both {both} could be the {role} column; name the one meant"
    )
