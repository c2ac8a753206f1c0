"""Iterators, Series and DataFrames as options, and what `verify` takes from a result."""

import pickle

import pandas as pd
import pytest

import chains
import solvers
import viz

PAIR = chains.parse("1-1")


def test_an_iterator_serves_every_solver():
    forbid = zip("AB", "ab", strict=True)
    table = solvers.compare(PAIR, ["assignment", "lottery", "adoption"], forbid=forbid)
    assert table["housed"].tolist() == [0, 0, 0]


@pytest.mark.parametrize(
    "pairs", [pd.Series({"B": "b"}), pd.DataFrame({"child": ["b"], "parent": ["B"]})]
)
def test_pairs_from_pandas(pairs):
    assert solvers.lottery(PAIR, fix=pairs).parents["net"].tolist() == [0, 1]
    assert solvers.lottery(PAIR, forbid=pairs).parents["net"].tolist() == [1, 0]


@pytest.mark.parametrize(
    "capacity", [pd.Series({"a": 2}), pd.DataFrame({"child": ["a"], "capacity": [2]})]
)
def test_capacity_from_pandas(capacity):
    assert solvers.assignment(PAIR, capacity=capacity).summary["housed"] == 2


def test_verify_replaces_only_what_is_given():
    roomy = solvers.assignment(PAIR, capacity=2)
    assert not solvers.verify(PAIR, roomy, capacity=1).valid
    assert solvers.verify(PAIR, roomy, fix=[("A", "a")]).valid


def test_verify_refuses_a_parent_listed_twice():
    twice = pd.Series(["a1", "a2"], index=["A", "A"])
    assert not solvers.verify(chains.parse("2"), twice).valid


@pytest.mark.parametrize("solver", ["assignment", "adoption", "lottery"])
def test_results_travel_between_processes(solver):
    result = solvers.solve(chains.figure("2"), solver)
    assert pickle.loads(pickle.dumps(result)).summary == result.summary


def test_the_lottery_is_an_ordinary_solver():
    result = solvers.solve(PAIR, "lottery", exact=True)
    assert "1/2" in str(solvers.explain(result, "A"))
    assert "50%" in str(solvers.describe(result))
    assert "1/2" in [text.get_text() for text in viz.draw(result).texts]
    assert "lottery" not in solvers.compare(PAIR).index
