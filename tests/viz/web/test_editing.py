"""The editor's actions, without a browser."""

import json

import pytest

import chains
import solvers
import viz
from viz.web.editor.editing import Editing
from viz.web.explorer import _with_sexes


def after(notation, *actions):
    editing = Editing(chains.parse(notation), "en")
    for action in actions:
        editing.act(*(("pick", repr(action[1:])) if action[0] == "@" else action.split(":")))
    json.dumps(editing.view, allow_nan=False)
    return editing


@pytest.mark.parametrize(
    ("start", "actions", "end"),
    [
        ("1, 1", "@a @b", "1-1"),
        ("1-1", "@b @a", "1, 1"),
        ("1-1", "@b @a undo", "1-1"),
        ("1", "add_family add_child add_child", "1, 3"),
        ("1-1", "@a M @b F", "(M)-(F)"),
        ("(M)", "@a no_sex", "1"),
        ("1-2", "@b2 remove", "1-1"),
    ],
)
def test_edits(start, actions, end):
    assert after(start, *actions.split()).population.notation == end


@pytest.mark.parametrize(
    ("start", "actions", "complaint"),
    [
        ("1-2", "@b2 @a", "a is married to b1"),
        ("2", "@a1 @a2", "siblings"),
        ("1", "undo", "nothing to undo"),
        ("1", "add_child", "First click"),
        ("0", "@A remove", "empty"),
    ],
)
def test_what_cannot_be_done_changes_nothing(start, actions, complaint):
    editing = after(start, *actions.split())
    assert complaint in editing.view["status"]
    assert editing.population == chains.parse(start) and not editing.history


def test_rates_follow_a_removed_parent_and_a_preference():
    assert "houses 1 of 1" in after("1-1", "@A", "remove").view["summary"]
    assert not after("1", "@A", "remove").population.parents
    # A pulls on its son alone, so shares him equally with B and still has its daughter.
    assert "net rate is 3/4" in after("(MF)-(F)", "prefer:sons").view["summary"]


def test_the_widget_hands_over_its_population():
    editor = viz.editor("1, 1", language="ja")
    for child in "ab":
        editor._handle_custom_msg({"action": "pick", "value": repr(child)}, [])
    assert editor.population == chains.parse("1-1")
    with pytest.raises(chains.ChainsError, match="limit"):
        editor.population = "1," * 200 + "1"


@pytest.mark.parametrize("figure", ["1", "3"])
def test_the_explorers_made_up_sexes_matter(figure):
    population = _with_sexes(chains.figure(figure))
    assert all(population.sex[a] != population.sex[b] for a, b in population.marriages)
    sons, equal = (solvers.partial(population, preference=p) for p in ("sons", "equal"))
    assert not sons.parents["gross"].equals(equal.parents["gross"])
