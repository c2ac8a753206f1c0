"""Ideal marriage, against every re-pairing."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import chains
import solvers
from tests import slow


def check_repairing(population, result):
    after = result.population
    assert after.families == population.families
    assert {c for m in after.marriages for c in m} == {c for m in population.marriages for c in m}
    assert slow.is_lawful(population, after.marriages)
    assert result.summary["housed"] == slow.most_housed(after.families, after.couples)
    assert solvers.verify(after, result)
    old, new = ({frozenset(m) for m in p.marriages} for p in (population, after))
    listed = {(r.change, frozenset({r.child, r.spouse})) for r in result.marriages.itertuples()}
    assert listed == {("undone", m) for m in old - new} | {("made", m) for m in new - old}
    assert result.summary["marriages_changed"] == len(old - new)


@pytest.mark.parametrize("sexes", [(None,), ("M", "F"), ("M", "F", None)])
@given(st.data())
def test_ideal_marriage_in_the_papers_case(sexes, data):
    population = data.draw(slow.populations(parents=7, children=9, sexes=sexes, married=0.95))
    result = solvers.ideal_marriage(population)
    check_repairing(population, result)
    summary = result.summary
    assert (summary["housed"], summary["marriages_changed"]) == slow.ideal_marriage(population)
    assert summary["housed_upper_bound"] == summary["housed"]
    assert not result.notes


@given(slow.populations(parents=7, children=8, shared=0.3, sexes=("M", "F", None)))
def test_ideal_marriage_with_several_units_is_best_or_says_so(both_kernels, population):
    result = solvers.ideal_marriage(population)
    check_repairing(population, result)
    housed, bound = result.summary["housed"], result.summary["housed_upper_bound"]
    assert housed <= slow.ideal_marriage(population)[0] <= bound
    assert (housed < bound) == any("upper bound" in note for note in result.notes)


def test_two_men_and_two_women_trade_through_a_third_couple():
    population = chains.build(
        {"A": ["a"], "B": ["b"], "C": ["c"]},
        [("a", "b"), ("c", "x"), ("y", "z")],
        sex={"a": "M", "b": "M", "c": "F", "x": "M", "y": "F", "z": "F"},
    )
    result = solvers.ideal_marriage(population)
    check_repairing(population, result)
    assert (result.summary["housed"], result.summary["marriages_changed"]) == (3, 3)


def test_the_ban_on_siblings_can_keep_ideal_marriage_from_its_bound():
    families = {"A": ["a"], "B": ["b"], "C": ["a", "b", "x", "y", "single"]}
    result = solvers.ideal_marriage(chains.build(families, [("a", "b"), ("x", "y")]))
    assert (result.summary["housed"], result.summary["housed_upper_bound"]) == (2, 3)
    assert "upper bound is 3" in repr(result)
