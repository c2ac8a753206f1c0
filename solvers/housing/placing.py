"""Homes with children or in places, and the working of such an answer.

A place is a couple that any parent may adopt. The aims of `adoption` put the fewest adoptions
before need, but the answer is the same: some assignment meets both (Mendelsohn and Dulmage).
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from chains import ChainsError, Population
from chains.arrays import NOBODY, Arrays
from chains.support.deferred import pd
from solvers.housing.best_adoptions import best_adoptions
from solvers.housing.problem import Problem
from solvers.housing.working import Housing
from solvers.presentation import tabulation
from solvers.wishes.constraints import Rules, pair_keys
from solvers.wishes.places import PlaceList


@dataclass(frozen=True, eq=False, kw_only=True)
class Placing(Housing):
    """As a `Problem`, it has the rules within families."""

    places: PlaceList
    place: np.ndarray
    whole: Problem  # in which the places are children

    @property
    def residents(self) -> np.ndarray:
        """How many live in each place."""
        return np.bincount(self.place[self.place != NOBODY], minlength=len(self.places.ids))

    def columns(self) -> Mapping[str, np.ndarray]:
        return {"in_place": self.place != NOBODY}

    def tables(self, population: Population) -> Mapping[str, pd.DataFrame]:
        ids, capacity, _ = self.places
        return {
            "places": tabulation.places(ids, capacity, self.residents),
            "residents": tabulation.residents(population, ids, self.place),
        }


def best_places(problem: Problem, rng: np.random.Generator | None) -> np.ndarray:
    """Each parent's child or place, or -1."""
    home, _, calls_lacking = best_adoptions(problem, rng)
    if calls_lacking:
        raise ChainsError(
            f"scores: the places would take {calls_lacking:,} calls of the function, and the limit "
            f"is {problem.max_calls:,}; list the scores that are not 0, or use Distance"
        )
    return home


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
