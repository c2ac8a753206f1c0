"""Rates from family sizes."""

import itertools
import math

import pandas as pd
import pytest

import chains
import solvers
from chains import ChainsError, Mixing
from solvers import equations, population_rates
from tests.solvers.aggregate.samples import AVOIDING, SIZES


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
