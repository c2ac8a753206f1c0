"""Series as the UN, HFD and Eurostat publish them. The files here are made up in their layouts."""

import gzip
import math
import re

import pandas as pd
import pytest

import solvers
from chains import ChainsError, ChainsWarning
from chains.demography import (
    Fertility,
    life_table,
    rates_over_time,
    read_fertility,
    read_life_table,
    read_parity_rates,
    read_wpp,
)
from chains.demography.parity import parity_table
from marriage_chains.app import run

# Made-up rates are given to real countries.
pytestmark = pytest.mark.filterwarnings("ignore:fertility. is .* times the UN's")

LIFE = life_table(qx=[0.01] * 110)
BULK = "SortOrder,LocID,Notes,ISO3_code,ISO2_code,Location,VarID,Variant,Time,MidPeriod"
PLACES = {"1,954,,,,Micronesia": 2, "2,583,,FSM,FM,Micronesia (Fed. States of)": 1}
PORTAL = (
    "IndicatorId,IndicatorName,IndicatorShortName,Source,LocationId,Location,Iso2,Iso3,TimeId,Time,"
    "VariantId,Variant,SexId,Sex,AgeId,AgeStart,AgeEnd,Age,Value"
)


@pytest.fixture
def bulk(tmp_path):
    """Seven groups at 40 for each 1,000 make 1.4 children. A death rate of 0.05 gives 20 years."""

    def write(name, heading, rows):
        (tmp_path / name).write_bytes(gzip.compress("\n".join([heading, *rows]).encode()))
        return tmp_path / name

    def deaths(year):
        rows = [
            f"{place},2,Medium,{year},{year}.5,{sex},{age},{rate * times}"
            for place, times in PLACES.items()
            for sex, rate in {"Male": 0.1, "Female": 0.05}.items()
            for age in [*range(100), "100+"]
        ]
        return write(f"WPP2024_Life_Table_{year}.csv.gz", f"{BULK},Sex,AgeGrp,mx", rows)

    levels = {("Medium", 2023): 40, ("Medium", 2024): 50, ("High", 2024): 60, ("Low", 2024): 30}
    rows = [
        f"{place},2,{variant},{year},{year}.5,{age}-{age + 4},{level * times},14.3"
        for place, times in PLACES.items()
        for (variant, year), level in levels.items()
        for age in range(15, 50, 5)
    ]
    births = write("WPP2024_Fertility_by_Age5.csv.gz", f"{BULK},AgeGrp,ASFR,PASFR", rows)
    return [deaths(2023), deaths(2024)], births


def hfd(file, title, heading="Year Age ASFR", row="2000 {age} 0.05", name="hfd.txt"):
    rows = [row.format(age=age) for age in range(15, 50)]
    return file("\n".join([title, "Last modified: 01/01/2024", heading, *rows]), name)


def hmd(file, country):
    rows = [f"2000 {age} 0.02 0.02 0.02" for age in [*range(110), "110+"]]
    title = f"{country}, Death rates (period 1x1), Last modified: 12 Mar 2024\n"
    return file("\n".join([title, "Year Age Female Male Total", *rows]), "Mx_1x1.txt")


def test_the_uns_bulk_files(bulk):
    deaths, births = bulk
    rates = rates_over_time(deaths, births, country="Micronesia")
    assert rates.table["tfr"].tolist() == pytest.approx([1.4, 1.75])
    assert rates.table.loc[2024, ["e0_female", "e0_male"]].tolist() == pytest.approx([20, 10], 0.01)
    assert (rates.country, rates.projected_from) == (583, 2024)
    assert [one.sum() for one in rates.births_range] == pytest.approx([1.4 + 1.05, 1.4 + 2.1])
    high = rates_over_time(deaths, births, country="FM", variant="high")
    assert high.table["tfr"].tolist() == pytest.approx([1.4, 2.1])
    assert read_fertility(births, country=954, year=2023).both_sexes.sum() == pytest.approx(2.8)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"country": None}, "holds Micronesia and .*; give a `country`"),
        ({"country": "Peru"}, "has no rows for Peru"),
        ({"variant": "constant"}, "unknown variant 'constant'; valid: Medium, High, Low"),
        ({"births": "daughters"}, "counts births of both sexes"),
    ],
)
def test_what_a_bulk_file_cannot_give(bulk, options, message):
    with pytest.raises(ChainsError, match=message):
        rates_over_time(*bulk, **{"country": "FM"} | options)


def test_a_year_in_two_files(bulk):
    deaths, births = bulk
    with pytest.raises(ChainsError, match="has 2023, and so has an earlier table"):
        rates_over_time([deaths[0], deaths[0]], births, country="FM")


def test_a_fault_in_a_bulk_file_keeps_its_line(bulk):
    _, births = bulk
    lines = gzip.decompress(births.read_bytes()).decode().split("\n")
    lines[30] = lines[30].replace(",40,", ",x,")
    births.write_bytes(gzip.compress("\n".join(lines).encode()))
    with pytest.raises(ChainsError, match="line 31: 'x' under 'ASFR'"):
        read_fertility(births, country="FM", year=2023)


@pytest.mark.parametrize("separator", [",", "|"])
def test_the_data_portals_exports(file, separator):
    def export(indicator, sex, values):
        rows = [
            f'68,"{indicator}",X,WPP,710,South Africa,ZA,ZAF,72,2021,4,{variant},3,{sex},{age},'
            f"{age},{age + 1},{age},{value * times}"
            for variant, times in {"Median": 1, "95% upper bound": 1.2}.items()
            for age, value in values.items()
        ]
        text = "\n".join([PORTAL, *rows]).replace(",", separator).replace("x|n", "x,n")
        return file("sep =|\n" * (separator == "|") + text, "export.csv")

    rates = dict.fromkeys(range(15, 50), 60)
    births = export("Fertility rates by age of mother (1-year)", "Both sexes", rates)
    assert read_fertility(births).both_sexes.sum() == pytest.approx(2.1)
    with pytest.raises(ChainsError, match="holds 'Live births by age of mother'"):
        read_fertility(export("Live births by age of mother", "Both sexes", rates))
    rates = dict.fromkeys(range(101), 0.02)
    deaths = export("Age specific mortality rate m(x,n) - complete", "Female", rates)
    assert read_life_table(deaths).expectancy == pytest.approx(50, abs=0.1)


def test_dots_from_45_are_no_births(file):
    rows = [f"JPN 2000 {age} {0.05 if age < 45 else '.'} 0" for age in range(15, 56)]
    title = "Conditional fertility rates by calendar year, age and birth order\nLast modified:"
    path = file("\n".join([title, "Code Year Age m1x m2x", *rows]), "mi.txt")
    childless = parity_table(read_parity_rates(path)).completed_sizes[0]
    assert childless == pytest.approx(math.exp(-30 * 0.05), abs=0.001)
    assert rates_over_time(LIFE, path).table["tfr"][2000] == pytest.approx(1 - childless)
    with pytest.raises(ChainsError, match="count 'both'"):
        rates_over_time(LIFE, path, births="daughters")


def test_many_births_may_not_go_missing_at_45(file):
    rows = [f"{age}-{age + 4},{0.1 if age < 45 else ''}" for age in range(15, 50, 5)]
    with pytest.raises(ChainsError, match="missing at age 45"):
        read_fertility(file("\n".join(["age,asfr", *rows]), "f.csv"), births="both")


def test_an_empty_year_of_eurostats(file):
    rows = [f"A,NR,Y{age},SE\t0.04 \t: \t0.06 p" for age in range(15, 50)]
    heading = "freq,unit,age,geo\\TIME_PERIOD\t2001 \t2002 \t2003 "
    path = file("\n".join([heading, *rows]), "demo_frate.tsv")
    rates = rates_over_time(LIFE, path, births="both")
    assert rates.table["tfr"].tolist() == pytest.approx([1.4, 1.75, 2.1])
    assert "has no values for 2002" in rates.notes[0] and rates.name == "Sweden"
    with pytest.raises(ChainsError, match="has no values for 2002"):
        read_fertility(path, year=2002, births="both")


def test_an_empty_year_among_eurostats_open_groups(file):
    ages = ["Y_LT1", *(f"Y{age}" for age in range(1, 100)), "Y_GE85", "Y_OPEN"]
    rows = [f"A,DEATHRATE,F,{age},SE\t0.05 \t: \t0.1 " for age in ages]
    heading = "freq,indic_de,sex,age,geo\\TIME_PERIOD\t2001 \t2002 \t2003 "
    births = Fertility([0] * 20 + [0.1] * 20, births="both")
    rates = rates_over_time(file("\n".join([heading, *rows]), "demo_mlifetable.tsv"), births)
    assert rates.table["e0_female"].tolist() == pytest.approx([20, 15, 10], abs=0.1)


@pytest.mark.parametrize("word", ["parity", "order"])
def test_rates_by_order_of_no_stated_kind(file, word):
    def table(*rates):
        rows = [",".join(map(str, [age, *rates])) for age in range(15, 45)]
        return file("\n".join([f"age,{word}1,{word}2,{word}3", *rows]), "orders.csv")

    for first in (0.028, 0.046):  # the second as in a year of many weddings
        with pytest.raises(ChainsError, match=f"does not say what kind '{word}1' is"):
            read_parity_rates(table(first, 0.02, 0.008))
    # First births that sum to 2.1 can only be for each childless woman.
    chances = read_parity_rates(table(0.07, 0.02, 0.008))
    assert parity_table(chances).completed_sizes[0] == pytest.approx(math.exp(-2.1), abs=0.001)


@pytest.mark.parametrize(
    ("title", "heading", "row", "shape"),
    [
        ("Japan, Rates (Lexis triangles)", "Year Age Cohort ASFR", "2000 {age} 1 0.1", "triangles"),
        ("", "Year Age Cohort ASFR", "2000 {age} 1 0.1\n2000 {age} 2 0.1", "Lexis triangles"),
        ("", "Year ARDY Cohort ASFR", "2000 {age} 1 0.1", "vertical parallelograms"),
        ("", "Cohort Age ASFR", "1960 {age} 0.1", "horizontal parallelograms"),
    ],
)
def test_other_lexis_shapes_are_named(file, title, heading, row, shape):
    with pytest.raises(ChainsError, match=f"{shape}.*Lexis squares"):
        rates_over_time(LIFE, hfd(file, title, heading, row), births="both")


def test_files_of_one_country_get_its_family_sizes(file):
    births = hfd(file, "Japan, Period fertility rates by calendar year and age")
    rates = rates_over_time(hmd(file, "Japan"), births)
    assert (rates.name, rates.country, rates.sources) == ("Japan", 392, ("Mx_1x1.txt", "hfd.txt"))
    assert solvers.project(rates, years=[2035], ages=[75]).table["sizes_observed"].item()


@pytest.mark.parametrize(
    ("deaths_of", "options", "message"),
    [
        ("Japan", {"births": "daughters"}, "counts births of both sexes"),
        ("The United States of America", {}, "is for Japan, but .* is for United States"),
        ("England and Wales", {}, "is for Japan, but .* is for England and Wales"),
        ("Austria", {"country": "US"}, "is for Austria, not 'US'"),
        ("Japan", {"variant": "low"}, "has no column of variants"),
    ],
)
def test_contradictions(file, deaths_of, options, message):
    births = hfd(file, "Japan, Period fertility rates by calendar year and age")
    with pytest.raises(ChainsError, match=message):
        rates_over_time(hmd(file, deaths_of), births, **options)


def test_rates_already_read_contradict_too():
    births = Fertility([0] * 20 + [0.1] * 20, births="both")
    for options in ({"births": "daughters"}, {"variant": "low"}):
        with pytest.raises(ChainsError, match=f"^{next(iter(options))}:"):
            rates_over_time(LIFE, births, **options)


@pytest.mark.parametrize(
    ("deaths_of", "births_of", "name"),
    [
        ("Ireland", "Northern Ireland", None),
        ("Germany", "Western Germany", None),
        ("Scotland", "East Germany", None),
        ("Kanto", "Kansai", None),
        ("Scotland", "United Kingdom, Scotland", "Scotland"),
        ("West Germany", "Germany, West", "West Germany"),
        ("France, Total Population", "France", "France"),
    ],
)
def test_parts_of_countries(file, deaths_of, births_of, name):
    files = hmd(file, deaths_of), hfd(file, f"{births_of}, Period fertility rates by year")
    if name:
        assert rates_over_time(*files).name == name
    else:
        with pytest.raises(ChainsError, match=r"is for .*, but"):
            rates_over_time(*files)


@pytest.mark.parametrize(
    ("heading", "code", "country"),
    [("area", 8, None), ("code", "CA", None), ("location", "DE", None), ("iso2", "CA", 124)],
)
def test_a_tables_own_codes_are_no_countries(heading, code, country):
    table = pd.DataFrame({heading: code, "year": 2000, "age": range(15, 50), "asfr": 0.05})
    rates = rates_over_time(LIFE, table, births="both", country=code)
    assert (rates.country, rates.name) == (country, "Canada" if country else str(code))


def test_the_only_variant_that_carries_on_is_taken():
    def table(variants):
        rows = {"age": range(15, 50)}
        return pd.concat(
            pd.DataFrame(rows).assign(Variant=name, year=year, asfr=rate)
            for name, year, rate in [("Estimates", 2020, 0.04), *variants]
        )

    rates = rates_over_time(LIFE, table([("High", 2021, 0.06)]), births="both")
    assert rates.table["tfr"].tolist() == pytest.approx([1.4, 2.1])
    assert "of the variant 'high'" in rates.notes[0]
    with pytest.raises(ChainsError, match="lacks years that high and low have"):
        rates_over_time(LIFE, table([("High", 2021, 0.06), ("Low", 2021, 0.02)]), births="both")


@pytest.mark.parametrize(
    ("rates", "message"),
    [
        ({2000: 0.04, 2001: 0}, "almost no births in 2001"),
        ({1970: 0.06, 2000: 0.04}, "nothing between 1970 and 2000"),
        ({2000: 0.08}, "is 2.1. times the UN's for Japan"),
    ],
)
def test_series_that_can_hardly_be_meant(file, rates, message):
    rows = [f"{year},{age},{rate}" for year, rate in rates.items() for age in range(15, 50)]
    path = file("\n".join(["year,age,asfr", *rows]), "f.csv")
    with pytest.warns(ChainsWarning) as warned:
        rates_over_time(LIFE, path, births="both", country="Japan")
    assert any(re.search(message, str(one.message)) for one in warned)


def test_the_wrong_measure_of_deaths():
    survival = pd.DataFrame({"age": range(101), "2000": 0.99})
    with pytest.raises(ChainsError, match="is the measure right"):
        rates_over_time(survival, Fertility([0] * 20 + [0.1] * 20, births="both"), measure="mx")


@pytest.mark.filterwarnings("default::chains.ChainsWarning")
def test_the_commands_tell_of_contradictions(file, capsys):
    def flags(deaths_of):
        births = hfd(file, "Japan, Period fertility rates by calendar year and age")
        return ["--mortality", str(hmd(file, deaths_of)), "--fertility", str(births)]

    assert run(["ages", *flags("Chile")]) == 0
    assert "is for Japan, but" in capsys.readouterr().err
    assert run(["project", "--variant", "low", *flags("Japan")]) != 0
    assert "no column of variants" in capsys.readouterr().err
    assert run(["project", "--variant", "medium", *flags("Japan")]) == 0


def test_the_samples_of_the_uns_files(data):
    folder = data / "rates"
    deaths = sorted(folder.glob("un_bulk_mock/*Life*"))
    (births,) = folder.glob("un_bulk_mock/*Fertility*")
    own = rates_over_time(deaths, births, male=deaths, country="Japan")
    gap = own.table - read_wpp(country="JP").table
    assert gap["tfr"].abs().max() < 0.002 and gap["e0_male"].abs().max() < 0.3
    portal = rates_over_time(folder / "un_portal_mortality.csv", folder / "un_portal_fertility.csv")
    assert portal.name == "South Africa"
    assert portal.table.loc[2021, ["e0_female", "tfr"]].tolist() == pytest.approx([65, 2.37], 0.01)


def test_hfds_conditional_rates_for_japan(data):
    rates = rates_over_time(LIFE, data / "rates/HFD_mi_JPN_2014.txt")
    assert rates.name == "Japan"
    assert rates.table["tfr"][2005] == pytest.approx(1.26, abs=0.08)  # the ordinary rate
