"""The whole-population model against the paper, slow sums and simulation."""

import itertools
import math

import numpy as np
import pandas as pd
import pytest

import chains
import solvers
from chains import ChainsError, Mixing, sibships
from solvers import equations, population_rates
from solvers.paper import BIRTHS, EXAMPLE

SIZES = [7.8, 19.6, 51.7, 18.8, 1.9, 0.3]
AVOIDING = Mixing.only_children(0.1)
PRINTED = {
    1: """7.4 - 7.8 - 8.3 - | 17.9 9.3 19.6 10.4 21.5 11.7 | 52.6 54.8 51.7 54.9 50.6 55.0
        | 19.8 30.9 18.8 29.9 17.7 28.8 | 2.0 4.1 1.9 3.9 1.7 3.7 | .3 .9 .3 .8 .3 .7
        | 0 0 0 0 0 0 | 1.921 2.325 1.883 2.298 1.839 2.269 | 1.037 - 1.021 - 1.003 -""",
    2: """0 0 0 - - | .704 .704 .704 .999 1.430 | .990 .556 1.112 .896 .942
        | 1 .465 1.395 .750 .780 | 1 .403 1.613 .676 .698 | 1 .358 1.792 .632 .649
        | 1 .324 1.946 .603 .617 | .859 - 1.010 .852 .932 | .826 - .971 - -""",
    3: """0 0 0 - - | .536 .536 .536 .999 1.903 | 1 .536 1.073 .952 .952 | 1 .536 1.609 .634 .634
        | 1 .536 2.146 .476 .476 | 1 .536 2.682 .381 .381 | 1 .536 3.218 .317 .317
        | .831 - 1.010 .838 .932 | .800 - .971 - -""",
}


@pytest.mark.parametrize("number", PRINTED)
def test_every_cell_of_the_papers_tables(number):
    rows = [row.replace("-", "nan").split() for row in PRINTED[number].split("|")]
    printed, allowed = np.array(rows, dtype=float), np.full(np.shape(rows), 0.003)
    if number == 1:
        allowed[:7] = 0.15
    if number == 2:  # the miscalculated cells
        printed[[2, 3, 7, 8], 0], allowed[[2, 3, 7, 8], 0] = [0.9804, 0.9990, 0.8538, 0.8214], 5e-5
    computed = solvers.paper_tables()[number].to_numpy()
    assert (np.isnan(computed) == np.isnan(printed)).all()
    assert not (np.abs(computed - printed) > allowed).any()


def test_how_the_printed_0_990_arises():
    spouse = 0.95 * sibships.child_shares(sibships.thin(BIRTHS, 0.98))

    def net(combinations):
        shares = {m: equations.x(2, m, parent_survival=0.976) for m in (1, 2, 3)}
        return 1 - sum(spouse[a] * spouse[b] * (1 - shares[a] - shares[b]) for a, b in combinations)

    assert round(net([(1, 1), (2, 1)]), 3) == 0.990
    assert round(net([(1, 1), (2, 1), (1, 2), (3, 1), (1, 3)]), 4) == 0.9804


def test_section_10_and_the_competing_models():
    rates = population_rates(BIRTHS, **EXAMPLE | {"married": 1})
    assert rates.summary["children_net"] == pytest.approx(0.872, abs=0.0015)
    assert rates.models.loc["earlier", "children_net"] == pytest.approx(0.956, abs=0.0015)
    assert rates.models.loc[["zeng", "earlier"], "parents_net"].tolist() == pytest.approx(
        [0.922] * 2, abs=0.0015
    )
    low = population_rates([1, 2, 1], parents_married=0.5)  # G = 2/3
    assert low.models.loc["zeng"].tolist() == pytest.approx([0.5, 1])
    assert population_rates([0, 1]).realisation(0.25) == 0.5
    assert sibships.couple_survival(to_marriage=0.98, to_now=0.49) == pytest.approx(0.98 * 0.75)


@pytest.mark.parametrize("mixing", ["random", "homogamous", Mixing.blend(0.3), AVOIDING])
def test_net_rates_equal_the_full_sum_and_gross_rates_the_closed_forms(mixing):
    sizes, options = [1, 4, 3, 2, 1], {"married": 0.9, "parent_survival": 0.95}
    rates = population_rates(sizes, mixing=mixing, **options)
    matrix = chains.mixing.as_mixing(mixing).matrix([4, 6, 6, 4])
    for n in range(1, 5):
        outcomes = [(0.9 * matrix[n - 1, m - 1], 0.95 * m / (m + n) + 0.05) for m in range(1, 5)]
        expected = sum(
            math.prod(p for p, _ in draw) * min(1, sum(x for _, x in draw))
            for draw in itertools.product([*outcomes, (0.1, 1)], repeat=n)
        )
        assert rates.by_size["parents_net"][n] == pytest.approx(expected, abs=1e-13)
    assert rates.summary["parents_gross"] == pytest.approx(
        equations.parents_gross(sizes, **options)
    )
    assert rates.summary["children_gross"] == pytest.approx(
        equations.children_gross(sizes, **options)
    )


def test_twenty_children_by_hand():
    # Half the spouses are only children. All twenty must be, or all but one from a pair; none is.
    rates = population_rates({1: 20, 20: 1})
    assert 1 - rates.by_size["parents_net"][20] == pytest.approx(0.5**20 / 21)


def test_full_propagation_and_the_giant_chain():
    assert (
        round(population_rates(SIZES, married=0.95, parent_survival=0.976).full["parents_net"], 4)
        == 0.9011
    )
    threes = population_rates([0, 0, 0, 1], married=0.75).full
    # By hand: w = 1/4 + 3/4 w^2 gives w = 1/3.
    assert (threes["giant_share"], threes["critical_married"]) == pytest.approx((26 / 27, 0.5))
    assert population_rates([0, 0, 0, 1], married=0.5).full["giant_share"] == pytest.approx(
        0, abs=1e-6
    )
    assert population_rates([0, 0, 1]).full["parents_net"] == 1
    assert population_rates([0, 1, 1]).full["parents_net"] == pytest.approx(0.75)  # all lines
    assert population_rates([0, 3, 0, 1]).full["parents_net"] == pytest.approx(0.75)  # critical


@pytest.mark.parametrize(
    "options",
    [
        {"mixing": "random"},
        {"mixing": "homogamous"},
        {"mixing": AVOIDING},
        {"mixing": Mixing.blend(0.5), "married": [0.99, 0.9, 0.8, 0.7, 0.6]},
        {"mixing": "random", "parent_survival": 0.7, "child_survival": 0.9},
        {"mixing": "homogamous", "survival_after_marriage": 0.8},
        {"mixing": AVOIDING, "survival_after_marriage": 0.6, "widowed_in_law": True},
    ],
    ids=str,
)
def test_a_million_families_agree_with_the_formulas(options):
    options = {"married": 0.95} | options
    population = chains.simulate(10**6, SIZES, seed=1, **options)
    rates = population_rates(SIZES, deaths="drawn", **options)
    partial = solvers.partial(population).summary
    for key in ("parents_net", "children_net"):
        assert partial[key] == pytest.approx(rates.summary[key], abs=0.002)
    for solver, expected in rates.ladder.items():
        assert solvers.solve(population, solver).summary["parents_net"] == pytest.approx(
            expected, abs=0.002
        )
    full = solvers.full(population)
    assert full.summary["couples_net"] == pytest.approx(rates.full["couples_net"], abs=0.002)
    if options["mixing"] != "homogamous":  # there, each size has a giant chain of its own
        giant = full.chains["parents"].max() / len(population.parents)
        assert giant == pytest.approx(rates.full["giant_share"], abs=0.02)


def test_averaging_before_the_cap_gives_more_than_drawing_deaths():
    averaged, drawn = (
        population_rates([0, 1], parent_survival=0.5, deaths=d).summary
        for d in ("averaged", "drawn")
    )
    assert (averaged["children_net"], drawn["children_net"]) == (1, 0.75)


def test_patterns():
    shares = np.array([0.2, 0.5, 0.3])
    couples = Mixing.only_children(4).couples(shares)
    assert couples.sum(axis=1) == pytest.approx(shares)
    assert couples[0, 0] * couples[1:, 1:].sum() / couples[0, 1:].sum() ** 2 == pytest.approx(4)
    with pytest.raises(ChainsError, match=r"cell \(1, 2\).*balance=True"):
        population_rates([0, 1, 1], mixing=[[0.5, 0.5], [0.5, 0.5]])
    balanced = Mixing.table([[9, 1], [1, 4]], balance=True).couples([1, 2])
    assert balanced.sum(axis=0) == pytest.approx([1 / 3, 2 / 3])
    assert balanced[0, 0] * balanced[1, 1] / balanced[0, 1] ** 2 == pytest.approx(36)
    with pytest.raises(ChainsError, match="too many to avoid"):
        population_rates([0, 1], mixing=Mixing.only_children(0))
    with pytest.raises(ChainsError, match="cannot be balanced"):
        population_rates([0, 1, 1], mixing=Mixing.table([[0, 1], [1, 0]], balance=True))
    labelled = pd.DataFrame([[4, 2], [2, 1]], index=[2, 1], columns=[2, 1])
    for table in (
        labelled,
        [[1, 2], [2, 4]],
        [[1 / 3, 2 / 3]] * 2,
        [[0, 0, 0], [0, 1, 2], [0, 2, 4]],
    ):
        assert population_rates([0, 1, 1], mixing=table).summary == pytest.approx(
            population_rates([0, 1, 1]).summary
        )


@pytest.mark.parametrize(
    "call", [population_rates, lambda sizes, **o: chains.simulate(9, sizes, **o)]
)
@pytest.mark.parametrize(
    ("sizes", "options", "message"),
    [
        ([1, -1], {}, r"sizes\[1\]: -1 is negative"),
        ([], {}, "sizes: is empty"),
        ([0, 0], {}, "every weight is zero"),
        ([1, math.nan], {}, "not a finite"),
        ([1, math.inf], {}, "not a finite"),
        ("many", {}, "list of numbers"),
        ([1] * 200, {}, "above the limit"),
        ([1, 1], {"married": 1.2}, "married: 1.2 is not between"),
        ([1, 1], {"parent_survival": -0.1}, "parent_survival"),
        ([1, 1], {"child_survival": math.nan}, "child_survival"),
        ([1, 1], {"mixing": "randm"}, "did you mean 'random'"),
    ],
)
def test_bad_inputs(call, sizes, options, message):
    with pytest.raises(ChainsError, match=message):
        call(sizes, **options)


def test_counts_shares_and_percentages_are_alike():
    expected = population_rates([10, 30, 60]).summary
    for sizes in ([0.1, 0.3, 0.6], [1e307, 3e307, 6e307], pd.Series({2: 6, 1: 3, 0: 1})):
        assert population_rates(sizes).summary == pytest.approx(expected)


@pytest.mark.parametrize("seed", range(25))
def test_simulation_never_marries_siblings_or_one_sex(seed):
    population = chains.simulate(
        6, [1, 1, 1, 1, 1], mixing=["random", "homogamous"][seed % 2], seed=seed
    )
    assert len(population.parents) == 6
    for pair in population.marriages:
        assert {population.sex[child] for child in pair} == {"M", "F"}
        assert not any(set(pair) <= set(kids) for kids in population.families.values())
    assert population == chains.simulate(
        6, [1, 1, 1, 1, 1], mixing=["random", "homogamous"][seed % 2], seed=seed
    )


def test_simulation_says_how_far_it_fell_short():
    with pytest.warns(chains.ChainsWarning, match="sex ratio"):
        population = chains.simulate(10_000, [0, 0, 1], male_share=0.75)
    women = sum(sex == "F" for sex in population.sex.values())
    assert len(population.marriages) == women
    assert population.report[0].cases == 10_000 - women
    with pytest.raises(ChainsError, match="above the limit"):
        chains.simulate(10**12, [1, 1])


def test_estimating_recovers_what_was_simulated():
    options = {"married": 0.9, "parent_survival": 0.8, "mixing": AVOIDING}
    found = chains.estimate(chains.simulate(300_000, SIZES, **options))
    assert found.sizes / found.sizes.sum() == pytest.approx(np.divide(SIZES, sum(SIZES)), abs=0.003)
    assert (found.married, found.parent_survival) == pytest.approx((0.9, 0.8), abs=0.003)
    expected = AVOIDING.couples(np.multiply(SIZES, range(6))[1:])
    assert found.couples / found.couples.sum() == pytest.approx(expected, abs=0.003)
    assert population_rates(**found.options).summary == pytest.approx(
        population_rates(SIZES, **options).summary, abs=0.005
    )


@pytest.mark.parametrize("notation", ["1-3", "1-1, 3---3", "2, 5", "1-2-2-2-1"])
def test_a_sparse_estimate_still_gives_rates(notation):
    found = chains.estimate(chains.parse(notation))
    expected = equations.parents_gross(found.sizes, married=found.married)
    assert population_rates(**found.options).summary["parents_gross"] == pytest.approx(expected)
