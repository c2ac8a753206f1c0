"""Scores, need, constraints and capacities; explanations and checks."""

import importlib
import random
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import linprog

import chains
import solvers
from chains import ChainsError
from tests import slow

SEEDS = st.integers(0, 10**9)
SCORES = {
    "small": lambda rng: rng.randint(-3, 3),
    "floats": lambda rng: rng.uniform(-1, 1),
    "fractions": lambda rng: Fraction(rng.randint(-9, 9), rng.randint(1, 9)),
    "huge": lambda rng: rng.choice([-1, 1]) * 10**40 + rng.randint(0, 3),
    "wide": lambda rng: rng.choice([1e300, -1e300, 1e-300, 3e-300, 1.0, 0.0]),
    "mixed": lambda rng: rng.choice([Decimal("0.1"), 0.1, 2**63, Fraction(1, 10), -1]),
}


def random_problem(seed, kind, **size):
    rng = random.Random(seed)
    population = slow.random_population(rng, shared=0.3, **size)
    scores = {(p, c): SCORES[kind](rng) for p in population.parents for c in population.children}
    need = {parent: rng.randint(0, 2) for parent in population.parents} if seed % 2 else {}
    room = {
        couple: rng.choice([0, 1, 1, 1, 2]) if seed % 3 == 0 else 1 for couple in population.couples
    }
    forbid = [pair for pair in scores if rng.random() < 0.1 * (seed % 5 < 2)]
    options = {
        "scores": lambda parent, child: scores[parent, child],
        "need": need or None,
        "capacity": {couple[0]: seats for couple, seats in room.items()},
        "forbid": forbid,
    }
    couple = slow.couple_of(population)
    banned = {(parent, couple[child]) for parent, child in forbid}

    def choices(parent, children):
        return [
            (child, couple[child]) for child in children if (parent, couple[child]) not in banned
        ]

    def merit(homes):
        own = sum(child in population.families[parent] for parent, child in homes.items())
        needs = sorted((need.get(parent, 0) for parent in homes), reverse=True)
        return own, len(homes), needs, sum(Fraction(scores[pair]) for pair in homes.items())

    return population, options, choices, room.get, merit


def homes(result):
    return result.parents["lives_with"].dropna().to_dict()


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


@given(SEEDS, st.sampled_from(list(SCORES)), st.booleans())
def test_scored_adoption_equals_brute_force(seed, kind, childless):
    population, options, choices, room, merit = random_problem(seed, kind, parents=4, children=6)
    anyone = {
        parent: choices(parent, population.children if kids or childless else ())
        for parent, kids in population.families.items()
    }
    result = solvers.adoption(population, childless=childless, exact=True, **options)
    assert merit(homes(result)) == max(map(merit, slow.assignments(anyone, room)))
    assert result.summary["score"] == merit(homes(result))[-1]


@given(SEEDS, st.integers(1, 2))
def test_scored_assignment_equals_a_linear_program(both_kernels, seed, capacity):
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


@pytest.mark.parametrize("kind", ["distance", "sons", "table"])
def test_adoption_from_a_shortlist_houses_as_many_and_says_so(monkeypatch, kind):
    population = chains.simulate(300, [0, 4, 3, 3], married=0.9, seed=2)
    points = np.random.default_rng(0).random((len(population.graph), 2))
    scores = {
        "distance": solvers.Distance(pd.DataFrame(points)),
        "sons": "sons",
        "table": [(p, population.children[7 * p % 500], 5) for p in population.parents],
    }[kind]
    best = solvers.adoption(population, scores=scores)
    monkeypatch.setattr(importlib.import_module("solvers.adoption"), "EVERY_PAIRING_UP_TO", 0)
    quick = solvers.adoption(population, scores=scores)
    assert not best.notes and "shortlist" in quick.notes[0]
    assert quick.summary["adoptions"] == best.summary["adoptions"] > 0
    assert quick.summary["score"] <= best.summary["score"]


FAMILY = chains.build(
    {"A": ["d1", "s1", "s2"], "B": ["b"]},
    [("d1", "b")],
    sex={"d1": "F", "s1": "M", "s2": "M", "b": "M"},
)


@pytest.mark.parametrize(
    ("preference", "pulls"),
    [
        ("equal", [1 / 3, 1 / 3, 1 / 3]),
        ({"M": 7, "F": 7}, [1 / 3, 1 / 3, 1 / 3]),
        ("eldest_son", [0, 1, 0]),
        ("sons", [0, 1 / 2, 1 / 2]),
        ("daughters", [1, 0, 0]),
        ({"M": 2, "eldest_son": 2, ("F", 1): 4}, [0.4, 0.4, 0.2]),
        (lambda sex, order: order, [1 / 6, 2 / 6, 3 / 6]),
    ],
)
def test_preferences_in_partial(preference, pulls):
    result = solvers.partial(FAMILY, preference=preference)
    assert result.couples["gross"].tolist() == pytest.approx([1 + pulls[0], *pulls[1:]])
    assert result.parents.loc["B", "gross"] == pytest.approx(1 / (1 + pulls[0]))


def test_a_preference_by_sex_without_sexes_warns():
    with pytest.warns(chains.ChainsWarning, match="no child's sex"):
        solvers.partial(chains.figure(1), preference="sons")


def test_every_form_of_scores(tmp_path):
    path = tmp_path / "scores.csv"
    path.write_text("Parent;Child;Score\nA;s1;0,1\nA;s2;1/3\n")
    rows = [("A", "s1", 0.1), ("A", "s2", 0.3)]
    places = {"A": (0, 0), "B": (9, 9), "b": (9, 8), "s1": (3, 4), "s2": (0, 1)}
    frame = pd.DataFrame(rows, columns=["parent", "child", "score"])
    for scores in (
        rows,
        frame,
        {("A", "s2"): 1},
        {"A": {"s2": 1}},
        path,
        str(path),
        solvers.Distance(places),
    ):
        assert homes(solvers.assignment(FAMILY, scores=scores)) == {"A": "s2", "B": "b"}
    assert homes(solvers.assignment(FAMILY, scores="eldest_son"))["A"] == "s1"
    assert solvers.assignment(FAMILY, scores=path, exact=True).summary["score"] == Fraction(1, 3)


def test_geographic_distance_is_in_kilometres():
    pole_to_equator = solvers.Distance({"A": (90, 0), "a": (0, 40)}, geographic=True)
    score = solvers.assignment(chains.parse("1"), scores=pole_to_equator).summary["score"]
    assert score == pytest.approx(-6371 * np.pi / 2)


def test_fixing_and_capacity():
    assert homes(solvers.assignment(FAMILY, fix=[("A", "b")])) == {"A": "d1"}
    assert homes(solvers.assignment(FAMILY, fix={"A": "d1"}, capacity=10**30)) == {
        "A": "d1",
        "B": "b",
    }
    fixed = solvers.adoption(FAMILY, fix={"B": "s2"})
    assert fixed.adoptions[["parent", "child"]].values.tolist() == [["B", "s2"]]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (
            {"fix": [("A", "d1")], "forbid": [("A", "b")]},
            r"\('A', 'd1'\) contradicts.*\('A', 'b'\)",
        ),
        ({"fix": [("A", "s1"), ("A", "s2")]}, r"\('A', 's2'\) contradicts fix \('A', 's1'\)"),
        ({"fix": [("A", "d1"), ("B", "b")]}, r"\('A', 'd1'\) and \('B', 'b'\).*only 1"),
        ({"fix": [("B", "s1")]}, "neither this parent's child"),
        ({"forbid": [("Z", "b")]}, "'Z': no parent"),
        ({"capacity": -1}, "at least 0"),
        ({"capacity": {"d1": 1, "b": 2}}, "differ"),
        ({"scores": [("A", "s1", float("nan"))]}, "row 0: nan is not a finite"),
        ({"scores": [("A", "zz", 1)]}, "no child has the id 'zz'"),
        ({"scores": [("A", "s1", 1), ("A", "s1", 2)]}, "listed twice"),
        ({"scores": lambda parent, child: "high"}, "score of"),
        ({"scores": {"Ab": 1}}, "expected a table"),
        ({"scores": "son"}, "did you mean 'sons'"),
        ({"scores": solvers.Distance({"A": (0, 0)})}, "'B' has none"),
        ({"need": {"A": None}}, "need of 'A'"),
    ],
)
def test_bad_options_are_named(options, message):
    with pytest.raises(ChainsError, match=message):
        solvers.assignment(FAMILY, **options)


@given(slow.populations(shared=0.3))
def test_a_bottleneck_has_one_couple_too_few(population):
    result, couple = solvers.assignment(population), slow.couple_of(population)
    for parent in set(population.parents) - set(homes(result)):
        neck = solvers.bottleneck(result, parent)
        theirs = {couple[child] for member in neck.parents for child in population.families[member]}
        assert parent in neck.parents
        assert set(neck.couples) == theirs
        assert len(theirs) == len(neck.parents) - 1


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
