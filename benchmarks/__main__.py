"""Print the table of docs/performance.md and redraw its chart, or run the sections named."""

import os
import platform
import sys
from collections.abc import Iterator
from importlib.metadata import version

import solvers
from benchmarks import adopting, chart, projecting, reading, shapes, solving
from benchmarks.timing import Row
from chains.support import progress


def headline() -> Iterator[Row]:
    yield from solving.against_networkx()
    yield from solving.unscored(["paper", "two units"])
    yield from solving.scored(["paper", "two units"], [100_000])
    yield from reading.gedcom([300_000])


def main() -> None:
    sections = {
        section.__name__: section
        for section in (
            headline,
            solving.unscored,
            solving.other_solvers,
            solving.scored,
            solving.hard_shapes,
            adopting.adoption,
            adopting.lottery,
            solving.scale,
            reading.tables,
            reading.gedcom,
            projecting.projection,
        )
    }
    if not set(sys.argv[1:]) <= set(sections):
        raise SystemExit(f"the sections are: {', '.join(sections)}")
    libraries = ("numpy", "scipy", "numba", "pandas", "networkx", "ortools")
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()},")
    print(", ".join(f"{name} {version(name)}" for name in libraries), end="\n\n")
    progress.PATIENCE = float("inf")
    # Compile the kernels once, before any clock runs.
    for shape in ("paper", "two units", "grid", *shapes.CAPACITIES):
        raw = shapes.make(shape, 30_000)
        solvers.compare(raw.population())
        solvers.assignment(
            raw.population(), scores=shapes.scores(raw), capacity=shapes.capacities(shape, raw) or 1
        )
    print("| job | ours | peer | peer's time | ratio |\n" + "| --- " * 5 + "|")
    rows = []
    for name in sys.argv[1:] or ["headline"]:
        for row in sections[name]():
            print(row, flush=True)
            rows.append(row)
    if not sys.argv[1:]:
        chart.draw(rows, "docs/gallery/performance.png")


main()
