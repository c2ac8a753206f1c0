"""Two-sex marriage functions."""

import math
from functools import partial

import numpy as np
import pytest

import chains
import solvers
from chains.demography import marriage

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
