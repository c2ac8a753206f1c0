"""Many simulated populations, solved and summed up with confidence intervals."""

import inspect
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import Executor
from itertools import product
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd
import scipy

from chains import ChainsError, simulate
from chains.errors import unknown, warn
from chains.support import checks, limits
from chains.support.guesses import guiding
from chains.support.noted_table import NotedTable
from chains.support.parallel import run_all
from solvers.registry import Solver, find_each, reusable, solve_each

_SETTINGS = [name for name in inspect.signature(simulate).parameters if name != "seed"]
Outcome = list[tuple[str, str, float]]


@guiding
def replicate(
    *,
    replicates: int = 20,
    vary: Mapping[str, Sequence[Any]] | None = None,
    solvers: Iterable[str | Solver] | None = None,
    solver_options: Mapping[str, Any] | None = None,
    seed: int = 0,
    confidence: float = 0.95,
    executor: Executor | None = None,
    progress: bool = True,
    each: bool = False,
    **settings: Any,
) -> NotedTable:
    """Simulate and solve many times; one row for each setting, solver and measure.

    The columns are those varied, then solver, measure, mean, sd, low, high (a t interval) and
    replicates. After a failure or an interrupt, the table holds the replicates that finished, a
    warning says so, and ``table.attrs["failures"]`` lists what went wrong.

    Parameters
    ----------
    replicates : how many runs for each setting
    vary : values to sweep for any options of `mc.simulate`; every combination is run
    solvers : names or functions; by default, all
    solver_options : keywords for the solvers that take them
    seed : replicate i has the same draws in every setting and under any executor
    confidence : the intervals' level
    executor : any `concurrent.futures` executor, or a Dask client
    progress : show a progress bar
    each : give every replicate's values instead of their means
    settings : the options of `mc.simulate` that stay fixed

    Examples
    --------
    >>> table = replicate(families=100, sizes=[0, 1], vary={"married": [0, 0.5]}, progress=False)
    >>> table.query("solver == 'assignment' and measure == 'housed'")["mean"].tolist()
    [100.0, 75.0]
    """
    replicates, seed = checks.whole(replicates, "replicates", least=1), checks.whole(seed, "seed")
    limits.refuse_above(limits.REPLICATES, replicates, "replicates")
    if checks.probability(confidence, "confidence") in (0, 1):
        raise ChainsError("confidence: must lie strictly between 0 and 1")
    points, found = _grid(settings, vary or {}), find_each(solvers)
    options = reusable(solver_options or {})
    tasks = {
        (place, run): (settings | point, (seed, run), found, options)
        for place, point in enumerate(points)
        for run in range(replicates)
    }
    finished, failed = run_all(_run, tasks, executor, progress=progress, unit="run")
    failures = [
        f"{points[p] or ''} replicate {run}: {failed[p, run]!r}".strip()
        for p, run in sorted(failed)
    ]
    if len(finished) < len(tasks):
        cause = f"first failure: {failures[0]}" if failures else "interrupted"
        warn(f"only {len(finished):,} of {len(tasks):,} replicates finished ({cause})")

    rows = [(*key, *row) for key in sorted(finished) for row in finished[key]]
    table = pd.DataFrame(rows, columns=["point", "replicate", "solver", "measure", "value"])
    table = table if each else _summed_up(table, confidence)
    place = table.pop("point")
    for column, name in enumerate(vary or {}):
        table.insert(column, name, [_label(points[p][name]) for p in place])
    table.attrs["failures"] = failures
    return NotedTable.of(table, "replicates", failures)


def _grid(settings: Mapping[str, Any], vary: Mapping[str, Sequence[Any]]) -> list[dict[str, Any]]:
    for name in (*settings, *vary):
        if name not in _SETTINGS:
            raise unknown("option of simulate", name, _SETTINGS)
    for name in ("families", "sizes"):
        if name not in settings and name not in vary:
            raise ChainsError(f"{name}: is needed, as in mc.simulate")
    for name, values in vary.items():
        if isinstance(values, str) or not hasattr(values, "__len__") or not len(values):
            raise ChainsError(f"vary[{name!r}]: expected a list of values")
    return [dict(zip(vary, values, strict=True)) for values in product(*vary.values())]


def _run(
    settings: dict[str, Any],
    seed: tuple[int, int],
    solvers: dict[str, Solver],
    options: dict[str, Any],
) -> Outcome:
    results = solve_each(simulate(**settings, seed=seed), solvers.values(), options)
    return [
        (name, measure, float(value))
        for name, result in zip(solvers, results, strict=True)
        for measure, value in result.summary.items()
        if isinstance(value, Real)
    ]


def _summed_up(table: pd.DataFrame, confidence: float) -> pd.DataFrame:
    groups = table.groupby(["point", "solver", "measure"], sort=False)["value"]
    summed = groups.agg(mean="mean", sd="std", replicates="count").reset_index()
    runs = summed.pop("replicates")
    margin = scipy.special.stdtrit(runs - 1, (1 + confidence) / 2) * summed["sd"] / np.sqrt(runs)
    return summed.assign(low=summed["mean"] - margin, high=summed["mean"] + margin, replicates=runs)


def _label(value: Any) -> Any:
    """Something that a table can group by."""
    return value if isinstance(value, str | Real) else str(value)
