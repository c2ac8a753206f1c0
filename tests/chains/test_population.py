"""Building, checking, editing and showing populations."""

import pickle

import networkx as nx
import pytest

import chains
import solvers
from chains import ChainsError

ODD_IDS = chains.build(
    {("P", 1): [(1, 2), 0], 7: [frozenset({3}), 2.5], "": [b"x"]},
    [((1, 2), frozenset({3})), (2.5, b"x")],
    sex={0: "F"},
    details={0: {"name": "Zero"}},
)


@pytest.mark.parametrize(
    ("families", "marriages", "message"),
    [
        ({"A": ["a"]}, [("a", "x"), ("a", "y")], "'a': has two spouses, 'x' and 'y'"),
        ({"A": ["a"]}, [("a", "a")], "'a': cannot marry themselves"),
        ({"A": ["B"], "B": []}, [], "'B': is used both as a parent and as a child"),
        ({"A": ["a"]}, [("a", "A")], "'A': is used both"),
        ({"A": ["a", "a"]}, [], "'a': is listed twice"),
        ({"A": "abc"}, [], "family 'A': expected a list"),
        ({"A": [["a"]]}, [], "must be hashable"),
        ({"A": [None]}, [], "missing value"),
        ({"A": ["a"]}, [("a", "b", "c")], "exactly two"),
        ({"A": ["a"]}, ("a", "b"), "marriage 'a'"),
        ({}, [], "empty"),
    ],
)
def test_impossible_populations(families, marriages, message):
    with pytest.raises(ChainsError, match=message):
        chains.build(families, marriages)


@pytest.mark.parametrize(
    ("arrays", "message"),
    [
        ({"spouse": [1, -1]}, r"spouse\[0\]: 1 does not point back"),
        ({"spouse": [0, -1]}, "is the child itself"),
        ({"child": [0, 2]}, r"child\[1\]: 2 is outside"),
        ({"parent": [0, 0], "child": [1, 1]}, "linked twice"),
        ({"parent": [0.5, 1]}, "integers"),
    ],
)
def test_bad_arrays(arrays, message):
    with pytest.raises(ChainsError, match=message):
        chains.from_arrays(**{"parent": [0, 1], "child": [0, 1], "spouse": [1, 0]} | arrays)


def test_any_hashable_id_works_and_pickles():
    assert pickle.loads(pickle.dumps(ODD_IDS)) == ODD_IDS
    for name in solvers.available():
        result = solvers.solve(ODD_IDS, name)
        assert list(result.parents.index) == [("P", 1), 7, ""]
        copy = pickle.loads(pickle.dumps(result))
        assert copy.summary == result.summary
        assert all(table.equals(copy.tables[key]) for key, table in result.tables.items())
    assert solvers.assignment(ODD_IDS, scores={(("P", 1), 0): 1}).parents["lives_with"].iloc[0] == 0


def test_a_population_cannot_be_changed():
    population = chains.figure(1)
    with pytest.raises(AttributeError):
        population.parents = ()
    with pytest.raises(ValueError, match="read-only"):
        pickle.loads(pickle.dumps(population)).arrays.spouse[0] = -1
    with pytest.raises(nx.NetworkXError):
        population.graph.add_node("new")


def test_what_if_edits():
    start = chains.parse("1-2")
    assert start.divorce("b1") == chains.parse("1, 2")
    assert start.divorce("a", "b1").marry("b1", "a") == start
    assert start.marry("b2", "x").marriages[-1] == ("b2", "x")
    grown = start.add_child("B", "b3", sex="F")
    assert (grown.families["B"], grown.sex) == (("b1", "b2", "b3"), {"b3": "F"})
    assert start.remove_parent("A") == chains.build({"B": ["b1", "b2"]}, [("a", "b1")])
    assert start == chains.parse("1-2")
    for edit, message in [
        (lambda: start.marry("a", "b2"), "two spouses"),
        (lambda: start.marry("p", "q"), "'p': no child"),
        (lambda: start.divorce("b2"), "not married"),
        (lambda: start.divorce("a", "b2"), "is married to 'b1'"),
        (lambda: start.remove_parent("Z"), "'Z': no parent"),
    ]:
        with pytest.raises(ChainsError, match=message):
            edit()


def test_small_objects_draw_themselves_and_large_ones_summarise():
    small, large = chains.build({"<b>": ["a"]}), chains.simulate(5000, [1, 1, 1], married=0.9)
    assert "<img" in small._repr_html_() and "<img" in solvers.full(small)._repr_html_()
    assert "<img" not in large._repr_html_() + solvers.full(large)._repr_html_()
    assert len(repr(large).splitlines()) < 20 and "4,988 more" in repr(large)
    many = chains.build({f"<i>{n}": [] for n in range(40)})
    assert "<i>" not in many._repr_html_()
