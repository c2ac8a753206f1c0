"""Rate files, timing, marriage functions, households, and rates by parent's age."""

import math
import random
from functools import partial

import numpy as np
import pytest

import chains
import solvers
from chains import ChainsError, demography
from chains.demography import households, marriage, timing
from tests.test_genealogies import mangle

AGE = np.arange(111)
LIFE = demography.life_table(mx=0.0003 + 0.00001 * np.exp(0.105 * AGE))
BIRTHS = 0.1 * np.exp(-((AGE - 28) ** 2) / 50) * (AGE > 14) * (AGE < 50)
STABLE = demography.stable_population(LIFE, BIRTHS)
HMD = (
    "Land, Death rates (period 1x1)\tLast modified: 1 Jan 2020\n\n Year Age Female Male Total\n"
    + "".join(
        f" {year} {age}{'+' * (age == 110)} 0.02 {'.' if age > 105 else 0.04} 0.03\n"
        for year in (2000, 2001)
        for age in range(111)
    )
)
HFD = (
    "Land, Period fertility rates by calendar year and age\nLast modified\nYear Age ASFR\n"
    + "".join(
        f"2000 {age}{ {12: '-', 55: '+'}.get(age, '') } {'.' if age == 54 else 0.041}\n"
        for age in range(12, 56)
    )
)


@pytest.fixture
def file(tmp_path):
    def file(text, name="rates.txt"):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return tmp_path / name

    return file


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


FUNCTIONS = {
    "proportionate": marriage.proportionate_mixing,
    **{
        f"alpha {a}": partial(marriage.generalised_mean, alpha=a, beta=0.4)
        for a in (0, -1, -3, -math.inf)
    },
}


@pytest.mark.parametrize("name", FUNCTIONS)
@pytest.mark.parametrize("seed", range(5))
def test_the_axioms_of_equation_4_14(name, seed):
    function, (men, women, more) = (
        FUNCTIONS[name],
        np.random.default_rng(seed).uniform(1, 99, (3, 4)),
    )
    base = function(men, women)
    assert (base > 0).all()
    assert not function(men, 0 * women).any() and not function(0 * men, women).any()
    assert function(men + more, women).sum() >= base.sum() <= function(men, women + more).sum()
    assert function(7 * men, 7 * women) == pytest.approx(7 * base)
    rivals = function(men + np.eye(4)[0], women)[1:] - base[1:]
    assert (rivals < 0).all() if name == "proportionate" else not rivals.any()


def test_the_generalised_mean_tends_to_its_special_cases():
    mean = partial(marriage.generalised_mean, [2], [8], beta=0.25)
    assert mean(alpha=-1).item() == pytest.approx(2 * 8 / (0.25 * 8 + 0.75 * 2))
    assert mean(alpha=-1e-7).item() == pytest.approx(2**0.25 * 8**0.75, rel=1e-6)
    assert mean(alpha=-1e7).item() == pytest.approx(2, rel=1e-6)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_marriage_functions_give_a_pattern_for_rates_and_simulation(name):
    options = {
        "sizes": [0, 3, 4, 2],
        "married": 0.9,
        "mixing": marriage.pattern(FUNCTIONS[name]([30, 85, 55], [32, 75, 62])),
    }
    simulated = solvers.partial(chains.simulate(200_000, **options)).summary
    assert simulated["parents_net"] == pytest.approx(
        solvers.population_rates(**options).summary["parents_net"], abs=0.003
    )


PROPOSITIONS = [
    ([0, 0, 1], [1, 0, 0]),
    ([0, 0, 0, 1], [16 / 35, 8 / 35, 6 / 35, 1 / 7]),
    ([0, 0, 0, 0, 1], [1 / 5] * 5),
]


@pytest.mark.parametrize(("births", "slopes"), PROPOSITIONS)
def test_the_three_propositions(births, slopes):
    assert households.growth(births) == pytest.approx(slopes)
    counts = households.simulate(births, steps=100_000, households=3000).counts
    assert (counts.loc[100_000] - counts.loc[50_000]).to_numpy() / 50_000 == pytest.approx(
        slopes, abs=0.01
    )
    if len(births) == 3:
        assert counts.loc[50_000:, [1, 2]].mean().tolist() == pytest.approx(
            [6000 / 2, 6000 / 4], rel=0.02
        )


@pytest.mark.parametrize(
    ("births", "ratios"),
    [
        ([1, 1, 2, 4, 2], [60.21, 12.93, 7.02, 3.85, 1]),
        ([1, 1, 1, 1, 1], [16, 6, 8 / 3, 1]),
        ([1, 2, 3, 2, 1], [32, 12, 4, 1]),
    ],
)
def test_the_ratios_of_section_6(births, ratios):
    state = households.steady_state(births)[-len(ratios) :]
    assert state / state[-1] == pytest.approx(ratios, abs=0.005)
    start = 500 if len(ratios) == 5 else 12_000
    counts = (
        households.simulate(births, steps=150_000, households=start).counts.loc[100_000:].mean()
    )
    assert (counts / counts[4]).to_numpy()[-len(ratios) :] == pytest.approx(ratios, rel=0.05)


def test_a_run_of_households_is_a_population():
    run = households.simulate([1, 1, 2, 4, 2], steps=200, households=30, seed=3)
    population = run.population()
    assert (len(population.parents), len(population.marriages)) == (230, 200)
    married = {child for pair in population.marriages for child in pair}
    at_home = [len(set(kids) - married) for kids in population.families.values()]
    assert np.bincount(at_home, minlength=5).tolist() == run.counts.iloc[-1].tolist()
    assert not any(
        set(pair) <= set(kids)
        for pair in population.marriages
        for kids in population.families.values()
    )
    assert (
        population
        == households.simulate([1, 1, 2, 4, 2], steps=200, households=30, seed=3).population()
    )


def test_running_out_of_children():
    with pytest.raises(ChainsError, match="ran out at step 1 of 5"):
        households.simulate([0, 0, 1], steps=5, households=1)
    with pytest.raises(ChainsError, match="below 2"):
        households.steady_state([1, 1, 1])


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
