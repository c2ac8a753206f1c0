"""Death and birth rates from files."""

import math
import random
from functools import partial

import numpy as np
import pytest

import chains
from chains import ChainsError, demography
from tests.chains.demography.samples import HFD, HMD
from tests.mangling import mangle


def test_hmd_and_hfd_files(file):
    assert demography.read_life_table(file(HMD), year=2000).expectancy == pytest.approx(50)
    men = demography.read_life_table(file(HMD), year=2001, sex="male")
    assert (men.expectancy, len(men.Lx)) == (pytest.approx(25), 106)
    births = demography.read_fertility(file(HFD))
    assert (births.both_sexes.sum(), births.daughters.sum()) == pytest.approx(
        (43 * 0.041, 43 * 0.02)
    )


@pytest.mark.parametrize(
    ("heading", "value"),
    [
        ("mx", lambda age: 0.1 / 0.95),
        ("QX", lambda age: 0.1),
        ("px", lambda age: 0.9),
        ("lx", lambda age: 1000 * 0.9**age),
    ],
)
def test_plain_tables_of_each_measure(file, heading, value):
    text = f"Age;{heading}\n" + "".join(
        f"{age};{value(age)}\n".replace(".", ",") for age in range(60)
    )
    lx = demography.read_life_table(file(text)).lx
    assert lx[30] / lx[1] == pytest.approx(0.9**29)


def test_age_groups(file):
    text = "age,rate\n" + "".join(f"{age}-{age + 4},0.05\n" for age in range(15, 50, 5))
    assert demography.read_fertility(
        file(text), births="daughters"
    ).daughters.sum() == pytest.approx(1.75)


@pytest.mark.parametrize(
    ("text", "read", "message"),
    [
        (
            HMD,
            partial(demography.read_life_table, year=1999),
            "no year 1999; it covers 2000 to 2001",
        ),
        (HMD, demography.read_life_table, "give a year"),
        (
            HMD.replace(" 2000 40 0.02", " 2000 40 ."),
            partial(demography.read_life_table, year=2000),
            "line 44: mx is missing at age 40",
        ),
        (
            HMD.replace(" 2000 40 0.02 0.04 0.03\n", ""),
            partial(demography.read_life_table, year=2000),
            "age 40 is missing",
        ),
        (
            "Life tables, Females\nAge qx\n0 1\n",
            partial(demography.read_life_table, sex="male"),
            "is for the sex 'female'",
        ),
        ("age,2000\n0,0.5\n", demography.read_life_table, "say what the values are"),
        ("age,qx\n0,1.5\n", demography.read_life_table, "line 2: qx cannot be 1.5"),
        ('age,lx\n0,"100,000"\n', demography.read_life_table, "thousands or decimals"),
        ("age,lx\n0,5\n1,6\n", demography.read_life_table, "rises"),
        ("age,asfr\n20,0.1\n", demography.read_fertility, "'both' or 'daughters'"),
        ("age,asfr\n20,110\n", partial(demography.read_fertility, births="both"), "per thousand"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_bad_rate_files(file, text, read, message):
    with pytest.raises(ChainsError, match=message):
        read(file(text))


@pytest.mark.filterwarnings("ignore::chains.ChainsWarning")
@pytest.mark.parametrize(
    ("text", "read"),
    [(HMD, demography.read_life_table), (HFD, demography.read_fertility)],
    ids=["HMD", "HFD"],
)
def test_mangled_rate_files_give_a_result_or_our_error(file, text, read, rounds=100):
    rng, results = random.Random(0), []
    for _ in range(rounds):
        try:
            results.append(repr(read(file(mangle(text.encode(), rng)), year=2000)))
        except ChainsError:
            continue
    assert results and not any("nan" in result for result in results)


# Women die at 0.02 a year and men at 0.04, so they expect 50 and 25 years.
SINGLE, ABRIDGED = range(101), [0, 1, *range(5, 86, 5)]


def rows(heading, pattern, ages=SINGLE):
    return heading + "\n" + "".join(pattern.format(age) + "\n" for age in ages)


def who_ages():
    return ["<1 year", "1-4 years", *(f"{a}-{a + 4} years" for a in range(5, 85, 5)), "85+ years"]


PUBLISHED = {
    "sexes in words": rows("age,mx2015women,mx2015men", "{},0.02,0.04"),
    "sexes first": rows("age,Males mx,Females mx", "{},0.04,0.02"),
    "a column of gender": rows("gender,age,mx", "men,{0},0.04\nwomen,{0},0.02"),
    "UN periods": rows("age,mx 2010-2015,mx 2015-2020", "{},0.5,0.02", ABRIDGED),
    "UN rows": rows(
        "Location,Time,Sex,AgeGrp,AgeGrpStart,mx",
        "X,2015,Female,{0},{0},0.02\nY,2015,Female,{0},{0},0.5",
    ),
    "HMD bulk": rows("PopName Year Age mx", "Y 2015 {0} 0.5\nX 2015 {0} 0.02"),
    "WHO": rows(
        ",,2019,2019,2015,2015\nIndicator,Age Group,Male,Female,Male,Female",
        "nMx - age-specific death rate between ages x and x+n,{},0.5,0.5,0.04,0.02",
        who_ages(),
    ),
    "Eurostat": rows(
        "indic_de,sex,age,geo\\time\t2016 \t2015 ",
        "DEATHRATE,F,{0},X\t: \t0.02 e\nLIFEXP,F,{0},X\t50 \t50 ",
        ["Y_LT1", "Y_GE85", *(f"Y{age}" for age in range(1, 85))],
    ),
    "Japanese": rows(
        "年齢,死亡率(男),死亡率(女)", "{},0.04,0.02", [*(f"{a}歳" for a in range(100)), "100歳以上"]
    ),
}


@pytest.mark.parametrize("form", PUBLISHED)
def test_death_rates_as_published(file, form):
    country = "x" if form in ("UN rows", "HMD bulk") else None
    life = demography.read_life_table(
        file(PUBLISHED[form]), year=2015, measure="mx", country=country
    )
    assert life.expectancy == pytest.approx(50)
    assert life.at_exact(105) == pytest.approx(math.exp(-0.02 * 105), rel=0.001)


def test_an_abridged_table_keeps_its_own_years_lived(file):
    text = "age,lx,Lx\n0,1000,920\n1,900,3500\n" + "".join(
        f"{a},800,3900\n" for a in range(5, 80, 5)
    )
    life = demography.read_life_table(file(text + "80+,400,2000\n"))
    assert life.expectancy == pytest.approx((920 + 3500 + 15 * 3900 + 2000) / 1000)
    assert life.at_completed(range(80, 200)).sum() == pytest.approx(2000 / 1000, abs=1e-4)


def test_an_open_group_lives_on_as_the_ages_before_it_suggest():
    rates = 0.00002 * np.exp(0.1 * np.arange(130))
    whole = demography.life_table(mx=rates)
    cut = demography.life_table(mx=[*rates[:85], whole.lx[85] / whole.Lx[85:].sum()])
    assert cut.expectancy == pytest.approx(whole.expectancy)
    assert cut.at_exact([90, 100]) == pytest.approx(whole.at_exact([90, 100]), abs=0.001)


def test_a_table_that_ends_in_old_age_is_carried_on_with_a_warning(file):
    with pytest.warns(chains.ChainsWarning, match="ends at 85 with 18% alive"):
        life = demography.read_life_table(file(rows("age,mx", "{},0.02", range(86))))
    assert life.at_exact(87) / life.at_exact(85) == pytest.approx(
        math.exp(-0.022 - 0.0242), rel=1e-4
    )


def test_age_0_follows_hmd(data):
    path = data / "rates" / "USA_fltper_1x1.txt"
    for year in (1933, 1970, 2019):
        ours, published = (
            demography.read_life_table(path, year=year, measure=m) for m in ("mx", "lx")
        )
        assert [ours.lx[1], ours.Lx[0]] == pytest.approx(
            [published.lx[1], published.Lx[0]], abs=2e-5
        )


@pytest.mark.parametrize(
    ("text", "name", "message"),
    [
        (rows("age,mx", "{},20"), "a.csv", "per thousand"),
        (rows("age,mx", "{},0.02", range(50)), "a.csv", "stops in mid-life"),
        (rows("age,qx", "{},0.02", range(60)), "a.csv", "stops in mid-life"),
        (rows("age,mx", "{},0.02", [a for a in ABRIDGED if a != 30]), "a.csv", "age 30 is missing"),
        (rows("age,mx", "{},0.02"), "JPN.mltper_1x1.txt", "is for the sex 'male'"),
        (rows("Life table for men\nage,mx", "{},0.02"), "a.csv", "is for the sex 'male'"),
        (rows("age,mx_men", "{},0.02"), "a.csv", "no column of mx for the sex 'female'"),
        (rows("age,gender,mx", "{},male,0.02"), "a.csv", "no rows for the sex 'female'"),
        (rows("age,mx,nMx", "{},0.02,0.03"), "a.csv", "both 'mx' and 'nMx'"),
        (rows("age,Variant,mx", "{0},Low,0.02\n{0},High,0.03"), "a.csv", "with another 'Variant'"),
        (PUBLISHED["HMD bulk"], "a.csv", "holds Y and X; give a `country`"),
    ],
    ids=lambda value: value if "\n" not in value else "",
)
def test_death_rates_that_cannot_be_right(file, text, name, message):
    with pytest.raises(ChainsError, match=message):
        demography.read_life_table(file(text, name))


def test_the_right_series_of_birth_rates(file):
    def total(text, **options):
        return demography.read_fertility(file(text), births="both", **options).both_sexes.sum()

    ages = range(15, 50)
    assert total(rows("age,ASFR1985,ASMFR1985", "{},0.04,0.2", ages)) == pytest.approx(1.4)
    assert total(rows("age,urban,rural", "{},0.04,0.2", ages), column="rural") == pytest.approx(7)
    assert total(rows("age,1965-1970,1970-1975", "{},0.2,0.04", ages), year=1970) == pytest.approx(
        1.4
    )
    assert total(rows("age,1965-1969,1970-1974", "{},0.2,0.04", ages), year=1969) == pytest.approx(
        7
    )
    with pytest.raises(ChainsError, match="both 'urban' and 'rural'"):
        total(rows("age,urban,rural", "{},0.04,0.2", ages))
    with pytest.raises(ChainsError, match="age 25 is missing"):
        total("age,asfr\n15-19,0.1\n20-24,0.1\n30-34,0.1\n")


def births_by_parity(path):
    return demography.parity.parity_table(demography.read_parity_rates(path))


def test_rates_by_birth_order(file):
    def table(heading, rates):
        return births_by_parity(
            file(rows(heading, f"{{}},{rates}", range(25, 35)) + "35,0,0,0\n36,0,0,0\n")
        )

    # A rate that ignores parity gives that many births a year, within HFD's half-year rule.
    assert table("age,m1x,m2x,m3px", "0.15,0.15,0.15").rates.sum() == pytest.approx(1.5, abs=0.015)
    assert table("age,ASFR1,ASFR2,ASFR3p", "0.08,0.05,0").completed_sizes[:3] == pytest.approx(
        [0.2, 0.3, 0.5]
    )
    with pytest.raises(ChainsError, match="'m2x' is missing at age 26"):
        table("age,m1x,m2x,m3px", "0.15,.,.")


def test_published_birth_rates(data):
    sweden = births_by_parity(data / "rates" / "SWE_pft_1970_m.txt")
    assert sweden.rates.sum() == pytest.approx(1.9515, abs=0.0005)
    assert sweden.completed_sizes[:4] == pytest.approx([0.1360, 0.1707, 0.4059, 0.2094], abs=0.0005)
    japan = demography.read_fertility(
        data / "rates" / "japan_fmsb_Jfert.csv", year=1985, births="both"
    )
    assert japan.both_sexes.sum() == pytest.approx(1.764, abs=0.0005)
