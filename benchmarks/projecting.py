"""Projections against the time that pandas takes to read the UN's files, in the folder $WPP."""

import os
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

import solvers
from benchmarks.timing import Row, measure

STEMS = ("mxF5", "mxM5", "percentASFR55", "sexRatio5", "tfr5", "tfrprojMed5")


def projection() -> Iterator[Row]:
    if "WPP" not in os.environ:
        raise SystemExit("set WPP to the folder of the UN's files")

    def read(folder: Path) -> int:
        return sum(len(pd.read_csv(folder / f"{stem}.txt", sep="\t")) for stem in STEMS)

    def project(country: str) -> int:
        return len(solvers.project(country, progress=False).table)

    reading = measure(read, lambda: Path(os.environ["WPP"]))
    japan = measure(project, lambda: "Japan")
    yield Row("Japan, 1950 to 2100, with its band", japan, "pandas reading", reading)
    world = measure(project, lambda: "all", limit=300, runs=1)
    yield Row("All 236 countries", world, "pandas reading", reading)
