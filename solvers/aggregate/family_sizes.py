"""Completed family sizes for many cohorts at once: a row for each, and a column for each size."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from chains import ChainsError, sibships
from chains.demography.by_year import interpolated, listed
from chains.demography.cohorts import Cohorts
from chains.demography.parity import poisson_chances
from chains.support import checks


def narrowest(mean: ArrayLike, sizes: int) -> np.ndarray:
    """Sizes with this mean and the least variance."""
    return np.maximum(0, 1 - np.abs(np.arange(sizes) - np.asarray(mean)[..., None]))


def poisson(mean: np.ndarray, sizes: int) -> np.ndarray:
    shares = poisson_chances(mean[:, None], np.arange(sizes))
    return shares / shares.sum(axis=1, keepdims=True)


def completed(cohorts: Cohorts, childless: Any, sizes: Any) -> tuple[np.ndarray, str]:
    """The sizes to use, then Poisson and the narrowest of the same means; and what is assumed."""
    mean, given = cohorts.births.sum(axis=1), cohorts.sizes
    if (childless is not None) + (sizes is not None) + (given is not None) > 1:
        raise ChainsError("give only one of `childless`, `sizes` and birth rates by order")
    words, known = "follow the birth rates by order", np.full(len(mean), given is not None)
    if sizes is not None:
        given, known, words = _listed_sizes(sizes, cohorts.born)
    if given is not None:
        mean = np.where(known, given @ np.arange(given.shape[1]), mean)
    none = 0 * mean
    if childless is not None:
        none = interpolated(listed(childless, "childless", checks.probability), cohorts.born)
        if none.max() > 0.8:
            raise ChainsError(f"childless: {none.max():g} leaves too few mothers for the births")
    most = (mean / (1 - none)).max()
    width = max(int(most + 6 * most**0.5 + 5), 0 if given is None else given.shape[1])
    plain = poisson(mean, width)
    used = plain.copy()
    if given is not None:
        used[known] = np.pad(given, ((0, 0), (0, width - given.shape[1])))[known]
    elif childless is not None:
        used = _with_childless(mean, none, width)
        words = (
            "have the given share childless, or more where the births would not give each mother "
            "one child; mothers' sizes are Poisson without the zero"
        )
    else:
        words = "are assumed Poisson, which can overstate childlessness by far"
    return np.array([used, plain, narrowest(mean, width)]), words


def _listed_sizes(sizes: Any, born: np.ndarray) -> tuple[np.ndarray, np.ndarray, str]:
    if isinstance(sizes, pd.DataFrame):
        sizes = dict(sizes.iterrows())
    by_cohort = hasattr(sizes, "items") and any(
        np.ndim(one) or hasattr(one, "items") for _, one in sizes.items()
    )
    rows = (
        listed(sizes, "sizes", lambda one, _: sibships.parent_shares(one))
        if by_cohort
        else {0: sibships.parent_shares(sizes)}
    )
    width = max(map(len, rows.values()))
    shares = interpolated({c: np.pad(row, (0, width - len(row))) for c, row in rows.items()}, born)
    words = "are as given, and the birth rates set only their timing"
    if not by_cohort:
        return shares, np.ones(len(born), dtype=bool), words
    words = f"of the cohorts of {min(rows)} to {max(rows)} {words}; those of others are Poisson"
    return shares, (min(rows) <= born) & (born <= max(rows)), words


def _with_childless(mean: np.ndarray, none: np.ndarray, width: int) -> np.ndarray:
    none = np.maximum(none, 1 - mean)
    of_mothers = np.maximum(mean / np.maximum(1 - none, 1e-12), 1 + 1e-9)
    low, high = of_mothers - 1, of_mothers
    for _ in range(40):  # the Poisson mean that gives this once the zero is left out
        rate = (low + high) / 2
        too_high = rate / -np.expm1(-rate) > of_mothers
        low, high = np.where(too_high, low, rate), np.where(too_high, rate, high)
    mothers = poisson(rate, width)[:, 1:]
    return np.column_stack([none, mothers * ((1 - none) / mothers.sum(axis=1))[:, None]])
