"""Simulating populations, and estimating their inputs."""

import numpy as np
import pytest

import chains
from chains import ChainsError
from solvers import equations, population_rates
from tests.solvers.aggregate.samples import AVOIDING, SIZES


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
