"""Completed family sizes for many cohorts at once: a row for each, and a column for each size."""

from collections.abc import Collection
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from chains import ChainsError, sibships
from chains.demography import size_rule
from chains.demography.by_year import interpolated, listed
from chains.demography.cohorts import Cohorts
from chains.demography.parity import poisson_chances
from chains.errors import unknown
from chains.support import checks

_NINE_IN_TEN = 1.645  # standard errors
_FADING = 20  # the years in which listed sizes' difference from the rule falls to 1 / e
_MOST_CHILDLESS = 0.8


def narrowest(mean: ArrayLike, sizes: int) -> np.ndarray:
    """Sizes with this mean and the least variance."""
    return np.maximum(0, 1 - np.abs(np.arange(sizes) - np.asarray(mean)[..., None]))


def poisson(mean: np.ndarray, sizes: int) -> np.ndarray:
    shares = poisson_chances(mean[:, None], np.arange(sizes))
    return shares / shares.sum(axis=1, keepdims=True)


def stacked(rows: Collection[np.ndarray]) -> np.ndarray:
    """Sizes of different lengths, as one array."""
    width = max(map(len, rows))
    return np.array([np.pad(row, (0, width - len(row))) for row in rows])


class FamilySizes:
    """What the options `childless` and `sizes` make of a population's cohorts.

    `kind` is "rule", "poisson", "childless", "by order", "given" or "given by cohort".
    """

    def __init__(self, cohorts: Cohorts, childless: Any, sizes: Any) -> None:
        self.born = cohorts.born
        self._mean = cohorts.births.sum(axis=1)
        self._means_of_variants = cohorts.means_of_variants
        self._rule = size_rule.CountryRule(size_rule.bundled(), cohorts.rates.country, self.born)
        self.kind = _kind(childless, sizes, by_order=cohorts.sizes is not None)
        self._childless = None if childless is None else _childless(childless, cohorts.born)
        self._given = cohorts.sizes if self.kind == "by order" else None
        self._is_given = np.full(len(cohorts.born), self.kind in ("by order", "given"))
        if self.kind in ("given", "given by cohort"):
            rows = _listed_sizes(sizes)
            self._given = interpolated(rows, cohorts.born)
            self._is_given |= (min(rows) <= cohorts.born) & (cohorts.born <= max(rows))

    @cached_property
    def used(self) -> np.ndarray:
        return self._completed(self._mean)

    @property
    def of_the_same_mean(self) -> np.ndarray:
        """Poisson sizes, and the narrowest."""
        mean = (self.used * np.arange(self._width)).sum(axis=1)
        as_poisson = self.used if self.kind == "poisson" else poisson(mean, self._width)
        return np.array([as_poisson, narrowest(mean, self._width)])

    @property
    def doubts(self) -> np.ndarray:
        """Sizes at both ends of each range: of fertility, the childless and only children."""
        ends = (-_NINE_IN_TEN, _NINE_IN_TEN)
        found = [self._completed(mean) for mean in self._means_of_variants]
        if self.kind in ("rule", "given by cohort"):
            found += [self._completed(self._mean, childless_errors=end) for end in ends]
        if self.kind in ("rule", "given by cohort", "childless"):
            found += [self._completed(self._mean, only_child_errors=end) for end in ends]
        return np.reshape(found, (len(found), *self.used.shape))

    def is_observed(self, column: str = "childless") -> np.ndarray:
        """By cohort, whether the user or the bundled observations gave that column."""
        if self.kind == "poisson":
            return np.zeros_like(self._is_given)
        if self.kind == "childless" and column == "childless":
            return np.ones_like(self._is_given)
        return self._is_given | self._rule.is_observed(self._mean, column)

    @cached_property
    def _width(self) -> int:
        """Enough sizes to leave out less than one family in a million."""
        means = np.array([self._mean, *self._means_of_variants])
        most = (means if self._childless is None else means / (1 - self._childless)).max()
        given = 0
        if self._given is not None:
            given = self._given.shape[1]
            most = max(most, (self._given @ np.arange(given)).max())
        return max(int(most + 6 * most**0.5 + 5), given, 8)

    def _completed(
        self, mean: np.ndarray, *, childless_errors: float = 0, only_child_errors: float = 0
    ) -> np.ndarray:
        if self.kind == "poisson":
            return poisson(mean, self._width)
        if self._given is not None and self._is_given.all():
            return _widened(self._given, self._width)
        if self._childless is None:
            childless = self._rule.childless(mean, errors=childless_errors)
        else:  # each mother needs a birth
            childless = np.maximum(self._childless, 1 - mean)
        sizes = self._rule.sizes(mean, childless, self._width, errors=only_child_errors)
        if self._given is None or not self._is_given.any():
            return sizes
        return _joined(sizes, _widened(self._given, self._width), self._is_given)


def cohorts_needed(years: list[int], sizes: Any) -> tuple[int, int]:
    """The span to give `Cohorts`. Listed sizes reach cohorts beyond them, so it holds those too."""
    cohorts = list(_listed_sizes(sizes)) if _is_by_cohort(sizes) else []
    reach = 20 * _FADING
    ends = np.clip([*years, *cohorts], min(years) - reach, max(years) + reach)
    return int(ends.min()), int(ends.max())


def _kind(childless: Any, sizes: Any, *, by_order: bool) -> str:
    if isinstance(sizes, str) and sizes.lower() != "poisson":
        raise unknown("family sizes", sizes, ["poisson"])
    if isinstance(sizes, str) and childless is None:
        return "poisson"
    if (childless is not None) + (sizes is not None) + by_order > 1:
        raise ChainsError("give only one of `childless`, `sizes` and birth rates by order")
    if sizes is not None:
        return "given by cohort" if _is_by_cohort(sizes) else "given"
    if childless is not None:
        return "childless"
    return "by order" if by_order else "rule"


def _childless(given: Any, born: np.ndarray) -> np.ndarray:
    shares = interpolated(listed(given, "childless", checks.probability), born)
    if shares.max() > _MOST_CHILDLESS:
        raise ChainsError(f"childless: {shares.max():g} leaves too few mothers for the births")
    return shares


def _is_by_cohort(sizes: Any) -> bool:
    if isinstance(sizes, pd.DataFrame):
        return True
    rows = [row for _, row in sizes.items()] if hasattr(sizes, "items") else []
    return any(np.ndim(row) or hasattr(row, "items") for row in rows)


def _listed_sizes(sizes: Any) -> dict[int, np.ndarray]:
    if _is_by_cohort(sizes):
        by_cohort = dict(sizes.iterrows()) if isinstance(sizes, pd.DataFrame) else sizes
        rows = listed(by_cohort, "sizes", lambda row, _: sibships.parent_shares(row))
    else:
        rows = {0: sibships.parent_shares(sizes)}
    return dict(zip(rows, stacked(rows.values()), strict=True))


def _widened(sizes: np.ndarray, width: int) -> np.ndarray:
    return np.pad(sizes, ((0, 0), (0, width - sizes.shape[1])))


def _joined(ruled: np.ndarray, given: np.ndarray, is_given: np.ndarray) -> np.ndarray:
    """Beyond the listed cohorts, the nearest one's difference from the rule fades away."""
    rows = np.arange(len(ruled))
    counts = np.arange(ruled.shape[1])
    edge = np.clip(rows, *rows[is_given][[0, -1]])
    left = np.exp(-np.abs(rows - edge) / _FADING)
    difference = (given - ruled)[edge] * left[:, None]
    sizes = np.clip(ruled + difference, 1e-12, 1 - 1e-9)
    # Clipping moves the mean, so it is put back.
    ratio = (given @ counts / np.maximum(ruled @ counts, 1e-12))[edge]
    mean = ruled @ counts * (1 + (ratio - 1) * left)
    carried = size_rule.with_mean(np.maximum(sizes[:, 0], 1 - mean), sizes[:, 1:], mean)
    return np.where(is_given[:, None], given, carried)
