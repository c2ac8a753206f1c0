"""Reading files, against libraries that only parse them."""

import tempfile
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

import pandas as pd
from fastgedcom.parser import strict_parse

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


def gedcom(sizes: Sequence[int] = (300_000, 3_000_000)) -> Iterator[Row]:
    def job(path: Path) -> int:
        return len(chains.read(path, year=2000).parents)

    with tempfile.TemporaryDirectory() as folder:
        path, first = Path(folder) / "people.ged", None
        for people in sizes:
            measure(
                lambda n: path.write_text(shapes.gedcom(n)), partial(int, people), runs=1, limit=300
            )
            ours, size = measure(job, lambda: path, limit=300), path.stat().st_size
            name = (
                f"GEDCOM, {people:,} people, {size / 1e6:.0f} MB, in "
                f"{ours.peak_bytes / size:.1f} times that"
            )
            if first is None:
                first, theirs = ours, measure(lambda p: len(strict_parse(p).records), lambda: path)
                yield Row(name, ours, "fastgedcom, parse only", theirs)
            else:
                yield Row(name, ours, f"ours, {sizes[0]:,}", first)
