"""Assignment, adoption, the lottery and their checks, against brute force on any mix of options."""

import math
import random
from collections import Counter
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings

import chains
import solvers
from tests import slow
from tests.solvers.samples import SCORES, SEEDS, homes


class Problem:
    """A small population with random options, and every assignment that they allow."""

    def __init__(self, seed, *, adopting=False, scored=True, parents=5, children=7):
        rng = self.rng = random.Random(seed)
        bare = slow.random_population(rng, shared=0.35, parents=parents, children=children)
        self.age = {node: rng.randint(0, 9) + 4 * (node in bare.parents) for node in bare.graph}
        details = {node: {"age": age} for node, age in self.age.items()}
        self.population = chains.build(
            bare.families, bare.marriages, children=bare.children, details=details
        )
        self.couple, self.options, self.limit = slow.couple_of(bare), {}, math.inf
        pairs = [(p, c) for p in bare.parents for c in bare.children]
        self.room = {k: rng.choice([0, 1, 1, 2, 3]) if seed % 3 == 0 else 1 for k in bare.couples}
        forbid = [pair for pair in pairs if rng.random() < 0.25 * (seed % 5 < 2)]
        self.options |= {"capacity": {k[0]: n for k, n in self.room.items()}, "forbid": forbid}
        self.need = {p: rng.randint(0, 2) for p in bare.parents} if rng.random() < 0.5 else {}
        self.options |= {"need": self.need} if self.need else {}
        self.score = self.scores(pairs) if scored else dict.fromkeys(pairs, 0)
        if adopting:
            self.options |= {
                "childless": rng.random() < 0.5,
                "age_gap": rng.choice([None, None, 2]),
            }
        banned = {(p, self.couple[c]) for p, c in forbid}
        choices = {p: [] for p in bare.parents}
        for p, c in pairs:
            kids, near = bare.families[p], -self.score[p, c] <= self.limit
            outside = adopting and not set(kids) & set(self.couple[c]) and self.may_adopt(p, c)
            if (c in kids or outside) and near and (p, self.couple[c]) not in banned:
                choices[p].append((c, self.couple[c]))
        fixable = [(p, pick) for p, own in choices.items() for pick in own if self.room[pick[1]]]
        self.fixed = {}
        if fixable and seed % 4 == 0:
            p, pick = rng.choice(fixable)
            choices[p], self.fixed = [pick], {p: pick[0]}
            self.options["fix"] = self.fixed
        self.every = [
            h for h in slow.assignments(choices, self.room.get) if self.fixed.items() <= h.items()
        ]

    def may_adopt(self, parent, child):
        gap, eldest = self.options["age_gap"], max(self.age[one] for one in self.couple[child])
        allowed = self.population.families[parent] or self.options["childless"]
        return allowed and (gap is None or eldest <= self.age[parent] - gap)

    def scores(self, pairs):
        rng, population = self.rng, self.population
        form, draw = (
            rng.choice(["none", "function", "table", "links", "distance"]),
            rng.choice(list(SCORES.values())),
        )
        score = dict.fromkeys(pairs, 0)
        if form == "function":
            answers = {pair: draw(rng) for pair in pairs}
            self.options["scores"] = lambda p, c: answers[p, c]
            score = slow.couples_scores(population, answers)
        elif form == "table":
            self.options["scores"] = [
                (p, k[-1], draw(rng))
                for p in population.parents
                for k in population.couples
                if rng.random() < 0.4
            ]
            score |= {
                (p, one): value for p, c, value in self.options["scores"] for one in self.couple[c]
            }
        elif form == "links":
            own = {
                (p, c): rng.randint(-3, 3) for p, kids in population.families.items() for c in kids
            }
            self.options["scores"] = np.array(list(own.values()))
            score = {
                (p, c): max((v for (_, d), v in own.items() if d == c), default=0) for p, c in pairs
            } | own
        elif form == "distance":
            at, limit = {node: rng.randint(0, 9) for node in self.age}, rng.choice([None, 3])
            self.options["scores"] = solvers.Distance(
                {n: (x, 1) for n, x in at.items()}, max_distance=limit
            )
            score, self.limit = {(p, c): -abs(at[p] - at[c]) for p, c in pairs}, limit or math.inf
        return score

    def merit(self, made):
        own = sum(child in self.population.families[parent] for parent, child in made.items())
        needs = sorted((self.need.get(parent, 0) for parent in made), reverse=True)
        return len(made), own, needs, sum(Fraction(self.score[pair]) for pair in made.items())

    def best(self):
        top = max(map(self.merit, self.every))
        return [made for made in self.every if self.merit(made) == top]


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
def test_verify_knows_the_best_and_betters_the_rest(seed):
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
