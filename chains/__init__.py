"""Populations of marriage chains: build, read, simulate and edit them."""

import sys

from chains import demography, sibships
from chains.building import build, from_arrays
from chains.errors import ChainsError, ChainsWarning
from chains.estimation import Estimate, estimate
from chains.genealogy.people import Genealogy
from chains.graphs import from_networkx
from chains.io.files import read, read_genealogy
from chains.io.spreadsheets import write_tables
from chains.io.writing import write
from chains.mixing import Mixing
from chains.notation.figures import figure
from chains.notation.reading import parse
from chains.population import Population
from chains.simulation import simulate
from chains.support import notes as _notes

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
