"""Projections against the time that pandas takes to read the UN's files, in the folder $WPP."""

import os
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

import solvers
from benchmarks.timing import Row, measure
from chains import demography

STEMS = ("mxF5", "mxM5", "percentASFR55", "sexRatio5", "tfr5", "tfrprojMed5")


def projection() -> Iterator[Row]:
    if "WPP" not in os.environ:
        raise SystemExit("set WPP to the folder of the UN's files")

    def read(folder: Path) -> int:
        return sum(len(pd.read_csv(folder / f"{stem}.txt", sep="\t")) for stem in STEMS)

    def project(country: str | None) -> int:
        return len(solvers.project(demography.read_wpp(folder, country), progress=False).table)

    folder = Path(os.environ["WPP"])
    reading = measure(read, lambda: folder)
    yield Row(
        "Japan, 1950 to 2100, read and projected",
        measure(project, lambda: "Japan"),
        "pandas reading",
        reading,
    )
    yield Row(
        "All 236 countries",
        measure(project, lambda: None, limit=300, runs=1),
        "pandas reading",
        reading,
    )
