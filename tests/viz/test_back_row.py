"""Compared panels, sexes, names and exercises."""

import matplotlib.pyplot as plt
import numpy as np
import pytest

import chains
import solvers
import viz
from tests.viz.inspection import check_clean, links_of, marked, nodes_of, words
from viz.lettering import wrapped


@pytest.mark.parametrize("notation", ["1-1, 3---3", "1-1, 3---3, 1-1", "1-2-1, 3"])
def test_families_keep_their_places(notation):
    panels = viz.side_by_side(notation).axes[:-1]
    for ax in panels:
        check_clean(ax)
        assert {n: x for n, (x, _) in nodes_of(ax).items()} == pytest.approx(
            {n: x for n, (x, _) in nodes_of(panels[0]).items()}
        )


def test_before_and_after_any_edit():
    old = chains.parse("1-1, 2")
    new = old.divorce("a").marry("a", "c1").add_child("B").remove_child("c2")
    before, after, _ = viz.before_after(old, solvers.partial(new)).axes
    assert links_of(before, "marriages-undone") == [["a", "b"]]
    assert links_of(after, "marriages-made") == [["a", "c1"]]
    assert set(nodes_of(before)) ^ set(nodes_of(after)) == {"b2", "c2"}


def test_sexes_preference_and_centre_are_shown():
    ax = viz.draw(solvers.partial("(MF?)-(F)", preference="sons"), around="B")
    shapes = [
        getattr(patch, "angle", None) if hasattr(patch, "get_xy") else "round"
        for patch in marked(ax.patches, "child")
    ]
    assert sorted(map(str, shapes)) == ["0.0", "45.0", "round", "round"]
    assert np.array_equal(marked(ax.patches, "centre")[0].center, nodes_of(ax)["B"])
    assert all(w in words(ax.figure) for w in ("preferring sons", "woman", "sex unknown", "G: "))


def test_an_assignment_has_no_rates_and_ids_look_like_none():
    ax = viz.draw(solvers.assignment(chains.build({1: [3], 2: [4]}, [(3, 4)])))
    assert not marked(ax.texts, "parent-rate", "couple-rate")
    assert set(nodes_of(ax)) == {"#1", "#2", "#3", "#4"}
    assert "At risk: " in words(ax.figure)


def test_names_wrap_at_words():
    assert wrapped("María García-Fernández", 7.5, 66) == "María García-\nFernández"
    assert wrapped("Wolfeschlegelsteinhausen", 7.5, 66) == "Wolfeschlegelsteinhausen"


def test_korean_and_chinese_have_glyphs(tmp_path):
    pytest.importorskip("noto_cjk_sans_jp_regular")
    before = dict(plt.rcParams)
    for kind in ("png", "pdf"):  # a missing glyph is an error in these tests
        assert viz.save(viz.draw("김철수1-们这1"), tmp_path / f"names.{kind}").stat().st_size
    assert dict(plt.rcParams) == before


def test_exercises_give_nothing_away():
    assert " is alone" not in words(viz.shortage("1-2-1", exercise=True))
    figure = viz.paper_figure(1, exercise=True)
    assert "rate is 1" not in words(figure) and "shortage" not in words(figure)
    assert not marked(figure.axes[1].patches, "arrow")


def test_g_of_1_is_marked_and_no_line_is_hidden():
    ax = viz.plots.by_fertility([0, 1, 2, 1])
    # Nobody is childless and everyone marries, so two children for each parent make one couple.
    assert ax.texts[0].get_position()[0] == pytest.approx(2, abs=1e-6)
    assert ax.lines[0].get_linewidth() > ax.lines[1].get_linewidth()
