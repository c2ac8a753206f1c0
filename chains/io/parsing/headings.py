"""From headings to the roles that their columns play. Every reader finds its columns here."""

import re
import shlex
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

from chains.errors import ChainsError, listing, unknown, warn
from chains.io.parsing.tables import Table
from chains.support.notes import Notes
from chains.vocabulary import fold

# By role: a heading, several of them, or None to pass the role over.
OwnHeadings: TypeAlias = Mapping[str, str | Sequence[str] | None]


@dataclass(frozen=True)
class Headings:
    """The usual names for each role, and the user's own, which come first.

    The usual names are folded, and stand between spaces. One that ends in * may go on.
    """

    usual: Mapping[str, str]
    own: OwnHeadings = field(default_factory=dict)
    with_id: tuple[str, ...] = ()  # the roles whose heading may add "id"

    def __post_init__(self) -> None:
        if not hasattr(self.own, "items"):
            raise ChainsError("columns: expected headings by role, such as {'father': 'Papa'}")
        for role in self.own:
            if role not in self.usual:
                raise unknown("column role", role, self.usual)

    def _meant(self, role: str, folded: Collection[str]) -> list[str]:
        """The user's headings for a role. On the command line, a comma may be part of one."""
        given = self.own[role]
        if not isinstance(given, list | tuple):
            return [] if given is None else [str(given)]
        names = list(given)
        whole = ", ".join(names)
        is_one = fold(whole) in folded and any(fold(name) not in folded for name in names)
        return [whole] if is_one else names

    def lists(self, role: str) -> bool:
        """Whether the user gave a list, which says that no other column plays the role."""
        return isinstance(self.own.get(role), list | tuple)

    def candidates(self, row: Iterable[object]) -> dict[str, list[int]]:
        """For each role, the columns that match it, in the order of the names that they match."""
        folded = [fold(cell) for cell in row]
        taken = {fold(name) for role in self.own for name in self._meant(role, folded)}
        free = ["" if name in taken else name for name in _as_plink_means_them(folded)]
        bare = [re.sub(r"^id|(id|番号|no|nr)$", "", name) for name in free]
        found = {}
        for role, names in self.usual.items():
            if role in self.own:
                columns = _matching([fold(name) for name in self._meant(role, folded)], folded)
            else:
                columns = _matching(names.split(), free)
                if role in self.with_id:
                    columns = sorted({*columns, *_matching(names.split(), bare)})
            if columns:
                found[role] = columns
        return found

    def columns(
        self, table: Table, required: Sequence[str], option: str = "columns"
    ) -> dict[str, list[int]]:
        found = self.candidates(table.headings)
        folded = set(map(fold, table.headings))
        lacking = [
            (role, repr(name))
            for role in self.own
            for name in self._meant(role, folded)
            if fold(name) not in folded
        ]
        lacking += [(role, f"for {role!r}") for role in required if role not in found]
        if lacking:
            role, what = lacking[0]
            present = listing(map(repr, table.headings), most=20)
            raise ChainsError(
                f"{table.source}: no column {what} among {present}; "
                f"name one with {advice(role, option=option)}"
            )
        return found

    def one_each(self, table: Table, *, lenient: Sequence[str] = ()) -> dict[str, int]:
        """Two columns for one role are an error, or for the `lenient` roles a warning."""
        found = self.columns(table, ())
        for role, (first, *others) in found.items():
            if others and role in lenient:
                warn(f"{rivals(table, role, first, others[0])}. {table.headings[first]!r} is used")
            elif others:
                raise rivals(table, role, first, others[0])
        return {role: columns[0] for role, columns in found.items()}

    def best(self, row: Iterable[object]) -> dict[str, int]:
        """For each role, the column that matches its earliest name."""
        return {role: columns[0] for role, columns in self.candidates(row).items()}

    def recognise(self, row: Sequence[str]) -> int:
        found = len(self.candidates(row[:500])) if len(row) > 1 else 0
        return found if found > 1 else 0


def _matching(names: Sequence[str], folded: Sequence[str]) -> list[int]:
    present = set(folded)
    columns = []
    for name in names:
        if name.endswith("*"):
            columns += [c for c, heading in enumerate(folded) if heading.startswith(name[:-1])]
        elif name in present:
            columns += [c for c, heading in enumerate(folded) if heading == name]
    return list(dict.fromkeys(columns))


def _as_plink_means_them(folded: list[str]) -> list[str]:
    """Beside IID, FID is the family and PID the father."""
    if "iid" not in folded:
        return folded
    return [{"fid": "family", "pid": "pat"}.get(name, name) for name in folded]


def column_named(table: Table, heading: object) -> int:
    folded = [fold(own) for own in table.headings]
    if heading in table.headings:
        return table.headings.index(str(heading))
    if fold(heading) not in folded:
        raise ChainsError(f"{table.source}: {unknown('column', heading, table.headings)}")
    return folded.index(fold(heading))


def advice(role: str, heading: str | list[str] | None = None, *, option: str = "columns") -> str:
    """How to name a role's column, in Python and on the command line."""
    flag = option[:-1].replace("_", "-")
    value = "HEADING" if heading is None else repr(heading)
    typed = heading or value
    if isinstance(heading, list):  # a comma makes a list, even of one
        typed = ",".join(heading) if len(heading) > 1 else f"{heading[0]},"
    return f"{option}={{{role!r}: {value}}} or --{flag} {shlex.quote(f'{role}={typed}')}"


def report_columns(
    table: Table, roles: Mapping[int, str], kept: Collection[int], notes: Notes
) -> None:
    """Say which columns are passed over, and which were guessed at."""
    headings = table.headings
    dropped = [name for c, name in enumerate(headings) if name and c not in roles and c not in kept]
    if dropped:
        notes.say(f"columns not used: {listing(dropped, most=12)}")
    guessed = [
        f"{headings[c]} as {role}" for c, role in roles.items() if fold(headings[c]) != fold(role)
    ]
    if guessed:
        notes.say(f"columns read: {listing(guessed, most=12)}")


def not_used(table: Table, column: int, role: str) -> str:
    heading = table.headings[column]
    what = "a weight" if role == "weight" else f"a column of {role}"
    return (
        f"{table.source}: {heading!r} looks like {what}, but is not used; give "
        f"{advice(role, heading)} to use it, or {{{role!r}: None}} or --column {role}= to pass "
        "it over"
    )


def rivals(table: Table, role: str, one: int, other: int) -> ChainsError:
    both = " and ".join(repr(table.headings[column]) for column in sorted((one, other)))
    return ChainsError(
        f"{table.source}: both {both} could be the {role} column; name the one meant"
    )
