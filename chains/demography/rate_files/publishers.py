"""What a publisher's layout says of a table: what it counts, in what shape, and which variant."""

import gzip
import re
import zlib
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from chains.demography import places
from chains.errors import ChainsError
from chains.io.parsing.delimited import from_text
from chains.io.parsing.tables import Numbering, Recogniser, Table
from chains.vocabulary import fold

_UN_BULK_START = b"SortOrder,LocID,"
_OTHER_SHAPES = {
    r"Lexis triangles": "by Lexis triangles",
    r"vertical parallelograms|\bARDY\b": "by vertical parallelograms (age reached in the year)",
}
_VARIANTS = {
    "low": ("low", "lowfertility", "lowvariant"),
    "medium": ("medium", "median", "mediumvariant", "estimates", "estimate"),
    "high": ("high", "highfertility", "highvariant"),
}


def is_of_the_un(table: Table) -> bool:
    """A bulk CSV file, or an export of the Data Portal."""
    headings = set(map(fold, table.headings))
    return "variant" in headings and bool(headings & {"locid", "locationid"})


def is_of_hmd_or_hfd(table: Table) -> bool:
    return bool(re.search(r"Last modified|(?i:fertility (rates by|tables))", table.title))


def counts_both_sexes(table: Table) -> bool:
    of_hfd = re.search(r"(Period|Cohort|Conditional) fertility (rates by|tables)", table.title)
    return bool(of_hfd) or is_of_the_un(table)


def refuse_other_shapes(table: Table) -> None:
    described = " ".join([table.title, *table.headings])
    for pattern, shape in _OTHER_SHAPES.items():
        if re.search(pattern, described, re.IGNORECASE):
            raise ChainsError(
                f"{table.source}: is {shape}; give rates by year and age (Lexis squares), as in "
                "HFD's asfrRR.txt"
            )
    if re.search(r"Cumulative .*fertility", table.title):
        raise ChainsError(f"{table.source}: has cumulative rates; give HFD's asfrRR.txt")


def variant_named(label: str) -> str:
    """The UN's estimates of the past count as its medium variant."""
    return next((name for name, words in _VARIANTS.items() if fold(label) in words), fold(label))


def one_country_of_bulk_file(source: Any, country: object, recognise: Recogniser) -> Table | None:
    """The UN's bulk files run to gigabytes, so only the wanted lines are kept. Else None."""
    place = places.recognised(country)
    if country is None or place is None or not isinstance(source, str | Path):
        return None
    wanted = str(place.code).encode()
    try:
        with (gzip.open if str(source).endswith(".gz") else open)(source, "rb") as file:
            heading = file.readline(1000).removeprefix(b"\xef\xbb\xbf")
            if not heading.startswith(_UN_BULK_START):
                return None
            lines = enumerate(file, start=2)
            kept = {number: line for number, line in lines if line.split(b",", 2)[1:2] == [wanted]}
        content = b"".join([heading, *kept.values()]).decode()
    except (OSError, EOFError, ValueError, zlib.error):  # the usual reading says what is wrong
        return None
    if not kept:
        raise ChainsError(f"{source}: has no rows for {place.en}")
    numbers = list(kept)
    table = from_text(content, str(source), recognise, "age and rates")
    return replace(table, numbering=Numbering("line", lambda rows: np.take(numbers, rows - 1)))
