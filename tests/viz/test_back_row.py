"""Slides, compared panels, sexes, names and exercises."""

import matplotlib.pyplot as plt
import numpy as np
import pytest

import chains
import solvers
import viz
from tests.viz.inspection import check_clean, links_of, marked, nodes_of
from viz.lettering import wrapped

LONG = "1-2-2-2-2-3-2-2-2-2-1"


def words(figure):
    return " ".join(text.get_text() for ax in figure.axes for text in ax.texts).replace("\n", " ")


@pytest.mark.parametrize(
    ("make", "parents"),
    [
        (lambda: viz.side_by_side(chains.figure(2), style="slide"), 20),
        (lambda: viz.paper_figure(5, style="slide", language="ja"), 12),
        (lambda: viz.shortage(chains.figure(1), style="slide"), 25),
        (lambda: viz.draw(solvers.partial(LONG), style="slide").figure, 11),
    ],
)
def test_slides_are_16_by_9_with_large_text_and_lose_nobody(make, parents):
    slides = make().slides
    for slide in slides:
        assert slide.get_size_inches() == pytest.approx([40 / 3, 7.5])
        for text in (text for ax in slide.axes for text in ax.texts):
            box = text.get_window_extent()
            assert text.get_fontsize() >= 16
            assert slide.bbox.contains(*box.min) and slide.bbox.contains(*box.max)
    assert sum(len(marked(ax.patches, "parent")) for s in slides for ax in s.axes) == parents


def test_every_slide_is_saved(tmp_path):
    figure = viz.draw(LONG, style="slide")
    count = len(figure.figure.slides)
    viz.save(figure, tmp_path / "talk.png", dpi=20)
    assert len(list(tmp_path.glob("talk*.png"))) == count > 1
    assert f"/Count {count}".encode() in viz.save(figure, tmp_path / "talk.pdf").read_bytes()


def test_a_family_too_wide_for_a_slide_warns():
    with pytest.warns(chains.ChainsWarning, match="shrinks"):
        viz.draw("20", style="slide")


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
