"""Preferences in a whole population."""

from functools import cache

import numpy as np
import pytest

import chains
import solvers

SIZES = [7.8, 19.6, 51.7, 18.8, 1.9, 0.3]
PRESETS = ["equal", "eldest_son", "sons", "daughters"]


@cache
def million():
    return chains.simulate(10**6, SIZES, married=0.95)


@pytest.mark.parametrize("preference", [*PRESETS, {"M": 3, 1: 2}], ids=str)
def test_the_formula_agrees_with_a_million_families(preference):
    options = {"preference": preference, "parent_survival": 0.9}
    formula = solvers.population_rates(SIZES, married=0.95, **options)
    result, arrays = solvers.partial(million(), **options), million().arrays
    for name in ("parents_net", "parents_gross", "children_net", "children_gross"):
        assert formula.summary[name] == pytest.approx(result.summary[name], abs=0.002)
    sons = np.bincount(arrays.link_parent, arrays.sex[arrays.link_child] == 1, arrays.n_parents)
    two_daughters = result.parents_gross[(sons == 0) & (arrays.sibship == 2)].clip(max=1).mean()
    assert formula.by_sexes["parents_net"][0, 2] == pytest.approx(two_daughters, abs=0.002)
    married = result.couples_gross[arrays.couple_spouse >= 0].clip(max=1).mean()
    assert formula.sides["couples_net"]["either"] == pytest.approx(married, abs=0.002)


def test_families_of_two_by_hand():
    rates = solvers.population_rates([0, 0, 1], preference="eldest_son")
    # Three husbands in four are eldest sons. Half the wives have a sister, and a pull of 1/2.
    assert rates.sides["couples_gross"].tolist() == pytest.approx([3 / 4, 1 / 4, 1])
    # A daughter's share is 1/3 against an eldest son, so two fall short by 1/3 in 9 cases of 16.
    assert rates.by_sexes["parents_net"][0, 2] == pytest.approx(1 - 9 / 16 / 3)
    assert rates.by_sexes["parents_share"].tolist() == [0.25, 0.5, 0.25]


@pytest.mark.parametrize("deaths", ["averaged", "drawn"])
def test_equal_weights_give_the_papers_model(deaths):
    options = {
        "married": 0.9,
        "parent_survival": 0.7,
        "survival_after_marriage": 0.9,
        "deaths": deaths,
        "mixing": "homogamous",
    }
    weighted = solvers.population_rates(SIZES, preference=lambda sex, order: 2, **options)
    assert weighted.summary == pytest.approx(solvers.population_rates(SIZES, **options).summary)
