"""Whether need, scores or nothing decided a parent's lot, found by solving again."""

import math
from dataclasses import replace
from fractions import Fraction

import numpy as np

from chains import ChainsError
from chains.arrays import NOBODY
from chains.support.arithmetic import exact_sum
from solvers.housing.best_adoptions import best_adoptions
from solvers.housing.best_homes import house_the_most
from solvers.housing.placing import Placing
from solvers.housing.problem import Problem
from solvers.housing.working import Housing
from solvers.result import Result

_SAME_DISTANCE = 1e-12  # totals this near differ only by the rounding of square roots


def decided_by(result: Result, parent: int) -> str | None:
    """One of "need", "scores" and "tie", for a parent whom a largest assignment treats otherwise.

    None if it cannot be told, as when a function of scores is lost or may not be called enough.
    """
    home, working = result.home, Housing.of(result.working)
    assert home is not None
    home = working.homes_or_places(result.population.arrays, home)
    problem = working.whole if isinstance(working, Placing) else working
    is_housed = home[parent] != NOBODY
    # Among equals in need, the parent comes last if it is housed, and first if it is not.
    rank = np.zeros(len(home), dtype=int) if problem.rank is None else 2 * problem.rank + 1
    rank[parent] += -1 if is_housed else 1
    try:
        other = _best_homes(result, replace(problem, rank=rank - rank.min()))
        if other is None:
            return None
        if (other[parent] != NOBODY) == is_housed:
            return "need"
        return "tie" if _score_alike(problem, home, other) else "scores"
    except ChainsError:
        return None


def _best_homes(result: Result, problem: Problem) -> np.ndarray | None:
    if problem.eligible is not None:
        home, _, calls_lacking = best_adoptions(problem)
        return None if calls_lacking else home
    scores = None if problem.scorer is None else problem.scorer.of_links()
    return house_the_most(result.population.arrays, problem.rules, problem.rank, scores)[0]


def _score_alike(problem: Problem, home: np.ndarray, other: np.ndarray) -> bool:
    scorer = problem.scorer
    if scorer is None:
        return True

    def total(homes: np.ndarray) -> Fraction:
        moved = np.flatnonzero((home != other) & (homes != NOBODY))
        return exact_sum(scorer.of_any(moved, homes[moved]))

    if scorer.is_distance:
        return math.isclose(total(home), total(other), rel_tol=_SAME_DISTANCE)
    return total(home) == total(other)
