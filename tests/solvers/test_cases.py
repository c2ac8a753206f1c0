"""The exact cases: the paper's figures and the edges of the model."""

import json
from fractions import Fraction

import numpy as np
import pytest

import chains
import solvers
from tests.paths import FIXTURES

CASES = json.loads((FIXTURES / "cases.json").read_text())
INFINITY = float("inf")


def built(name):
    return chains.build(CASES[name]["families"], CASES[name]["marriages"])


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize("solver", ["full", "partial"])
@pytest.mark.parametrize("name", CASES)
def test_rates(name, solver, exact):
    def value(text):
        return Fraction(text) if exact else pytest.approx(float(Fraction(text)), abs=1e-14)

    expected = dict(CASES[name]["expected"][solver])
    result = solvers.solve(built(name), solver, exact=exact)
    by_parent, by_couple = expected.pop("gross_by_parent"), expected.pop("gross_by_couple")
    assert result.parents["gross"].to_dict() == {k: value(v) for k, v in by_parent.items()}
    couples = {
        frozenset({r.child, r.spouse} - {None}): r.gross for r in result.couples.itertuples()
    }
    assert couples == {frozenset(k.split("=")): value(v) for k, v in by_couple.items()}
    assert {key: result.summary[key] for key in expected} == {
        k: value(v) for k, v in expected.items()
    }
    for key in ("parents", "children", "couples", "chains"):
        assert result.summary[key] == CASES[name]["expected"][key]


@pytest.mark.parametrize("solver", ["assignment", "ideal_marriage", "adoption"])
@pytest.mark.parametrize("name", CASES)
def test_flows(name, solver, both_kernels):
    expected = dict(CASES[name]["expected"][solver])
    result = solvers.solve(built(name), solver)
    if "at_risk" in expected:
        assert list(result.parents.query("at_risk").index) == expected.pop("at_risk")
    assert {key: result.summary[key] for key in expected} == expected


@pytest.mark.parametrize("name", ["1", "2", "3", "4A", "4B", "5A", "5B"])
def test_figures_are_the_cases(name):
    assert chains.figure(name) == built(f"figure-{name}")


X = """.5 .667 .75 .8 .833 1 | .333 .5 .6 .667 .714 1 | .25 .4 .5 .571 .625 1
    | .2 .333 .429 .5 .556 1 | .167 .286 .375 .444 .5 1 | .143 .25 .333 .4 .455 1"""
Y = """2 1.5 1.333 1.25 1.2 1 | 1.5 1 .833 .75 .7 .5 | 1.333 .833 .667 .583 .533 .333
    | 1.25 .75 .583 .5 .45 .25 | 1.2 .7 .533 .45 .4 .2 | 1.167 .667 .5 .417 .367 .167"""


@pytest.mark.parametrize("n", range(1, 7))
def test_x_and_y_matrices_of_section_7(n):
    x, y = (np.array(matrix.split("|")[n - 1].split(), dtype=float) for matrix in (X, Y))
    m = [1, 2, 3, 4, 5, INFINITY]
    assert solvers.equations.x(n, m) == pytest.approx(x, abs=5e-4)
    assert solvers.equations.y(n, m) == pytest.approx(y, abs=5e-4)
    assert not solvers.equations.x(0, m).any()
    results = [solvers.partial(chains.parse(f"{n}" if k == INFINITY else f"{n}-{k}")) for k in m]
    assert [result.link_share[0] for result in results] == pytest.approx(x, abs=5e-4)
    assert [result.couples_gross[0] for result in results] == pytest.approx(y, abs=5e-4)


def test_parent_survival_gives_equations_1_and_2():
    result = solvers.partial(chains.parse("2-3"), parent_survival=0.9, exact=True)
    assert result.link_share[0] == Fraction(3, 5) * Fraction(9, 10) + Fraction(1, 10)
    assert result.couples_gross[0] == Fraction(9, 20) + Fraction(9, 30)


def test_g_counts_only_parents_with_a_child():
    assert solvers.full(built("childless")).summary["G"] == 1
    assert solvers.full(built("figure-2")).chains["G"].tolist() == [0.5, 1.5]
