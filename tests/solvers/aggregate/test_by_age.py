"""Rates by the parent's age."""

import math

import pytest

import solvers
from chains import demography


def test_rates_by_age_by_hand():
    life = demography.life_table(lx=[1] * 100)
    one_child_at_25 = demography.parity.parity_table([[0]] * 25 + [[1]])
    rates = solvers.rates_by_age(life, one_child_at_25, ages=[50, 60], married=0.8)
    assert rates.table["parents_net"].tolist() == pytest.approx([1, 0.6])
    poisson = solvers.rates_by_age(
        life, demography.Fertility([0] * 25 + [1], births="both"), ages=[50, 60], married=0.8
    )
    assert poisson.table.loc[50, "parents_net"] == pytest.approx(1 - math.exp(-1))
    assert poisson.table["if_narrowest"].tolist() == pytest.approx([1, 0.6])
    assert "assumed Poisson" in repr(poisson) and "assumed Poisson" not in repr(rates)


def test_the_pipeline_on_real_rates(data):
    def japan(year):
        women, men = (
            demography.read_life_table(data / "rates" / "JPN_Mx_1x1.txt", year=year, sex=s)
            for s in "fm"
        )
        births = demography.read_fertility(data / "rates" / "JPNasfrRR.txt", year=year)
        return solvers.rates_by_age(women, births, male=men).table

    life = demography.read_life_table(data / "rates" / "USA_fltper_1x1.txt", year=1933)
    assert life.expectancy == pytest.approx(62.80, abs=0.01)
    life = demography.read_life_table(data / "rates" / "USA_fltper_1x1.txt", year=2019)
    births = demography.parity.parity_table(
        demography.read_parity_rates(data / "rates" / "usa_cohort1964_parity_rates.csv")
    )
    tables = [japan(1985), japan(2012), solvers.rates_by_age(life, births).table]
    assert (tables[1]["parents_net"] < tables[0]["parents_net"]).all()
    for table in tables:
        assert (table["parents_net"] < table["assignment"]).all()
        assert (table["assignment"] < table["ideal_marriage"]).all()
        assert (table["ideal_marriage"] <= 1 - table["childless"] + 1e-12).all()
