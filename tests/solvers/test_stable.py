"""Stable homes and blocking pairs, against brute force and the `matching` package."""

import random
from fractions import Fraction

import pytest
from hypothesis import given, settings
from matching.games import HospitalResident

import chains
import solvers
from tests import slow
from tests.solvers.problems import Problem
from tests.solvers.samples import SEEDS, homes


class Wishes(Problem):
    """With the couples' scores too, and sometimes one for staying alone."""

    def __init__(self, seed):
        super().__init__(seed, parents=5, children=6)
        self.options.pop("need", None)
        rng, population = self.rng, self.population
        self.theirs = {
            (p, k): rng.randint(-1, rng.choice([1, 1000]))
            for p in population.parents
            for k in population.couples
        }
        self.options["couple_scores"] = [(p, k[0], n) for (p, k), n in self.theirs.items()]
        self.alone = rng.choice([None, None, -2, 0])
        self.options["alone"] = self.alone
        self.open = {(p, c) for made in self.every for p, c in made.items() if p not in self.fixed}

    def liking(self, parent, child):
        if child is None:
            return -float("inf") if self.alone is None else self.alone
        own = set(self.couple[child]) & set(self.population.families[parent])
        return max(Fraction(self.score[parent, one]) for one in own)

    def blocking(self, made):
        found = {
            (p, None)
            for p, c in made.items()
            if p not in self.fixed and self.liking(p, c) < self.liking(p, None)
        }
        for parent, child in self.open:
            couple = self.couple[child]
            guests = [p for p, c in made.items() if self.couple[c] == couple]
            is_welcome = len(guests) < self.room[couple] or any(
                self.theirs[p, couple] < self.theirs[parent, couple]
                for p in guests
                if p not in self.fixed
            )
            liking = self.liking(parent, child)
            is_wanted = liking > self.liking(parent, made.get(parent))
            if is_welcome and is_wanted and liking >= self.liking(parent, None):
                found.add((parent, couple))
        return found


@settings(max_examples=400)
@given(SEEDS)
def test_every_option(both_kernels, seed):
    problem = Wishes(seed)
    unblocked = [made for made in problem.every if not problem.blocking(made)]
    willing = [m for m in problem.every if all(c is not None for _, c in problem.blocking(m))]
    for draw in (None, seed):
        result = solvers.stable(problem.population, seed=draw, **problem.options)
        made = homes(result)
        assert made in unblocked and solvers.verify(result).stable
        assert result.summary["fewer_housed"] == max(map(len, willing)) - len(made)
        assert result.summary["couple_score"] == sum(
            problem.theirs[p, problem.couple[c]] for p, c in made.items()
        )
    assert "{" not in solvers.explain(result, language="ja") + solvers.describe(result)


@settings(max_examples=300)
@given(SEEDS)
def test_blocking_pairs_of_any_assignment(seed):
    problem = Wishes(seed)
    for made in problem.rng.choices(problem.every, k=6):
        verdict = solvers.verify(problem.population, made, **problem.options)
        listed = [(p, c and problem.couple[c]) for p, c in verdict.blocking]
        assert sorted(listed, key=str) == sorted(problem.blocking(made), key=str)
        assert bool(verdict) == (not listed)


@pytest.mark.parametrize("seed", range(25))
def test_the_matching_package_agrees(both_kernels, seed):
    """Scores tie often. Its lists break the ties by order."""
    rng = random.Random(seed)
    population = slow.random_population(rng, parents=60, children=50, shared=0.7)
    couple = slow.couple_of(population)
    pairs = [(p, k) for p, kids in population.families.items() for k in map(couple.get, kids)]
    ours, theirs = ({pair: rng.randint(0, 3) for pair in pairs} for _ in range(2))
    asks, is_asked = {}, {}
    for parent, host in sorted(ours, key=lambda pair: -ours[pair]):
        asks.setdefault(parent, []).append(host)
    for parent, host in sorted(theirs, key=lambda pair: -theirs[pair]):
        is_asked.setdefault(host, []).append(parent)
    room = {host: rng.randint(1, 3) for host in is_asked}
    solved = HospitalResident.create_from_dictionaries(asks, is_asked, room).solve("resident")

    result = solvers.stable(
        population,
        scores={(p, k[0]): n for (p, k), n in ours.items()},
        couple_scores={(p, k[-1]): n for (p, k), n in theirs.items()},
        capacity={host[0]: n for host, n in room.items()},
    )
    expected = {guest.name: host.name for host, guests in solved.items() for guest in guests}
    assert {parent: couple[child] for parent, child in homes(result).items()} == expected


def test_ties_go_by_order_or_by_seed():
    assert homes(solvers.stable("1-1, 3")) == {"A": "a", "C": "c1"}
    drawn = [homes(solvers.stable("1-1, 3", seed=seed)) for seed in range(40)]
    assert {child for made in drawn for child in made.values()} == {"a", "b", "c1", "c2", "c3"}
    assert homes(solvers.stable("1-1, 3", seed=7)) == drawn[7]


def test_a_refusal_is_told_apart_from_a_tie():
    liked = solvers.stable("1-2", couple_scores=[("B", "b1", 1)])
    assert "A would rather be with a = b1, who would rather have B." in solvers.explain(liked, "A")
    assert "Co-operation would house 1 more." in solvers.describe(liked)
    assert "but lost a tie there" in solvers.explain(solvers.stable("1-1"), "B")


def test_blocking_pairs_count_homes_outside_the_family():
    options = {"scores": {("A", "a"): 1, ("A", "H"): 5}, "couple_scores": {("A", "a"): 1}}
    placed = solvers.assignment("1-1", places={"H": 1}, scores=options["scores"])
    assert solvers.verify(placed, couple_scores=options["couple_scores"]).blocking == ()
    assert solvers.verify(placed, **options | {"scores": {("A", "a"): 1}}).blocking == (("A", "a"),)


def test_an_error_names_the_side():
    with pytest.raises(
        chains.ChainsError, match=r"^couple_scores, row 0: no parent has the id 'a'"
    ):
        solvers.stable("1-1", couple_scores=[("a", "A", 1)])
    with pytest.raises(chains.ChainsError, match="give verify `couple_scores`"):
        _ = solvers.verify("1-1").stable
