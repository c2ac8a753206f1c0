"""Completed family sizes from a cohort's mean, and from what is known of its country and region.

Birth rates fix the mean. The rule adds how many women stay childless, and how many mothers stop at
one, two and three children. docs/algorithms.md explains it.
"""

from functools import cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from chains.demography.data import read_rows
from chains.demography.kriging import Estimate, Kriging, Points
from chains.demography.parity import poisson_chances

FILE = "family_sizes.csv"
_MOTHERS = ["one", "two", "three", "more"]
_SOURCES_DIFFER = 0.16  # the typical gap in log K between a census and summed birth rates
_BEYOND_FOUR = 0.6  # a large family's usual births past four, for each of a mother's past one
_ONE_MOTHER = 1 + 1e-9  # mothers' least mean
_NEAR, _WIDEST_GAP = 2.5, 12  # in years
_SAME_MEAN = 0.15


class Generations(NamedTuple):
    """One population's cohorts of women."""

    country: int | None
    born: np.ndarray
    mean: np.ndarray  # births for each woman


class SizeRule:
    """`errors` moves an estimate by so many standard errors, towards more women alone."""

    def __init__(self, observed: pd.DataFrame) -> None:
        """`observed` has the columns of the bundled file."""
        self.observed = observed
        rows = observed.dropna(subset="childless")
        mean = rows["mean"].to_numpy()
        of_mothers = mean / (1 - rows["childless"].to_numpy())
        k = (of_mothers - mean) * (of_mothers - 1) / mean
        self._k = Kriging(_points(rows["code"], rows["cohort"]), np.log(k)[:, None])

        rows = observed.dropna(subset=_MOTHERS)
        mean = rows["mean"].to_numpy()
        log_k = self._k.at(_points(rows["code"], rows["cohort"])).value[:, 0]
        of_mothers = _mothers_mean(mean, log_k)
        self._fitted_between = of_mothers.min(), of_mothers.max()
        further = np.log(of_mothers - 1)
        shares = rows[_MOTHERS].to_numpy()
        going_on = 1 - shares.cumsum(axis=1)[:, :-1]
        odds = shares[:, :-1] / going_on
        self._stopping = Kriging(_points(rows["code"], rows["cohort"], further), np.log(odds))

    def childless(self, women: Generations, *, errors: float = 0.0) -> np.ndarray:
        """The share who never give birth."""
        estimate = self._k.at(_points(women.country or 0, women.born))
        error = np.hypot(estimate.error[:, 0], _SOURCES_DIFFER)
        log_k = estimate.value[:, 0] + errors * error
        return np.asarray(1 - women.mean / _mothers_mean(women.mean, log_k))

    def sizes(
        self, women: Generations, childless: np.ndarray, width: int, *, errors: float = 0.0
    ) -> np.ndarray:
        """By cohort, the shares with 0, 1, 2, ... births. There must be one for each mother."""
        mean = np.maximum(women.mean / np.maximum(1 - childless, 1e-12), _ONE_MOTHER)
        # Beyond the means observed, the sizes are those of the nearest, tilted.
        within = np.clip(mean, *self._fitted_between)
        stopping = self._stopping.at(_points(women.country or 0, women.born, np.log(within - 1)))
        mothers = with_mean(_mothers_sizes(stopping, errors, within, width), mean)
        return np.column_stack([childless, mothers * (1 - childless)[:, None]])

    def is_observed(self, women: Generations, column: str = "childless") -> np.ndarray:
        """Whether a cohort is at an observation, or between two close ones, with a like mean."""
        rows = self.observed[self.observed["code"] == women.country].dropna(subset=column)
        if rows.empty:
            return np.zeros(len(women.born), dtype=bool)
        cohorts = np.concatenate([[-np.inf], rows["cohort"], [np.inf]])
        after = np.searchsorted(cohorts, women.born)
        since, until = women.born - cohorts[after - 1], cohorts[after] - women.born
        is_near = (np.minimum(since, until) <= _NEAR) | (since + until <= _WIDEST_GAP)
        their_mean = np.interp(women.born, rows["cohort"], rows["mean"])
        return np.asarray(is_near & (np.abs(women.mean / their_mean - 1) < _SAME_MEAN))


@cache
def bundled() -> SizeRule:
    return SizeRule(pd.DataFrame(read_rows(FILE)).replace("", "nan").astype(float))


def with_mean(mothers: np.ndarray, mean: np.ndarray) -> np.ndarray:
    """Shares of 1, 2, 3, ... births, tilted to each row's mean by Newton's method."""
    further = np.arange(mothers.shape[1])
    wanted = np.log(np.maximum(mean, _ONE_MOTHER) - 1)
    for _ in range(100):
        mothers = mothers / mothers.sum(axis=1, keepdims=True)
        found = np.maximum(mothers @ further, 1e-300)
        gap = wanted - np.log(found)
        if np.abs(gap).max() < 1e-12:
            break
        slope = np.maximum(mothers @ further**2 / found - found, 1e-9)
        mothers = mothers * np.exp(np.clip(gap / slope, -1, 1)[:, None] * further)
    return mothers


def _mothers_mean(mean: np.ndarray, log_k: np.ndarray) -> np.ndarray:
    """K is the odds of having no child, times a mother's further births. It varies little."""
    return np.asarray((1 + mean + np.sqrt((1 - mean) ** 2 + 4 * np.exp(log_k) * mean)) / 2)


def _mothers_sizes(stopping: Estimate, errors: float, mean: np.ndarray, width: int) -> np.ndarray:
    """From the log odds of stopping at one, two and three. Births past the fourth are Poisson."""
    odds = np.exp(stopping.value + errors * stopping.error * [1, 0, 0])
    going_on = np.cumprod(1 / (1 + odds), axis=1)
    small, large = going_on * odds, going_on[:, -1]
    beyond_four = _BEYOND_FOUR * (mean - 1)
    tail = poisson_chances(beyond_four[:, None], np.arange(width - 4))
    return np.column_stack([small, large[:, None] * tail])


def _points(country: object, born: object, *predictors: np.ndarray) -> Points:
    cohorts = np.asarray(born, dtype=float)
    countries = np.broadcast_to(np.asarray(country, dtype=int), cohorts.shape)
    return Points(countries, cohorts, np.column_stack([np.ones(len(cohorts)), *predictors]))
