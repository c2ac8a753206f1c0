"""A regression over countries and cohorts that passes through what each is known to do.

A country's distance from the line is its region's plus its own. Both drift, so what is known of
one cohort says less and less about cohorts further off. This is kriging (Cressie, 1993).
"""

from typing import NamedTuple

import numpy as np
import scipy

from chains.demography import places

# By maximum likelihood on childlessness, rounded.
_REGIONS_SHARE = 0.35  # of the variance about the line
_MEMORY = 50  # the years in which the likeness of two cohorts falls to 1 / e
_NOISE = 0.004  # the variance of an observation, as a share of that about the line


class Points(NamedTuple):
    """Cohorts. A country of 0 is one that is not known."""

    country: np.ndarray
    born: np.ndarray
    predictors: np.ndarray  # a row for each, starting with 1


class Estimate(NamedTuple):
    value: np.ndarray  # by point, for each measure
    error: np.ndarray  # its standard error


class Kriging:
    def __init__(self, known: Points, values: np.ndarray) -> None:
        """`values` has a column for each measure."""
        self._known, self._regions = known, _regions(known)
        likeness = _likeness(known, known) + _NOISE * np.eye(len(values))
        self._inverse = scipy.linalg.inv(likeness)
        weighted = self._inverse @ known.predictors
        self.line = np.linalg.solve(known.predictors.T @ weighted, weighted.T @ values)
        self._distances = values - known.predictors @ self.line
        squares = (self._distances * (self._inverse @ self._distances)).sum(axis=0)
        self._variance = squares / (len(values) - len(self.line))

    def at(self, points: Points) -> Estimate:
        near = np.isin(self._regions, _regions(points))  # no others count
        likeness = _likeness(points, Points(*(part[near] for part in self._known)))
        weights = likeness @ self._inverse[np.ix_(near, near)]
        unexplained = np.maximum(1 - (weights * likeness).sum(axis=1), 0)
        return Estimate(
            points.predictors @ self.line + weights @ self._distances[near],
            np.sqrt(np.outer(unexplained, self._variance)),
        )


def _likeness(some: Points, others: Points) -> np.ndarray:
    same_country = some.country[:, None] == others.country
    same_region = _regions(some)[:, None] == _regions(others)
    shared = _REGIONS_SHARE * same_region + (1 - _REGIONS_SHARE) * same_country
    return np.asarray(shared * np.exp(-np.abs(some.born[:, None] - others.born) / _MEMORY))


def _regions(points: Points) -> np.ndarray:
    codes, place = np.unique(points.country, return_inverse=True)
    return np.array([places.by_code()[code].within if code else 0 for code in codes])[place]
