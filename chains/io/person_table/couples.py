"""Unions, from a spouse column, a table of unions, or else from who shares a child."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from chains.arrays import NOBODY, renumbering, spouses_of
from chains.genealogy.facts import Evidence, Facts
from chains.genealogy.records import Unions
from chains.io.parsing.ids import first_rows
from chains.io.parsing.tables import Table
from chains.io.person_table.lives import dates_of, event, refuse_before_birth
from chains.io.person_table.roles import Columns
from chains.io.person_table.waves import Rows
from chains.support.notes import Notes


class Stated(NamedTuple):
    """A union for each row of a table, and what its dates say of the spouses' lives."""

    unions: Unions
    facts: list[Facts]


def from_union_table(table: Table, unions: Unions, notes: Notes) -> Unions:
    whole = (unions.one != NOBODY) & (unions.other != NOBODY)
    lacking = np.flatnonzero(~whole)
    notes.count("unions that lack a spouse, left out", len(lacking), map(table.line, lacking))
    return unions.take(whole)


def from_spouse_columns(columns: list[Unions], rows: Rows, notes: Notes) -> Unions:
    """Both spouses' rows tell of the one marriage, and a spouse named again of a second."""
    if any(rows.changing(unions.other) for unions in columns):
        return _all([_over_time(unions, rows, notes) for unions in columns])
    first, again = [], []
    for place, unions in enumerate(columns):
        rows.constant("spouse", unions.other, NOBODY)
        is_named = unions.other != NOBODY
        is_again = np.any([unions.other == earlier.other for earlier in columns[:place]], axis=0)
        first.append(unions.take(is_named & ~is_again))
        again.append(unions.take(is_named & is_again))
    return _all([_pooled(_all(some), len(rows.ids)) for some in (first, again)])


def _all(parts: list[Unions]) -> Unions:
    filled = [part for part in parts if len(part.one)] or parts[:1]
    if len(filled) == 1:
        return filled[0]
    return Unions(*map(np.concatenate, zip(*filled, strict=True)))


def _over_time(unions: Unions, rows: Rows, notes: Notes) -> Unions:
    spouse = unions.other
    run, begin, end = rows.runs(spouse)
    np.fmin.at(begin, run, unions.begin)
    np.fmin.at(end, run, np.where(unions.end == -np.inf, np.nan, unions.end))
    first = first_rows(run, len(begin))
    runs = Unions(rows.person[first], spouse[first], begin, end).take(spouse[first] != NOBODY)
    notes.say(
        "where a person's spouse changes between rows, the union begins or ends at the later row"
    )
    return runs.take(
        ~pd.DataFrame({0: runs.keys(len(rows.ids)), 1: runs.begin, 2: runs.end})
        .duplicated()
        .to_numpy()
    )


def by_row(
    table: Table,
    columns: Columns,
    pair: tuple[np.ndarray, np.ndarray],
    rows: Rows,
    birth: np.ndarray,
    notes: Notes,
) -> Stated:
    one, other = pair
    for row in np.flatnonzero((one == other) & (one != NOBODY)):
        raise table.error(row, f"{rows.ids[one[row]]} is their own spouse")
    wed, parted = (event(table, columns, role, notes) for role in ("marriage", "divorce"))
    line_word = table.numbering.word if table is rows.table else f"unions' {table.numbering.word}"
    facts = []
    for role, found in (("marriage", wed), ("divorce", parted)):
        if role not in columns:
            continue
        refuse_before_birth(table, columns[role][0], role, found.year, birth[one])
        dates = dates_of(found)
        dated = np.flatnonzero(dates.says_something & (one != NOBODY) & (other != NOBODY))
        both = np.tile(dated, 2)
        spouses = np.append(one[dated], other[dated])
        lines = table.line_numbers()[both]
        facts.append(Facts(Evidence.WEDDING, role, spouses, dates.take(both), lines, line_word))
    end = np.where(parted.happened & np.isnan(parted.year), -np.inf, np.floor(parted.year))
    return Stated(Unions(one, other, np.floor(wed.year), end), facts)


def _pooled(unions: Unions, people: int) -> Unions:
    """One union for each pair, with the earliest dates given."""
    keys, lower = unions.keys(people), np.minimum(unions.one, unions.other)
    first = first_rows(lower, people)[lower]
    remarried = np.flatnonzero(keys[first] != keys)  # only these need hashing
    again, distinct = pd.factorize(keys[remarried])
    first[remarried] = remarried[first_rows(again, len(distinct))[again]]
    is_first = first == np.arange(len(first))
    pooled, codes = unions.take(is_first), renumbering(is_first)[first]
    for earliest, years in ((pooled.begin, unions.begin), (pooled.end, unions.end)):
        dated = ~np.isnan(years)
        np.fmin.at(earliest, codes[dated], years[dated])
    return pooled


def all_couples(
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
    return _all([table, extra])
