"""What is asked of an assignment: the rules to keep, and the aims that choose among the rest."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from chains import Population
from chains.arrays import NOBODY, Arrays
from chains.support import limits
from solvers.wishes.constraints import Capacity, Pairs, Rules, no_rules, pair_keys, read_rules
from solvers.wishes.eligibility import Eligibility
from solvers.wishes.need import need_ranks
from solvers.wishes.scores import Scorer, scorer


@dataclass(frozen=True, eq=False, kw_only=True)
class Problem:
    """A part is None where the user has not asked for it."""

    rules: Rules | None = None
    rank: np.ndarray | None = None  # of need, by parent
    scorer: Scorer | None = None
    eligible: Eligibility | None = None  # if adoption is allowed
    max_calls: int = limits.SCORE_CALLS


def read_problem(
    population: Population,
    *,
    scores: Any = None,
    need: Any,
    forbid: Pairs,
    fix: Pairs,
    capacity: Capacity,
    any_couple: bool = False,
) -> Problem:
    """With `any_couple`, a fixed pairing may be an adoption."""
    rules = read_rules(population, capacity, forbid, fix, any_couple=any_couple)
    scoring = None if scores is None else scorer(population, scores)
    return Problem(
        rules=within_reach(population.arrays, rules, scoring),
        rank=need_ranks(population, need),
        scorer=scoring,
    )


def within_reach(arrays: Arrays, rules: Rules | None, scoring: Scorer | None) -> Rules | None:
    """The rules, with one's own children ruled out where they live too far away."""
    if scoring is None or scoring.limit == np.inf:
        return rules
    rules = rules or no_rules(arrays)
    keys = pair_keys(arrays.link_parent, arrays.link_couple, arrays.n_couples)
    unfixed = rules.fixed[arrays.link_parent] == NOBODY
    near = scoring.within_reach(arrays.link_parent, arrays.link_child)
    return replace(rules, too_far=np.setdiff1d(keys[unfixed], keys[near]))
