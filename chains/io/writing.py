"""The way out: a file's ending says what is written of a population or a result."""

from pathlib import Path
from typing import Any

import pandas as pd

from chains.errors import unknown, warn
from chains.graphs import as_population
from chains.io import graphml, json_format
from chains.io.parsing import disk
from chains.io.spreadsheets import tables_of, write_tables
from chains.population import Population
from chains.support.findings import is_findings, one_row
from chains.support.guesses import guiding
from chains.support.hooks import hook

_WHOLE = {"json": json_format.to_json, "graphml": graphml.to_graphml}
PICTURE_ENDINGS = ("png", "svg", "pdf", "pptx")
DATA_ENDINGS = (*_WHOLE, "xlsx", "csv")
ENDINGS = (*PICTURE_ENDINGS, "html", *DATA_ENDINGS)


@guiding
def write(population: Any, path: disk.PathLike) -> Path:
    """Save a population or any result, in the form that the file's ending names.

    .json keeps all of a population, and .graphml is for other programs; `read` opens both. .xlsx
    holds all the `tables`, with the summary and the notes, and .csv the first table. For pictures
    and reports, this calls `save`.

    Parameters
    ----------
    population : a population, its notation, its networkx graph, any result, or a DataFrame
    path : the file to write
    """
    ending = known_ending(path)
    if ending not in DATA_ENDINGS:
        return hook("save")(population, path)
    if ending in _WHOLE:
        whole = as_population(population)
        if hasattr(population, "summary"):
            warn(f"{path}: holds the population, not its result; write that as .xlsx or .csv")
        return disk.write_bytes(path, _WHOLE[ending](whole))
    tables = tables_of(population)
    if ending == "csv":
        return write_tables(dict(list(tables.items())[:1]), path)[0]
    return write_tables(tables | _summary_and_notes(population), path)[0]


def known_ending(path: disk.PathLike) -> str:
    ending = disk.ending(path)
    if ending not in ENDINGS:
        raise unknown("file ending", ending, ENDINGS)
    return ending


def _summary_and_notes(subject: Any) -> dict[str, pd.DataFrame]:
    """A workbook is read by itself, so the headline numbers and the caveats go with it."""
    if not is_findings(subject):
        return {}
    sheets = {}
    notes = list(subject.notes)
    if isinstance(getattr(subject, "population", None), Population):
        sheets["summary"] = one_row(subject.summary)
        notes += subject.population.notes
    if notes:
        sheets["notes"] = pd.DataFrame({"note": notes})
    return sheets
