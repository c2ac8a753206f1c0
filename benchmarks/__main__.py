"""Print the first table of docs/performance.md, or run the sections named."""

import os
import platform
import sys
from collections.abc import Iterator
from importlib import import_module
from importlib.metadata import version

import solvers
from benchmarks import adopting, arranging, matchers, projecting, reading, shapes, solving
from benchmarks.timing import Row
from chains.support import compiled, progress

_PEERS = (
    "matching.games",
    "networkx",
    "ortools.graph.python.max_flow",
    "ortools.graph.python.min_cost_flow",
    "scipy.optimize",
    "scipy.sparse.csgraph",
    "scipy.spatial.distance",
)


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
            adopting.verifying,
            adopting.lottery,
            arranging.turns,
            arranging.places,
            arranging.stable,
            matchers.matchers,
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
    # Import the peers and compile the kernels once, before any clock runs.
    for module in _PEERS:
        import_module(module)
    compiled.WAIT_FROM = compiled.COMPILE_AFTER = 0
    for shape in ("paper", "two units", "grid", *shapes.CAPACITIES):
        raw = shapes.make(shape, 30_000)
        solvers.compare(raw.population())
        solvers.assignment(
            raw.population(), scores=shapes.scores(raw), capacity=shapes.capacities(shape, raw) or 1
        )
    print("| job | ours | peer | peer's time | ratio |\n" + "| --- " * 5 + "|")
    for name in sys.argv[1:] or ["headline"]:
        for row in sections[name]():
            print(row, flush=True)


main()
