"""Death and birth rates from files."""

import random
from functools import partial

import pytest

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
