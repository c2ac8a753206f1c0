"""Homes with children or in places, and the working of such an answer.

A place is a couple that any parent may adopt. The aims of `adoption` put the fewest adoptions
before need, but the answer is the same: some assignment meets both (Mendelsohn and Dulmage).
"""

from __future__ import annotations

from collections.abc import Mapping
from copy import copy
from dataclasses import dataclass, replace

import numpy as np

from chains import ChainsError, Population
from chains.arrays import NOBODY, Arrays
from chains.support.arithmetic import ranks
from chains.support.deferred import pd
from solvers.housing.best_adoptions import best_adoptions
from solvers.housing.problem import Problem
from solvers.housing.working import Housing
from solvers.presentation import tabulation
from solvers.wishes.alone import is_worth_it
from solvers.wishes.constraints import Rules, pair_keys
from solvers.wishes.eligibility import Admission
from solvers.wishes.places import PlaceList
from solvers.wishes.scorer import Scorer


@dataclass(frozen=True, eq=False, kw_only=True)
class Placing(Housing):
    """As a `Problem`, it has the rules within families."""

    places: PlaceList
    place: np.ndarray
    whole: Problem  # in which the places are children

    @property
    def admission(self) -> Admission:
        assert isinstance(self.whole.eligible, Admission)
        return self.whole.eligible

    @property
    def residents(self) -> np.ndarray:
        """How many live in each place."""
        return np.bincount(self.place[self.place != NOBODY], minlength=len(self.places.ids))

    def columns(self) -> Mapping[str, np.ndarray]:
        return {"in_place": self.place != NOBODY}

    def tables(self, population: Population) -> Mapping[str, pd.DataFrame]:
        ids, capacity = self.places.ids, self.places.capacity
        return {
            "places": tabulation.places(ids, capacity, self.residents),
            "residents": tabulation.residents(population, ids, self.place),
        }


def best_places(problem: Problem, rng: np.random.Generator | None) -> np.ndarray:
    """Each parent's child or place, or -1."""
    if problem.alone is not None and type(problem.scorer) is Scorer:
        problem = _as_need(problem, problem.alone)
    home, _, calls_lacking = best_adoptions(problem, rng)
    if calls_lacking:
        raise ChainsError(
            f"scores: the places would take {calls_lacking:,} calls of the function, and the limit "
            f"is {problem.max_calls:,}; list the scores that are not 0, or use Distance"
        )
    return home


def _as_need(problem: Problem, alone: np.ndarray) -> Problem:
    """Where every home scores 0, the worse it is to be alone, the greater the need."""
    assert problem.eligible is not None
    eligible = copy(problem.eligible)
    eligible.may_adopt = is_worth_it(np.zeros(len(alone), dtype=np.int64), alone)
    urgency = -ranks(alone) * len(alone) + (0 if problem.rank is None else problem.rank)
    rank = np.unique(urgency, return_inverse=True)[1]
    return replace(problem, alone=None, scorer=None, rank=rank, eligible=eligible)


def parted(
    arrays: Arrays, places: PlaceList, problem: Problem, home: np.ndarray
) -> tuple[np.ndarray, Placing]:
    """The homes with children, and the working, from homes in which places count as children."""
    assert problem.rules is not None
    in_place = home >= arrays.n_children
    within = replace(problem, rules=within_families(arrays, problem.rules), eligible=None)
    place = np.where(in_place, home - arrays.n_children, NOBODY)
    working = Placing(**vars(within), places=places, place=place, whole=problem)
    return np.where(in_place, NOBODY, home), working


def within_families(arrays: Arrays, rules: Rules) -> Rules:
    def own(keys: np.ndarray) -> np.ndarray:
        parent, couple = np.divmod(keys, len(rules.capacity))
        kept = couple < arrays.n_couples
        return pair_keys(parent[kept], couple[kept], arrays.n_couples)

    return Rules(
        capacity=rules.capacity[: arrays.n_couples],
        fixed=np.where(rules.fixed < arrays.n_children, rules.fixed, NOBODY),
        forbidden=own(rules.forbidden),
        too_far=None if rules.too_far is None else own(rules.too_far),
        declined=None if rules.declined is None else own(rules.declined),
    )
