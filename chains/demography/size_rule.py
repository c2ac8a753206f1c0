"""Completed family sizes from a cohort's mean, and from what is known of its country and region.

Birth rates fix the mean. The rule adds how many women stay childless, and how many mothers stop at
one, two and three children. docs/algorithms.md explains it.
"""

from functools import cache

import numpy as np
import pandas as pd

from chains.demography.data import read_rows
from chains.demography.kriging import Kriging, Points
from chains.demography.parity import poisson_chances

FILE = "family_sizes.csv"
_MOTHERS = ["one", "two", "three", "more"]
_SOURCES_DIFFER = 0.16  # the typical gap in log K between a census and summed birth rates
_BEYOND_FOUR = 0.6  # a large family's usual births past four, for each of a mother's past one
_NEAR, _WIDEST_GAP = 2.5, 12  # in years
_SAME_MEAN = 0.15


class SizeRule:
    """The fit to a table with the columns of the bundled file."""

    def __init__(self, observed: pd.DataFrame) -> None:
        self.observed = observed
        rows = observed.dropna(subset="childless")
        mean = rows["mean"].to_numpy()
        of_mothers = mean / (1 - rows["childless"].to_numpy())
        k = (of_mothers - mean) * (of_mothers - 1) / mean
        self.log_k = Kriging(_points(rows), np.log(k)[:, None])

        rows = observed.dropna(subset=_MOTHERS)
        log_k = self.log_k.line[0, 0] + self.log_k.distance(_points(rows)).value[:, 0]
        of_mothers = _mothers_mean(rows["mean"].to_numpy(), log_k)
        self.mothers_means = of_mothers.min(), of_mothers.max()
        shares = rows[_MOTHERS].to_numpy()
        going_on = 1 - shares.cumsum(axis=1)[:, :-1]
        odds = shares[:, :-1] / going_on
        self.stopping = Kriging(_points(rows), np.log(odds), np.log(of_mothers - 1))


class CountryRule:
    """The rule for one population's cohorts. Each `mean` is their births for each woman.

    `errors` moves an estimate by so many standard errors, towards more women alone.
    """

    def __init__(self, rule: SizeRule, country: int | None, born: np.ndarray) -> None:
        self._rule = rule
        self._born = born
        self._observed = rule.observed[rule.observed["code"] == country]
        points = Points(np.full(len(born), country or 0), born)
        self._log_k = rule.log_k.distance(points)
        self._stopping = rule.stopping.distance(points)

    def childless(self, mean: np.ndarray, *, errors: float = 0.0) -> np.ndarray:
        """The share who never give birth."""
        error = np.hypot(self._log_k.error[:, 0], _SOURCES_DIFFER)
        log_k = self._rule.log_k.line[0, 0] + self._log_k.value[:, 0] + errors * error
        return np.asarray(1 - mean / _mothers_mean(mean, log_k))

    def sizes(
        self, mean: np.ndarray, childless: np.ndarray, width: int, *, errors: float = 0.0
    ) -> np.ndarray:
        """By cohort, the shares with 0, 1, 2, ... births. There must be one for each mother."""
        of_mothers = mean / np.maximum(1 - childless, 1e-12)
        # Beyond the means observed, the sizes are those of the nearest, tilted.
        further = np.clip(of_mothers, *self._rule.mothers_means)[:, None] - 1
        constant, slope = self._rule.stopping.line
        log_odds = constant + slope * np.log(further) + self._stopping.value
        log_odds[:, 0] += errors * self._stopping.error[:, 0]
        odds = np.exp(log_odds)
        going_on = np.cumprod(1 / (1 + odds), axis=1)
        large = going_on[:, -1:] * poisson_chances(_BEYOND_FOUR * further, np.arange(width - 4))
        return with_mean(childless, np.column_stack([going_on * odds, large]), mean)

    def is_observed(self, mean: np.ndarray, column: str) -> np.ndarray:
        """Whether a cohort is at an observation, or between two close ones, with a like mean."""
        rows = self._observed.dropna(subset=column)
        if rows.empty:
            return np.zeros(len(mean), dtype=bool)
        cohorts = np.concatenate([[-np.inf], rows["cohort"], [np.inf]])
        after = np.searchsorted(cohorts, self._born)
        since = self._born - cohorts[after - 1]
        until = cohorts[after] - self._born
        is_near = (np.minimum(since, until) <= _NEAR) | (since + until <= _WIDEST_GAP)
        their_mean = np.interp(self._born, rows["cohort"], rows["mean"])
        return np.asarray(is_near & (np.abs(mean / their_mean - 1) < _SAME_MEAN))


@cache
def bundled() -> SizeRule:
    return SizeRule(pd.DataFrame(read_rows(FILE)).replace("", "nan").astype(float))


def with_mean(childless: np.ndarray, mothers: np.ndarray, mean: np.ndarray) -> np.ndarray:
    """Sizes from 0, with the weights of 1, 2, 3, ... tilted to each mean by Newton's method."""
    further = np.arange(mothers.shape[1])
    wanted = np.log(np.maximum(mean / np.maximum(1 - childless, 1e-12) - 1, 1e-9))
    for _ in range(100):
        mothers = mothers / mothers.sum(axis=1, keepdims=True)
        found = np.maximum((mothers * further).sum(axis=1), 1e-300)
        gap = wanted - np.log(found)
        if np.abs(gap).max() < 1e-12:
            break
        slope = np.maximum((mothers * further**2).sum(axis=1) / found - found, 1e-9)
        mothers = mothers * np.exp(np.clip(gap / slope, -1, 1)[:, None] * further)
    return np.column_stack([childless, mothers * (1 - childless)[:, None]])


def _mothers_mean(mean: np.ndarray, log_k: np.ndarray) -> np.ndarray:
    """K is the odds of having no child, times a mother's further births. It varies little."""
    return np.asarray((1 + mean + np.sqrt((1 - mean) ** 2 + 4 * np.exp(log_k) * mean)) / 2)


def _points(rows: pd.DataFrame) -> Points:
    return Points(rows["code"].to_numpy(int), rows["cohort"].to_numpy(float))
