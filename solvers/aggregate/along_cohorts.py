"""What befalls the women of each year and age, from their own, children's and in-laws' cohorts."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from chains import ChainsError, Mixing, sibships
from chains.demography.by_year import interpolated, listed
from chains.demography.cohorts import AGES, Cohorts, Mortality
from chains.support import checks
from chains.support.arithmetic import ratio
from solvers.aggregate.inputs import Model
from solvers.aggregate.mothers import Children, Mothers

_WIDEST_GAP = 30


@dataclass(frozen=True)
class Marriage:
    """The options of `project` that say who marries whom."""

    married: Any
    age: Any
    age_gap: int
    mixing: Mixing


@dataclass(frozen=True, eq=False)
class Cases:
    """The women of each year and age. Cohorts are rows of `Cohorts`."""

    mothers: Mothers
    cohort: np.ndarray
    rivals: np.ndarray  # by year and age, the cohort that is of that age
    in_laws: np.ndarray  # by year, own age and theirs, the share of the living in-laws
    before_data: np.ndarray  # the share of their births, or the in-laws', that precedes the rates
    after_data: np.ndarray  # whether the year is past their end

    def model(self, sizes: np.ndarray, mixing: Mixing) -> Model:
        """From completed family sizes by cohort. Several sets may come along a first axis."""
        by_year = self.in_laws @ sibships.among_children(sizes)[..., self.rivals, :]
        spouses = by_year.reshape(*sizes.shape[:-2], len(self.cohort), -1)
        # A family of n is n times as likely to be married into.
        in_laws = spouses / np.maximum(np.arange(sizes.shape[-1]), 1)
        in_laws /= in_laws.sum(axis=-1, keepdims=True)
        return self.mothers.model(sizes[..., self.cohort, :], in_laws, mixing)


class AlongCohorts:
    def __init__(self, cohorts: Cohorts, marriage: Marriage) -> None:
        self.cohorts = cohorts
        self.gap = checks.whole(marriage.age_gap, "age_gap")
        if self.gap > _WIDEST_GAP:
            raise ChainsError(f"age_gap: {self.gap} years is more than {_WIDEST_GAP}")
        self.marriage_age = interpolated(listed(marriage.age, "marriage_age", _age), cohorts.born)
        daughters = cohorts.girls[:, None] * cohorts.female.Lx
        self.alive = daughters + (1 - cohorts.girls[:, None]) * cohorts.male.Lx

        wish = interpolated(listed(marriage.married, "married", checks.probability), cohorts.born)
        wedding = np.arange(len(wish)), self.marriage_age.astype(int)
        women = ratio(daughters[wedding], self.alive[wedding])
        self.marrying = np.minimum(wish, 2 * np.minimum(women, 1 - women))

    def cases(self, years: Sequence[int], ages: np.ndarray) -> Cases:
        """Women of these exact ages at the start of each year, with the ages running fastest."""
        cohorts = self.cohorts
        rows = np.subtract(years, cohorts.first)
        now = np.repeat(rows, len(ages))
        cohort = now - np.tile(ages, len(years))
        children = self._children(now, cohort)

        spouses = children.spouses_ages.reshape(len(years), len(ages), -1)
        in_laws = spouses @ np.array([self._parents_alive(row) for row in rows])
        in_laws_alive = np.minimum(in_laws.sum(axis=-1), 1)
        rivals = rows[:, None] - AGES
        early_in_laws = (in_laws * cohorts.before_data[rivals][:, None]).sum(axis=-1)
        # Where none are alive, any will do.
        in_laws += (in_laws_alive == 0)[..., None] * (ages[:, None] == AGES)

        # Sizes are those at the end of childbearing, so a child not yet born counts as not alive.
        completed = cohorts.births.sum(axis=1)[cohort]
        child_survival = np.minimum(children.living.sum(axis=1) / completed, 1)
        return Cases(
            Mothers(child_survival, children.married, in_laws_alive.ravel()),
            cohort,
            rivals,
            in_laws / in_laws.sum(axis=-1, keepdims=True),
            np.maximum(cohorts.before_data[cohort], early_in_laws.ravel()),
            cohorts.born[now] > (cohorts.rates.covered[1] + 1 if cohorts.rates.covered else np.inf),
        )

    def _children(self, now: np.ndarray, cohort: np.ndarray) -> Children:
        child = now[:, None] - 1 - AGES
        age_at_birth = np.maximum(child - cohort[:, None], 0)  # nobody gives birth at 0
        children = Children(
            born=self.cohorts.births[cohort[:, None], age_at_birth],
            alive=self.alive[child, AGES],
            grown=np.clip(AGES + 1 - self.marriage_age[child], 0, 1),
            marrying=self.marrying[child],
        )
        childless = np.flatnonzero(~children.living.any(axis=1))
        if len(childless):
            year, born = self.cohorts.born[[now[childless[0]], cohort[childless[0]]]]
            raise ChainsError(f"ages: no woman of {year - born} has a living child in {year}")
        return children

    def _parents_alive(self, now: int) -> np.ndarray:
        """By a child's age, the chance of a mother of each age, with her or the father alive."""
        cohorts, at_birth = self.cohorts, self.cohorts.childbearing
        child = (now - 1 - AGES)[:, None]
        mother = child - at_birth
        age_now = now - mother
        chances = cohorts.mothers_ages[child, at_birth] * (age_now <= AGES[-1])
        hers = _survival(cohorts.female, mother, at_birth, now)
        his = _survival(cohorts.male, mother - self.gap, at_birth + self.gap, now)
        joint = chances * (1 - (1 - hers) * (1 - his))
        # The total takes the two deaths as independent, as `rates_by_age` does.
        either = 1 - (1 - (chances * hers).sum(axis=1)) * (1 - (chances * his).sum(axis=1))
        by_age = np.zeros((len(AGES), 2 * len(AGES)))
        by_age[AGES[:, None], age_now] = joint * ratio(either, joint.sum(axis=1))[:, None]
        return by_age[:, : len(AGES)]


def _survival(life: Mortality, cohort: np.ndarray, at_birth: np.ndarray, now: int) -> np.ndarray:
    """A parent's, from the child's birth to now."""
    last = AGES[-1]
    alive = life.lx[np.maximum(cohort, 0), np.minimum(now - cohort, last)]
    alive_then = life.Lx[np.maximum(cohort, 0), np.minimum(at_birth, last)]
    return np.minimum(ratio(alive, alive_then), 1)


def _age(value: Any, place: str) -> float:
    if not 0 <= checks.finite(value, place) <= 80:
        raise ChainsError(f"{place}: {value!r} is not an age from 0 to 80")
    return float(value)
