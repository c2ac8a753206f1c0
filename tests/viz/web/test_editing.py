"""The editor's actions, without a browser."""

import datetime
import json
from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import marriage_chains as mc
from chains.notation.code import as_code
from tests import slow
from tests.paths import ROOT
from viz.web.editor import pictures
from viz.web.editor.editing import Editing
from viz.web.explorer import _with_sexes

EIGHT = "Smith(Anna,Tom), Jones(Ben), 3, 2, Lee(Kim,Jo,Max), 1, 2, Okafor(Ada,Obi)"


def after(start, actions="", language="en"):
    """@a clicks a, and rename:Anna is an action with its value."""
    editing = Editing(mc.parse(start) if isinstance(start, str) else start, language)
    for action in actions.split():
        name, _, value = action.replace("@", "pick:").partition(":")
        if name in ("pick", "second_click", "remove") and value:
            value = key(editing, int(value) if value.isdecimal() else value)
        editing.act(name, value or None)
    json.dumps(editing.view, allow_nan=False)
    return editing


def key(editing, node):
    return editing.state.draft.keys[node]


def places(editing):
    drawing = editing.view["drawing"]
    return drawing["box"][:3], {t["label"]: (t["x"], t["y"]) for t in drawing["targets"]}


def rebuilt(code):
    names = {"mc": mc}
    exec(code, names)
    return names["pop"]


@pytest.mark.parametrize(
    ("start", "actions", "end"),
    [
        ("1, 1", "@a @b", "1-1"),
        ("1-1", "@b @a", "1, 1"),
        ("1-1", "@b @a undo", "1-1"),
        ("1-1", "@b @a undo redo", "1, 1"),
        ("1", "add_family add_child add_child", "1, 3"),
        ("1-1", "@a M @b F", "(M)-(F)"),
        ("(M)", "@a no_sex", "1"),
        ("1-2", "@b2 remove", "1-1"),
        ("2", "@A rename:Smith @smith2 rename:Tom M", "Smith(?,Tom:M)"),
        ("(Anna), 1", "@b rename:Anna", '(Anna), ("Anna (B)")'),
        ("1, 1", "@a rename:Anna @b", "(Anna), 1"),
        ("1, 1", "@a rename:Anna @Anna @b", "(Anna)-1"),
        ("1, 1", "@a @b second_click:b rename:Ben", "1, (Ben)"),
        ("1, 1", "add_family undo @a @b second_click:b redo", "1, 1, 1"),
        ("(Anna,Tom)", "@Anna remove:Tom", "(Anna)"),
        ("1, (x)", "@A add_child @a2 @x", "2[2]-(x)"),
        ("S(Anna), Jo(Anna)", "@Jo rename:Lee", "S(Anna), Lee(Anna)"),
        ("1-1", "@a rename:", "1-1"),
    ],
)
def test_edits(start, actions, end):
    editing = after(start, actions)
    assert editing.population == mc.parse(end)
    assert editing.view["code"] == f"pop = mc.parse({end!r})"


@pytest.mark.parametrize(
    ("start", "actions", "complaint"),
    [
        ("1-2", "@b2 @a", "a is married to b1"),
        ("2", "@a1 @a2", "siblings"),
        ("1", "undo", "nothing to undo"),
        ("1", "add_child", "First click"),
        ("0", "@A remove", "cannot be empty"),
        ("1, 1", "@A rename:B", "called B already"),
        ("(Anna,Tom)", "@Tom rename:Anna", "called Anna already"),
    ],
)
def test_what_cannot_be_done_changes_nothing(start, actions, complaint):
    editing = after(start, actions)
    assert complaint in editing.view["status"]
    assert editing.population == mc.parse(start) and not editing.state.history


def test_a_genealogys_people_are_renamed_and_keep_their_ids():
    editing = after(mc.read(ROOT / "examples" / "village.csv", year=2020), "pick:11 rename:Ai")
    assert editing.population.children[0] == 11
    assert editing.view["selected"]["name"] == "Ai"


def test_one_thing_is_shown_at_a_time():
    def shown(actions):
        view = after("1-2-2-2-1", actions).view
        marks = (e.attributes.get("class") for m in view["drawing"]["marks"] for e in m["elements"])
        return view["summary"], {"descents-home", "parent-rate"} & set(marks), view["chains"]

    summary, marks, chains = shown("")
    assert "4 of 5" in summary and marks == {"descents-home"} and not chains
    summary, marks, chains = shown("show:fractions")
    # The ends have 2/3, their neighbours 5/6 and the middle 1.
    assert "average 4/5" in summary and "of 5" not in summary and marks == {"parent-rate"}
    assert chains[0]["text"].startswith("G = 4/5")
    assert shown("show:nothing") == ("", set(), [])


def test_rates_follow_a_removed_parent_and_a_preference():
    assert "1 of 1" in after("1-1", "@A remove").view["summary"]
    assert not after("1", "@A remove").population.parents
    # A pulls on its son alone, so shares him equally with B and still has its daughter.
    assert "average 3/4" in after("(MF)-(F)", "show:fractions prefer:sons").view["summary"]


@pytest.mark.parametrize("show", ["homes", "fractions"])
def test_no_marriage_moves_anyone(show):
    editing = after(EIGHT, f"show:{show} @Anna @Obi @Tom @Jo @Ben @d2 @a1 @Max @Obi @Anna")
    assert len(editing.population.marriages) == 3
    assert places(editing) == places(after(EIGHT, "show:nothing"))


def test_tidy_brings_spouses_together_and_can_be_undone():
    def distance(editing):
        at = places(editing)[1]
        return abs(at["child Anna"][0] - at["child Obi"][0])

    assert distance(after(EIGHT, "@Anna @Obi tidy")) < 60
    assert distance(after(EIGHT, "@Anna @Obi tidy undo")) > 500


def test_what_is_saved_opens():
    built, fresh = after(EIGHT, "@Anna @Obi @Lee remove"), after("1")
    fresh.act("open", {"name": "family.json", "text": built.view["saved"]["text"]})
    assert fresh.population == built.population


@pytest.mark.parametrize("text", ["", "0 HEAD", "{", '{"format": 1}', "<graphml"])
def test_a_file_that_does_not_open_is_named_and_loses_nothing(text):
    editing = after("1-1")
    editing.act("open", {"name": "mine.txt", "text": text})
    assert editing.view["status"].startswith("mine.txt") and editing.population == mc.parse("1-1")


@given(slow.populations(shared=0.3, sexes=("M", "F", None)))
def test_the_code_rebuilds_any_population(population):
    again = rebuilt(as_code(population))
    assert again == population
    assert mc.assignment(again).alone == mc.assignment(population).alone


def test_where_code_would_lose_something_it_opens_the_file():
    snapshot = mc.read(ROOT / "examples" / "village.csv", year=2020)
    dated = mc.build({"A": ["a"]}, details={"a": {"born": datetime.date(1990, 1, 1)}})
    for population in (snapshot, dated):
        assert after(population).view["code"].endswith("pop = mc.read('family.json')")


def test_a_click_that_crosses_with_a_renaming_finds_its_person():
    editing = after("2", "@A")
    younger = key(editing, "a2")
    editing.act("rename", "Wu")
    editing.act("pick", younger)
    assert editing.state.selected == "wu2"


@settings(max_examples=25)
@given(slow.populations(shared=0.3), st.randoms())
def test_after_any_actions_everyone_stands_once_and_undo_goes_back(population, random):
    editing = after(population, language=random.choice(["en", "ja"]))
    for _ in range(8):
        editing.act("pick", random.choice(editing.view["drawing"]["targets"])["key"])
        action = random.choice(["add_family", "add_child", "remove", "F", "tidy", "rename", "pick"])
        editing.act(action, random.choice(["A", "a1", "Anna"]))
        nodes = [*editing.population.parents, *editing.population.children]
        at = places(editing)[1]
        assert len(at) == len(set(at.values())) == len(nodes)
    while editing.state.history:
        editing.act("undo")
    assert editing.population == population


def test_the_still_keeps_names_as_text():
    editing = after(mc.build({"<b>&": ["</svg>"]}))
    output = pictures.still(editing.state, editing.view["summary"], editing.view["code"], "x")
    assert "<b>" not in output["text/html"]
    assert "</svg>" in "".join(ElementTree.fromstring(output["image/svg+xml"]).itertext())


def test_the_widget_hands_over_its_population():
    editor = mc.editor("1, 1", language="ja")
    for child in "ab":
        editor._handle_custom_msg({"action": "pick", "value": repr(child)}, [])
    assert editor.population == mc.parse("1-1")
    with pytest.raises(mc.ChainsError, match="limit"):
        editor.population = "1," * 200 + "1"
    with pytest.raises(mc.ChainsError, match=r"editor\.population\.notation"):
        _ = editor.notation


@pytest.mark.parametrize("figure", ["1", "3"])
def test_the_explorers_made_up_sexes_matter(figure):
    population = _with_sexes(mc.figure(figure))
    assert all(population.sex[a] != population.sex[b] for a, b in population.marriages)
    sons, equal = (mc.partial(population, preference=p) for p in ("sons", "equal"))
    assert not sons.parents["gross"].equals(equal.parents["gross"])
