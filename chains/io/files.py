"""The way in: tell a file's format and hand it to its reader."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from chains.errors import ChainsError, listing, unknown
from chains.genealogy.people import Genealogy
from chains.genealogy.rules import Rules
from chains.io import gedcom, graphml, json_format, person_table, plink, socsim
from chains.io.parsing import delimited, sources
from chains.io.parsing.headings import OwnHeadings
from chains.io.person_table import roles
from chains.population import Population
from chains.support import checks
from chains.support.guesses import guiding
from chains.support.notes import Notes

_OTHER_PROGRAMS = {
    "Gramps": (r"gramps-project\.org|<!DOCTYPE database", ".gramps", ".gpkg"),
    "GeneWeb": (r"\A(encoding: .*\n|gwplus\n|fam \S+ \S+.* \+)", ".gw"),
    "Pajek": (r"(?i)\A(%.*\n|\s)*\*(vertices|network)\b", ".paj"),
}
# How the tables and the page that `save` writes begin.
_OUR_OUTPUT = (
    "parent,child,sex,spouse",
    "parent,chain,children,gross,",
    "child,sex,spouse,chain,gross,",
    "<!doctype html>",
)
_OPTIONS = (
    "columns",
    "unions",
    "union_columns",
    "sex_codes",
    "final_year",
    "encoding",
    "missing",
    "drop_loops",
    "details",
)


@guiding
def read(
    source: sources.TableSource,
    *,
    year: int | None = None,
    min_age: int = 0,
    max_age: int = 100,
    elders: int | None = None,
    estimate_dates: bool = False,
    **options: Any,
) -> Population:
    """Read a population: a genealogy's snapshot, or a saved JSON or GraphML file.

    See the population's `report` for what was left out or assumed.

    Parameters
    ----------
    source : a path or a DataFrame
    year, min_age, max_age, elders, estimate_dates : those of `Genealogy.snapshot`
    options : those of `read_genealogy`
    """
    rules = Rules(year, min_age, max_age, elders, estimate_dates)
    return population_of(opened(source, options, year), source, rules)


def population_of(
    found: Genealogy | Population, source: sources.TableSource, rules: Rules
) -> Population:
    if isinstance(found, Genealogy):
        return found.snapshot(**rules._asdict())
    if rules != Rules():
        raise ChainsError(f"{source}: is a saved population, with no years or ages to choose")
    return found


@guiding
def read_genealogy(
    source: sources.TableSource,
    *,
    columns: OwnHeadings | None = None,
    unions: "sources.TableSource | None" = None,
    union_columns: Mapping[str, str | None] | None = None,
    sex_codes: Mapping[Any, str] | None = None,
    final_year: int | None = None,
    encoding: str | None = None,
    missing: Iterable[Any] | Mapping[str, Any] | None = None,
    drop_loops: bool = False,
    details: bool | Iterable[str] = False,
) -> Genealogy:
    """Read GEDCOM, SOCSIM, or a table of people, in any format of docs/formats.md.

    Parameters
    ----------
    source : a path or a DataFrame
    columns : a table's headings by role, such as ``{"father": "Vater"}``; None drops a role,
        and household, spouse, marriage and divorce may have a list
    unions : a table of unions, or SOCSIM's .omar file if it is not beside the .opop
    union_columns : that table's headings for husband, wife, marriage and divorce
    sex_codes : what a table's codes mean, such as ``{1: "M", 2: "F"}``
    final_year : the calendar year in which a SOCSIM run ends, or in which a table's ages hold
    encoding : a Python codec or "ansel", where the guess is wrong
    missing : codes that stand for no answer in a table, such as ``[-8, -9]``, or such codes by
        role or heading, as in ``{"mother": [98, 99]}``
    drop_loops : leave out links that make someone their own ancestor, and report them
    details : further columns of a table to keep, by heading; True keeps all that have no role
    """
    given = (
        columns,
        unions,
        union_columns,
        sex_codes,
        final_year,
        encoding,
        missing,
        drop_loops,
        details,
    )
    found = opened(source, dict(zip(_OPTIONS, given, strict=True)))
    if not isinstance(found, Genealogy):
        raise ChainsError(f"{source}: is a saved population, not a genealogy over time")
    return found


def opened(
    source: sources.TableSource, options: Mapping[str, Any], year: int | None = None
) -> Genealogy | Population:
    for option in options:
        if option not in _OPTIONS:
            raise unknown(
                "option",
                option,
                ("year", "min_age", "max_age", "elders", "estimate_dates", *_OPTIONS),
            )
    given = {
        name: value for name, value in options.items() if value is not None and value is not False
    }
    notes, encoding = Notes(), given.pop("encoding", None)
    name = "DataFrame" if isinstance(source, pd.DataFrame) else str(source)
    suffix = Path(name).suffix.lower()

    def only(kind: str, *allowed: str) -> None:
        if stray := [option for option in given if option not in allowed]:
            raise ChainsError(f"{name}: is {kind}, to which {listing(stray)} cannot apply")

    _refuse_other_programs("", suffix, name)
    if suffix in (".opop", ".omar"):
        only("SOCSIM output", "unions", "final_year", "drop_loops")
        if suffix == ".omar":
            raise ChainsError(f"{name}: holds marriages only; read the .opop file beside it")
        return socsim.read_socsim(
            name, given.get("unions"), given.get("final_year"), "drop_loops" in given, notes
        )

    people = roles.people_headings(given.get("columns", {}))
    wanted = people.recognise, roles.EXPECTED
    table = sources.read_source(source, *wanted, notes, encoding=encoding)
    if isinstance(table, sources.Text):
        content, suffix = table
        start = content[:200].lstrip()
        _refuse_other_programs(content[:1000], suffix, name)
        if "columns" not in given:
            _refuse_our_output(start, name)
        if suffix == ".json" or start.startswith("{"):
            only("JSON")
            return json_format.from_json(content, name)
        if suffix == ".graphml" or start.startswith(("<?xml", "<graphml")):
            only("GraphML")
            return graphml.from_graphml(content, name)
        if suffix in (".ged", ".gedcom") or gedcom.looks_like_gedcom(content):
            only("GEDCOM", "drop_loops")
            return gedcom.read_gedcom(content, name, notes)
        if suffix == ".fam" and not people.recognise(content[:200].split("\n")[0].split()) > 2:
            table, given = plink.read_fam(content, name), {"sex_codes": plink.SEX_CODES} | given
        else:
            table = delimited.from_text(content, name, *wanted)

    if "columns" not in given:
        _refuse_our_output(",".join(table.headings), name)
    unions, pairs = None, roles.union_headings(given.get("union_columns", {}))
    if "unions" in given:
        wanted = pairs.recognise, roles.EXPECTED_UNIONS
        unions = sources.read_table(given["unions"], *wanted, notes, encoding=encoding), pairs
    rest: dict[str, Any] = {
        key: given[key] for key in ("sex_codes", "missing", "drop_loops", "details") if key in given
    }
    for option, value in {"final_year": given.get("final_year"), "year": year}.items():
        rest[option] = None if value is None else checks.whole(value, option, least=None)
    return person_table.from_tables(table, people, unions, notes, **rest)


def _refuse_other_programs(start: str, suffix: str, name: str) -> None:
    for program, (mark, *suffixes) in _OTHER_PROGRAMS.items():
        if suffix in suffixes or re.search(mark, start):
            raise ChainsError(f"{name}: is a {program} file; export it as GEDCOM, and read that")


def _refuse_our_output(start: str, name: str) -> None:
    if start.startswith(_OUR_OUTPUT):
        raise ChainsError(
            f"{name}: shows results or families, and cannot be opened; to open a population "
            "again, save it as .json"
        )
