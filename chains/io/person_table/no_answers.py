"""Tables of people and of unions, without the codes that stand for no answer or for nobody."""

from itertools import chain

import numpy as np

from chains.errors import listing, warn
from chains.genealogy.bounds import LONGEST_LIFE
from chains.io.parsing import codes
from chains.io.parsing.labels import distinct_values
from chains.io.parsing.tables import Table
from chains.io.person_table.labelled_ids import without_labels
from chains.io.person_table.roles import Columns, relatives
from chains.support.notes import Notes

# In these columns 99 may well be meant, so the codes for every column do not apply.
_IDENTIFYING = ("id", "family", "household", "weight", "sample", "name", "given_name", "surname")


def without_codes(
    people: Table,
    columns: Columns,
    kept: list[int],
    unions: tuple[Table, Columns] | None,
    missing: codes.Missing,
    notes: Notes,
) -> tuple[Table, tuple[Table, Columns] | None]:
    missing.check([(people, columns), *([unions] if unions else [])])
    _warn_of_real_ages(people, columns, missing.everywhere)
    general = [c for role, own in columns.items() if role not in _IDENTIFYING for c in own]
    people = codes.blanked(people, missing.by_column(people, columns, general + kept), notes)
    ids = people, columns["id"][0]
    for role in relatives(columns):
        people = without_labels(people, columns[role][0], ids)
    if unions is None:
        return people, None
    table, roles = unions
    table = codes.blanked(table, missing.by_column(table, roles, chain(*roles.values())), notes)
    for role in ("husband", "wife"):
        table = without_labels(table, roles[role][0], ids)
    return people, (table, roles)


def _warn_of_real_ages(people: Table, columns: Columns, everywhere: frozenset[str]) -> None:
    possible = {code for code in everywhere if code.isdecimal() and int(code) <= LONGEST_LIFE}
    for column in (*columns.get("age", ()), *columns.get("age_at_death", ())) if possible else ():
        place, values = distinct_values(people, column)
        is_lost = np.array([value.word in possible for value in values])
        if is_lost.any():
            ages = listing(sorted(possible.intersection(value.word for value in values), key=int))
            warn(
                f"{people.source}: `missing` erases {is_lost[place].sum():,} of the ages under "
                f"{people.headings[column]!r} ({ages}), which may be real. Give the codes by "
                "column, as in missing={'mother': [98, 99]} or --missing mother=98,99"
            )
