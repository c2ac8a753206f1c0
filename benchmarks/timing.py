"""Median times, each job in a process of its own so that a time limit can end it."""

import multiprocessing
import resource
import statistics
import sys
import time
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

LIMIT = 60.0  # seconds for one run
RUNS = 5
SLOW = 5.0  # a job that takes longer is run three times


class Timing(NamedTuple):
    seconds: float  # the limit, if the job did not finish
    answer: Any  # None, if it did not
    peak_bytes: int = 0  # above what the process held before the job

    def __str__(self) -> str:
        return f"over {self.seconds:.0f} s" if self.answer is None else f"{self.seconds:.3g} s"


class Row(NamedTuple):
    job: str
    ours: Timing
    peer: str
    theirs: Timing

    @property
    def ratio(self) -> float:
        return self.ours.seconds / self.theirs.seconds

    def __str__(self) -> str:
        bound = "under " if self.theirs.answer is None else ""
        return (
            f"| {self.job} | {self.ours} | {self.peer} | {self.theirs} | {bound}{self.ratio:.2g} |"
        )


class Step(NamedTuple):
    """One size of the sweep, in seconds; NaN where a side was not run."""

    families: int
    ours: float
    cold: float  # with no compiled code on disk
    peer: float  # in a process that imports pandas, as ours does


def agreed(job: str, ours: Timing, peer: str, theirs: Timing) -> Row:
    """The row of two jobs that must give one answer."""
    if None not in (ours.answer, theirs.answer) and ours.answer != theirs.answer:
        raise SystemExit(f"{job}: the answers differ: {ours.answer} against {theirs.answer}")
    return Row(job, ours, peer, theirs)


def measure(
    job: Callable[[Any], Any], prepare: Callable[[], Any], *, limit: float = LIMIT, runs: int = RUNS
) -> Timing:
    """Time `job(prepare())`, without the preparation."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    worker = context.Process(target=_repeat, args=(job, prepare, runs, sender))
    worker.start()
    sender.close()
    done: list[Timing] = []
    try:
        while len(done) < min(runs, 3 if done and done[0].seconds > SLOW else RUNS):
            receiver.recv()  # prepared
            if not receiver.poll(limit):
                return Timing(limit, None)
            done.append(receiver.recv())
    finally:
        worker.kill()
        worker.join()
    return done[0]._replace(seconds=statistics.median(run.seconds for run in done))


def _repeat(
    job: Callable[[Any], Any], prepare: Callable[[], Any], runs: int, sender: Connection
) -> None:
    at_start = _peak()
    for _ in range(runs):
        subject = prepare()
        sender.send(None)
        start = time.perf_counter()
        answer = job(subject)
        seconds = time.perf_counter() - start
        sender.send(Timing(seconds, answer, _peak() - at_start))


def _peak() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (
        1 if sys.platform == "darwin" else 1024
    )
