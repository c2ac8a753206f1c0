"""The stable population, later births and momentum."""

import math

import numpy as np
import pytest

from chains import demography
from chains.demography import timing

AGE = np.arange(111)
LIFE = demography.life_table(mx=0.0003 + 0.00001 * np.exp(0.105 * AGE))
BIRTHS = 0.1 * np.exp(-((AGE - 28) ** 2) / 50) * (AGE > 14) * (AGE < 50)
STABLE = demography.stable_population(LIFE, BIRTHS)


def test_the_stable_population_by_hand():
    stable = demography.stable_population(demography.life_table(px=[1] * 60), [0] * 24 + [2])
    assert (stable.net_reproduction_rate, stable.generation_length) == pytest.approx((2, 24.5))
    assert stable.r == pytest.approx(math.log(2) / 24.5)
    assert timing.change_in_r(stable, delay=5.5, level=0.75) == pytest.approx(
        math.log(1.5) / 30 - stable.r
    )


def test_the_excerpts_table_2():
    first = {"r": -0.00354, "generation_length": 27.47, "mortality": 0.0010, "level": 0.92}
    second = {"r": -0.00586, "generation_length": 28.32, "mortality": 0.0007, "level": 0.81}
    rows = [first | {"delay": 0.85}, first, second | {"delay": 1.19}, second]
    found = [round(timing.approximate_change_in_r(**row), 5) for row in rows]
    assert found == [-0.00284, -0.00291, -0.00653, -0.00671]  # the third is printed as -0.00618


@pytest.mark.parametrize(("by_cohort", "delay"), [(False, 0), (True, 0), (True, 3)])
def test_momentum_equals_a_projection(by_cohort, delay):
    old = STABLE.net_maternity
    new = np.roll(old, delay) / old.sum()
    births = list(np.exp(STABLE.r * np.arange(-111, 0)))
    start = births[::-1] @ LIFE.Lx
    for year in range(1500):
        schedule = np.where(by_cohort & (year <= AGE), old, new)
        births.append(births[:-112:-1] @ schedule)
    expected = (
        timing.cohort_momentum(STABLE, delay=delay) if by_cohort else timing.period_momentum(STABLE)
    )
    # Whole-year steps put each birth half a year later than the formulas do.
    assert births[:-112:-1] @ LIFE.Lx / start == pytest.approx(expected, rel=0.005)
