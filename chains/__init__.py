"""Populations of marriage chains: build, read, simulate and edit them."""

import sys
from typing import TYPE_CHECKING

from chains import sibships
from chains.building import build, from_arrays
from chains.errors import ChainsError, ChainsWarning
from chains.graphs import from_networkx
from chains.mixing import Mixing
from chains.notation.figures import figure
from chains.notation.reading import parse
from chains.population import Population
from chains.simulation import simulate
from chains.support import notes as _notes
from chains.support.deferred import on_first_use as _on_first_use

# What solving does not need is imported when it is first used.
if TYPE_CHECKING:
    from chains import demography
    from chains.estimation import Estimate, estimate
    from chains.genealogy.people import Genealogy
    from chains.io.files import read, read_genealogy
    from chains.io.spreadsheets import write_tables
    from chains.io.writing import write
else:
    __getattr__ = _on_first_use(
        __name__,
        {
            "Estimate": "estimation",
            "estimate": "estimation",
            "Genealogy": "genealogy.people",
            "read": "io.files",
            "read_genealogy": "io.files",
            "write_tables": "io.spreadsheets",
            "write": "io.writing",
        },
    )

# Pickles of earlier releases look for a report's classes under this name.
sys.modules["chains.notes"] = _notes

__all__ = [
    "ChainsError",
    "ChainsWarning",
    "Estimate",
    "Genealogy",
    "Mixing",
    "Population",
    "build",
    "demography",
    "estimate",
    "figure",
    "from_arrays",
    "from_networkx",
    "parse",
    "read",
    "read_genealogy",
    "sibships",
    "simulate",
    "write",
    "write_tables",
]


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
