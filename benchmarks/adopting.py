"""Exact adoption by distance, and the lottery."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import pandas as pd
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

import solvers
from benchmarks import shapes
from benchmarks.shapes import Raw
from benchmarks.solving import MILLION, our, peer
from benchmarks.timing import Row, agreed

LAYOUTS = {"scattered": 0, "47 towns": 47}


def points(raw: Raw, towns: int) -> np.ndarray:
    """Parents, then children, in a square of 1,000 km. Spouses live together."""
    rng, count = np.random.default_rng(2), raw.parents + len(raw.spouse)
    places = rng.random((towns or count, 2)) * 1000
    at = places[rng.integers(0, towns, count)] if towns else places
    at[raw.parents :] = at[raw.parents :][np.maximum(np.arange(len(raw.spouse)), raw.spouse)]
    return at


def distance(raw: Raw, towns: int) -> solvers.Distance:
    return solvers.Distance(pd.DataFrame(points(raw, towns)))


def dense(raw: Raw, towns: int) -> float:
    at, child = points(raw, towns), np.arange(len(raw.spouse))
    heads, couple = np.unique(np.maximum(child, raw.spouse), return_inverse=True)
    parents, row = np.unique(raw.parent, return_inverse=True)
    own, penalty = (row, couple[raw.child]), 2000.0 * raw.parents
    cost = cdist(at[parents], at[raw.parents + heads]) + penalty
    cost[own] -= penalty
    rows, columns = linear_sum_assignment(cost)
    return float(-np.hypot(*(at[parents[rows]] - at[raw.parents + heads[columns]]).T).sum())


def adoption() -> Iterator[Row]:
    solvers.adoption((raw := shapes.make("paper", 30_000)).population(), scores=distance(raw, 0))
    for name, towns in LAYOUTS.items():
        raw = shapes.make("paper", 8_000)
        ours = our("adoption", raw, "score", scores=distance(raw, towns))
        theirs = peer(partial(dense, towns=towns), raw, limit=120, runs=1)
        ours, theirs = (t._replace(answer=t.answer and round(t.answer)) for t in (ours, theirs))
        yield agreed(f"Adoption by distance, 8,000, {name}", ours, "SciPy dense", theirs)
        raw = shapes.make("paper", 100_000)
        ours, base = (
            our(solver, raw, "score", scores=distance(raw, towns))
            for solver in ("adoption", "assignment")
        )
        job = f"Adoption by distance, 100,000, {name}, in {ours.peak_bytes / 1e9:.2f} GB"
        yield Row(job, ours, "our scored assignment", base)


def lottery() -> Iterator[Row]:
    solvers.lottery(shapes.make("two units", 100_000).population())
    for shape in ("paper", "two units"):
        raw = shapes.make(shape, MILLION)
        ours, base = (our(solver, raw, "housed") for solver in ("lottery", "assignment"))
        yield agreed(f"Lottery, a million, {shape}", ours, "our assignment", base)
