"""Exact adoption by distance, and the lottery."""

from collections.abc import Iterator
from copy import copy
from functools import partial

import numpy as np
import pandas as pd

import solvers
from benchmarks import peers, shapes
from benchmarks.shapes import Raw
from benchmarks.solving import MILLION, our, peer
from benchmarks.timing import Row, agreed, measure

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


def adoption() -> Iterator[Row]:
    solvers.adoption((raw := shapes.make("paper", 30_000)).population(), scores=distance(raw, 0))
    for name, towns in LAYOUTS.items():
        raw = shapes.make("paper", 8_000)
        ours = our("adoption", raw, "score", scores=distance(raw, towns))
        theirs = peer(partial(peers.scipy_dense, at=points(raw, towns)), raw, limit=120, runs=1)
        ours, theirs = (t._replace(answer=t.answer and round(t.answer)) for t in (ours, theirs))
        yield agreed(f"Adoption by distance, 8,000, {name}", ours, "SciPy dense", theirs)
        raw = shapes.make("paper", 100_000)
        ours, base = (
            our(solver, raw, "score", scores=distance(raw, towns))
            for solver in ("adoption", "assignment")
        )
        job = f"Adoption by distance, 100,000, {name}, in {ours.peak_bytes / 1e9:.2f} GB"
        yield Row(job, ours, "our scored assignment", base)


def verifying() -> Iterator[Row]:
    for families in (6_000, 100_000):
        raw = shapes.make("paper", families)
        rng = np.random.default_rng(3)
        children = raw.parents + rng.permutation(len(raw.spouse))[: raw.parents]
        listed = {
            "parent": np.arange(len(children)),
            "child": children,
            "score": rng.random(len(children)),
        }
        aims = {name: distance(raw, towns) for name, towns in LAYOUTS.items()}
        for name, scores in (aims | {"listed": pd.DataFrame(listed), "no scores": None}).items():
            result = solvers.adoption(raw.population(), scores=scores)
            if not solvers.verify(result):
                raise SystemExit(f"{name}: the adoption is not the best")
            ours = measure(solvers.verify, partial(copy, result), runs=3)
            base = our("adoption", raw, "housed", scores=scores)
            yield Row(f"Verify an adoption, {families:,}, {name}", ours, "solving it", base)


def lottery() -> Iterator[Row]:
    solvers.lottery(shapes.make("two units", 100_000).population())
    for shape in ("paper", "two units"):
        raw = shapes.make(shape, MILLION)
        ours, base = (our(solver, raw, "housed") for solver in ("lottery", "assignment"))
        yield agreed(f"Lottery, a million, {shape}", ours, "our assignment", base)
