"""People with several spouses: in numbered columns, or as a list in one cell.

Each further marriage gets roles of its own, such as "spouse 2" and "marriage 2".
"""

import re
from collections import defaultdict
from typing import TypeAlias

import numpy as np

from chains.errors import ChainsError
from chains.io.parsing.headings import Headings
from chains.io.parsing.labels import distinct_words
from chains.io.parsing.tables import Table
from chains.node_ids import object_array
from chains.support.notes import Notes
from chains.vocabulary import fold, says_nothing

# By role. An event may have a flag beside its date, or its date in two spellings.
Columns: TypeAlias = dict[str, list[int]]

_ROLES = ("spouse", "marriage", "divorce")
_ORDINALS = {"first|1st": "1", "second|2nd": "2", "third|3rd": "3", "fourth|4th": "4"}
_MOST_SPOUSES = 100


def marriages(columns: Columns) -> list[tuple[str, Columns]]:
    """For each marriage, the role of its spouse, and its columns under their plain roles."""
    suffixes = [role.removeprefix("spouse") for role in columns if role.startswith("spouse")]
    return [
        (f"spouse{end}", {role: columns[role + end] for role in _ROLES if role + end in columns})
        for end in suffixes
    ]


def _with_marriages(columns: Columns, each: list[Columns]) -> Columns:
    others = {role: own for role, own in columns.items() if not role.startswith(_ROLES)}
    for number, marriage in enumerate(each, 1):
        suffix = f" {number}" if number > 1 else ""
        others |= {role + suffix: own for role, own in marriage.items()}
    return others


def in_columns(table: Table, found: Columns, headings: Headings) -> Columns:
    """With the marriages that the user listed, or else those that numbered headings show."""
    spouses = len(found.get("spouse", ())) if headings.lists("spouse") else 1
    if spouses < 2:
        return found if "spouse" in headings.own else _numbered(table, found, headings)
    each: list[Columns] = [{} for _ in range(spouses)]
    for role in _ROLES:
        if role not in headings.own and role in found:
            raise ChainsError(
                f"{table.source}: several columns name spouses, so list those of {role} in the "
                f"same order, or pass them over with {{{role!r}: None}}"
            )
        for marriage, column in zip(each, found.get(role, ()), strict=False):
            marriage[role] = [column]
    return _with_marriages(found, each)


def _numbered(table: Table, found: Columns, headings: Headings) -> Columns:
    taken = {column for own in found.values() for column in own}
    by_number: dict[int, Columns] = defaultdict(dict)
    for column, heading in enumerate(table.headings):
        name = fold(heading)
        for words, digit in _ORDINALS.items():
            name = re.sub(f"^({words})", digit, name)
        parts = re.fullmatch(r"(\D*)(\d)(\D*)", name)
        if parts is None or column in taken:
            continue
        for role in set(headings.candidates([parts[1] + parts[3]])).intersection(_ROLES):
            if role != "spouse" or "id" in name or role not in by_number[int(parts[2])]:
                by_number[int(parts[2])][role] = [column]
    if not any("spouse" in marriage for marriage in by_number.values()):
        return found
    plain = {role: found[role] for role in _ROLES if role in found}
    if "spouse" in plain and "spouse" in by_number[1]:
        by_number[0] = plain
    else:
        by_number[1] = plain | by_number[1]
    each = [marriage for _, marriage in sorted(by_number.items()) if "spouse" in marriage]
    return _with_marriages(found, each)


def in_cells(table: Table, columns: Columns, notes: Notes) -> tuple[Table, Columns]:
    """With a column for each place in the lists of spouses, and of their dates."""
    each = []
    for _, marriage in marriages(columns):
        column = marriage["spouse"][0]
        spouses = _spouses(table, column, columns["id"][0])
        if spouses is None:
            each.append(marriage)
            continue
        sizes = (spouses != "").sum(axis=1)
        lists = [("spouse", column, spouses)]
        for role in ("marriage", "divorce"):
            lists += [(role, c, _dates(table, c, sizes, notes)) for c in marriage.get(role, ())]
        for place in range(spouses.shape[1]):
            each.append(defaultdict(list))
            for role, column, cells in lists:
                each[-1][role].append(len(table.headings))
                heading = table.headings[column]
                table = table.with_column(len(table.headings), cells[:, place], heading)
    return table, _with_marriages(columns, each)


def _spouses(table: Table, column: int, id_column: int) -> np.ndarray | None:
    """By row and place in the list. None if no cell holds a list."""
    if table.cells[column].dtype.kind in "iuf":
        return None
    everything = "".join(table.text(column))
    if not any(mark in everything for mark in ";,|/&+ (["):
        return None
    place, cells = distinct_words(table, column)
    ids = set(distinct_words(table, id_column)[1])
    lists = [_ids_in(cell, ids) for cell in cells]
    if all(own == [cell] for own, cell in zip(lists, cells, strict=True)):
        return None
    sizes = [len(own) for own in lists]
    if max(sizes) > _MOST_SPOUSES:
        row = np.argmax(place == np.argmax(sizes))
        raise table.error(row, f"lists {max(sizes):,} spouses; use a table of unions")
    return _padded(lists, max(*sizes, 1))[place]


def _ids_in(cell: str, ids: set[str]) -> list[str]:
    has_thousands = re.fullmatch(r"\d{1,3}(,\d{3})+", cell) and cell.replace(",", "") in ids
    if says_nothing(cell) or cell in ids or has_thousands or re.fullmatch(r"\d+,0+", cell):
        return [cell]
    text = re.sub(r"^c?\((.*)\)$|^\[(.*)\]$", r"\1\2", cell)
    for separator in (r"[;|]", r"[;|,]", r"[;|,&+/]| and ", r"\s+"):
        parts = [part.strip("'\" ") for part in re.split(separator, text) if part.strip("'\" ")]
        are_ids = [part in ids or part.isdecimal() for part in parts]
        # A comma or a space may be part of a name, but a semicolon cannot.
        if all(are_ids) or (separator == r"[;|]" and any(are_ids)):
            return parts
    return [cell]


def _dates(table: Table, column: int, spouses: np.ndarray, notes: Notes) -> np.ndarray:
    """A row must have as many as it has spouses, or nothing says whose they are."""
    place, cells = distinct_words(table, column)
    lists = [_dates_in(cell) for cell in cells]
    sizes = np.array([len(own) for own in lists])[place]
    found = _padded(lists, max(sizes.max(), spouses.max(), 1))[place]
    is_given = np.array([bool(cell) for cell in cells])[place]
    unclear = np.flatnonzero(is_given & (sizes != spouses) & (spouses > 0))
    text = (
        f"under {table.headings[column]!r}, dates that do not match the list of spouses, not used"
    )
    notes.count(text, len(unclear), map(table.line, unclear))
    found[unclear] = ""
    return found


def _dates_in(cell: str) -> list[str]:
    """A comma parts only bare years, as it may stand within a date."""
    separator = "," if re.fullmatch(r"(\d{4})?( ?, ?(\d{4})?)+", cell) else "[;|]"
    return [part.strip() for part in re.split(separator, cell)]


def _padded(lists: list[list[str]], width: int) -> np.ndarray:
    cells = [cell for own in lists for cell in [*own, *[""] * (width - len(own))]]
    return object_array(cells).reshape(-1, width)
