"""Turns, places and stable homes."""

import zlib
from collections.abc import Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

import chains
import solvers
from benchmarks import peers, shapes
from benchmarks.adopting import points
from benchmarks.shapes import Raw
from benchmarks.solving import MILLION, our, peer
from benchmarks.timing import Row, Timing, agreed, measure

PARENTS, PLACES = 100_000, 200


class Care(NamedTuple):
    """One job with places. Distances are in kilometres, in a square of 1,000."""

    name: str
    beds: int  # in each place
    by_distance: bool = False
    alone: int | None = None


CARE = (
    Care("no scores", 50),
    Care("by distance, too few beds", 50, by_distance=True),
    Care("by distance, beds enough", 100, by_distance=True),
    Care("by distance, alone=-30", 50, by_distance=True, alone=-30),
    Care("by distance, alone=-300", 50, by_distance=True, alone=-300),
    Care("none, by distance, alone=-300", 0, by_distance=True, alone=-300),
)


def turns() -> Iterator[Row]:
    solvers.turns(shapes.make("two units", 30_000).population())
    for shape, families in (("paper", MILLION), ("two units", 100_000)):
        raw = shapes.make(shape, families)
        ours, base = (our(solver, raw, "housed") for solver in ("turns", "assignment"))
        yield agreed(f"Turns, {families:,}, {shape}", ours, "our assignment", base)


def places() -> Iterator[Row]:
    raw = shapes.make("paper", PARENTS)
    small = shapes.make("paper", 20_000)
    sites = np.random.default_rng(4).random((PLACES, 2)) * 1000
    for job in CARE:
        solvers.assignment(small.population(), **_options(job, small, sites))
        keys = ("housed", "in_places") if job.alone is None else ()
        keys += ("score",) * job.by_distance
        ours = our("assignment", raw, *keys, **_options(job, raw, sites))
        rival = partial(peers.ortools_places, beds=job.beds, alone=job.alone, sites=sites)
        theirs = peer(partial(rival, at=points(raw, 0) if job.by_distance else None), raw, runs=1)
        yield agreed(
            f"Places, {job.name}", _to_the_kilometre(ours), "OR-Tools", _to_the_kilometre(theirs)
        )


def _options(job: Care, raw: Raw, sites: np.ndarray) -> dict[str, Any]:
    table = pd.DataFrame({"capacity": job.beds, "x": sites[:, 0], "y": sites[:, 1]})
    options: dict[str, Any] = {"alone": job.alone}
    if job.beds:
        options["places"] = table.rename("home {}".format)
    if job.by_distance:
        options["scores"] = solvers.Distance(pd.DataFrame(points(raw, 0), columns=["x", "y"]))
    return options


def _to_the_kilometre(timing: Timing) -> Timing:
    """The peer takes whole costs, so its distances are rounded to the millimetre."""
    return timing._replace(answer=timing.answer and np.rint(timing.answer).tolist())


def stable() -> Iterator[Row]:
    """The peer's size doubles until it takes over a minute."""
    row = None
    for families in (500 * 2**doublings for doublings in range(12)):
        raw = shapes.make("paper", families)
        theirs = peer(partial(peers.hospital_resident, wishes=_wishes(raw)), raw, runs=1)
        if theirs.answer is None:
            break
        row = agreed(f"Stable, {families:,}", _our_stable(raw), "matching", theirs)
    if row is not None:
        yield row
    for families in (MILLION // 10, MILLION // 2, MILLION):
        raw = shapes.make("paper", families)
        base = our("assignment", raw, "housed")
        yield Row(f"Stable, {families:,}", _our_stable(raw), "our assignment", base)


def _wishes(raw: Raw) -> np.ndarray:
    """The parents' scores and the couples', by link."""
    return np.random.default_rng(5).integers(1000, size=(2, len(raw.parent)))


def _our_stable(raw: Raw) -> Timing:
    ours, theirs = _wishes(raw)

    def job(population: chains.Population) -> tuple[int, int]:
        result = solvers.stable(population, scores=ours, couple_scores=theirs)
        return result.summary["housed"], zlib.crc32(np.asarray(result.home, dtype=np.int64))

    solvers.stable(raw.population(), scores=ours, couple_scores=theirs)  # compiles, if need be
    return measure(job, raw.population)
