"""Checking an assignment."""

import numpy as np
import pandas as pd
import pytest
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


def test_too_many_adoptions_are_named_before_need():
    families = {"P0": ["k0"], "P1": ["k1"], "P2": ["k2", "k3"], "P3": []}
    population = chains.build(families, [("k0", "k3")])
    rules = {"capacity": {"k0": 0}, "forbid": [("P1", "k1")], "need": {"P1": 3, "P2": 1}}
    verdict = solvers.verify(population, {"P0": "k2", "P2": "k1"}, adoption=True, **rules)
    assert verdict.falls_short == "adoptions"


@pytest.mark.parametrize("seed", range(12))
def test_one_changed_adoption_among_hundreds_is_found(both_kernels, seed):
    """Enough parents to fill many blocks, with limits on distance and on age."""
    rng = np.random.default_rng(seed)
    bare = chains.simulate(300, [5, 40, 40, 15], married=0.9, seed=seed)
    ages = {one: rng.integers(50, 90) for one in bare.parents}
    ages |= {one: rng.integers(20, 70) for one in bare.children}
    details = {one: {"age": age} for one, age in ages.items()}
    population = chains.build(bare.families, bare.marriages, details=details)
    places = pd.DataFrame(rng.random((len(ages), 2)) * 10, index=list(ages))
    scores = solvers.Distance(places, geographic=True, max_distance=[None, 150][seed % 2])
    options = {"scores": scores, "age_gap": [None, None, 20][seed % 3]}

    best = solvers.adoption(population, **options)
    lost = best.adoptions[["parent", "child"]][:1]
    worse = solvers.adoption(population, forbid=lost, **options)
    short_of = next(
        k for k in ("housed", "adoptions", "score") if worse.summary[k] != best.summary[k]
    )
    assert solvers.verify(best).optimal
    assert solvers.verify(worse, forbid=()).falls_short == short_of


def test_a_result_lends_its_options_to_an_assignment_of_ones_own():
    assert not solvers.verify(solvers.assignment("1-1", forbid=[("B", "b")]), {"B": "b"}).valid
    assert solvers.verify(solvers.assignment("1-1", need=["A"]), {"B": "b"}).falls_short == "need"
    assert solvers.verify(solvers.assignment("1-1", capacity=2), {"A": "a", "B": "b"}).optimal
