"""The UN's rates carried back from 1950, by earlier fertility and life expectancy together."""

import numpy as np
import pandas as pd
from scipy.ndimage import median_filter
from scipy.optimize import brentq
from scipy.special import expit, logit

from chains.demography.periods import DEATH_AGES, SEXES, Periods, abridged

_LOWEST_EXPECTANCY = 20.0  # that a population bears for long
_DEEPEST_CRISIS = 5.0
_LEAP_AFTER_WAR = 10.0  # in the expectancy from 1950-55 to 1955-60


def carried_back(periods: Periods, history: pd.DataFrame) -> Periods:
    """`history` is the country's rows of before_1950.csv. Without both series, nothing changes."""
    if history.empty or history["e0_both"].isna().any():
        return periods
    history = history.sort_values("year")
    # The UN's supplement gives means of five years, and Gapminder the middle year alone.
    tfr = history["tfr_wpp_supplement"].fillna(history["tfr"]).to_numpy()
    # The middle one of three periods' rates leaves out a war, such as Korea's.
    standard = np.median(periods.deaths[:3], axis=0)
    first, second = map(_expectancy, periods.deaths[:2])
    targets = _expectancies(history, first, is_at_war=second - first > _LEAP_AFTER_WAR)
    deaths = [_with_expectancy(standard, target) for target in targets]
    held = np.maximum(np.arange(-len(history), len(periods.starts)), 0)
    return Periods(
        range(periods.starts[0] - 5 * len(history), periods.starts.stop, 5),
        np.concatenate([deaths, periods.deaths]),
        {variant: np.append(tfr, later) for variant, later in periods.tfr.items()},
        periods.timing[held],
        periods.sex_ratio[held],
    )


def _expectancies(history: pd.DataFrame, of_the_un: float, *, is_at_war: bool) -> np.ndarray:
    """Gapminder's, less its gap to the UN's in 1950-54.

    The gap shrinks with the height above the lowest expectancy. Taking all of it off would leave
    Afghanistan with 8 years. A gap in a war says nothing of other years, and is not taken off.
    """
    at_the_join = of_the_un + history["gap_e0_vs_wpp_1950_54"].iloc[0]
    given = np.append(history["e0_both"], at_the_join)
    # One year of famine or war must not stand for all five.
    usual = median_filter(given, size=3, mode="nearest")
    heights = np.maximum(given, usual - _DEEPEST_CRISIS) - _LOWEST_EXPECTANCY
    scale = 1 if is_at_war else (of_the_un - _LOWEST_EXPECTANCY) / heights[-1]
    return np.asarray(_LOWEST_EXPECTANCY + np.maximum(heights[:-1] * scale, 0))


def _with_expectancy(standard: np.ndarray, expectancy: float) -> np.ndarray:
    level = brentq(lambda level: _expectancy(_shifted(standard, level)) - expectancy, -2, 4)
    return _shifted(standard, level)


def _shifted(deaths: np.ndarray, level: float) -> np.ndarray:
    """Brass's relational model: the log odds of having died by each age rise alike."""
    widths = np.diff(DEATH_AGES)
    alive = np.exp(-np.cumsum(deaths[:, :-1] * widths, axis=1))
    hazard = -np.log(expit(logit(alive) - level))
    closed = np.diff(hazard, axis=1, prepend=0) / widths
    return np.column_stack([np.minimum(closed, 1), deaths[:, -1]])


def _expectancy(deaths: np.ndarray) -> float:
    """The mean of the two sexes'."""
    tables = (abridged(mx, sex) for mx, sex in zip(deaths, SEXES, strict=True))
    return float(np.mean([table.expectancy for table in tables]))
