"""What a newcomer tries first with toy chains."""

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import chains
import solvers
import viz
from chains import ChainsError, ChainsWarning, parse


def test_whole_words_name_families():
    population = parse("佐藤2-Jones1, 鈴木1-佐藤")
    assert population.families == {
        "佐藤": ("佐藤1", "佐藤2"),
        "Jones": ("jones",),
        "鈴木": ("鈴木1",),
    }
    assert population.marriages == (("佐藤1", "jones"), ("佐藤2", "鈴木1"))
    assert parse('"Saxe-Coburg"1-O\'Brien2-ジョーンズ1').parents == (
        "Saxe-Coburg",
        "O'Brien",
        "ジョーンズ",
    )


@pytest.mark.parametrize("text", ["１－２－１", "1ー2ー1", "1–2–1", "1 − 2 — 1", "１―２‐１"])
def test_other_digits_and_dashes(text):
    assert parse(text) == parse("1-2-1")


def test_a_long_dash_that_may_have_been_two():
    with pytest.warns(ChainsWarning, match="one marriage"):
        assert parse("2—2") == parse("2-2")


@pytest.mark.parametrize(
    ("text", "marriages"),
    [
        ("(MF)-(MF)", [("a1", "b2")]),
        ("(MF)-(M)", [("a2", "b")]),
        ("（男女）－（男女）[1]", [("a2", "b1")]),
        ("1-3[3,1]-1", [("a", "b3"), ("b1", "c")]),
    ],
)
def test_sexes_and_birth_order_choose_who_marries(text, marriages):
    assert list(parse(text).marriages) == marriages


@pytest.mark.parametrize("text", ["1-2-2-2-1", "1-1, 3---3", "佐藤2-Jones1", "(MF)-(F)", "0, 2"])
def test_notation_comes_back(text):
    assert parse(text).notation == text


@given(st.lists(st.text("MF?", max_size=4), min_size=1, max_size=5), st.randoms())
def test_any_population_of_single_units_has_a_notation(sexes, random):
    families = {f"F{p}": [f"f{p}.{n + 1}" for n in range(len(s))] for p, s in enumerate(sexes)}
    children = [child for own in families.values() for child in own]
    sex = {c: s for c, s in zip(children, "".join(sexes), strict=True) if s != "?"}
    random.shuffle(children)
    pairs = list(zip(children[::2], children[1::2], strict=False))[random.randrange(2) :]
    population = chains.build(families, pairs, sex=sex)
    assert parse(population.notation) == population


def test_no_notation_for_a_spouse_without_parents():
    assert parse("1").marry("a", "x").notation is None


def test_notation_serves_as_a_population(tmp_path):
    assert solvers.assignment("1-2-1").summary["housed"] == 2
    assert solvers.verify("1-1", {"A": "a"}).optimal
    assert chains.read(chains.write("1-2", tmp_path / "p.json")) == parse("1-2")
    assert list(viz.layout("1").nodes) == ["a", "A"]


def test_sizes_and_edits():
    smiths = chains.build({"Smith": 2, "Lee": 0})
    assert smiths.add_child("Smith").families["Smith"] == ("smith1", "smith2", "smith3")
    assert smiths.remove_child("smith1").add_child("Smith").families["Smith"] == (
        "smith2",
        "smith3",
    )
    assert parse("(M)-(F)").remove_child("a") == parse("0, (F)")


@pytest.mark.parametrize(
    ("attempt", "advice"),
    [
        (lambda: solvers.full(nx.path_graph(2)), "kind='parent'"),
        (lambda: chains.build({"Smith": 2, "Lee": 1}, [("Smith", "Lee")]), "'smith1' and 'smith2'"),
        (lambda: parse("1, 1").marry("A", "B"), "marry one of its children"),
        (lambda: parse("1-2").marry("a", "b2"), r"divorce\('a'\)"),
        (lambda: solvers.solve("1-1", "optimal"), "'assignment'"),
        (lambda: viz.explore(parse("1").marry("a", "x")), "mc.editor"),
        (lambda: parse("Saxe-Coburg2"), "in quotes"),
        (lambda: parse("Lee2-LEE2"), "only in capitals"),
        (lambda: parse("3(MF)"), "3 children but 2 sexes"),
        (lambda: parse("2[3]-1"), "no unmarried child number 3"),
        (lambda: chains.build({"A": 1, "B": ["a"]}), "is taken"),
    ],
)
def test_errors_lead_on(attempt, advice):
    with pytest.raises(ChainsError, match=advice):
        attempt()


@pytest.mark.parametrize("slip", ["Karl", "carl", "Carl ", "Cral", "Carll"])
def test_a_slip_for_an_existing_child(slip):
    families = {"A": ["Ann"], "B": ["Carl"]}
    with pytest.warns(ChainsWarning, match="for 'Carl'"):
        chains.build(families, [("Ann", slip)])
    with pytest.warns(ChainsWarning, match="for 'Carl'"):
        chains.build(families).marry("Ann", slip)
    assert len(chains.build(families, [("Ann", slip)], children=[slip]).children) == 3


def test_odds_of_one_print_as_given():
    assert repr(chains.Mixing.only_children(1)) == "Mixing.only_children(1)"


@pytest.mark.parametrize(
    "attempt",
    [
        lambda: parse("2—2"),
        lambda: solvers.compare("2—2"),
        lambda: solvers.partial("1-1", preference="sons"),
        lambda: viz.side_by_side("1-1", ["assignment"], solver_options={"scores": "sons"}),
        lambda: chains.build({"A": ["Ann"], "B": ["Carl"]}).marry("Ann", "Karl"),
    ],
)
def test_a_warning_points_at_the_users_line(attempt):
    with pytest.warns(ChainsWarning) as caught:
        attempt()
    places = {(warning.filename, warning.lineno) for warning in caught}
    assert places == {(__file__, attempt.__code__.co_firstlineno)}


POP = parse("Smith(Anna,Tom)-Jones(Ben)")
BEST = solvers.assignment(POP)


@pytest.mark.parametrize(
    ("attempt", "kind", "advice"),
    [
        (lambda: POP.plot(), AttributeError, "pop.draw(...)"),
        (lambda: POP.assignment(), AttributeError, "mc.assignment(pop)"),
        (lambda: POP.add_marriage("Tom", "x"), AttributeError, "pop.marry(...)"),
        (lambda: POP.to_networkx(), AttributeError, "pop.graph"),
        (lambda: BEST.housed, AttributeError, "result.summary['housed']"),
        (lambda: BEST.lives_with, AttributeError, "result.parents['lives_with']"),
        (lambda: BEST.to_excel("r.xlsx"), AttributeError, "result.save(...)"),
        (lambda: len(POP), TypeError, "pop.families"),
        (lambda: BEST["housed"], TypeError, "result.summary"),
        (lambda: POP.marry("Tom"), TypeError, "call marry(one, other)"),
        (lambda: solvers.assignment(POP, preference="sons"), TypeError, "mean 'scores'"),
        (lambda: viz.draw(POP, "slide"), TypeError, "style=..."),
        (lambda: chains.Population("1-1"), TypeError, "mc.parse"),
        (lambda: chains.build("1-1"), ValueError, "mc.parse"),
        (lambda: chains.build({"A": 1, "B": 1}, ("a", "b")), ValueError, "[('Anna', 'Ben')]"),
        (lambda: viz.draw(1), ValueError, "mc.figure"),
        (lambda: viz.draw(POP, solver="full"), ValueError, "mc.solve"),
        (lambda: viz.side_by_side(BEST, BEST), ValueError, "mc.before_after"),
        (lambda: viz.save("x.png", POP), ValueError, "a file's path"),
        (lambda: solvers.solve("assignment", POP), ValueError, "valid: full"),
    ],
)
def test_a_wrong_guess_is_told_the_call_in_one_line(attempt, kind, advice):
    with pytest.raises(ChainsError) as caught:
        attempt()
    assert isinstance(caught.value, kind)
    assert advice in str(caught.value) and "\n" not in str(caught.value)


def test_a_fault_inside_a_users_function_stays_as_it_is():
    with pytest.raises(TypeError, match="NoneType") as caught:
        solvers.assignment(POP, scores=lambda parent, child: None + 1)
    assert not isinstance(caught.value, ChainsError)


def test_a_figures_name_is_not_notation():
    for name in ("figure 4A", "Fig. 4a", "4A"):
        with pytest.raises(ChainsError, match=r"mc\.figure"):
            solvers.full(name)
        assert chains.figure(name) == parse("2--2, 3---3")
    with pytest.warns(ChainsWarning, match=r"mc\.figure"):
        assert solvers.full("Fig2").population.parents == ("Fig",)
