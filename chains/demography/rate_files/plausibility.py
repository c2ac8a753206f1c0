"""Series that can be read, but can hardly be what the user meant."""

from collections.abc import Mapping
from itertools import pairwise
from typing import Any

import numpy as np

from chains.demography.cohorts import RatesOverTime
from chains.demography.data import packed
from chains.demography.fertility import Fertility
from chains.demography.life import LifeTable
from chains.demography.periods import FIRST_PROJECTED, FIRST_YEAR
from chains.errors import ChainsError, listing, warn

_LONGEST_GAP = 10
_SHORTEST_LIVES, _LONGEST_LIVES = 5, 105
_FEWEST_BIRTHS = 0.3
_UNLIKE = 1.25


def check_series(series: Mapping[int, Any], source: str) -> None:
    """Of one that tables gave, by year."""
    lives = {year: one.expectancy for year, one in series.items() if isinstance(one, LifeTable)}
    if lives and max(lives.values()) < _SHORTEST_LIVES:
        raise ChainsError(
            f"{source}: gives a life expectancy of {max(lives.values()):.1f} at most; is the "
            "measure right?"
        )
    births = {
        year: one.both_sexes.sum() for year, one in series.items() if isinstance(one, Fertility)
    }
    faults = {
        "deaths": [year for year, length in lives.items() if length > _LONGEST_LIVES],
        "births": [year for year, total in births.items() if total < _FEWEST_BIRTHS],
    }
    for what, years in faults.items():
        if years:
            warn(
                f"{source}: has almost no {what} in {listing(years, most=5)}, and is taken at its "
                "word; leave unknown rates blank, not 0"
            )
    for before, after in pairwise(sorted(series)):
        if after - before > _LONGEST_GAP:
            warn(
                f"{source}: has nothing between {before} and {after}; those years are interpolated"
            )


def compare_with_the_un(rates: RatesOverTime) -> None:
    """Warn if a country's past fertility is far from the UN's."""
    if not (rates.country and rates.covered):
        return
    years = np.arange(max(rates.covered[0], FIRST_YEAR), min(rates.covered[1] + 1, FIRST_PROJECTED))
    if not len(years):
        return
    periods = packed.periods_of(rates.country)
    theirs = periods.tfr["medium"][(years - periods.starts[0]) // 5]
    times = float(np.median(rates.table["tfr"][years] / theirs))
    if not 1 / _UNLIKE < times < _UNLIKE:
        warn(
            f"fertility: is {times:.2f} times the UN's for {rates.name}; check what the rates "
            "count, and whose they are"
        )
