"""Explanations and bottlenecks."""

import pytest
from hypothesis import given

import chains
import solvers
from chains import ChainsError
from tests import slow
from tests.solvers.samples import homes


@given(slow.populations(shared=0.3))
def test_a_bottleneck_has_one_couple_too_few(population):
    result, couple = solvers.assignment(population), slow.couple_of(population)
    for parent in set(population.parents) - set(homes(result)):
        neck = solvers.bottleneck(result, parent)
        theirs = {couple[child] for member in neck.parents for child in population.families[member]}
        assert parent in neck.parents
        assert set(neck.couples) == theirs
        assert len(theirs) == len(neck.parents) - 1


def test_explain_gives_the_papers_working():
    line = chains.figure(1)
    assert "1 / (1 + 1/2) = 2/3" in solvers.explain(line, "A")
    assert "1/3 + 1/2 = 5/6" in solvers.explain(line, "B")
    assert "1 + 1/2 = 3/2" in solvers.explain(line, ("b1", "a"))
    assert "G = 4 / 5" in solvers.explain(solvers.full(line), "C")
    assert "0.9 * 1 / (1 + 1/2) + 0.1 = 7/10" in solvers.explain(
        solvers.partial(line, parent_survival=0.9), "A"
    )
    assert "5 parents" in solvers.explain(solvers.assignment(line, need={"C": -1}), "C")
    with pytest.raises(ChainsError, match="no parent or child"):
        solvers.explain(line, "nobody")


@pytest.mark.parametrize("solver", ["partial", "full"])
def test_in_a_line_of_arithmetic_equals_means_only_that(solver):
    result = solvers.solve("1-2", solver)
    lines = [line for node in ("A", "B", "a", "b2") for line in solvers.explain(result, node).notes]
    sums = [line for line in lines if "/" in line]
    assert sums
    assert not [
        line for line in sums if "a = b1" in line or "b1 = a" in line or "1/2 = 1/2" in line
    ]
