"""A table with a row for each person, and an optional table of unions, as a genealogy."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np
import pandas as pd

from chains.arrays import NOBODY, mask_of
from chains.errors import ChainsError
from chains.genealogy.assembly import assembled
from chains.genealogy.facts import Facts
from chains.genealogy.people import Genealogy
from chains.genealogy.records import Details, Listing, Unions, place_of
from chains.io.ancestry import without_loops
from chains.io.parsing import codes
from chains.io.parsing.headings import Headings, column_named
from chains.io.parsing.sexes import read_sexes
from chains.io.parsing.tables import Table
from chains.io.parsing.values import plain_values
from chains.io.person_table import couples, evidence, roles, several_spouses
from chains.io.person_table.households import household_details, with_one_key
from chains.io.person_table.identities import identify
from chains.io.person_table.lives import read_lives, warn_of_ages_at_death
from chains.io.person_table.no_answers import without_codes
from chains.io.person_table.roles import Columns
from chains.io.person_table.waves import Rows
from chains.support.notes import Notes
from chains.vocabulary import fold

_TAKEN = ("kind", "sex", "name", "age", "unit_sex", "age_estimated", "typed_id")


def from_tables(
    people: Table,
    headings: Headings,
    unions: tuple[Table, Headings] | None,
    notes: Notes,
    *,
    sex_codes: Mapping[Any, str] | None = None,
    missing: Any = None,
    final_year: int | None = None,
    year: int | None = None,
    drop_loops: bool = False,
    details: bool | str | Iterable[str] = False,
) -> Genealogy:
    """`year` is the one asked about. It stands in for `final_year` where a table needs one."""
    table_year = year if final_year is None else final_year
    kept = _kept(people, details)
    columns = roles.people_columns(people, headings, kept, notes)
    people = _without_remarks(people, {role: c[0] for role, c in columns.items()}, notes)
    if details is True:
        kept = [c for c in kept if c not in chain(*columns.values())]
    pairs = (unions[0], roles.union_columns(*unions)) if unions else None
    declared = codes.Missing(missing)
    people, pairs = without_codes(people, columns, kept, pairs, declared, notes)
    people, columns = with_one_key(people, columns)
    people, columns = several_spouses.in_cells(people, columns, notes)
    lives = read_lives(people, columns, table_year, notes)
    found = identify(people, columns, pairs, lives.when, notes)
    if final_year is None and "age" not in headings.own:
        warn_of_ages_at_death(people, columns, lives, year)
    ids, named, rows = found.ids, found.named, Rows(people, found, lives, notes)
    _refuse_doubtful_years(columns, rows, headings)

    nobody = np.full(len(people.cells), NOBODY)
    father, mother = (
        rows.constant(role, named.get(role, nobody), NOBODY) for role in ("father", "mother")
    )
    birth = rows.constant("birth", lives.birth, np.nan, within=2 * lives.from_ages)
    parental = mask_of(father, len(ids))[rows.person], mask_of(mother, len(ids))[rows.person]
    sex = read_sexes(people, columns.get("sex", [None])[0], *parental, sex_codes, notes)
    child, parent = np.tile(np.arange(len(ids)), 2), np.concatenate([father, mother])
    child, parent = child[parent != NOBODY], parent[parent != NOBODY]
    parent, child = without_loops(
        people, ids, found.row_of, parent, child, notes if drop_loops else None
    )
    _refuse_months(people, columns, birth[child] - birth[parent])

    stated, weddings = _stated_unions(rows, columns, pairs, named, birth, notes)
    together = couples.all_couples(stated, father, mother, len(ids), notes)
    rowless = np.flatnonzero(found.row_of == NOBODY)
    text = "people named as relatives who have no row, and no dates"
    notes.count(text, len(rowless), ids[rowless], about=rowless)

    rows.constant("death", lives.death, np.nan)
    dead = rows.dead()
    further = _details(people, kept)
    further |= household_details(people, columns, declared.everywhere, notes)
    facts, span = evidence.dated_facts(rows, weddings, notes)
    seen, undated_list = evidence.observations(
        rows, further.get("household"), facts, final_year, table_year, notes
    )
    facts += seen
    seen_from, seen_until = rows.observed()
    names = _names(people, columns)
    as_of = table_year if lives.from_ages else None
    if lives.when is not None and lives.exit is None:
        as_of = int(lives.when.max())
    listed_people = Listing(
        source=people.source,
        ids=ids,
        names=None if names is None else rows.first(names, None),
        sex=rows.constant("sex", sex, 0),
        line=rows.first(people.line_numbers(), 0),
        line_word=people.numbering.word,
        dead=dead,
        fate_unknown=mask_of(rows.person[lives.fate_unknown], len(ids)) & ~dead,
        parent=parent,
        child=child,
        unions=together.within(span),
        details=Details(rows.person, lives.when, further) if further else None,
        undated_list=undated_list,
        seen_from=seen_from,
        seen_until=seen_until,
        survey_year=as_of if lives.has_calendar else 0,
        has_calendar=lives.has_calendar,
        flags_the_dead=lives.flagged,
        named_as_mother=mask_of(mother, len(ids)) & ~mask_of(father, len(ids)),
    )

    def union_place(union: int) -> str:
        return f"{ids[together.other[union]]} with {place_of(listed_people, together.one[union])}"

    return assembled(listed_people, facts, notes, union_place)


def _stated_unions(
    rows: Rows,
    columns: Columns,
    unions: tuple[Table, Columns] | None,
    named: Mapping[str, np.ndarray],
    birth: np.ndarray,
    notes: Notes,
) -> tuple[list[Unions], list[Facts]]:
    """Those of a table of unions and of the columns of spouses, with their dates as facts."""
    stated, weddings = [], []
    if unions:
        listed = couples.by_row(*unions, (named["husband"], named["wife"]), rows, birth, notes)
        stated.append(couples.from_union_table(unions[0], listed.unions, notes))
        weddings += listed.facts
    by_column = [
        couples.by_row(rows.table, own, (rows.person, named[role]), rows, birth, notes)
        for role, own in several_spouses.marriages(columns)
    ]
    if by_column:
        stated.append(couples.from_spouse_columns([one.unions for one in by_column], rows, notes))
        weddings += [batch for one in by_column for batch in one.facts]
    return stated, weddings


def _refuse_doubtful_years(columns: Columns, rows: Rows, headings: Headings) -> None:
    """With one row each and no other dates, a varying "year" may well be the year of birth."""
    when = rows.lives.when
    if (
        when is None
        or rows.over_time
        or {"birth", "baptism", "age"} & set(columns)
        or "year" in headings.own
    ):
        return
    if "year" in columns and len(np.unique(when)) > 1 and not rows.cross_sections:
        heading = rows.table.headings[columns["year"][0]]
        raise ChainsError(
            f"{rows.table.source}: {heading!r} may be the year of birth or of observation; give "
            f"columns={{'birth': {heading!r}}} or {{'year': {heading!r}}}"
        )


def _refuse_months(people: Table, columns: Columns, generations: np.ndarray) -> None:
    long = np.count_nonzero(generations > 150)
    if "birth" in columns and 2 * long > np.count_nonzero(~np.isnan(generations)):
        heading = people.headings[columns["birth"][0]]
        raise ChainsError(
            f"{people.source}: by {heading!r}, parents are {np.nanmedian(generations):.0f} "
            f"years older "
            f"than their children. If it holds century-month codes, head it '{heading}_cmc'"
        )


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
        named = people.cells[[columns[role] for role in roles.RELATIVES if role in columns]].iloc[0]
        numbered = any(re.search(r"\d", str(cell)) for cell in named)
        remark[0] |= not numbered and not ids.isin(named.dropna()).any()
    rows = np.flatnonzero(remark)
    notes.count(
        "rows skipped as remarks, totals or repeated headings", len(rows), map(people.line, rows)
    )
    if remark.all():
        raise ChainsError(f"{people.source}: has no rows under its headings")
    return replace(people, cells=people.cells[~remark]) if len(rows) else people


def _kept(people: Table, details: bool | str | Iterable[str]) -> list[int]:
    if isinstance(details, bool):
        return [column for column, heading in enumerate(people.headings) if heading and details]
    wanted = [details] if isinstance(details, str) else details
    return [column_named(people, name) for name in wanted]


def _details(people: Table, kept: list[int]) -> dict[str, np.ndarray]:
    names = (people.headings[column] for column in kept)
    return {
        f"{name}_detail" if name in _TAKEN else name: plain_values(people, column)
        for name, column in zip(names, kept, strict=True)
    }


def _names(people: Table, columns: Columns) -> np.ndarray | None:
    wanted = ["name"] if "name" in columns else ["given_name", "surname"]
    parts = [people.text(columns[role][0]) for role in wanted if role in columns]
    if not parts:
        return None
    return parts[0] if len(parts) == 1 else parts[0] + " " + parts[1]
