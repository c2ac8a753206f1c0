"""Checking an assignment."""

from hypothesis import given

import chains
import solvers
from tests import slow
from tests.solvers.samples import FAMILY


@given(slow.populations(parents=4, children=6, shared=0.3))
def test_verify_judges_every_assignment(population):
    couple = slow.couple_of(population)
    own = {p: [(child, couple[child]) for child in kids] for p, kids in population.families.items()}
    best = slow.most_housed(population.families, population.couples)
    for made in list(slow.assignments(own, lambda _: 1))[:25]:
        verdict = solvers.verify(population, made)
        assert verdict.valid and verdict.maximal == (len(made) == best)
        if verdict.maximal:
            assert len(verdict.cut_parents) + len(verdict.cut_couples) == best
            assert all(
                p in verdict.cut_parents or k in verdict.cut_couples for p in own for _, k in own[p]
            )
        else:
            better = solvers.verify(population, made | dict(verdict.improvement))
            assert better.valid and better.housed == len(made) + 1


def test_verify_names_what_is_wrong():
    assert "not its child" in repr(solvers.verify(FAMILY, {"B": "s1"}))
    assert "room for 1 but takes in 2" in repr(solvers.verify(FAMILY, {"A": "d1", "B": "b"}))
    assert "forbidden" in repr(solvers.verify(FAMILY, {"B": "b"}, forbid=[("B", "d1")]))
    assert "must live with" in repr(solvers.verify(FAMILY, {}, fix=[("A", "s1")]))


def test_verify_takes_a_results_own_constraints_and_marriages():
    population = chains.figure(2)
    assert solvers.verify(population.graph, solvers.assignment(population, capacity=2)).housed == 4
    assert solvers.verify(population.graph, solvers.assignment(population, capacity=2))
    assert solvers.verify(population, solvers.ideal_marriage(population))
