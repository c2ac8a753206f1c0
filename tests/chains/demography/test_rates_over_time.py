"""Reading rates by year."""

import numpy as np
import pandas as pd
import pytest

from chains import ChainsError
from chains.demography import life_table, rates_over_time, read_wpp

DEATH_AGES = [0, 1, *range(5, 100, 5), "100+"]


@pytest.fixture
def folder(tmp_path):
    """Made-up files in the UN's layout."""

    def write(stem, values, periods=("1950-1955", "1955-1960"), ages=()):
        rows = pd.DataFrame({"age": ages} if ages else {}, index=range(len(ages) or 1))
        rows = rows.assign(**dict.fromkeys(periods, values))
        places = {900: "World", 4: "Côte Nord", 8: "Côte Sud"}
        table = pd.concat(dict.fromkeys(places.items(), rows), names=["country_code", "country"])
        table.droplevel(-1).to_csv(tmp_path / f"{stem}.txt", sep="\t")

    write("mxF5", 0.1, ages=DEATH_AGES)
    write("mxM5", 0.2, ages=DEATH_AGES)
    write("percentASFR55", [0, 50, 50, 0, 0, 0, 0], ages=[f"{a}-{a + 4}" for a in range(15, 50, 5)])
    write("sexRatio5", 1.1)
    write("tfr5", 3, ["1950-1955"])
    for stem, total in {"Low": 1, "Med": 2, "High": 2.5}.items():
        write(f"tfrproj{stem}5", total, ["1955-1960"])
    return tmp_path


def test_the_uns_layout(folder):
    rates = read_wpp(folder, "côte nord", variant="low")
    assert rates.table.loc[1954].tolist() == pytest.approx([10, 5, 3, 1.1], abs=0.01)
    assert (rates.table["tfr"][1955], rates.covered) == (pytest.approx(1), (1950, 1959))
    assert rates.births[0, 19:31].tolist() == pytest.approx([0, *[0.3] * 10, 0])
    assert list(read_wpp(folder)) == ["Côte Nord", "Côte Sud"]
    assert read_wpp(folder, "008").name == "Côte Sud"
    with pytest.raises(ChainsError, match="did you mean 'Côte Nord' or 'Côte Sud'"):
        read_wpp(folder, "Côte")


@pytest.mark.parametrize(
    ("stem", "old", "new", "message"),
    [
        ("mxF5", "Sud\t5\t0.1", "Sud\t5\t", "mxF5.txt, line 48: Côte Sud has no usable"),
        ("mxM5", "8\tCôte Sud\t5\t0.2\t0.2\n", "", "has 21 rows"),
        ("percentASFR55", "Sud\t20-24\t50", "Sud\t20-24\t0.5", "sum to 100"),
    ],
)
def test_a_fault_stays_with_its_country(folder, stem, old, new, message):
    path = folder / f"{stem}.txt"
    path.write_text(path.read_text("utf-8").replace(old, new), "utf-8")
    rates = read_wpp(folder)
    assert rates["Côte Nord"].covered
    with pytest.raises(ChainsError, match=message):
        rates["Côte Sud"]


def test_cohort_tables_are_not_taken_for_periods():
    table = pd.DataFrame({"cohort": 1960, "age": range(15, 50), "asfr": 0.05})
    life = life_table(qx=[0.01] * 110)
    with pytest.raises(ChainsError, match="is by cohort"):
        rates_over_time(life, table, births="both")
    rates = rates_over_time(life, table.rename(columns={"cohort": "year"}), births="both")
    assert rates.table["tfr"].to_dict() == {1960: pytest.approx(1.75)}


@pytest.mark.parametrize("country", ["Japan", "China", "Republic of Korea"])
def test_life_expectancies_are_the_uns(data, country):
    table = read_wpp((data / "wpp2024"), country).table.loc[1950:2015:5]
    for column, file in {"e0_female": "e0F5", "e0_male": "e0M5"}.items():
        printed = pd.read_csv((data / f"wpp2024/{file}.txt"), sep="\t", index_col="country")
        assert np.abs(table[column].to_numpy() - printed.loc[country].iloc[1:15]).max() < 0.3


def test_demokins_time_varying_model(data):
    px, asfr, women = ((data / f"rates/demokin_swe_{name}.csv") for name in ("px", "asfr", "pop"))
    rates = rates_over_time(px, asfr, births="both", women=women, sex_ratio=1.04)
    assert rates.orphanhood(1960).loc[50].round(2).tolist() == [0.31, 37.84]


def test_hmd_and_hfd_series(data):
    deaths = data / "rates/JPN_Mx_1x1.txt"
    rates = rates_over_time(deaths, (data / "rates/JPNasfrRR.txt"), male=deaths)
    # The fire-horse year, as Japan's vital statistics give it.
    assert rates.table["tfr"][1966] == pytest.approx(1.58, abs=0.02)
    assert rates.table["e0_female"][2000] > rates.table["e0_male"][2000] + 6
