"""Assignment, adoption, the lottery and their checks, against brute force on any mix of options."""

from collections import Counter
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings

import chains
import solvers
from tests import slow
from tests.solvers.problems import Problem
from tests.solvers.samples import SEEDS, homes

AIMS = ("housed", "adoptions", "need", "score")


@settings(max_examples=300)
@given(SEEDS)
def test_assignment(both_methods, both_kernels, seed):
    problem = Problem(seed, parents=6, children=8)
    for draw in (None, seed):
        assert (
            homes(solvers.assignment(problem.population, seed=draw, **problem.options))
            in problem.best()
        )


@settings(max_examples=400)
@given(SEEDS)
def test_adoption(both_methods, both_kernels, seed):
    problem = Problem(seed, adopting=True, parents=4, children=6)
    for draw in (None, seed):
        result = solvers.adoption(problem.population, seed=draw, **problem.options)
        assert homes(result) in problem.best()
    assert solvers.verify(problem.population, result)


@settings(max_examples=300)
@given(SEEDS)
def test_verify_knows_the_best_and_betters_the_rest(both_kernels, seed):
    problem = Problem(seed, adopting=seed % 2, parents=4, children=6)
    best, options = problem.best(), problem.options | {"adoption": bool(seed % 2)}
    ranked = sorted(problem.every, key=problem.merit)
    for made in [*ranked[-6:], *problem.rng.choices(ranked, k=4)]:
        verdict = solvers.verify(problem.population, made, **options)
        assert verdict.valid and bool(verdict) == (made in best)
        if not verdict:
            better = {p: c for p, c in (made | dict(verdict.improvement)).items() if c is not None}
            assert problem.merit(better) > problem.merit(made)
            assert solvers.verify(problem.population, better, **options).valid
            aims = zip(AIMS, problem.merit(made), problem.merit(best[0]), strict=True)
            assert verdict.falls_short == next(aim for aim, own, top in aims if own != top)
        assert verdict.maximal == (len(made) == len(best[0]))


def fairest_chances(problem):
    """The group with the fewest places for each parent shares them; remove both, and repeat."""
    best = problem.best()
    chances, left = (
        dict.fromkeys(problem.fixed, 1),
        set(problem.population.parents) - set(problem.fixed),
    )
    served = set()

    def most(group):
        return max(len(group & set(made)) for made in best)

    while left:
        groups = [set(g) for size in range(len(left), 0, -1) for g in combinations(left, size)]
        worst = min(
            groups, key=lambda group: Fraction(most(served | group) - most(served), len(group))
        )
        chances |= dict.fromkeys(worst, Fraction(most(served | worst) - most(served), len(worst)))
        served, left = served | worst, left - worst
    return chances


@given(SEEDS)
def test_lottery(both_methods, both_kernels, seed):
    problem = Problem(seed, scored=False, parents=7, children=5)
    result = solvers.lottery(problem.population, exact=True, **problem.options)
    assert result.parents["net"].to_dict() == fairest_chances(problem)
    assert result.couples_gross.sum() == result.summary["housed"] == len(problem.best()[0])
    assert (
        homes(solvers.assignment(problem.population, seed=seed, **problem.options))
        in problem.best()
    )


@given(slow.populations(parents=12, children=16, married=1))
def test_in_the_papers_case_the_lottery_is_full_propagation(population):
    chances, shares = (
        solvers.solve(population, name, exact=True).parents["net"] for name in ("lottery", "full")
    )
    assert chances.equals(shares)


@pytest.mark.parametrize(
    "families",
    [
        {"P": "a", "Q": "a", "R": "abc"},
        {
            "A": "a",
            "B": "ab",
            "C": "ab",
            "D": "bc",
            "E": "cd",
            "F": "cd",
            "G": "d",
            "H": "e",
            "I": "e",
            "J": "e",
        },
        {"A": "a", "B": "a", "C": "a", "D": "ab", "E": "bc", "F": "c", "G": "bc"},
    ],
)
@pytest.mark.parametrize("need", [None, {"B": 1, "F": 1, "R": 1}])
def test_draws_match_the_chances(families, need, draws=1500):
    population = chains.build({parent: list(kids) for parent, kids in families.items()})
    need = need and {parent: need.get(parent, 0) for parent in families}
    result = solvers.lottery(population, need=need)
    drawn = [
        solvers.assignment(population, need=need, seed=seed).home >= 0 for seed in range(draws)
    ]
    assert {int(housed.sum()) for housed in drawn} == {result.summary["housed"]}
    assert np.mean(drawn, axis=0) == pytest.approx(result.parents_gross, abs=3.5 * 0.5 / draws**0.5)


@pytest.mark.parametrize("scores", [None, {}])
def test_equal_need_is_as_fair_as_none(scores, draws=1000):
    """Four parents share two children, so each is due 1/2. Drawing an order gives P 5/12."""
    population = chains.build({"P": ["a"], "Q": ["a"], "R": ["a", "b"], "S": ["b"]})
    options = {"need": dict.fromkeys("PQRS", 1), "scores": scores}
    drawn = [solvers.assignment(population, seed=s, **options).home >= 0 for s in range(draws)]
    assert np.mean(drawn, axis=0) == pytest.approx([0.5] * 4, abs=3.5 * 0.5 / draws**0.5)


@pytest.mark.parametrize("options", [{}, {"need": {"A": 0}}, {"scores": {("E", "e1"): 1}}])
def test_a_seed_decides_who_adopts(both_methods, options, draws=300):
    """Of four like parents, two stay with their children, one adopts and one is alone."""
    population = chains.parse("1-1, 1-1, 2")
    results = [solvers.adoption(population, seed=seed, **options) for seed in range(draws)]
    alone = Counter(result.alone[0] for result in results)
    adopting = Counter(result.adoptions["parent"].item() for result in results)
    for counts in (alone, adopting):
        assert [counts[p] / draws for p in "ABCD"] == pytest.approx([0.25] * 4, abs=0.09)
    assert homes(solvers.adoption(population, seed=7, **options)) == homes(results[7])


def test_a_seed_breaks_ties_among_equal_scores_and_needs():
    line = chains.parse("1-2-2-1")
    results = (solvers.assignment(line, need={"A": 1}, scores={}, seed=seed) for seed in range(300))
    alone = Counter(int(result.home.argmin()) for result in results)
    assert set(alone) == {1, 2, 3} and min(alone.values()) > 70


@given(SEEDS)
def test_what_would_help(seed):
    problem = Problem(seed)
    found = solvers.what_would_help(solvers.assignment(problem.population, **problem.options))
    always = set.intersection(
        *({(p, problem.couple[c]) for p, c in made.items()} for made in problem.best())
    )
    assert {(row.parent, problem.couple[row.child]) for row in found.certain.itertuples()} == always
    for couple, room in problem.room.items():
        roomier = problem.options | {
            "capacity": problem.options["capacity"] | {couple[0]: room + 1}
        }
        more = solvers.assignment(problem.population, **roomier).summary["housed"] > len(
            problem.best()[0]
        )
        assert more == (couple[0] in found.helpful["child"].tolist())
