"""Who may adopt whom, or go to which place."""

from collections.abc import Hashable
from functools import cached_property
from typing import Any

import numpy as np

from chains import ChainsError, Population
from chains.arrays import NOBODY
from chains.own_ancestors import own_line
from chains.support import checks
from chains.support.deferred import pd
from solvers.wishes.constraints import Rules, among, pair_keys
from solvers.wishes.scorer import Scorer


class Eligibility:
    """A couple is adopted whole, so each rule holds for both spouses."""

    def __init__(
        self, population: Population, rules: Rules, scorer: Scorer, childless: bool, age_gap: Any
    ) -> None:
        self.population, self.arrays, self.rules, self.scorer = (
            population,
            population.arrays,
            rules,
            scorer,
        )
        self.childless, self.age_gap = (
            childless,
            None if age_gap is None else checks.finite(age_gap, "age_gap"),
        )
        self.may_adopt = (self.arrays.sibship > 0) | bool(childless)
        if age_gap is not None and self.ages is None:
            raise ChainsError("age_gap: needs the ages of parents and children, which a year gives")

    @cached_property
    def is_offered(self) -> np.ndarray:
        """Whether each couple may take in a parent who is not its own."""
        return np.ones(self.arrays.n_couples, dtype=bool)

    @property
    def has_room(self) -> np.ndarray:
        """The same, for those whom fixed pairings do not fill."""
        return self.is_offered & (self.rules.room(self.arrays) > 0)

    @cached_property
    def ages(self) -> tuple[np.ndarray, np.ndarray] | None:
        """Each parent's, and that of the elder of each couple; NaN if not known."""
        details = self.population.parent_details, self.population.child_details
        if not all("age" in side for side in details):
            return None
        parents, children = (
            pd.to_numeric(side["age"], errors="coerce").astype(float) for side in details
        )
        first, second = self.arrays.couple_child, self.arrays.couple_spouse
        return parents, np.fmax(
            children[first], np.where(second == NOBODY, np.nan, children[second])
        )

    @cached_property
    def age_limits(self) -> tuple[np.ndarray, np.ndarray]:
        """The oldest couple that each parent may adopt, and each couple's age."""
        if self.age_gap is None or self.ages is None:
            return np.zeros(self.arrays.n_parents), np.zeros(self.arrays.n_couples)
        return np.nan_to_num(self.ages[0] - self.age_gap, nan=-np.inf), np.nan_to_num(
            self.ages[1], nan=np.inf
        )

    def barred(self, parents: np.ndarray) -> np.ndarray:
        """The sorted keys of the forbidden pairings, and of these parents with their own line."""
        parent, child = own_line(self.population, parents)
        return np.union1d(
            self.rules.barred,
            pair_keys(parent, self.arrays.couple[child], self.arrays.n_couples),
        )

    def allows(
        self, parent: np.ndarray, child: np.ndarray, barred: np.ndarray | None = None
    ) -> np.ndarray:
        barred = self.barred(np.unique(parent)) if barred is None else barred
        (oldest, age), couple = self.age_limits, self.arrays.couple[child]
        keys = pair_keys(parent, couple, self.arrays.n_couples)
        listed = among(keys, barred) if len(barred) else np.False_
        return (
            self.may_adopt[parent]
            & self.is_offered[couple]
            & (age[couple] <= oldest[parent])
            & ~listed
            & self.scorer.within_reach(parent, child)
        )

    def fault(self, parent: int, child: int) -> str | None:
        """Why an adoption may not even be fixed."""
        couple, (oldest, age) = self.arrays.couple[child], self.age_limits
        if couple in self.arrays.couple[own_line(self.population, np.array([parent]))[1]]:
            return "nobody adopts themselves, their spouse or an ancestor"
        return (
            None
            if age[couple] <= oldest[parent]
            else f"the couple is not {self.age_gap:g} years younger"
        )

    def pair(self, parent: int, child: int) -> tuple[Hashable, Hashable]:
        return self.population.parents[parent], self.population.children[child]


class Admission(Eligibility):
    """Any parent may go to a place, and nobody adopts. The last couples stand for the places."""

    def __init__(self, population: Population, rules: Rules, scorer: Scorer, places: int) -> None:
        super().__init__(population, rules, scorer, childless=True, age_gap=None)
        self.is_offered = np.arange(self.arrays.n_couples) >= self.arrays.n_couples - places

    @property
    def is_open_to_all(self) -> bool:
        """Whether nothing bars any parent from any place."""
        couples = self.rules.forbidden % self.arrays.n_couples
        return self.scorer.limit == np.inf and not self.is_offered[couples].any()

    def barred(self, parents: np.ndarray) -> np.ndarray:
        return np.unique(self.rules.forbidden)
