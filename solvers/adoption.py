"""Perfect adoption (Hirosima, section 5.3)."""

from typing import Any

import numpy as np

from chains import ChainsError
from chains.arrays import NOBODY
from chains.graphs import PopulationLike, as_population
from chains.support import checks, limits
from chains.support.guesses import guiding
from solvers.presentation.housing import Housing
from solvers.result import Result, housing
from solvers.wishes.best_adoptions import adopters, best_adoptions
from solvers.wishes.best_homes import total_score, within_reach
from solvers.wishes.constraints import Capacity, Pairs, no_rules, read_rules
from solvers.wishes.eligibility import Eligibility
from solvers.wishes.need import need_ranks
from solvers.wishes.scores import scorer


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

    Examples
    --------
    >>> import marriage_chains as mc
    >>> adoption(mc.figure("2")).summary["adoptions"]
    1
    """
    population = as_population(population)
    arrays, scoring = population.arrays, scorer(population, scores)
    rules = within_reach(
        arrays, read_rules(population, capacity, forbid, fix, any_couple=True), scoring
    )
    eligible = Eligibility(population, rules or no_rules(arrays), scoring, childless, age_gap)
    for parent in np.flatnonzero(adopters(arrays, rules.fixed)).tolist() if rules else ():
        if fault := eligible.fault(parent, eligible.rules.fixed[parent]):
            raise ChainsError(
                f"fix {eligible.pair(parent, eligible.rules.fixed[parent])!r}: {fault}"
            )
    rank, used = need_ranks(population, need), None if scores is None else scoring
    home, adopts, notes = best_adoptions(
        eligible, rules, rank, used, checks.whole(max_calls, "max_calls")
    )

    extras = {"adoptions": int(adopts.sum())}
    if scores is not None:
        extras["score"] = total_score(
            scoring.of_any(np.flatnonzero(home != NOBODY), home[home != NOBODY]), exact
        )
    if age_gap is None and eligible.ages is not None:
        own, theirs = eligible.ages[0][adopts], eligible.ages[1][arrays.couple[home[adopts]]]
        extras["adoptions_not_younger"] = older = int(np.count_nonzero(theirs >= own))
        notes += (
            f"adoptions of someone as old as the parent or older: {older:,}; `age_gap` rules "
            f"them out",
        ) * (older > 0)
    adopted = np.where(adopts, home, NOBODY)
    working = Housing(
        rules=rules, adopted=adopted, eligible=eligible, max_calls=max_calls, rank=rank, scorer=used
    )
    return housing(
        population, home, exact, solver="adoption", extras=extras, notes=notes, working=working
    )
