"""A regression over countries and cohorts that passes through what each is known to do.

A country's distance from the line is its region's plus its own. Both drift, so what is known of
one cohort says less and less about cohorts further off. This is known as kriging.
"""

from typing import NamedTuple

import numpy as np

from chains.demography import places

# By maximum likelihood on childlessness, rounded.
_REGIONS_SHARE = 0.35  # of the variance about the line
_MEMORY = 50  # the years in which the likeness of two cohorts falls to 1 / e
_NOISE = 0.004  # the variance of an observation, as a share of that about the line


class Points(NamedTuple):
    """Cohorts. A country of 0 is one that is not known."""

    country: np.ndarray
    born: np.ndarray


class Distance(NamedTuple):
    """From the line, by point and measure."""

    value: np.ndarray
    error: np.ndarray  # its standard error


class Kriging:
    """`line` has a row for the constant and for each predictor, and a column for each measure."""

    def __init__(self, known: Points, values: np.ndarray, *predictors: np.ndarray) -> None:
        self._known = known
        self._inverse = np.linalg.inv(_likeness(known, known) + _NOISE * np.eye(len(values)))
        terms = np.column_stack([np.ones(len(values)), *predictors])
        weighted = self._inverse @ terms
        self.line = np.linalg.solve(terms.T @ weighted, weighted.T @ values)
        self._distances = values - terms @ self.line
        squares = (self._distances * (self._inverse @ self._distances)).sum(axis=0)
        self._variance = squares / (len(values) - len(self.line))

    def distance(self, points: Points) -> Distance:
        near = np.isin(_regions(self._known), _regions(points))  # no others count
        likeness = _likeness(points, Points(self._known.country[near], self._known.born[near]))
        # Not `@`, which starts threads that crawl on a busy machine.
        weights = np.einsum("pk,kj->pj", likeness, self._inverse[np.ix_(near, near)])
        unexplained = np.maximum(1 - (weights * likeness).sum(axis=1), 0)
        error = np.sqrt(np.outer(unexplained, self._variance))
        return Distance(np.einsum("pk,km->pm", weights, self._distances[near]), error)


def _likeness(some: Points, others: Points) -> np.ndarray:
    same_country = some.country[:, None] == others.country
    same_region = _regions(some)[:, None] == _regions(others)
    shared = _REGIONS_SHARE * same_region + (1 - _REGIONS_SHARE) * same_country
    return np.asarray(shared * np.exp(-np.abs(some.born[:, None] - others.born) / _MEMORY))


def _regions(points: Points) -> np.ndarray:
    codes, place = np.unique(points.country, return_inverse=True)
    return np.array([places.by_code()[code].within if code else 0 for code in codes])[place]
