"""Projections along cohorts."""

import json
import math
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest

import solvers
import viz
from chains import ChainsError, ChainsWarning, Mixing, demography
from chains.demography import Fertility, life_table, rates_over_time
from marriage_chains.app import run

AGE = np.arange(111)
WOMEN = life_table(mx=0.0003 + 0.00001 * np.exp(0.105 * AGE))
MEN = life_table(mx=0.0006 + 0.00002 * np.exp(0.103 * AGE))
IMMORTAL = life_table(qx=[0] * 124)


def bell(total):
    curve = np.exp(-((AGE - 29) ** 2) / 50) * ((AGE > 14) & (AGE < 50))
    return Fertility(total * curve / curve.sum(), births="both")


def at(age, total):
    return Fertility(total * (age == AGE), births="both")


FALLING = rates_over_time(WOMEN, {1950: bell(3), 2000: bell(1.2), 2050: bell(1.2)}, male=MEN)


@pytest.mark.parametrize("total", [0.9, 2.0, 4.0])
def test_constant_rates_give_rates_by_age(total):
    expected = solvers.rates_by_age(WOMEN, bell(total), male=MEN).table
    rates = rates_over_time(WOMEN, bell(total), male=MEN)
    found = solvers.project(rates, years=[2030], ages=expected.index, sizes="poisson").table.loc[
        2030
    ]
    assert (found[expected.columns] - expected).abs().max().max() < 0.005
    assert not found[["before_data", "after_data"]].any(axis=None)


def test_rates_by_order_give_their_own_sizes():
    by_order = demography.parity.parity_table(np.outer(bell(1).rates[:50], [2.4, 3.5, 1, 0.5]))
    expected = solvers.rates_by_age(WOMEN, by_order, ages=[70]).table
    found = solvers.project(rates_over_time(WOMEN, by_order), ages=[70]).table
    assert found[expected.columns].to_numpy() == pytest.approx(expected.to_numpy(), abs=0.005)


def test_in_laws_come_from_other_cohorts():
    """Mothers of 1950 have one child, in 1980. Those of 1960 have three, some in that year."""
    years = {1979: at(30, 1), 1980: Fertility(1.0 * np.isin(AGE, [20, 30]), births="both")}
    counts = pd.DataFrame({"age": AGE, "1980": 1.0})  # so half the spouses are of each kind
    rates = rates_over_time(IMMORTAL, years | {1981: at(30, 1)}, sex_ratio=1, women=counts)
    sizes = {1950: [0, 1], 1960: [0, 0, 0, 1]}
    row = solvers.project(rates, years=[2020], ages=[70], married=1, sizes=sizes).table.iloc[0]
    assert row["parents_net"] == pytest.approx((1 / 2 + 3 / 4) / 2)
    assert row["children_gross"] == pytest.approx(1 + (1 + 1 / 3) / 2)


@pytest.mark.parametrize(
    "mixing",
    ["homogamous", Mixing.only_children(0.2), Mixing.table([[1, 4], [4, 9]], balance=True)],
)
def test_constant_rates_give_rates_by_age_under_any_mixing(mixing):
    expected = solvers.rates_by_age(WOMEN, bell(1.5), ages=[70], mixing=mixing).table
    at_random = solvers.rates_by_age(WOMEN, bell(1.5), ages=[70]).table
    rates = rates_over_time(WOMEN, bell(1.5))
    found = solvers.project(rates, ages=[70], mixing=mixing, sizes="poisson").table
    for name in ("parents_net", "assignment", "children_net"):
        assert found[name].item() == pytest.approx(expected[name].item(), abs=0.002)
    assert abs(found["assignment"].item() - at_random["assignment"].item()) > 0.005


def test_options_by_cohort():
    def row(**options):
        return solvers.project(FALLING, years=[2050], ages=[75], **options).table.iloc[0]

    plain, fewer = row(sizes="poisson"), row(childless={1965: 0.02, 1985: 0.08})
    assert plain["childless"] == pytest.approx(math.exp(-plain["living_children"]))
    assert 0.05 < fewer["childless"] < 0.08  # some have lost every child
    assert fewer["living_children"] == pytest.approx(plain["living_children"])
    assert plain["parents_net"] == plain["if_poisson"] < fewer["parents_net"]
    assert row(married={1980: 0.9, 1989: 0.6})["married"] == pytest.approx(0.6, abs=0.001)
    assert row(marriage_age={1990: 70})["married"] == 0


def test_a_surplus_of_sons_stays_unmarried():
    rates = rates_over_time(IMMORTAL, bell(2), sex_ratio=1.5)
    assert solvers.project(rates, ages=[80]).table["married"].item() == pytest.approx(0.8)


def test_elders_weigh_each_age_and_rows_are_flagged():
    found = solvers.project(FALLING, years=[1990, 2060], ages=range(65, 111))
    table = found.table.loc[2060]
    assert not table["before_data"][:20].any() and found.table.loc[1990, "before_data"].all()
    assert found.elders["after_data"].tolist() == [False, True]
    steady = rates_over_time(IMMORTAL, at(25, 1), sex_ratio=1)
    assert solvers.project(steady).elders["living_children"].item() == pytest.approx(1)
    assert (
        table["parents_net"].min() < found.elders["parents_net"][2060] < table["parents_net"].max()
    )


def test_ability_and_choice():
    projection = solvers.project(FALLING, years=[2040])
    seen = projection.coresidence(pd.DataFrame({"year": [1990, 2020], "observed": [0.6, 0.3]}))
    table, split = seen.table, seen.change()
    (a, b), (r, s) = table["ability"][:2], table["realisation"][:2]
    assert (a * r, b * s) == pytest.approx((0.6, 0.3))
    assert split == pytest.approx((-0.3, (b - a) * (r + s) / 2, (s - r) * (a + b) / 2))
    assert table["constant"][2040] == pytest.approx(table["ability"][2040] * s)
    odds = s / (1 - s) * (s / (1 - s) / (r / (1 - r))) ** (20 / 30)
    assert table["continuing"][2040] == pytest.approx(table["ability"][2040] * odds / (1 + odds))
    with pytest.raises(ChainsError, match="row 0: expected a year and a share"):
        projection.coresidence(pd.DataFrame({"year": [1990], "observed": [60]}))


def test_one_failing_country_loses_no_other():
    barren = rates_over_time(life_table(qx=[0.01] * 50), bell(2))
    with ThreadPoolExecutor(2) as pool, pytest.warns(ChainsWarning, match="for B;"):
        found = solvers.project({"A": FALLING, "B": barren}, executor=pool, progress=False)
    assert found.table.loc["A"].equals(solvers.project(FALLING).table)
    assert list(found.failures) == ["B"]


@pytest.mark.parametrize("language", ["en", "ja"])
def test_plots_show_the_tables(language, tmp_path):
    found = solvers.project({"$A$": FALLING}, progress=False)
    rows = found.elders.loc["$A$"]
    for plot in (viz.plots.by_year, viz.plots.countries):
        assert plot(found, language=language).lines[0].get_ydata() == pytest.approx(
            rows["parents_net"]
        )
    bars = viz.plots.left_alone(found, language=language).patches[len(rows) :]
    assert [b.get_y() + b.get_height() for b in bars] == pytest.approx(1 - rows["parents_net"])
    ax = viz.plots.lexis(found, language=language)
    assert ax.collections[0].get_array()[0, 0] == found.table["parents_net"].iloc[0]
    viz.save(ax, tmp_path / "lexis.png", dpi=30)


def test_the_microsimulation(data):
    folder = data / "wpp2024"
    cases = pd.DataFrame(json.loads((folder.parents[1] / "cases/projection.json").read_text()))
    cases = cases.set_index(["country", "year", "age"])
    rates = demography.read_wpp(folder, cases.index.unique("country"))
    years = cases.index.unique("year")
    found = solvers.project(rates, years=years, ages=[75], sizes="poisson", progress=False)
    gap = (found.table[cases.columns] - cases).abs()
    assert gap[["childless", "parents_net"]].max().max() < 0.015
    # A count is not a share. An error of 0.004 on shares means about 10,000 women.
    assert (gap["living_children"] < 3 * np.sqrt(cases["living_children"] / 10_000)).all()


def test_japans_ability_in_1980_rests_on_earlier_rates():
    """An independent calculation gives 0.939, which explains 10 of the 33 points."""
    projection = solvers.project("Japan", years=[2050], sizes="poisson")
    seen = projection.coresidence({1980: 0.69, 2021: 0.362})
    assert seen.table["ability"][1980] == pytest.approx(0.939, abs=0.005)
    assert seen.change().ability == pytest.approx(-0.10, abs=0.005)
    assert not projection.elders["before_data"].any()


def test_observed_counts_from_a_file(data):
    seen = solvers.project("Japan", years=[2050]).coresidence(data / "rates/japan_coresidence.csv")
    assert seen.table["observed"][[1980, 2021]].tolist() == pytest.approx([0.69, 0.36], abs=0.005)


def test_the_command(data, capsys):
    flags = "--years 2025:2075:50 --ages 75:75 --sizes poisson --json --country"
    assert run(["project", "--wpp", str(data / "wpp2024"), *flags.split(), "South Korea"]) == 0
    records = json.loads(capsys.readouterr().out)
    assert [(r["year"], r["age"], r["before_data"]) for r in records] == [
        (2025, 75, False),
        (2075, 75, False),
    ]
    assert [r["parents_net"] for r in records] == pytest.approx([0.845, 0.433], abs=0.015)
