"""The stable population of one life table and one schedule of births."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import scipy
from numpy.typing import ArrayLike

from chains.demography.fertility import Fertility
from chains.demography.life import LifeTable
from chains.errors import ChainsError
from chains.support import checks
from chains.support.findings import one_row


@dataclass(frozen=True, eq=False, repr=False)
class StablePopulation:
    """From `stable_population`. Births at age x are counted at x + 1/2.

    Attributes
    ----------
    life : women's life table
    daughters : birth rates by age
    r : Lotka's rate of growth
    """

    life: LifeTable
    daughters: np.ndarray
    r: float

    @property
    def ages(self) -> np.ndarray:
        """The middle of each year of age in `daughters`."""
        return np.arange(len(self.daughters)) + 0.5

    @property
    def net_maternity(self) -> np.ndarray:
        """Daughters born at each age, for each newborn girl."""
        return self.life.at_completed(self.ages - 0.5) * self.daughters

    @property
    def net_reproduction_rate(self) -> float:
        """R0, equation 5.4 of the two-sex excerpt."""
        return float(self.net_maternity.sum())

    @property
    def mothers_ages(self) -> np.ndarray:
        """W_x: the share of newborns whose mother is of each age."""
        return self.net_maternity * np.exp(-self.r * self.ages)

    @property
    def generation_length(self) -> float:
        """T, equation 5.9: mothers' mean age in the stable population."""
        return float(self.mothers_ages @ self.ages)

    @property
    def cohort_mean_age(self) -> float:
        """Alpha, equation 5.23: a cohort's mean age at its daughters' births."""
        return float(self.net_maternity @ self.ages / self.net_reproduction_rate)

    @property
    def birth_rate(self) -> float:
        """b0, equation 5.23: births for each person and year."""
        ages = np.arange(self.life.oldest)
        return float(1 / (self.life.at_completed(ages) @ np.exp(-self.r * (ages + 0.5))))

    @property
    def notes(self) -> tuple[str, ...]:
        """What it assumes."""
        return ("Births at age x are counted at x + 1/2.",)

    @property
    def tables(self) -> dict[str, pd.DataFrame]:
        """A `summary`, and the schedules `by_age`."""
        names = "r", "net_reproduction_rate", "generation_length", "cohort_mean_age", "birth_rate"
        columns = "daughters", "net_maternity", "mothers_ages"
        by_age = pd.DataFrame({name: getattr(self, name) for name in columns}).rename_axis("age")
        return {"summary": one_row({name: getattr(self, name) for name in names}), "by_age": by_age}

    def __repr__(self) -> str:
        return (
            f"Stable population: R0 {self.net_reproduction_rate:.4f}, r {self.r:.5f}, "
            f"generation length {self.generation_length:.2f}"
        )


def stable_population(life: LifeTable, daughters: Fertility | ArrayLike) -> StablePopulation:
    """Solve Lotka's equation. A bare array must count daughters only.

    Parameters
    ----------
    life : women's life table
    daughters : a `Fertility`, or rates by age from 0

    Examples
    --------
    >>> from chains.demography import life_table
    >>> stable_population(life_table(px=[1] * 60), [0] * 24 + [0.5, 0.5])
    Stable population: R0 1.0000, r 0.00000, generation length 25.00
    """
    if not isinstance(life, LifeTable):
        raise ChainsError("life: expected a life table, from life_table or read_life_table")
    given = daughters.daughters if isinstance(daughters, Fertility) else daughters
    rates = checks.non_negative(checks.by_age(given, "daughters", zeros_before=True), "daughters")
    ages = np.arange(len(rates))
    return StablePopulation(life, rates, lotka_r(life.at_completed(ages) * rates, ages + 0.5))


def lotka_r(net_maternity: np.ndarray, ages: np.ndarray) -> float:
    """Equation 5.3, by Newton's method on its logarithm, which is convex and nearly straight."""
    bearing = net_maternity > 0
    if not bearing.any():
        raise ChainsError("birth rates: no woman lives to bear a daughter")
    logs, ages, r = np.log(net_maternity[bearing]), ages[bearing], 0.0
    for _ in range(50):
        total = scipy.special.logsumexp(logs - r * ages)
        r += total / (np.exp(logs - r * ages - total) @ ages)
    return float(r)
