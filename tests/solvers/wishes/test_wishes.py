"""Scores, need, constraints and preferences, in every form."""

from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import chains
import solvers
from chains import ChainsError
from tests.solvers.samples import FAMILY, homes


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
