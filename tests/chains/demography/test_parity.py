"""The kin paper's tables."""

import numpy as np
import pytest

from chains import ChainsError
from chains.demography import (
    life_table,
    parity,
    stable_population,
)
from tests.paths import FIXTURES


def matrix(text):
    return np.array([row.split() for row in text.split("|")], dtype=float)


TABLE_1 = matrix(""".0017407 .4141341 0 0 0 | .0242544 .0918359 .0332952 0 0
    | .0859108 .0811959 .0329524 .0211166 .0138264 | .0590142 .0411195 .0212800 .0096661 .0231163
    | .0121475 .0078002 .0049037 .0050215 .0123468 | .0015015 .0007441 .0005635 .0009414 .0038330
    | .0000302 .0000186 .0000219 .0000438 .0003051""")
TABLE_2 = matrix(""".00174 .48035 0 0 0 | .02396 .11025 .04054 0 0
    | .08236 .09008 .03800 .02521 .01888 | .05731 .04199 .02223 .01046 .02517
    | .01207 .00782 .00493 .00508 .01279 | .00150 .00074 .00056 .00094 .00385
    | .00003 .00003 .00002 .00004 .00030""")
TABLE_3 = np.loadtxt(FIXTURES / "kin_table_3.csv", delimiter=",")[:, 1:]
# The paper's life table is not printed, but table 3's row totals hold it.
LOG_ALIVE = np.log([100_000, *TABLE_3.sum(axis=1)[::5]])
LIFE = life_table(lx=np.exp(np.interp(range(51), [0, *range(15, 51, 5)], LOG_ALIVE)))
JAPAN = parity.parity_table(np.vstack([np.zeros((15, 5)), np.repeat(TABLE_2, 5, axis=0)]), LIFE)
BESIDE = JAPAN.beside_poisson()


def test_tables_2_to_4():
    assert parity.yearly_probabilities(TABLE_1, LIFE)[15::5] == pytest.approx(TABLE_2, abs=2e-5)
    assert 100_000 * JAPAN.lx[15:] == pytest.approx(TABLE_3, abs=2)
    assert round(stable_population(LIFE, JAPAN.rates).r, 5) == -0.00633  # printed -0.00634


def test_table_5():
    sizes = 100 * BESIDE.filter(like="completed", axis=0)
    assert sizes["parity"].round(1).tolist() == [39.7, 39.5, 17.7, 2.9, 0.2, 0.0]
    assert sizes["poisson"].round(1).tolist() == [43.0, 36.3, 15.3, 4.3, 0.9, 0.2]
    moments = BESIDE.loc[["mean", "variance", "sisters"]].to_numpy()
    assert moments == pytest.approx(
        matrix(".84439 .84439 | .68700 .84439 | .65799 .84439"), abs=3e-5
    )


def test_table_7():
    assert 100 * JAPAN.birth_order() == pytest.approx(
        [71.417, 24.617, 3.668, 0.267, 0.031], abs=0.001
    )
    assert 100 * JAPAN.birth_order(r=-0.00634) == pytest.approx(
        [71.173, 24.784, 3.735, 0.276, 0.032], abs=0.001
    )


def test_table_8():
    at_death = 100_000 * BESIDE.filter(like="at_death", axis=0)
    assert at_death["parity"].tolist() == pytest.approx(
        [40402, 39055, 17482, 2838, 197, 26], rel=0.001, abs=0.5
    )
    # The paper's last Poisson class is five or more.
    poisson = [*at_death["poisson"][:5], 100_000 - at_death["poisson"][:5].sum()]
    assert poisson == pytest.approx([43632, 35907, 15132, 4255, 898, 176], rel=0.001, abs=0.5)


def test_tables_9_and_10():
    assert BESIDE.loc["age_at_first_birth"].round(1).tolist() == [28.0, 27.5]
    assert JAPAN.age_by_order.round(1).tolist() == [28.0, 29.6, 31.4, 33.6, 36.0]
    assert round(JAPAN.age_at_final_order, 1) == 28.6
    assert round(JAPAN.age_at_last_birth, 2) == 29.66
    assert round(BESIDE.loc["age_at_last_birth", "poisson"], 1) == 29.6
    mothers = JAPAN.sizes_at_death[1:] / JAPAN.sizes_at_death[1:].sum()
    assert mothers == pytest.approx([0.65531, 0.29333, 0.04762, 0.00331, 0.00043], abs=2e-5)


def test_table_11():
    printed = matrix(
        ".84439 .65799 .65799 .71299 .55560 .55560 1.68877 1.31599 2.63197 2.85196 2.22241 4.44481"
    )[0]
    assert list(parity.expected_kin(JAPAN.completed_sizes).values()) == pytest.approx(
        printed, rel=1e-4
    )


def test_the_last_birth_by_hand():
    # A quarter give birth at 0.5 only, a quarter at 1.5 only, and a quarter at both.
    assert parity.parity_table([[0.5, 0], [0.5, 0.5]]).age_at_last_birth == pytest.approx(3.5 / 3)
    with pytest.raises(ChainsError, match=r"probabilities\[0, 0\]"):
        parity.parity_table([[1.5]])
