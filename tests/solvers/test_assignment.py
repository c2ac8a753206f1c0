"""The best assignment."""

import random
from unittest.mock import Mock

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog

import chains
import solvers
from solvers.flow import weighted_matching
from solvers.housing import seats
from tests import slow
from tests.solvers.samples import ANY, SCORES, SEEDS, homes, random_problem


@pytest.mark.parametrize("kind", SCORES)
@given(SEEDS)
def test_scored_assignment_equals_brute_force(both_kernels, kind, seed):
    population, options, choices, room, merit = random_problem(seed, kind, parents=6, children=9)
    own = {parent: choices(parent, kids) for parent, kids in population.families.items()}
    every = list(slow.assignments(own, room))
    result = solvers.assignment(population, exact=True, **options)
    assert homes(result) in every
    assert merit(homes(result)) == max(map(merit, every))
    assert result.summary["score"] == merit(homes(result))[-1]
    largest = [found for found in every if len(found) == result.summary["housed"]]
    at_risk = {
        p for p, kids in population.families.items() if kids and any(p not in h for h in largest)
    }
    assert set(result.parents.query("at_risk").index) == at_risk
    assert solvers.verify(population, result)


@pytest.mark.parametrize("seat_copies", [seats.SEAT_COPIES, -1])
@given(SEEDS, st.integers(1, 3))
def test_scored_assignment_equals_a_linear_program(
    both_kernels, monkeypatch, seat_copies, seed, capacity
):
    monkeypatch.setattr(seats, "SEAT_COPIES", seat_copies)
    rng = random.Random(seed)
    population = slow.random_population(rng, parents=70, children=90, shared=0.5, married=1)
    links = [(parent, child) for parent, kids in population.families.items() for child in kids]
    if not links:
        return
    scores = np.array([rng.uniform(-5, 5) for _ in links])
    rows = [[parent == p for p, _ in links] for parent in population.parents]
    rows += [[child in couple for _, child in links] for couple in population.couples]
    tops = [1] * len(population.parents) + [capacity] * len(population.couples)
    most = -linprog(-np.ones(len(links)), A_ub=rows, b_ub=tops).fun
    best = -linprog(-scores, A_ub=rows, b_ub=tops, A_eq=[[1] * len(links)], b_eq=[most]).fun
    summary = solvers.assignment(population, scores=scores, capacity=capacity).summary
    assert (summary["housed"], summary["score"]) == pytest.approx((most, best))


@pytest.mark.parametrize(("steps", "auctioned"), [(weighted_matching.PATH_STEPS, []), (0, [8000])])
def test_a_little_room_is_auctioned_only_if_paths_fail_and_then_whole(
    monkeypatch, steps, auctioned
):
    # Each couple has four parent units and room for two, so the two best scores of each count.
    child = np.arange(8000) // 2
    population = chains.from_arrays(parent=np.arange(8000), child=child, spouse=np.arange(4000) ^ 1)
    scores = np.random.default_rng(0).normal(size=8000)
    auction = Mock(wraps=weighted_matching._by_auction)
    monkeypatch.setattr(weighted_matching, "_by_auction", auction)
    monkeypatch.setattr(weighted_matching, "PATH_STEPS", steps)
    monkeypatch.setattr(weighted_matching, "FREE_STEPS", 0)
    summary = solvers.assignment(population, scores=scores, capacity=2).summary
    assert summary["score"] == pytest.approx(np.sort(scores.reshape(-1, 4))[:, 2:].sum())
    assert [len(call.args[0].seat) for call in auction.call_args_list] == auctioned


LARGER = st.one_of(
    slow.populations(parents=25, children=50, married=1),
    slow.populations(parents=25, children=40, shared=0.5, married=1),
)


@given(st.one_of(ANY, LARGER))
def test_assignment(both_kernels, population):
    result = solvers.assignment(population)
    best = slow.most_housed(population.families, population.couples)
    assert result.summary["housed"] == best
    homes = result.parents["lives_with"].dropna()
    assert all(child in population.families[parent] for parent, child in homes.items())
    assert len({slow.couple_of(population)[child] for child in homes}) == best
    assert solvers.verify(population, result)


@given(ANY)
def test_at_risk_means_that_some_best_assignment_does_without(population):
    best = slow.most_housed(population.families, population.couples)
    expected = {
        parent: bool(kids)
        and slow.most_housed(population.families, population.couples, parent) == best
        for parent, kids in population.families.items()
    }
    assert solvers.assignment(population).parents["at_risk"].to_dict() == expected


@given(slow.populations(parents=8, children=14), st.integers(0, 1000))
def test_renaming_reordering_and_swapping_sexes_change_nothing(population, seed):
    rng = random.Random(seed)

    def shuffled(items):
        return rng.sample(list(items), len(items))

    other = chains.build(
        {
            (p, 1): [(c,) for c in shuffled(population.families[p])]
            for p in shuffled(population.parents)
        },
        [((b,), (a,)) for a, b in shuffled(population.marriages)],
        sex={(child,): "F" if sex == "M" else "M" for child, sex in population.sex.items()},
        children=[(child,) for child in shuffled(population.children)],
    )
    for solver in ("full", "partial"):
        one, two = (solvers.solve(p, solver).summary for p in (population, other))
        assert one == pytest.approx(two, nan_ok=True)
    one, two = (solvers.compare(p)["housed"].dropna().tolist() for p in (population, other))
    assert one == two
