"""Who each row is about, and whom its cells name."""

import re
from decimal import Decimal
from typing import NamedTuple

import numpy as np
import pandas as pd

from chains.arrays import NOBODY, mask_of, renumbering
from chains.errors import ChainsError, warn
from chains.io.parsing.ids import first_rows, read_ids, warn_if_rounded
from chains.io.parsing.tables import Table
from chains.io.person_table.roles import LINE_NUMBERS, Columns, relatives
from chains.node_ids import object_array
from chains.support.notes import Notes
from chains.vocabulary import fold, says_nothing

_LARGEST_SIBSHIP = 30


class Identities(NamedTuple):
    ids: np.ndarray
    named: dict[str, np.ndarray]  # by role, each cell's place among the ids
    row_of: np.ndarray  # each id's first row, or -1
    cross_sections: bool = False  # ids hold within one year only


def identify(
    people: Table,
    columns: Columns,
    unions: tuple[Table, Columns] | None,
    when: np.ndarray | None,
    notes: Notes,
) -> Identities:
    """`when` is each row's time of observation, in a table that has one."""
    cells = {role: (people, columns[role][0]) for role in ("id", *relatives(columns))}
    if unions:
        cells |= {role: (unions[0], unions[1][role][0]) for role in ("husband", "wife")}
    warn_if_rounded(*cells["id"])
    ids, codes = read_ids(list(cells.values()))
    named = dict(zip(cells, codes, strict=True))
    for row in np.flatnonzero(named["id"] == NOBODY)[:1]:
        raise people.error(row, f"has no id under {people.headings[columns['id'][0]]!r}")
    found = Identities(ids, named, first_rows(named["id"], len(ids)))
    if ids.dtype.kind == "O":
        found = _understood(found, cells)
    found = _without_placeholders(people, found, notes)
    return _only_mentioned(_within_groups(people, columns, found, when, notes))


def _only_mentioned(found: Identities) -> Identities:
    """Without the ids that proved to be codes, or other spellings."""
    is_mentioned = mask_of(np.concatenate(list(found.named.values())), len(found.ids))
    if is_mentioned.all():
        return found
    number = renumbering(is_mentioned)
    named = {role: number[codes] for role, codes in found.named.items()}
    return found._replace(
        ids=found.ids[is_mentioned], named=named, row_of=found.row_of[is_mentioned]
    )


def _understood(found: Identities, cells: dict[str, tuple[Table, int]]) -> Identities:
    """Text that names nobody with a row must at least be one id, of the kind that others are."""
    ids, named, row_of, _ = found
    rowless = np.flatnonzero(row_of == NOBODY)
    if not len(rowless):
        return found
    known = pd.Index(ids)
    numeric = all(re.fullmatch(r"-?\d+", own) for own in ids[row_of != NOBODY])
    meant = np.append(np.arange(len(ids)), NOBODY)
    for code in rowless.tolist():
        cell, cause = ids[code], None
        parts = re.split(r"\s*[;,|/&+ ]\s*", cell)
        if numeric and re.fullmatch(r"\d(\.\d+)?[eE]\+?\d\d?", cell):
            whole = str(int(Decimal(cell)))
            cause = None if whole in known else "has lost digits, or names nobody"
            meant[code] = known.get_loc(whole) if whole in known else code
        elif len(parts) > 1 and all(
            part in known and row_of[known.get_loc(part)] >= 0 for part in parts
        ):
            cause = "names several people"
        elif numeric and says_nothing(cell):  # such as DK, which no id here can be
            meant[code] = NOBODY
        elif numeric and not re.fullmatch(r"-?\d+", cell):
            cause = "is not a number, as the ids are; if it means nobody, declare it with `missing`"
        for role, codes in named.items() if cause else ():
            for row in np.flatnonzero(codes == code)[:1]:
                table, column = cells[role]
                raise table.error(row, f"{cell!r} under {table.headings[column]!r} {cause}")
    respelt = np.append(ids, "0")[meant[:-1]]  # no cell names what is now nobody
    if numeric and all(re.fullmatch(r"0|-?[1-9]\d{0,17}", own) for own in respelt):
        ids = respelt.astype(np.int64)
    return Identities(ids, {role: meant[codes] for role, codes in named.items()}, row_of)


def _without_placeholders(people: Table, found: Identities, notes: Notes) -> Identities:
    """Blank the ids that stand for nobody: 0, negative numbers, 999, and the like."""
    ids, named, row_of, _ = found
    parents = [named[role] for role in ("father", "mother") if role in named]
    nobody = np.zeros(len(ids) + 1, dtype=bool)
    rowless = np.flatnonzero(row_of == NOBODY)
    spelt = pd.Series(ids[rowless], dtype=str)
    nobody[rowless] = spelt.str.fullmatch(r"0+|-\d+|9{3,}")
    if len(parents) == 2:
        nobody[:-1] |= mask_of(parents[0], len(ids)) & mask_of(parents[1], len(ids))
        nobody[:-1] &= row_of == NOBODY
    if not nobody[rowless].all():
        children = np.bincount(np.concatenate(parents) + 1, minlength=len(ids) + 1)[1:]
        largest = pd.to_numeric(pd.Series(ids[row_of != NOBODY]), errors="coerce").max()
        for code in rowless[spelt.str.fullmatch(r"9+[5-9]|77+|88+|6666+")]:
            beyond = not int(ids[code]) < largest
            nobody[code] |= (
                beyond or children[code] > 10 or _children_marry(named, row_of, parents, code)
            )
        for code in rowless[(children[rowless] > _LARGEST_SIBSHIP) & ~nobody[rowless]][:1]:
            warn(
                f"{people.source}: {ids[code]} has no row and {children[code]:,} children; "
                f"if it is a code for 'unknown', declare it with `missing`"
            )
    is_zero = ids == (0 if ids.dtype.kind == "i" else "0")
    for zero in np.flatnonzero(is_zero & (row_of != NOBODY)):
        if any((column == NOBODY).any() or nobody[column].any() for column in parents):
            notes.say(f"0 is a person's id ({people.line(row_of[zero])}), so it is not 'nobody'")
        else:
            raise people.error(row_of[zero], "0 is both an id and 'nobody'; leave unknowns blank")
    unusual = nobody[:-1] & ~is_zero
    notes.count("ids with no row, taken as codes for 'unknown'", unusual.sum(), ids[unusual])
    return Identities(
        ids, {role: np.where(nobody[c], NOBODY, c) for role, c in named.items()}, row_of
    )


def _children_marry(
    named: dict[str, np.ndarray], row_of: np.ndarray, parents: list[np.ndarray], parent: int
) -> bool:
    theirs = np.any([column == parent for column in parents], axis=0)
    return "spouse" in named and bool(np.isin(named["spouse"][theirs], named["id"][theirs]).any())


def _within_groups(
    people: Table, columns: Columns, found: Identities, when: np.ndarray | None, notes: Notes
) -> Identities:
    """Where ids start again in each family or household, join that group's id to them."""
    roles: list[str] = [role for role in ("sample", "family", "household") if role in columns]
    if not {"family", "household"} & set(roles):
        return found
    person, time = found.named["id"], [] if when is None else [when]
    lines = fold(people.headings[columns["id"][0]]) in LINE_NUMBERS.split()

    def repeats(*keys: np.ndarray) -> int:
        return int(pd.DataFrame(dict(enumerate([*time, *keys, person]))).duplicated().sum())

    if not lines and not repeats():
        return found
    if not lines and "name" in columns and repeats(people.text(columns["name"][0])) == repeats():
        return found  # the same people, listed under several families
    groups = {role: read_ids([(people, columns[role][0])]) for role in roles}
    codes = {role: group[1][0] for role, group in groups.items()}
    least = repeats(*codes.values())
    if not lines and least == repeats():
        return found
    enough = [role for role in roles if role != "sample" and repeats(codes[role]) == least]
    if (
        len(enough) > 1
        and not lines
        and len(set(zip(*(codes[r] for r in enough), strict=True)))
        > min(len(groups[r][0]) for r in enough)
    ):
        both = " and ".join(repr(people.headings[columns[role][0]]) for role in enough)
        raise ChainsError(
            f"{people.source}: ids repeat, and could hold within {both} alike; drop one with "
            f"`columns`"
        )
    roles = enough[-1:] or roles
    headings = " and ".join(repr(people.headings[columns[role][0]]) for role in roles)
    if "husband" in found.named:
        raise ChainsError(
            f"{people.source}: ids hold only within {headings}, so a table of unions cannot "
            f"name them"
        )
    for role in roles:
        for row in np.flatnonzero(codes[role] == NOBODY)[:1]:
            raise people.error(row, f"has no {role} under {people.headings[columns[role][0]]!r}")
    parts = [groups[role][0][codes[role]] for role in roles]
    cross_sections = lines and when is not None and len(np.unique(when)) > 1
    if cross_sections and when is not None:
        parts.insert(0, when.astype(int))
    group, labels = pd.MultiIndex.from_arrays(parts).factorize()
    prefixes = object_array(["".join(f"{part}-" for part in label) for label in labels])
    keys = np.concatenate(
        [np.where(c == NOBODY, np.nan, group * len(found.ids) + c) for c in found.named.values()]
    )
    places, distinct = pd.factorize(keys)
    of_group, own = np.divmod(distinct.astype(np.int64), len(found.ids))
    ids = prefixes[of_group] + found.ids[own].astype(str).astype(object)
    named = dict(zip(found.named, np.split(places, len(found.named)), strict=True))
    notes.say(f"ids hold within each {headings}, so they become such as {ids[0]}")
    return Identities(ids, named, first_rows(named["id"], len(ids)), cross_sections)
