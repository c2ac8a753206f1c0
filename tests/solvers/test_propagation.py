"""Full and partial propagation, against their slow twins."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import chains
import solvers
from tests import slow
from tests.solvers.samples import ANY


def gross_of(result):
    nodes = (*result.population.parents, *result.population.couples)
    return dict(zip(nodes, (*result.parents_gross, *result.couples_gross), strict=True))


@given(ANY)
def test_full(both_kernels, population):
    assert gross_of(solvers.full(population, exact=True)) == slow.full(population)


@given(ANY, st.sampled_from([0, Fraction(7, 10), 1]))
def test_partial(population, survival):
    expected = slow.partial(population, survival)
    assert gross_of(solvers.partial(population, parent_survival=survival, exact=True)) == expected
    floats = solvers.partial(population, parent_survival=float(survival))
    assert gross_of(floats) == pytest.approx({node: float(v) for node, v in expected.items()})


def test_partial_with_too_many_units_to_enumerate():
    families = {f"P{p}": ["shared", *(f"c{p}{k}" for k in range(p % 3))] for p in range(10)}
    population = chains.build(families)
    expected = {k: float(v) for k, v in slow.partial(population, Fraction(4, 5)).items()}
    found = gross_of(solvers.partial(population, parent_survival=0.8))
    assert found == pytest.approx(expected, abs=1e-12)


@given(ANY, st.sampled_from(["equal", "eldest_son", {"M": 3, 1: 0}]))
def test_rates_conserve(population, preference):
    claimed = {child for kids in population.families.values() for child in kids}
    with_parent = sum(bool(claimed & set(couple)) for couple in population.couples)
    with_child = sum(map(bool, population.families.values()))
    partial = solvers.partial(population, preference=preference, exact=True)
    for result in (solvers.full(population, exact=True), partial):
        assert sum(result.parents_gross) == with_parent
        assert sum(result.couples_gross) == with_child
