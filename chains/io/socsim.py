"""SOCSIM's .opop and .omar files as a genealogy."""

from pathlib import Path

import numpy as np
import pandas as pd

from chains.arrays import FEMALE, MALE, NOBODY
from chains.errors import ChainsError
from chains.genealogy.assembly import assembled
from chains.genealogy.facts import Dates, Evidence, Facts
from chains.genealogy.people import Genealogy
from chains.genealogy.records import Listing, Unions
from chains.io.ancestry import without_loops
from chains.io.parsing import delimited, disk, tables, text
from chains.support import checks
from chains.support.notes import Notes

_OPOP = "pid fem group nev dob mom pop nesibm nesibp lborn marid mstat dod fmult"
_OMAR = "mid wpid hpid dstart dend rend wprior hprior"


def read_socsim(
    opop: disk.PathLike,
    omar: disk.PathLike | None,
    final_year: int | None,
    drop_loops: bool,
    notes: Notes,
) -> Genealogy:
    """The last month in the files is taken as December of the final year."""
    if omar is None:
        omar = Path(opop).with_suffix(".OMAR" if Path(opop).suffix.isupper() else ".omar")
    if not Path(omar).exists():
        raise ChainsError(f"{omar}: not found; it holds the marriages (name it with `unions`)")
    people, person = _columns(opop, _OPOP, notes)
    ids = pd.Index(person["pid"])
    for row in np.flatnonzero(ids.duplicated()):
        first = people.line(int(np.argmax(ids == ids[row])))
        raise people.error(row, f"id {ids[row]} is also on {first}")
    for row in np.flatnonzero((ids <= 0) | ~np.isin(person["fem"], (0, 1))):
        raise people.error(row, "pid must be above 0, and fem 0 or 1")

    def find(table: tables.Table, named: np.ndarray) -> np.ndarray:
        found = ids.get_indexer(named)
        missing = np.flatnonzero((found == NOBODY) & (named != 0))
        places = (f"{named[row]}, {Path(table.source).name} {table.line(row)}" for row in missing)
        notes.count("ids that are not in the .opop file, ignored", len(missing), places)
        return found

    if Path(omar).stat().st_size:
        marriages, union = _columns(omar, _OMAR, notes)
    else:  # a run with no marriage
        marriages, union = people, dict.fromkeys(_OMAR.split(), np.zeros(0, dtype=np.int64))
    months = person["dob"], person["dod"], union["dstart"], union["dend"]
    last_month = max(column.max(initial=0) for column in months)
    last_year = 0 if final_year is None else checks.whole(final_year, "final_year", least=None)
    if final_year is not None:
        notes.say(f"month {last_month}, the last in the files, is taken as December {last_year}")

    def year(month: np.ndarray) -> np.ndarray:
        return float(last_year) - (last_month - month) // 12

    def ending(month: np.ndarray) -> np.ndarray:
        return np.where(month == 0, np.nan, year(month))

    parent = np.concatenate([find(people, person["pop"]), find(people, person["mom"])])
    child = np.tile(np.arange(len(ids)), 2)[parent != NOBODY]
    parent = parent[parent != NOBODY]
    rows = np.arange(len(ids))
    parent, child = without_loops(
        people, ids.to_numpy(), rows, parent, child, notes if drop_loops else None
    )
    one, other = find(marriages, union["hpid"]), find(marriages, union["wpid"])
    unions = Unions(one, other, year(union["dstart"]), ending(union["dend"]))
    kept = np.flatnonzero((one != NOBODY) & (other != NOBODY) & (one != other))
    notes.say("SOCSIM's files do not tell cohabiting pairs from married ones; all count as couples")
    lines = people.line_numbers()
    dead = person["dod"] != 0
    listing = Listing(
        source=str(opop),
        ids=ids.to_numpy(),
        names=None,
        sex=np.where(person["fem"] == 1, FEMALE, MALE),
        line=lines,
        dead=dead,
        parent=parent,
        child=child,
        unions=unions.take(kept),
        final_year=last_year,
        has_calendar=final_year is not None,
    )
    years = {
        (Evidence.BIRTH, "birth"): year(person["dob"]),
        (Evidence.DEATH, "death"): ending(person["dod"]),
        (Evidence.LISTING, "alive at the end of"): np.where(dead, np.nan, last_year),
    }
    facts = [Facts(*kind, rows, Dates.exact(when), lines) for kind, when in years.items()]
    return assembled(listing, facts, notes, lambda union: marriages.line(kept[union]))


def _columns(
    path: disk.PathLike, names: str, notes: Notes
) -> tuple[tables.Table, dict[str, np.ndarray]]:
    body, headings = text.decode(disk.read_bytes(path), str(path), notes), names.split()
    headed = body.lstrip(' "').lower().startswith(headings[0])
    body = body.partition("\n")[2] if headed else body
    table = delimited.parse_body(body, str(path), headings, " ", int(headed))
    columns = {}
    for column, name in enumerate(headings):
        if name != "fmult":
            values = table.numbers(column)
            for row in np.flatnonzero(~(np.abs(values) < 2**53) | (values != np.floor(values))):
                raise table.error(row, f"{name} must be a whole number")
            columns[name] = values.astype(np.int64)
    return table, columns
