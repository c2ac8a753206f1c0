"""Later births and population momentum (the two-sex excerpt, section 5)."""

import math

from chains.demography.stable import StablePopulation, lotka_r
from chains.errors import ChainsError
from chains.support import checks

__all__ = ["approximate_change_in_r", "change_in_r", "cohort_momentum", "period_momentum"]


def change_in_r(stable: StablePopulation, *, delay: float = 0.0, level: float = 1.0) -> float:
    """Equation 5.6, solved exactly: births come `delay` years later, multiplied by `level`.

    Parameters
    ----------
    stable : the population, from `stable_population`
    delay : how many years later births come
    level : what birth rates are multiplied by
    """
    ages = stable.ages + checks.finite(delay, "delay")
    if (ages[stable.daughters > 0] <= 0).any():
        raise ChainsError(f"delay: {delay:g} moves births before age 0")
    births = _positive(level, "level") * stable.daughters * stable.life.at_completed(ages - 0.5)
    return lotka_r(births, ages) - stable.r


def approximate_change_in_r(
    *,
    r: float,
    generation_length: float,
    mortality: float = 0.0,
    delay: float = 0.0,
    level: float = 1.0,
) -> float:
    """Equation 5.13, with `level` for 1 - k and a constant `mortality` at childbearing ages.

    Parameters
    ----------
    r : the rate of growth before the change
    generation_length : T, in years
    mortality : the death rate at childbearing ages
    delay : how many years later births come
    level : what birth rates are multiplied by

    Examples
    --------
    >>> round(approximate_change_in_r(r=-0.00354, generation_length=27.47, level=0.92), 5)
    -0.00291
    """
    decay = checks.finite(r, "r") + checks.finite(mortality, "mortality")
    factor = _positive(level, "level") * math.exp(-decay * checks.finite(delay, "delay"))
    return (factor - 1) / _positive(generation_length, "generation_length")


def period_momentum(stable: StablePopulation) -> float:
    """Equation 5.22: final over initial size, if all women go to replacement at once.

    Parameters
    ----------
    stable : the population, from `stable_population`
    """
    return cohort_momentum(stable) / stable.net_reproduction_rate


def cohort_momentum(stable: StablePopulation, *, delay: float = 0.0) -> float:
    """Equations 5.24 and 5.25: the same if only those born from now do, `delay` years later.

    Parameters
    ----------
    stable : the population, from `stable_population`
    delay : how many years later births come
    """
    mean_age = stable.cohort_mean_age
    later = _positive(mean_age + checks.finite(delay, "delay"), "the mean age after the delay")
    stationary = abs(stable.r) < 1e-9
    growth = mean_age if stationary else (stable.net_reproduction_rate - 1) / stable.r
    return stable.birth_rate * stable.life.expectancy * growth / later


def _positive(value: float, name: str) -> float:
    if checks.finite(value, name) <= 0:
        raise ChainsError(f"{name}: must be above 0, got {value:g}")
    return float(value)
