"""Reading files, against libraries that only parse them."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

import pandas as pd

import chains
import solvers
from benchmarks import shapes
from benchmarks.timing import Row, measure


def tables() -> Iterator[Row]:
    def job(path: Path) -> int:
        return len(solvers.compare(chains.read(path, year=2000)))

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "people.csv"
        for kind in ("text", "numbers"):
            path.write_text(shapes.person_table(10**6, text=kind == "text"))
            ours, theirs = (
                measure(job, lambda: path),
                measure(lambda p: len(pd.read_csv(p)), lambda: path),
            )
            yield Row(
                f"A million people ({kind}), read and solved", ours, "pandas, parse only", theirs
            )
        path.write_text(shapes.person_table(250_000))
        yield Row("The same, for growth", ours, "ours, 250,000", measure(job, lambda: path))
