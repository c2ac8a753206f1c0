"""Perfect adoption (Hirosima, section 5.3)."""

from dataclasses import replace
from typing import Any

import numpy as np

from chains import ChainsError
from chains.arrays import NOBODY
from chains.errors import warn
from chains.graphs import PopulationLike, as_population
from chains.support import checks, limits
from chains.support.guesses import guiding
from solvers.housing.best_adoptions import best_adoptions
from solvers.housing.best_homes import total_score
from solvers.housing.market import adopters
from solvers.housing.problem import read_problem
from solvers.housing.working import Housing
from solvers.result import Result, housing
from solvers.wishes.constraints import Capacity, Pairs, no_rules
from solvers.wishes.eligibility import Eligibility
from solvers.wishes.scorer import Scorer


@guiding
def adoption(
    population: PopulationLike,
    *,
    childless: bool = False,
    scores: Any = None,
    need: Any = None,
    forbid: Pairs = (),
    fix: Pairs = (),
    capacity: Capacity = 1,
    age_gap: float | None = None,
    max_calls: int = limits.SCORE_CALLS,
    seed: Any = None,
    exact: bool = False,
) -> Result:
    """Keep the marriages and house the most parents, with the fewest adoptions of spare couples.

    Need and scores then choose, as in `assignment`. Nobody adopts themselves, their spouse or an
    ancestor. `result.adoptions` lists who adopts whom.

    Parameters
    ----------
    population : a population, its notation or its networkx graph
    childless : let childless parents adopt too
    scores, need, forbid, fix, capacity, exact : as in `assignment`; they also cover pairings
        outside the family
    age_gap : how many years younger than the parent unit both adopted spouses must be
    max_calls : how often a function of scores may be called; beyond that, the answer comes with a
        warning and its score is not proven best
    seed : break ties at random: who adopts, whom, and who is left alone

    Examples
    --------
    >>> import marriage_chains as mc
    >>> adoption(mc.figure("2")).summary["adoptions"]
    1
    """
    population = as_population(population)
    problem = read_problem(
        population,
        scores=scores,
        need=need,
        forbid=forbid,
        fix=fix,
        capacity=capacity,
        any_couple=True,
    )
    rules = problem.rules or no_rules(population.arrays)
    scoring = problem.scorer or Scorer(population)
    eligible = Eligibility(population, rules, scoring, childless, age_gap)
    _check_fixed(eligible)
    problem = replace(problem, eligible=eligible, max_calls=checks.whole(max_calls, "max_calls"))
    rng = None if seed is None else checks.generator(seed)
    home, adopts, calls_lacking = best_adoptions(problem, rng)
    notes = scoring.notes(adopting=True)
    if calls_lacking:
        unproven = (
            f"the score is not proven best: that needs {calls_lacking:,} calls of the function, "
            f"and max_calls is {problem.max_calls:,}. For an exact answer, raise it, or list the "
            "scores that are not 0, or use Distance"
        )
        warn(unproven)
        notes = unproven, *notes

    adopted = np.where(adopts, home, NOBODY)
    extras = {"adoptions": int(adopts.sum())}
    if scores is not None:
        housed = np.flatnonzero(home != NOBODY)
        extras["score"] = total_score(scoring.of_any(housed, home[housed]), exact=exact)
    if age_gap is None and eligible.ages is not None:
        own_age = eligible.ages[0][adopts]
        their_age = eligible.ages[1][population.arrays.couple[home[adopts]]]
        older = int(np.count_nonzero(their_age >= own_age))
        extras["adoptions_not_younger"] = older
        if older:
            notes += (
                f"adoptions of someone as old as the parent or older: {older:,}; `age_gap` rules "
                "them out",
            )
    working = Housing(**vars(problem), adopted=adopted)
    return housing(
        population, home, exact, solver="adoption", extras=extras, notes=notes, working=working
    )


def _check_fixed(eligible: Eligibility) -> None:
    fixed = eligible.rules.fixed
    if (fixed == NOBODY).all():
        return
    for parent in np.flatnonzero(adopters(eligible.arrays, fixed)).tolist():
        if fault := eligible.fault(parent, fixed[parent]):
            raise ChainsError(f"fix {eligible.pair(parent, fixed[parent])!r}: {fault}")
