"""Every solver from 10 to 100,000 families, each run in a fresh process, imports included.

It prints a table of docs/performance.md and redraws its chart. Arguments choose jobs by
a part of their names, and the chart is then left alone.
"""

import math
import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks import adopting, chart, shapes
from benchmarks.shapes import Raw
from benchmarks.timing import Step

SIZES = (10, 30, 100, 300, 1_000, 3_000, 5_000, 10_000, 30_000, 100_000)
COLD_UP_TO = 5_000
DENSE_UP_TO = 10_000  # beyond this, the table of all distances takes gigabytes
RUNS = 4
_FLOWS = ("OR-Tools flow", "SciPy matching")
_COSTS = ("OR-Tools least cost",)
Wishes = dict[str, np.ndarray]


def _scored(raw: Raw, shape: str) -> Wishes:
    capacity = shapes.capacities(shape, raw)
    hosts, rooms = (np.array(list(part), dtype=int) for part in (capacity, capacity.values()))
    return {"scores": shapes.scores(raw), "hosts": hosts, "capacity": rooms}


def _every_wish(raw: Raw, shape: str) -> Wishes:
    rng, child = np.random.default_rng(1), np.arange(len(raw.spouse))
    hosts = raw.parents + np.flatnonzero((raw.spouse < 0) | (raw.spouse > child))
    return {
        "scores": rng.random(len(raw.child)),
        "need": rng.integers(0, 5, raw.parents),
        "hosts": hosts,
        "capacity": rng.choice([0, 1, 1, 2, 3], len(hosts)),
    }


class Job(NamedTuple):
    solver: str
    shape: str
    peers: tuple[str, ...]
    wishes: Callable[[Raw, str], Wishes] = lambda raw, shape: {}
    same_answer: bool = True  # if not, no library does this job, and the peer has an easier one


JOBS = {
    "Assignment, paper": Job("assignment", "paper", _FLOWS),
    "Assignment, two units": Job("assignment", "two units", _FLOWS),
    "Scored, paper": Job("assignment", "paper", _COSTS, _scored),
    "Scored, grid": Job("assignment", "grid", _COSTS, _scored),
    "Scored, shared home": Job("assignment", "shared home", _COSTS, _scored),
    "Scored, homes for 50": Job("assignment", "capacity 50", _COSTS, _scored),
    "Scores, need and capacity": Job("assignment", "two units", _COSTS, _every_wish),
    "Lottery, two units": Job("lottery", "two units", _FLOWS),
    "Lottery, line": Job("lottery", "line", _FLOWS),
    "Adoption, scattered": Job(
        "adoption", "paper", ("SciPy dense",), lambda raw, _: {"points": adopting.points(raw, 0)}
    ),
    "Adoption, 47 towns": Job(
        "adoption", "paper", ("SciPy dense",), lambda raw, _: {"points": adopting.points(raw, 47)}
    ),
    "Adoption, no scores": Job("adoption", "paper", _FLOWS, same_answer=False),
    "Ideal marriage": Job("ideal_marriage", "paper", _FLOWS, same_answer=False),
    "Full propagation": Job("full", "paper", ("SciPy components",)),
    "Partial propagation": Job("partial", "paper", ("SciPy components",)),
}


def _outwait(group: int) -> None:
    """What a run has left compiling must neither slow the next nor be missed by it."""
    listing = ["ps", "-A", "-o", "pgid=,stat="]
    running = re.compile(rf"^\s*{group}\s+[^Z\s]", re.MULTILINE)
    while running.search(subprocess.check_output(listing, text=True)):
        time.sleep(0.2)


class Bench:
    """Runs Python afresh, with its byte code on disk as after any installation."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.file = folder, folder / "job.npz"
        self.environment = os.environ | {
            "PYTHONDONTWRITEBYTECODE": "",
            "PYTHONPYCACHEPREFIX": str(folder / "byte code"),
            "NUMBA_CACHE_DIR": str(folder / "machine code"),
        }

    def contest(self, job: Job, side: str, **environment: str) -> tuple[float, float]:
        """The seconds and the answer."""
        start = time.perf_counter()
        process = subprocess.Popen(
            [sys.executable, "-m", "benchmarks.contestant", side, job.solver, str(self.file)],
            env=self.environment | environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            process_group=0,
        )
        printed, complaints = process.communicate()
        seconds = time.perf_counter() - start
        if process.returncode:
            raise SystemExit(complaints)
        _outwait(process.pid)
        return seconds, float(printed)

    def prepare(self, job: Job, families: int) -> None:
        raw = shapes.make(job.shape, families)
        none = dict.fromkeys(("scores", "points", "need", "hosts", "capacity"), np.zeros(0, int))
        np.savez(self.file, **raw._asdict(), **none | job.wishes(raw, job.shape))

    def step(self, name: str, families: int) -> Step:
        """The least of a few runs. The sides take turns, so that a busy machine slows both."""
        job = JOBS[name]
        self.prepare(job, families)
        rivals = [p for p in job.peers if p != "SciPy dense" or families <= DENSE_UP_TO]
        times = dict.fromkeys(["ours", *rivals], math.inf)
        for _ in range(RUNS):
            answers = []
            for side in times:
                seconds, answer = self.contest(job, side)
                times[side] = min(times[side], seconds)
                answers.append(answer)
            if job.same_answer and not np.allclose(answers, answers[0], 1e-5):
                raise SystemExit(f"{name}, {families:,}: the answers differ: {answers}")
        return Step(
            families,
            ours=times["ours"],
            cold=self.cold(job) if families <= COLD_UP_TO else math.nan,
            peer=min((times[peer] for peer in rivals), default=math.nan),
        )

    def cold(self, job: Job) -> float:
        """The lesser of two first runs."""
        empty = (tempfile.mkdtemp(dir=self.folder) for _ in range(2))
        return min(self.contest(job, "ours", NUMBA_CACHE_DIR=folder)[0] for folder in empty)


def row(name: str, steps: list[Step]) -> str:
    """Our seconds at the largest size, and the worst ratios at any."""
    _, ours, cold, peer = np.array(steps).T
    seconds = {step.families: step.ours for step in steps}
    valleys = [seconds[size] / seconds[10 * size] for size in seconds if 10 * size in seconds]
    ratios = ours / peer, cold / peer, np.array(valleys)
    worst = " | ".join(f"{np.nanmax(ratio):.1f}" for ratio in ratios)
    return f"| {name} | {ours[-1]:.1f} s | {worst} |"


def main() -> None:
    names = [name for name in JOBS if any(part in name for part in sys.argv[1:] or [""])]
    print("| job | 100,000 take | ratio | first run | valley |")
    print("| --- " * 5 + "|")
    sweeps = {}
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder))
        for name in names:
            # The largest goes first, and leaves the compiled code on disk.
            sweeps[name] = [bench.step(name, families) for families in reversed(SIZES)][::-1]
            print(row(name, sweeps[name]), flush=True)
            print(*sweeps[name], sep="\n", file=sys.stderr)
    if not sys.argv[1:]:
        chart.draw(sweeps, "docs/gallery/performance.png")


if __name__ == "__main__":
    main()
