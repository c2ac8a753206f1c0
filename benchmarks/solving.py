"""The solvers against general libraries, on the same arrays."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

import chains
import solvers
from benchmarks import peers, shapes
from benchmarks.shapes import SHAPES, Raw
from benchmarks.timing import Row, Timing, agreed, measure

MILLION = 10**6


def our(solver: str, raw: Raw, *keys: str, **options: Any) -> Timing:
    def job(population: chains.Population) -> Any:
        summary = solvers.solve(population, solver, **options).summary
        return tuple(summary[key] for key in keys) if len(keys) > 1 else summary[keys[0]]

    return measure(job, raw.population)


def peer(job: Callable[[Raw], Any], raw: Raw, **limit: Any) -> Timing:
    return measure(job, lambda: raw, **limit)


def bare_components(raw: Raw) -> Timing:
    return measure(lambda call: call(), partial(peers.bare_components, raw))


def against_networkx() -> Iterator[Row]:
    raw = shapes.make("paper", 10_000)
    ours, theirs = our("assignment", raw, "housed"), peer(peers.networkx_flow, raw)
    yield agreed("Assignment, 10,000 families", ours, "NetworkX", theirs)


def unscored(shapes_run: Sequence[str] = SHAPES) -> Iterator[Row]:
    for shape in shapes_run:
        raw = shapes.make(shape, MILLION)
        job, ours = f"Assignment, a million, {shape}", our("assignment", raw, "housed")
        rivals = {"SciPy matching": peers.scipy_matching, "OR-Tools": peers.ortools_flow}
        rows = [
            agreed(job, ours, name, peer(rival, raw, limit=20)) for name, rival in rivals.items()
        ]
        yield min(rows, key=lambda row: row.theirs.seconds)


def other_solvers(shapes_run: Sequence[str] = SHAPES) -> Iterator[Row]:
    for shape in shapes_run:
        raw = shapes.make(shape, MILLION)
        bare, base = bare_components(raw), our("assignment", raw, "housed")
        for name in ("full", "partial"):
            yield agreed(
                f"{name}, a million, {shape}", our(name, raw, "chains"), "SciPy components", bare
            )
        for name in ("ideal_marriage", "adoption"):
            yield Row(
                f"{name}, a million, {shape}", our(name, raw, "housed"), "our assignment", base
            )


def scored(
    shapes_run: Sequence[str] = SHAPES, sizes: Sequence[int] = (100_000, MILLION)
) -> Iterator[Row]:
    for families in sizes:
        for shape in shapes_run:
            raw = shapes.make(shape, families)
            scores, capacity = shapes.scores(raw), shapes.capacities(shape, raw)
            ours = our("assignment", raw, "housed", "score", scores=scores, capacity=capacity or 1)
            rooms = np.array(list(capacity.values()))
            theirs = peer(partial(peers.ortools_min_cost, scores=scores, capacity=rooms), raw)
            yield agreed(f"Scored, {families:,}, {shape}", ours, "OR-Tools", theirs)


def hard_shapes() -> Iterator[Row]:
    yield from scored(["shared home"], [4_000])
    yield from scored([*shapes.CAPACITIES, "grid"], [100_000])


def scale() -> Iterator[Row]:
    def job(families: int) -> int:
        return len(solvers.compare(chains.simulate(families, shapes.PAPER, married=0.95)))

    one, ten = (measure(job, partial(int, n), limit=300) for n in (MILLION, 10 * MILLION))
    peak = f"{ten.peak_bytes / 1e9:.1f} GB"
    yield Row(
        f"Ten million, simulated and solved five ways, in {peak}", ten, "ours, a million", one
    )
    one, ten = (bare_components(shapes.make("paper", n)) for n in (MILLION, 10 * MILLION))
    yield Row("SciPy components, ten million", ten, "itself, a million", one)
