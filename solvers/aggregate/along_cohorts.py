"""The aggregate model's inputs in one year, from the cohorts of mothers, children and in-laws."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from chains import ChainsError
from chains.demography.by_year import interpolated, listed
from chains.demography.cohorts import AGES, Cohorts, Mortality, RatesOverTime
from chains.support import checks
from chains.support.arithmetic import ratio
from solvers.aggregate import branching, family_sizes
from solvers.aggregate.sibship_rates import RATES, sibship_rates

COLUMNS = (
    *("living_children", "childless", "married", "in_laws_alive", *RATES),
    *("assignment", "ideal_marriage", "if_poisson", "if_narrowest", "before_data", "after_data"),
)
# Grids run by the mother's exact age now, and her child's completed age.
_NOW, _CHILD = np.ogrid[: len(AGES), : len(AGES)]
_AT_BIRTH = np.maximum(_NOW - 1 - _CHILD, 0)  # nobody gives birth at 0


@dataclass(frozen=True)
class Settings:
    married: Any
    marriage_age: Any
    age_gap: int
    childless: Any
    sizes: Any


class AlongCohorts:
    def __init__(self, rates: RatesOverTime, years: Sequence[int], settings: Settings) -> None:
        self.cohorts = cohorts = Cohorts(rates, min(years), max(years))
        self.gap = checks.whole(settings.age_gap, "age_gap")
        if self.gap > 30:
            raise ChainsError(f"age_gap: {self.gap} years is more than 30")
        self.sizes, self.sizes_assumed = family_sizes.completed(
            cohorts, settings.childless, settings.sizes
        )
        wish = interpolated(listed(settings.married, "married", checks.probability), cohorts.born)
        self.marriage_age = interpolated(
            listed(settings.marriage_age, "marriage_age", _age), cohorts.born
        )
        girls = cohorts.girls[:, None]
        self.alive = girls * cohorts.female.Lx + (1 - girls) * cohorts.male.Lx
        wedding = np.arange(len(wish)), self.marriage_age.astype(int)
        women = ratio((girls * cohorts.female.Lx)[wedding], self.alive[wedding])
        self.married = np.minimum(wish, 2 * np.minimum(women, 1 - women))

    def rows(self, year: int, ages: np.ndarray) -> np.ndarray:
        """The `COLUMNS` for women of these ages at the start of a year. Flags come as shares."""
        cohorts, now = self.cohorts, year - self.cohorts.first
        mother, child = now - AGES, now - 1 - AGES
        born = cohorts.births[mother[:, None], _AT_BIRTH]
        living = born * self.alive[child, AGES]
        for age in ages[~living[ages].any(axis=1)]:
            raise ChainsError(f"ages: no woman of {age} has a living child in {year}")
        # Sizes keep the share of the children who are born and alive by now.
        share = np.minimum(living[ages].sum(axis=1) / cohorts.births[mother[ages]].sum(axis=1), 1)
        own = family_sizes.thinned(self.sizes[:, mother[ages]], share)
        counts = np.arange(own.shape[2])

        wed = (
            living[ages] * self.married[child] * np.clip(AGES + 1 - self.marriage_age[child], 0, 1)
        )
        married = wed.sum(axis=1) / living[ages].sum(axis=1)
        spouses = np.where(married[:, None] > 0, wed, living[ages])
        spouses /= spouses.sum(axis=1, keepdims=True)
        # [own age, the in-law mother's age]: the chance of such in-laws, with either alive.
        rivals = spouses @ self._parents_alive(mother, child).T
        survival = np.minimum(rivals.sum(axis=1), 1)
        of_rivals = np.where(
            survival[:, None] > 0, ratio(rivals, survival[:, None]), np.eye(len(AGES))[ages]
        )
        siblings = family_sizes.thinned(
            (of_rivals @ _sibships(self.sizes[:, mother]))[..., 1:], share
        )
        in_laws = np.insert(married[:, None] * siblings, 0, 1 - married, axis=2)

        cases = in_laws.reshape(-1, len(counts))
        each = sibship_rates(len(counts), cases, np.tile(survival, 3), drawn=False).reshape(
            *own.shape, -1
        )
        parents = np.einsum("kan,kanr->kra", own, each[..., :2])
        children = np.einsum("an,anr->ra", _sibships(own[0]), each[0, ..., 2:])
        first, last = cohorts.rates.covered or (-np.inf, np.inf)
        early = ratio(born @ (year - 1 - AGES < first), born.sum(axis=1))
        return np.column_stack(
            [
                *(own[0] @ counts, own[0, :, 0], married, survival, *parents[0], *children),
                *branching.ladder_among(own[0], in_laws[0], survival),
                *(parents[1, 0], parents[2, 0], np.maximum(early[ages], rivals @ early)),
                np.full(len(ages), year > last + 1),
            ]
        )

    def _parents_alive(self, mother: np.ndarray, child: np.ndarray) -> np.ndarray:
        """On the grid, the chance that a child has a mother of that age, and a parent alive."""
        ages = self.cohorts.mothers_ages[child, _AT_BIRTH]
        hers = 1 - _survival(self.cohorts.female, mother, 0)
        his = 1 - _survival(self.cohorts.male, mother, self.gap)
        joint = ages * (1 - hers * his)
        # The total takes the two deaths as independent, as `rates_by_age` does.
        mothers, fathers = ((ages * (1 - dead)).sum(axis=0) for dead in (hers, his))
        either = 1 - (1 - mothers) * (1 - fathers)
        return joint * ratio(either, joint.sum(axis=0))

    def women(self, year: int) -> np.ndarray:
        return self.cohorts.women[year - self.cohorts.first]


def _sibships(sizes: np.ndarray) -> np.ndarray:
    children = sizes * np.arange(sizes.shape[-1])
    return ratio(children, children.sum(axis=-1, keepdims=True))


def _survival(life: Mortality, mother: np.ndarray, gap: int) -> np.ndarray:
    """From a child's birth to now, for a parent so much older than the mother."""
    cohort, last = (mother - gap)[:, None], AGES[-1]
    now, then = (
        life.lx[cohort, np.minimum(_NOW + gap, last)],
        life.Lx[cohort, np.minimum(_AT_BIRTH + gap, last)],
    )
    return np.minimum(ratio(np.broadcast_to(now, then.shape), then), 1)


def _age(value: Any, place: str) -> float:
    if not 0 <= checks.finite(value, place) <= 80:
        raise ChainsError(f"{place}: {value!r} is not an age from 0 to 80")
    return float(value)
