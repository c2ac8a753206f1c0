"""A wish means the same in whichever form it comes."""

import random
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from hypothesis import given

import chains
import solvers
from tests import slow
from tests.solvers.samples import SEEDS

PAIR = chains.parse("1-1")


def forms(wishes):
    rows = [(*pair, score) for pair, score in wishes.items()]
    table = pd.DataFrame(rows, columns=["parent", "child", "score"])
    return wishes, rows, table, lambda parent, child: wishes.get((parent, child), 0)


@pytest.mark.parametrize(
    ("wishes", "score"),
    [
        ({("A", "b"): 9, ("B", "b"): 3}, 9),
        ({("A", "a"): -5, ("B", "a"): -7}, -5),
        ({("A", "a"): -5, ("A", "b"): -2, ("B", "b"): -3}, -2),
    ],
)
def test_either_spouse_may_be_named(wishes, score):
    for scores in forms(wishes):
        assert solvers.assignment(PAIR, scores=scores).summary["score"] == score


@given(SEEDS)
def test_every_form_gives_one_total(seed):
    rng = random.Random(seed)
    population = slow.random_population(rng, shared=0.3)
    pairs = [(p, c) for p in population.parents for c in population.children]
    wishes = {pair: rng.choice([-3, -2, -1, 1, 2, 3]) for pair in pairs if rng.random() < 0.5}
    solver = rng.choice([solvers.assignment, solvers.adoption])
    results = [solver(population, scores=scores) for scores in forms(wishes)]
    assert len({result.summary["score"] for result in results}) == 1


@pytest.mark.parametrize("solver", [solvers.assignment, solvers.adoption])
def test_spouses_who_disagree_are_noted(solver):
    for scores in forms({("A", "a"): 5, ("A", "b"): -100}):
        result = solver(PAIR, scores=scores)
        assert result.summary["score"] == 5
        assert result.notes == (
            "pairings whose spouses have different scores: 1, such as 'A' with 'a' (5) and 'b' "
            "(-100); 5 counts",
        )
    assert not solver(PAIR, scores=[("A", "a", 5), ("A", "b", 5)]).notes


def test_a_listed_zero_is_a_score_like_any_other():
    result = solvers.assignment(PAIR, scores=[("A", "a", 0), ("A", "b", -5), ("B", "b", -1)])
    assert (result.alone, result.summary["score"]) == (("B",), 0)


def test_headings_that_say_nothing_clear_go_by_their_order():
    where = pd.DataFrame({"km_long_x": [0, 3, 9], "km_long_y": [0, 4, 9]}, index=["a", "A", "B"])
    assert solvers.assignment(PAIR, scores=solvers.Distance(where)).summary["score"] == -5
    with pytest.warns(chains.ChainsWarning, match="x is taken as the latitude"):
        scores = solvers.Distance(where.set_axis(["x", "y"], axis=1), geographic=True)
        solvers.assignment(PAIR, scores=scores)


def test_a_function_may_know_own_children_alone():
    own = {("A", "a"): -1, ("B", "b"): -2}
    for function in (lambda p, c: own[p, c], lambda p, c: own.get((p, c))):
        result = solvers.assignment(PAIR, scores=function)
        assert result.summary["score"] == -1
        assert "gave no score: 2, such as ('A', 'b')" in result.notes[0]
    with pytest.raises(KeyError):
        solvers.assignment("1-2", scores=lambda p, c: own[p, c])


@pytest.mark.parametrize("kind", ["float16", "float32", "longdouble", "uint8"])
def test_narrow_and_wide_numbers(kind):
    scores = np.array([0.5, 100, 200]).astype(kind)
    assert solvers.assignment("3", scores=scores).summary["score"] == 200
    need = pd.Series(scores[1:], index=["B", "A"])
    assert solvers.assignment(PAIR, need=need).alone == ("B",)


def test_the_least_whole_number_of_its_kind():
    scores = np.array([-128, 127, -128], dtype="int8")
    assert solvers.assignment("3", scores=scores, exact=True).summary["score"] == Fraction(127)


@pytest.mark.parametrize(
    "need",
    [
        pd.DataFrame({"need": [1, 2], "parent": ["B", "A"]}),
        pd.DataFrame({"Need": [2, None]}, index=["A", "B"]),
        pd.DataFrame([("A", 2), ("B", 1)]),
        pd.Series({"A": 2}),
    ],
)
def test_need_from_a_table(need):
    assert solvers.assignment(PAIR, need=need).alone == ("B",)


@pytest.mark.parametrize(
    "need",
    [
        pd.DataFrame({"parent": ["A", "A"], "need": [1, 2]}),
        pd.Series([1, 2], index=["A", "A"]),
        ["A", "B", "A"],
    ],
)
def test_need_refuses_a_repeated_id(need):
    with pytest.raises(chains.ChainsError, match="need: 'A' is listed twice"):
        solvers.assignment(PAIR, need=need)


@pytest.mark.parametrize("need", [pd.Index(["A"]), np.array(["A"])])
def test_need_from_what_a_table_gives(need):
    assert solvers.assignment(PAIR, need=need).alone == ("B",)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"need": pd.Series(["A"])}, "need: 0: no parent has this id"),
        ({"need": np.array([1, 0])}, "need: expected numbers by parent"),
        ({"need": [["A", 1]]}, "need: expected a list of parents' ids"),
        ({"capacity": [("a", 2)]}, "capacity: expected one number, or a mapping or table"),
    ],
)
def test_a_form_that_is_refused_names_its_option(options, message):
    with pytest.raises(chains.ChainsError, match=message):
        solvers.assignment(PAIR, **options)


def test_scores_from_records_and_from_an_indexed_table():
    table = pd.DataFrame({"parent": ["A", "B"], "child": ["a", "b"], "score": [5, 2]})
    for scores in (table.to_dict("records"), table.set_index(["parent", "child"])):
        result = solvers.assignment(PAIR, scores=scores)
        assert (result.alone, result.summary["score"]) == (("B",), 5)


def far_north(east, north):
    """At 60° north, A is a degree of longitude away (55.6 km), and B 0.7 of latitude (77.8 km)."""
    return pd.DataFrame({east: [10, 11, 10], north: [60, 60, 60.7]}, index=["a", "A", "B"])


@pytest.mark.parametrize(
    "headings",
    [("longitude", "latitude"), ("Lng", "LAT"), ("経度", "緯度"), ("home_lon", "north")],
)
def test_longitude_and_latitude_go_by_name(headings):
    where = far_north(*headings)
    for table in (where, where.iloc[:, ::-1]):
        result = solvers.assignment(PAIR, scores=solvers.Distance(table, geographic=True))
        assert result.alone == ("B",)
        assert result.summary["score"] == pytest.approx(-55.6, abs=0.01)


def test_degrees_on_a_plane_are_warned_of():
    with pytest.warns(chains.ChainsWarning, match="geographic=True"):
        solvers.assignment(PAIR, scores=solvers.Distance(far_north("lon", "lat")))
