"""The bundled rates, counts and names."""

from importlib.resources import files

import numpy as np
import pandas as pd
import pytest

import solvers
from chains import ChainsError
from chains.demography import places, read_wpp
from chains.demography.data import earlier_rates, packed
from chains.demography.periods import Periods
from chains.demography.rate_files.wpp_folder import Folder


@pytest.mark.parametrize(
    ("name", "code"),
    [
        *[(name, 392) for name in ("Japan", "JP", "jpn", 392, "日本")],
        ("Laos", 418),
        ("Ivory Coast", 384),
        ("cote d’ivoire", 384),
        ("Hong Kong", 344),
        ("the Gambia", 270),
        ("St. Kitts & Nevis", 659),
        ("NA", 516),
        ("004", 4),
        ("Micronesia", 583),
        ("Niger", 562),
    ],
)
def test_names(name, code):
    assert read_wpp(country=name).country == code


def test_no_name_belongs_to_two_places():
    for place in places.by_code().values():
        names = [place.en, place.ja, place.code, *place.other_names]
        assert {places.named(name) for name in names} == {place}


def test_a_region_stands_for_its_countries():
    assert list(read_wpp(country="Australia/New Zealand")) == ["Australia", "New Zealand"]
    assert len(read_wpp(country="Micronesia (region)")) == 7
    assert len(read_wpp()) == len(read_wpp(country=["World", "JP"])) == 236


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ("Korea", "did you mean 'North Korea' or 'South Korea'"),
        (["JP", "Japn"], "'Japn'; did you mean 'Japan'"),
        ([], "expected a country"),
        (2.5, "expected a country"),
    ],
)
def test_what_is_no_country(given, message):
    with pytest.raises(ChainsError, match=message):
        solvers.project(given)


def test_a_variant_goes_only_with_a_name():
    with pytest.raises(ChainsError, match="variant: goes with a country's name"):
        solvers.project(read_wpp(country="JP"), variant="low")


def test_a_country_in_the_folders_place():
    with pytest.raises(ChainsError, match="give country='Japan'"):
        read_wpp("Japan")


def test_the_bundle_is_small_and_credited():
    folder = files("chains.demography.data")
    assert sum(len(one.read_bytes()) for one in folder.iterdir() if one.is_file()) < 1_000_000
    assert "CC BY 3.0 IGO" in folder.joinpath("CREDITS.md").read_text("utf-8")


def test_people_add_up():
    elders = solvers.project("Japan", years=[1940, 2020, 2022]).elders
    assert np.isnan(elders["women"][1940])
    assert elders["women"][2020] == pytest.approx(20.4e6, rel=0.02)  # the census of 2020
    assert elders["women"][2020] < elders["women"][2022]
    able = elders["women"] - elders["women_childless"] - elders["women_losing_out"]
    assert able[2020] == pytest.approx(elders["women"][2020] * elders["parents_net"][2020])


def test_a_variant_changes_only_the_women_not_yet_born():
    medium, low = (read_wpp(country="JP", variant=one).women[2100] for one in ("medium", "low"))
    assert low[81:] == pytest.approx(medium[81:])
    assert (low[65:75] < 0.9 * medium[65:75]).all()


def test_earlier_rates_meet_the_expectancies_given():
    later = packed.periods_of(752)
    kept = slice(20, None)
    tfr = {"medium": later.tfr["medium"][kept]}
    since_1950 = Periods(
        later.starts[kept], later.deaths[kept], tfr, later.timing[kept], later.sex_ratio[kept]
    )
    history = pd.DataFrame(
        {"year": [1932, 1937, 1942, 1947], "e0_both": [50, 52, 25, 60], "tfr": 3.0}
    ).assign(gap_e0_vs_wpp_1950_54=0, tfr_wpp_supplement=[np.nan, np.nan, 2, 2])
    carried = earlier_rates.carried_back(since_1950, history)
    lives = sum(carried.mortality(sex).Lx.sum(axis=1) for sex in ("female", "male")) / 2
    assert lives[:20:5] == pytest.approx([50, 52, 52 - 5, 60], abs=0.01)  # a crisis counts for 5
    assert carried.births("medium").sum(axis=1)[:20:5] == pytest.approx([3, 3, 2, 2])
    assert carried.years[0] == 1930


def test_the_korean_war_is_not_carried_back():
    """Gapminder has 38 years for the South in 1942, and the gap in 1950-54 would take off 9."""
    lives = read_wpp(country="South Korea").table.loc[1942, ["e0_female", "e0_male"]]
    assert lives.mean() == pytest.approx(38.25, abs=0.2)


def test_packing_loses_nothing_that_matters(data):
    folder = Folder(data / "wpp2024", "medium")
    counts = pd.read_csv(data / "wpp2024/population.csv").query("age >= 65")
    elders = 1000 * counts.groupby(["country_code", "year"])["female"].sum()
    for place in places.named("World").countries:
        theirs, ours = folder.periods_of(place.code), packed.periods_of(place.code)
        assert np.allclose(ours.deaths[-30:], theirs.deaths, rtol=0.0051, atol=0)
        for variant in theirs.tfr:
            assert np.allclose(ours.births(variant)[-150:], theirs.births(variant), 0.002, 1e-5)
        women = packed.women_of(place.code)[:, 13:].sum(axis=1)
        assert np.allclose(women, elders[place.code], rtol=0.0006, atol=0.1)


def test_the_bundle_and_the_folder_agree_once_1950_is_long_past(data):
    names, years = ["Japan", "Niger", "Qatar"], [2050, 2100]
    folder = solvers.project(read_wpp(data / "wpp2024", names), years=years, progress=False)
    bundle = solvers.project(names, years=years, progress=False)
    assert (folder.table["parents_net"] - bundle.table["parents_net"]).abs().max() < 0.0005


def test_micronesia_is_the_country_in_a_folder_too(data):
    names = list(read_wpp(data / "wpp2024", ["Micronesia", 954, "Laos"]))
    assert names == [
        "Micronesia (Fed. States of)",
        "Micronesia",
        "Lao People's Democratic Republic",
    ]
