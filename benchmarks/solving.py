"""Print the table of docs/performance.md. Name sections to run only those."""

import os
import platform
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import chains
import solvers
from benchmarks import peers, shapes
from benchmarks.shapes import SHAPES, Raw
from benchmarks.timing import Timing, measure

MILLION = 10**6


def row(job: str, ours: Timing, peer: str, theirs: Timing, target: float) -> None:
    ratio = ours.seconds / theirs.seconds
    bound = "under " if theirs.answer is None else ""
    verdict = "met" if ratio <= target and ours.answer is not None else "**missed**"
    print(f"| {job} | {ours} | {peer} | {theirs} | {bound}{ratio:.2g} | {target:g} | {verdict} |")
    sys.stdout.flush()


def agree(ours: Timing, *others: Timing) -> None:
    for other in others:
        if other.answer is not None and ours.answer not in (None, other.answer):
            raise SystemExit(f"the answers differ: {ours.answer} against {other.answer}")


def our(solver: str, raw: Raw, *keys: str, **options: Any) -> Timing:
    def job(population: chains.Population) -> Any:
        summary = solvers.solve(population, solver, **options).summary
        return tuple(summary[key] for key in keys) if len(keys) > 1 else summary[keys[0]]

    return measure(job, raw.population)


def peer(job: Callable[[Raw], Any], raw: Raw, **limit: float) -> Timing:
    return measure(job, lambda: raw, **limit)


def bare_components(raw: Raw) -> Timing:
    return measure(lambda call: call(), partial(peers.bare_components, raw))


def small() -> None:
    raw = shapes.make("paper", 10_000)
    ours, theirs = our("assignment", raw, "housed"), peer(peers.networkx_flow, raw)
    agree(ours, theirs)
    row("`assignment`, 10,000, paper", ours, "NetworkX", theirs, 0.01)


def million() -> None:
    times = {}
    for shape in SHAPES:
        raw = shapes.make(shape, MILLION)
        times[shape] = ours = our("assignment", raw, "housed")
        rivals = {
            "SciPy matching": peer(peers.scipy_matching, raw, limit=20),
            "OR-Tools max flow": peer(peers.ortools_flow, raw, limit=20),
        }
        agree(ours, *rivals.values())
        name = min(rivals, key=lambda rival: rivals[rival].seconds)
        row(f"`assignment`, {shape}", ours, name, rivals[name], 1.5 if shape == "two units" else 1)
        bare = bare_components(raw)
        for solver in ("full", "partial"):
            rates = our(solver, raw, "chains")
            agree(rates, bare)
            row(f"`{solver}`, {shape}", rates, "`connected_components`", bare, 3)
        for solver in ("ideal_marriage", "adoption"):
            row(f"`{solver}`, {shape}", our(solver, raw, "housed"), "our `assignment`", ours, 4)
    worst = max(SHAPES[:3], key=lambda shape: times[shape].seconds)
    row(f"`assignment`, worst of three ({worst})", times[worst], "ours, paper", times["paper"], 3)


def scored() -> None:
    for families in (100_000, MILLION):
        for shape in SHAPES:
            raw = shapes.make(shape, families)
            scores = shapes.scores(raw)
            ours = our("assignment", raw, "housed", "score", scores=scores)
            theirs = peer(partial(peers.ortools_min_cost, scores=scores), raw)
            agree(ours, theirs)
            row(f"scored, {families:,}, {shape}", ours, "OR-Tools min cost", theirs, 1)


def national() -> None:
    def job(families: int) -> list[float]:
        population = chains.simulate(families, shapes.PAPER, married=0.95)
        return [
            solvers.solve(population, name).summary["parents_net"] for name in solvers.available()
        ]

    one, ten = (measure(job, partial(int, n), limit=300) for n in (MILLION, 10 * MILLION))
    row("ten million, simulated and solved five ways", ten, "ours, a million", one, 15)
    bare = [bare_components(shapes.make("paper", n)).seconds for n in (MILLION, 10 * MILLION)]
    growth = f"{bare[1]:.3g} s | itself, a million | {bare[0]:.3g} s | {bare[1] / bare[0]:.2g}"
    print(f"| for scale: `connected_components`, ten million | {growth} | | |")
    peak, verdict = ten.peak_bytes / 1e9, "met" if 0 < ten.peak_bytes < 6e9 else "**missed**"
    print(f"| ten million, peak memory | {peak:.1f} GB | | | | 6 GB | {verdict} |")


def profile() -> None:
    """Where the time for ten million goes, step by step."""

    def steps(families: int) -> dict[str, float]:
        start = time.perf_counter()
        population = chains.simulate(families, shapes.PAPER, married=0.95)
        ends = {"simulate": time.perf_counter()}
        for name in solvers.available():
            len(solvers.solve(population, name).summary)
            ends[name] = time.perf_counter()
        return dict(zip(ends, np.diff([start, *ends.values()]), strict=True))

    one, ten = (measure(steps, partial(int, n), limit=300).answer for n in (MILLION, 10 * MILLION))
    for name in one:
        times = f"{ten[name]:.3g} s | itself, a million | {one[name]:.3g} s"
        print(f"| ten million, step `{name}` | {times} | {ten[name] / one[name]:.2g} | | |")


def reading() -> None:
    def job(path: Path) -> int:
        return len(solvers.compare(chains.read(path, year=2000)))

    def bare(path: Path) -> int:
        return len(pd.read_csv(path))

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "people.csv"
        for kind in ("text", "numbers"):
            path.write_text(shapes.person_table(MILLION, text=kind == "text"))
            ours, theirs = measure(job, lambda: path), measure(bare, lambda: path)
            row(
                f"a million people ({kind}), read and solved five ways",
                ours,
                "`read_csv`",
                theirs,
                10,
            )
        path.write_text(shapes.person_table(MILLION // 4))
        row(
            "the same, for growth (linear is 4)",
            ours,
            "ours, 250,000",
            measure(job, lambda: path),
            6,
        )


def main() -> None:
    sections = {
        section.__name__: section
        for section in (small, million, scored, national, profile, reading)
    }
    if not set(sys.argv[1:]) <= set(sections):
        raise SystemExit(f"the sections are: {', '.join(sections)}")
    libraries = ("numpy", "scipy", "numba", "pandas", "networkx", "ortools")
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()},")
    print(", ".join(f"{name} {version(name)}" for name in libraries), end="\n\n")
    for shape in ("paper", "two units"):  # compile the kernels once, before any clock runs
        raw = shapes.make(shape, 30_000)
        solvers.compare(raw.population())
        solvers.assignment(raw.population(), scores=shapes.scores(raw))
    print("| job | ours | peer | peer's time | ratio | at most | |\n" + "| --- " * 7 + "|")
    for name in sys.argv[1:] or sections:
        sections[name]()


main()
