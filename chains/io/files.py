"""The way in and out: tell a file's format and hand it to its reader or writer."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from chains.errors import ChainsError, listing, unknown
from chains.genealogy.people import Genealogy
from chains.graphs import PopulationLike, as_population
from chains.io import gedcom, graphml, json_format, person_table, socsim
from chains.io.parsing import delimited, disk, headings, sources
from chains.notes import Notes
from chains.population import Population

_WRITERS = {".json": json_format.to_json, ".graphml": graphml.to_graphml}
_OTHER_PROGRAMS = {
    "Gramps": (r"gramps-project\.org|<!DOCTYPE database", ".gramps", ".gpkg"),
    "GeneWeb": (r"\A(encoding: .*\n|gwplus\n|fam \S+ \S+.* \+)", ".gw"),
    "Pajek": (r"(?i)\A(%.*\n|\s)*\*(vertices|network)\b", ".paj"),
}
_OPTIONS = ("columns", "unions", "union_columns", "sex_codes", "final_year", "encoding")


def read(
    source: sources.TableSource,
    *,
    year: int | None = None,
    min_age: int = 0,
    max_age: int = 100,
    **options: Any,
) -> Population:
    """Read a population: a genealogy's snapshot, or a saved JSON or GraphML file.

    See the population's `report` for what was left out or assumed.

    Parameters
    ----------
    source : a path or a DataFrame
    year, min_age, max_age : those of `Genealogy.snapshot`
    options : those of `read_genealogy`
    """
    found = _read(source, options)
    if isinstance(found, Genealogy):
        return found.snapshot(year, min_age=min_age, max_age=max_age)
    if year is not None or min_age or max_age != 100:
        raise ChainsError(f"{source}: is a saved population, with no years or ages to choose")
    return found


def read_genealogy(
    source: sources.TableSource,
    *,
    columns: Mapping[str, str | None] | None = None,
    unions: "sources.TableSource | None" = None,
    union_columns: Mapping[str, str | None] | None = None,
    sex_codes: Mapping[Any, str] | None = None,
    final_year: int | None = None,
    encoding: str | None = None,
) -> Genealogy:
    """Read GEDCOM, SOCSIM, or a table of people (text, xlsx or a DataFrame).

    Parameters
    ----------
    source : a path or a DataFrame
    columns : a table's headings by role, such as ``{"father": "Vater"}``; None drops a role
    unions : a table of unions, or SOCSIM's .omar file if it is not beside the .opop
    union_columns : that table's headings for husband, wife, marriage and divorce
    sex_codes : what a table's codes mean, such as ``{1: "M", 2: "F"}``
    final_year : the calendar year in which a SOCSIM run ends
    encoding : a Python codec or "ansel", where the guess is wrong
    """
    given = (columns, unions, union_columns, sex_codes, final_year, encoding)
    found = _read(source, dict(zip(_OPTIONS, given, strict=True)))
    if not isinstance(found, Genealogy):
        raise ChainsError(f"{source}: is a saved population, not a genealogy over time")
    return found


def write(population: PopulationLike, path: disk.PathLike) -> Path:
    """Save a population as .json, which keeps all of it, or as .graphml.

    Parameters
    ----------
    population : a population, or its networkx graph
    path : the file to write
    """
    suffix = Path(path).suffix.lower()
    if suffix not in _WRITERS:
        raise unknown("file ending", suffix, _WRITERS)
    return disk.write_bytes(path, _WRITERS[suffix](as_population(population)))


def _read(source: sources.TableSource, options: Mapping[str, Any]) -> Genealogy | Population:
    for option in options:
        if option not in _OPTIONS:
            raise unknown("option", option, ("year", "min_age", "max_age", *_OPTIONS))
    given = {name: value for name, value in options.items() if value is not None}
    notes, encoding = Notes(), given.pop("encoding", None)
    name = "DataFrame" if isinstance(source, pd.DataFrame) else str(source)
    suffix = Path(name).suffix.lower()

    def only(kind: str, *allowed: str) -> None:
        if stray := [option for option in given if option not in allowed]:
            raise ChainsError(f"{name}: is {kind}, to which {listing(stray)} cannot apply")

    _refuse_other_programs("", suffix, name)
    if suffix in (".opop", ".omar"):
        only("SOCSIM output", "unions", "final_year")
        if suffix == ".omar":
            raise ChainsError(f"{name}: holds marriages only; read the .opop file beside it")
        return socsim.read_socsim(name, given.get("unions"), given.get("final_year"), notes)

    people = headings.Headings(headings.PEOPLE, given.get("columns", {}))
    wanted = people.recognise, person_table.EXPECTED
    table = sources.read_source(source, *wanted, notes, encoding=encoding)
    if isinstance(table, sources.Text):
        content, suffix = table
        start = content[:200].lstrip()
        _refuse_other_programs(content[:1000], suffix, name)
        if suffix == ".json" or start.startswith("{"):
            only("JSON")
            return json_format.from_json(content, name)
        if suffix == ".graphml" or start.startswith(("<?xml", "<graphml")):
            only("GraphML")
            return graphml.from_graphml(content, name)
        if suffix in (".ged", ".gedcom") or gedcom.looks_like_gedcom(content):
            only("GEDCOM")
            return gedcom.read_gedcom(content, name, notes)
        table = delimited.from_text(content, name, *wanted)

    only("a table of people", "columns", "unions", "union_columns", "sex_codes")
    unions = None
    if "unions" in given:
        pairs = headings.Headings(headings.UNIONS, given.get("union_columns", {}))
        wanted = pairs.recognise, person_table.EXPECTED_UNIONS
        union_table = sources.read_table(given["unions"], *wanted, notes, encoding=encoding)
        unions = union_table, pairs.columns(union_table, ("husband", "wife"))
    columns = people.columns(table, ("id",))
    return person_table.from_tables(table, columns, unions, given.get("sex_codes"), notes)


def _refuse_other_programs(start: str, suffix: str, name: str) -> None:
    for program, (mark, *suffixes) in _OTHER_PROGRAMS.items():
        if suffix in suffixes or re.search(mark, start):
            raise ChainsError(f"{name}: is a {program} file; export it as GEDCOM, and read that")
