"""Building, checking, editing and showing populations; finding and adding solvers."""

import pickle
import sys

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given

import chains
import solvers
import viz
from chains import ChainsError
from solvers import registry
from tests import slow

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
    ("notation", "message"),
    [
        ("1-1-1", "character 5: family B has more marriages than children"),
        ("1-", "at the end"),
        ("", "at the end"),
        ("-1", "character 1"),
        ("1 2", "expected a dash or a comma"),
        ("1-A", "needs a size"),
        ("A1, A2", "already has size 1"),
        ("1.5", "unexpected '.'"),
        ("99999999999", "above the limit"),
    ],
)
def test_bad_notation(notation, message):
    with pytest.raises(ChainsError, match=message):
        chains.parse(notation)


def test_notation_makes_cycles_and_childless_parents():
    assert chains.parse("A2-2-2-A").marriages == (("a1", "b1"), ("a2", "c2"), ("b2", "c1"))
    assert chains.parse(" 0 ; 1 ").families == {"A": (), "B": ("b",)}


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


@given(slow.populations(shared=0.3))
def test_graph_round_trip_and_split(population):
    assert chains.from_networkx(population.graph) == population
    assert chains.from_networkx(nx.MultiDiGraph(population.graph)) == population
    expected = [
        chains.from_networkx(population.graph.subgraph(nodes))
        for nodes in nx.connected_components(population.graph)
    ]
    assert population.split() == expected
    assert solvers.compare(population.graph).equals(solvers.compare(population))


def test_bad_graphs():
    graph = chains.parse("1-1").graph.copy()
    graph.add_edge("A", "B")
    with pytest.raises(ChainsError, match="'A' - 'B': joins two parents"):
        chains.from_networkx(graph)
    graph.nodes["a"]["kind"] = "uncle"
    with pytest.raises(ChainsError, match="'a': unknown node kind 'uncle'"):
        solvers.full(graph)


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


def eldest_only(population, *, skip=()):
    return {p: kids[0] for p, kids in population.families.items() if kids and p not in skip}


@pytest.fixture
def own_registry(monkeypatch):
    monkeypatch.setattr(registry, "_registered", dict(registry._registered))


def test_a_users_solver_works_everywhere(own_registry):
    population = chains.parse("1, 2")
    assert solvers.solve(population, eldest_only, skip="A").summary["housed"] == 1
    solvers.register("eldest", eldest_only)
    assert solvers.compare(population, skip="A").loc["eldest", "housed"] == 1
    ax = viz.draw(solvers.solve(population, "eldest"))
    assert sum(line.get_gid() == "descents-home" for line in ax.lines) == 2
    with pytest.raises(ChainsError, match="built-in"):
        solvers.register("full", eldest_only)


def test_a_solver_attaches_its_own_working():
    class Tickets(solvers.Working):
        def columns(self):
            return {"ticket": np.array([7, 8])}

        def tables(self, population):
            return {"draws": pd.DataFrame({"winner": [population.parents[0]]})}

        def explain_parent(self, population, parent):
            return [f"ticket {7 + parent}"]

    result = solvers.Result(chains.parse("1-1"), [1, 0], [1], solver="raffle", working=Tickets())
    assert result.parents["ticket"].to_dict() == {"A": 7, "B": 8}
    assert result.tables["draws"]["winner"].tolist() == ["A"]
    assert solvers.explain(result, "B") == "ticket 8\ngross 0, net 0"
    assert "raffle gives no working" in solvers.explain(result, "a")


def test_a_solver_from_an_entry_point(tmp_path, monkeypatch, capsys):
    from marriage_chains.app import run

    (tmp_path / "plug.py").write_text("def nobody(population):\n    return {}\n")
    info = tmp_path / "plug-1.dist-info"
    info.mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: plug\nVersion: 1\n")
    (info / "entry_points.txt").write_text(
        "[marriage_chains.solvers]\nnobody = plug:nobody\nbroken = gone:x\n"
    )
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "plug", raising=False)
    with pytest.warns(chains.ChainsWarning, match="broken"):
        assert solvers.compare(chains.figure(1)).loc["nobody", "housed"] == 0
    assert run(["analyse", "1-1", "--solver", "nobody", "--json"]) == 0
    assert '"housed": 0' in capsys.readouterr().out


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda p: solvers.solve(p, "parital"), "valid: full, partial, assignment"),
        (lambda p: solvers.solve(p, "partial", survival=1), "valid: parent_survival, preference"),
        (lambda p: solvers.compare(p, survival=1), "unknown option"),
        (lambda p: solvers.solve(p, lambda population: 3), "returned int"),
        (lambda p: solvers.Result(p, [1], [1]), "expected 5 rates"),
        (lambda p: solvers.Result(p, np.full(5, np.nan), np.ones(4)), "finite"),
        (lambda p: solvers.partial(p, parent_survival=97.6), "write 0.976"),
    ],
)
def test_misuse_of_solvers(call, message):
    with pytest.raises(ChainsError, match=message):
        call(chains.figure(1))
