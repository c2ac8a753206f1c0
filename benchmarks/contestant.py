"""One job of the sweep, done by one side in a process of its own. It prints the answer.

Usage: python -m benchmarks.contestant SIDE SOLVER FILE
"""

import sys
from types import SimpleNamespace
from typing import Any

import numpy as np

from benchmarks import peers

_DIGITS = 10**6  # of a float score, as OR-Tools takes whole numbers alone


def ours(solver: str, job: Any) -> float:
    import marriage_chains as mc

    population = mc.from_arrays(
        parents=int(job.parents), parent=job.parent, child=job.child, spouse=job.spouse, sex=job.sex
    )
    options: dict[str, Any] = {}
    if job.scores.size:
        options["scores"] = job.scores
    if job.points.size:
        import pandas as pd

        options["scores"] = mc.Distance(pd.DataFrame(job.points))
    if job.need.size:
        options["need"] = dict(enumerate(job.need.tolist()))
    if job.capacity.size:
        options["capacity"] = dict(zip(job.hosts.tolist(), job.capacity.tolist(), strict=True))
    summary = getattr(mc, solver)(population, **options).summary
    return summary.get("score", summary.get("housed", summary["chains"]))


def min_cost(job: Any) -> float:
    if job.scores.dtype.kind == "i":
        return peers.ortools_min_cost(job, job.scores, job.capacity)[1]
    per_need = _DIGITS * int(job.parents)
    weights = job.need[job.parent] * per_need + np.rint(job.scores * _DIGITS).astype(np.int64)
    return peers.ortools_min_cost(job, weights, job.capacity)[1] % per_need / _DIGITS


PEERS = {
    "OR-Tools flow": peers.ortools_flow,
    "OR-Tools least cost": min_cost,
    "SciPy components": lambda job: peers.bare_components(job)(),
    "SciPy dense": lambda job: peers.scipy_dense(job, job.points),
    "SciPy matching": peers.scipy_matching,
}

if __name__ == "__main__":
    side, solver, path = sys.argv[1:]
    job = SimpleNamespace(**np.load(path))
    print(ours(solver, job) if side == "ours" else PEERS[side](job))
