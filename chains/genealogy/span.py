"""The years that a file is about, so that a slip such as 2839 or 74 can be told."""

import datetime
from typing import NamedTuple

import numpy as np

from chains.genealogy.bounds import LONGEST_LIFE

WILD = "years far outside the rest of the file, not used"
_FAR = 300  # years without any date
_FEW = 0.02  # of a file's dates


class Span(NamedTuple):
    first: float = -np.inf
    last: float = np.inf

    def excludes(self, years: np.ndarray) -> np.ndarray:
        return np.asarray((years < self.first) | (years > self.last))


def this_year() -> int:
    return datetime.date.today().year


def own_span(years: np.ndarray, *, exported: float = np.inf) -> Span:
    """From the first to the last of a file's years, without the wild ones at either end."""
    years = years[np.isfinite(years)].astype(np.int64)
    if not len(years):
        return Span()
    cases = np.bincount(years - years.min())
    distinct = np.flatnonzero(cases) + years.min()
    cases = cases[cases > 0]
    few = max(1, _FEW * len(years))
    now = this_year()

    gaps = np.diff(distinct)
    is_far = (gaps > _FAR) | (gaps > LONGEST_LIFE) & (distinct[1:] > now)
    starts = np.append(0, np.flatnonzero(is_far) + 1)
    firsts = distinct[starts]
    lasts = distinct[np.append(starts[1:], len(distinct)) - 1]
    sizes = np.add.reduceat(cases, starts)
    lost_century = (firsts > 0) & (lasts < 100)
    is_credible = ~lost_century & (firsts <= now)
    if not is_credible.any():
        is_credible[:] = True
    # Of two groups as large, the later is kept: a dropped digit makes a year too small.
    largest = np.flatnonzero(is_credible & (sizes == sizes[is_credible].max()))[-1]
    kept = is_credible & (sizes > few)
    kept[largest] = True
    first, last = firsts[kept][0], lasts[kept][-1]

    # A file cannot tell of years after it was written, unless it is a simulation.
    is_future = (distinct > max(now, exported)) & (distinct <= last)
    if 0 < cases[is_future].sum() <= few and first <= now:
        last = distinct[(distinct <= last) & ~is_future][-1]
    return Span(float(first), float(last))
