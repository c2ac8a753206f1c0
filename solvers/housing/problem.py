"""What is asked of an assignment: the rules to keep, and the aims that choose among the rest."""

from contextlib import nullcontext
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from chains import Population
from chains.arrays import NOBODY, Arrays
from chains.support import limits
from solvers.wishes.alone import is_worth_it, read_alone
from solvers.wishes.constraints import (
    Capacity,
    Pairs,
    Rules,
    among,
    no_rules,
    pair_keys,
    read_rules,
)
from solvers.wishes.eligibility import Admission, Eligibility
from solvers.wishes.need import need_ranks
from solvers.wishes.places import PlaceList, naming_places, with_places
from solvers.wishes.scorer import Scorer
from solvers.wishes.scores import scorer


@dataclass(frozen=True, eq=False, kw_only=True)
class Problem:
    """A part is None where the user has not asked for it."""

    rules: Rules | None = None
    rank: np.ndarray | None = None  # of need, by parent
    scorer: Scorer | None = None
    eligible: Eligibility | None = None  # if adoption is allowed, or there are places
    alone: np.ndarray | None = None  # each parent's score for having no home
    max_calls: int = limits.SCORE_CALLS

    def notes(self, places: int = 0) -> tuple[str, ...]:
        """On scores that do not count within families, or not as the user may expect."""
        if self.scorer is None:
            return ()
        notes = self.scorer.notes(adopting=False, places=places)
        is_never_above_0 = self.scorer.is_distance or type(self.scorer) is Scorer
        if is_never_above_0 and self.alone is not None and (self.alone > 0).all():
            notes += (
                "staying alone scores above 0 and no home does, so nobody moves; distances score "
                "below 0, as in alone=-30",
            )
        return notes

    def scores_of_the_alone(self, home: np.ndarray) -> np.ndarray:
        return np.zeros(0, dtype=int) if self.alone is None else self.alone[home == NOBODY]


def read_problem(
    population: Population,
    *,
    scores: Any = None,
    need: Any,
    forbid: Pairs,
    fix: Pairs,
    capacity: Capacity,
    places: PlaceList | None = None,
    alone: Any = None,
    any_couple: bool = False,
) -> Problem:
    """With `any_couple`, a fixed pairing may be an adoption.

    With `places`, the problem is about the population that `with_places` gives.
    """
    capacities, sites = ((), None) if places is None else (places.capacity, places.details)
    if places is not None:
        population = with_places(population, places)
    arrays = population.arrays
    with nullcontext() if places is None else naming_places():
        rules = read_rules(
            population, capacity, forbid, fix, any_couple=any_couple, places=capacities
        )
        scoring = None if scores is None and alone is None else scorer(population, scores, sites)
    problem = Problem(
        rules=within_reach(arrays, rules, scoring),
        rank=need_ranks(population, need),
        scorer=scoring,
    )
    if scoring is not None and alone is not None:
        problem = _with_alone(arrays, problem, scoring, read_alone(population, alone, scoring))
    if places is None:
        return problem
    rules = problem.rules or no_rules(arrays)
    admission = Admission(population, rules, scoring or Scorer(population), len(places.ids))
    return replace(problem, rules=rules, eligible=admission)


def _with_alone(arrays: Arrays, problem: Problem, scoring: Scorer, alone: np.ndarray) -> Problem:
    """No best answer has a parent with a child who scores less than being alone."""
    rules = problem.rules or no_rules(arrays)
    wanted = is_worth_it(scoring.of_links(), alone[arrays.link_parent])
    declined = _without_any(arrays, rules, wanted)
    return replace(problem, rules=replace(rules, declined=declined), alone=alone)


def within_reach(arrays: Arrays, rules: Rules | None, scoring: Scorer | None) -> Rules | None:
    """The rules, with one's own children ruled out where they live too far away."""
    if scoring is None or scoring.limit == np.inf:
        return rules
    rules = rules or no_rules(arrays)
    near = scoring.within_reach(arrays.link_parent, arrays.link_child)
    too_far = _without_any(arrays, rules, near)
    if rules.too_far is not None:  # by the other side's limit
        too_far = np.append(rules.too_far, too_far)
    return replace(rules, too_far=too_far)


def _without_any(arrays: Arrays, rules: Rules, links: np.ndarray) -> np.ndarray:
    """The keys of unfixed parents' own pairings that have none of these links."""
    keys = pair_keys(arrays.link_parent, arrays.link_couple, arrays.n_couples)
    lacking = keys[~links & (rules.fixed[arrays.link_parent] == NOBODY)]
    return lacking[~among(lacking, np.sort(keys[links]))]
