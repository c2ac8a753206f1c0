"""A table with a row for each person, and an optional table of unions, as a genealogy."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from chains.arrays import NOBODY, mask_of, renumbering, spouses_of
from chains.errors import ChainsError, listing
from chains.genealogy.people import Genealogy
from chains.genealogy.records import Unions
from chains.io.ancestry import refuse_own_ancestors
from chains.io.parsing import cells
from chains.io.parsing.tables import Table, fold
from chains.notes import Notes

EXPECTED = "id, father and mother (name other headings with `columns` or --column)"
EXPECTED_UNIONS = "husband and wife (name other headings with `union_columns` or --union-column)"
_RELATIVES = ("father", "mother", "spouse")


def from_tables(
    people: Table,
    columns: dict[str, int],
    unions: tuple[Table, dict[str, int]] | None,
    sex_codes: Mapping[Any, str] | None,
    notes: Notes,
) -> Genealogy:
    if "father" not in columns and "mother" not in columns:
        found = listing(map(repr, people.headings), most=20)
        raise ChainsError(f"{people.source}: expected {EXPECTED}, found {found}")
    if "spouse" not in columns:  # a date says nothing without the other party
        columns = {role: c for role, c in columns.items() if role not in ("marriage", "divorce")}
    taken = {role: people.headings[column] for role, column in columns.items()}
    if guessed := [
        f"{heading} as {role}" for role, heading in taken.items() if fold(heading) != role
    ]:
        notes.say(f"columns read: {listing(guessed, most=12)}")
    if unused := [h for c, h in enumerate(people.headings) if h and c not in columns.values()]:
        notes.say(f"columns not used: {listing(unused, most=12)}")
    people = _without_remarks(people, columns, notes)
    id_columns = {role: (people, columns[role]) for role in ("id", *_RELATIVES) if role in columns}
    if unions:
        id_columns |= {role: (unions[0], unions[1][role]) for role in ("husband", "wife")}
    ids, found_codes = cells.read_ids(list(id_columns.values()))
    named = dict(zip(id_columns, found_codes, strict=True))
    person = named["id"]
    if len(blank := np.flatnonzero(person == NOBODY)):
        raise people.error(blank[0], f"has no id under {people.headings[columns['id']]!r}")
    row_of = cells.first_rows(person, len(ids))
    named = _without_placeholders(people, named, ids, row_of, notes)
    father, mother, spouse = (named.get(role, np.full(len(person), NOBODY)) for role in _RELATIVES)

    birth, _ = cells.read_years(people, columns.get("birth"), notes)
    death, dead = cells.read_years(people, columns.get("death"), notes)
    roles = mask_of(father, len(ids))[person], mask_of(mother, len(ids))[person]
    sex = cells.read_sexes(people, columns.get("sex"), *roles, sex_codes, notes)
    facts = {"father": father, "mother": mother, "spouse": spouse, "sex": sex}
    _check_repeats(people, ids, person, row_of, facts | {"birth": birth, "death": death}, notes)

    child, parent = np.tile(person, 2), np.concatenate([father, mother])
    child, parent = child[parent != NOBODY], parent[parent != NOBODY]
    refuse_own_ancestors(people, ids, row_of, parent, child)

    stated = []
    if unions:
        stated.append(_unions(*unions, named["husband"], named["wife"], ids, notes))
    if "spouse" in columns:
        stated.append(_unions(people, columns, person, spouse, ids, notes))
    couples = _couples(stated, father, mother, len(ids), notes)

    def by_person(values: np.ndarray, absent: object) -> np.ndarray:
        return np.append(values, np.array([absent], dtype=values.dtype))[row_of]

    names = _names(people, columns)
    mentioned = mask_of(np.concatenate(list(named.values())), len(ids))
    rowless = mentioned & (row_of == NOBODY)
    notes.count(
        "people named as relatives who have no row, and no dates", rowless.sum(), ids[rowless]
    )
    return Genealogy(
        source=people.source,
        ids=ids,
        names=None if names is None else by_person(names, None),
        sex=by_person(sex, 0),
        birth=by_person(birth, np.nan),
        death=by_person(death, np.nan),
        dead=by_person(dead, False),
        parent=parent,
        child=child,
        unions=couples,
        report=notes.report(),
    ).without(~mentioned)


def _without_remarks(people: Table, columns: dict[str, int], notes: Notes) -> Table:
    """Drop comments, repeated headings, a row of units under the headings and a closing total."""
    first, ids = people.cells[0], people.cells[columns["id"]]
    remark = np.zeros(len(ids), dtype=bool)
    if first.dtype.kind not in "iuf":
        remark |= (ids == people.headings[columns["id"]]).to_numpy(dtype=bool, na_value=False)
        lone = np.flatnonzero(people.cells[max(1, columns["id"])].isna())
        for row in lone[people.cells.iloc[lone, 1:].isna().all(axis=1).to_numpy()]:
            words = str(first.iloc[row]).strip()
            remark[row] = columns["id"] != 0 or words.startswith("#") or not words or ": " in words
        remark[-1] |= fold(first.iloc[-1]) in ("total", "totals", "sum", "合計")
    if pd.isna(ids.iloc[0]):
        named = people.cells[[columns[role] for role in _RELATIVES if role in columns]].iloc[0]
        numbered = any(re.search(r"\d", str(cell)) for cell in named)
        remark[0] |= not numbered and not ids.isin(named.dropna()).any()
    rows = np.flatnonzero(remark)
    notes.count(
        "rows skipped as remarks, totals or repeated headings", len(rows), map(people.line, rows)
    )
    if remark.all():
        raise ChainsError(f"{people.source}: has no rows under its headings")
    return replace(people, cells=people.cells[~remark]) if len(rows) else people


def _without_placeholders(
    people: Table, named: dict[str, np.ndarray], ids: np.ndarray, row_of: np.ndarray, notes: Notes
) -> dict[str, np.ndarray]:
    """Turn 0 and other codes for "unknown" into nobody, so that they join no families."""
    nobody = np.zeros(len(ids) + 1, dtype=bool)
    parents = [named[role] for role in ("father", "mother") if role in named]
    rowless = np.flatnonzero(row_of == NOBODY)
    nobody[rowless] = pd.Series(ids[rowless], dtype=str).str.fullmatch(r"0+|-\d+|9{3,}")
    if len(parents) == 2:
        nobody[:-1] |= mask_of(parents[0], len(ids)) & mask_of(parents[1], len(ids))
        nobody[:-1] &= row_of == NOBODY
    is_zero = ids == (0 if ids.dtype.kind == "i" else "0")
    for zero in np.flatnonzero(is_zero & (row_of != NOBODY)):
        if any((column == NOBODY).any() or nobody[column].any() for column in parents):
            notes.say(f"0 is a person's id ({people.line(row_of[zero])}), so it is not 'nobody'")
        else:
            raise people.error(row_of[zero], "0 is both an id and 'nobody'; leave unknowns blank")
    unusual = nobody[:-1] & ~is_zero
    notes.count("ids with no row, taken as codes for 'unknown'", unusual.sum(), ids[unusual])
    return {role: np.where(nobody[codes], NOBODY, codes) for role, codes in named.items()}


def _check_repeats(
    people: Table,
    ids: np.ndarray,
    person: np.ndarray,
    row_of: np.ndarray,
    facts: dict[str, np.ndarray],
    notes: Notes,
) -> None:
    again = np.flatnonzero(row_of[person] != np.arange(len(person)))
    first = row_of[person[again]]
    for role, values in facts.items():
        same = np.isclose(values[again], values[first], rtol=0, atol=0, equal_nan=True)
        for row in again[~same]:
            hint = "; list several marriages in a table of unions" if role == "spouse" else ""
            earlier = people.line(row_of[person[row]])
            cause = f"id {ids[person[row]]} is also on {earlier}, with another {role}{hint}"
            raise people.error(row, cause)
    notes.count("repeated rows, read once", len(again), map(people.line, again))


def _unions(
    table: Table,
    columns: dict[str, int],
    one: np.ndarray,
    other: np.ndarray,
    ids: np.ndarray,
    notes: Notes,
) -> Unions:
    for row in np.flatnonzero((one == other) & (one != NOBODY)):
        raise table.error(row, f"{ids[one[row]]} is their own spouse")
    begin, _ = cells.read_years(table, columns.get("marriage"), notes)
    end, ended = cells.read_years(table, columns.get("divorce"), notes)
    unions = Unions(one, other, begin, np.where(ended & np.isnan(end), -np.inf, end))
    whole = (one != NOBODY) & (other != NOBODY)
    if "spouse" in columns:  # both spouses' rows tell of the one marriage
        return _pooled(unions.take(whole), len(ids))
    lacking = np.flatnonzero(~whole)
    notes.count("unions that lack a spouse, left out", len(lacking), map(table.line, lacking))
    return unions.take(whole)


def _pooled(unions: Unions, people: int) -> Unions:
    """One union for each pair, with the earliest dates given."""
    keys, lower = unions.keys(people), np.minimum(unions.one, unions.other)
    first = cells.first_rows(lower, people)[lower]
    remarried = np.flatnonzero(keys[first] != keys)  # only these need hashing
    again, distinct = pd.factorize(keys[remarried])
    first[remarried] = remarried[cells.first_rows(again, len(distinct))[again]]
    is_first = first == np.arange(len(first))
    pooled, codes = unions.take(is_first), renumbering(is_first)[first]
    for earliest, years in ((pooled.begin, unions.begin), (pooled.end, unions.end)):
        dated = ~np.isnan(years)
        np.fmin.at(earliest, codes[dated], years[dated])
    return pooled


def _couples(
    stated: list[Unions], father: np.ndarray, mother: np.ndarray, people: int, notes: Notes
) -> Unions:
    both = (father != NOBODY) & (mother != NOBODY) & (father != mother)
    if not stated:
        couples = _pooled(Unions.undated(father[both], mother[both]), people)
        notes.count("there is no spouse column, so co-parents count as couples", len(couples.one))
        return couples
    couples = _joined(stated, people)
    both &= spouses_of(couples.one, couples.other, people)[father] != mother  # a quick first sift
    doubtful = pd.Index(Unions.undated(father[both], mother[both]).keys(people)).unique()
    apart = ~doubtful.isin(couples.keys(people) if len(doubtful) else [])
    notes.count("pairs of co-parents not named as spouses, taken to live apart", apart.sum())
    return couples


def _joined(found: list[Unions], people: int) -> Unions:
    """A table of unions knows more than a spouse column does about the same pair."""
    if len(found) == 1:
        return found[0]
    table, column = found
    extra = column.take(~np.isin(column.keys(people), table.keys(people)))
    return Unions(*map(np.concatenate, zip(table, extra, strict=True)))


def _names(people: Table, columns: dict[str, int]) -> np.ndarray | None:
    roles = ["name"] if "name" in columns else ["given_name", "surname"]
    parts = [people.text(columns[role]) for role in roles if role in columns]
    if not parts:
        return None
    return parts[0] if len(parts) == 1 else parts[0] + " " + parts[1]
