"""Decks, read back with python-pptx."""

import sys

import pytest

import marriage_chains as mc
from marriage_chains.app import run
from tests.viz.inspection import NAMED, marked

pptx = pytest.importorskip("pptx")
PICTURE = 13


def saved(subject, tmp_path, **options):
    return list(pptx.Presentation(mc.save(subject, tmp_path / "talk.pptx", **options)).slides)


def named(slide, start):
    return [shape for shape in slide.shapes if shape.name.startswith(start)]


def notes(slide):
    return slide.notes_slide.notes_text_frame.text


def test_figure_1_is_native_shapes_with_its_working_in_the_notes(tmp_path):
    (slide,) = saved(mc.paper_figure(1), tmp_path)
    assert slide.shapes.title.text == "Figure 1. A shortage of children in one chain"
    assert not [shape for shape in slide.shapes if shape.shape_type == PICTURE]
    assert [shape.text for shape in named(slide, "parent ")] == list("ABCDE")
    assert [s.text for s in named(slide, "parent-rate")] == ["2/3", "5/6", "1", "5/6", "2/3"]
    assert len(named(slide, "descents")) == 8 and named(slide, "marriages a b1")
    for part in ("The arrow marks", "4 couples / 5 parent", "1/3 + 1/2 = 5/6", "1 + 1/2 = 3/2"):
        assert part in notes(slide)


def test_shapes_stand_where_the_other_formats_draw_them(tmp_path):
    ax = mc.draw(mc.assignment("Smith(Anna,Tom)-Jones(Ben,Jo)-Lee(Kim)"), style="slide")
    (slide,) = saved(ax, tmp_path)
    for patch, shape in zip(marked(ax.patches, "parent"), named(slide, "parent "), strict=True):
        left, bottom, width, height = patch.get_extents().bounds
        expected = left, ax.figure.bbox.height - bottom - height, width, height
        found = shape.left.pt, shape.top.pt, shape.width.pt, shape.height.pt
        assert found == pytest.approx([side * 72 / ax.figure.dpi for side in expected], abs=0.1)


def test_a_shortage_is_one_slide_for_each_step_in_any_style(tmp_path):
    slides = saved(mc.shortage(mc.figure("1")), tmp_path)
    assert [named(slide, "alone")[0].name for slide in slides] == [f"alone {p}" for p in "ABCDE"]
    assert "C is alone because 5 parents" in notes(slides[2])


def test_a_list_is_one_deck_and_a_plot_is_a_picture(tmp_path):
    plot = mc.plots.matrix("X")
    slides = saved(["1-1", mc.paper_figure(4, style="slide"), plot], tmp_path, dpi=30)
    assert [any(s.shape_type == PICTURE for s in slide.shapes) for slide in slides] == [0, 0, 0, 1]


@pytest.mark.parametrize(
    "change",
    [
        lambda ax: ax.text(20, 20, "mine"),
        lambda ax: ax.set_title("Mine", loc="left"),
        lambda ax: marked(ax.texts, "share")[0].set_visible(False),
    ],
)
@pytest.mark.parametrize("style", ["screen", "slide"])
def test_changes_of_ones_own_are_not_lost(change, style, tmp_path):
    ax = mc.draw(mc.partial("1-1"), style=style)
    ax.savefig(tmp_path / "shown.png", bbox_inches="tight")  # as a notebook does
    assert named(saved(ax, tmp_path)[0], "share")
    change(ax)
    with pytest.warns(mc.ChainsWarning, match="a picture of it"):
        (slide,) = saved(ax, tmp_path, dpi=30)
    assert [shape.shape_type for shape in slide.shapes] == [PICTURE]


def test_names_stay_text_and_hidden_ones_stay_hidden(tmp_path):
    best = mc.assignment(NAMED.rename("Ba$$in", "Ba\x00\x0b<in"))
    (slide,) = saved(best, tmp_path, language="ja", title="<b>\x01")
    assert "<script>alert(1)</script>" in notes(slide) and "廣嶋" in notes(slide)
    (slide,) = saved(best, tmp_path, labels=None)
    assert "廣嶋" not in slide._element.xml + notes(slide)


def test_the_command_writes_one_deck_of_seven_slides(tmp_path):
    assert run(["figures", "--format", "pptx", "--out", str(tmp_path)]) == 0
    deck = pptx.Presentation(tmp_path / "figures.pptx")
    assert len(deck.slides) == 7 and (deck.slide_width.pt, deck.slide_height.pt) == (960, 540)
    assert not deck.core_properties.last_modified_by


def test_without_the_extra_the_error_names_it(tmp_path, monkeypatch):
    monkeypatch.delitem(sys.modules, "viz.powerpoint", raising=False)
    monkeypatch.setitem(sys.modules, "pptx", None)
    with pytest.raises(mc.ChainsError, match="'slides' extra"):
        mc.save("1-1", tmp_path / "talk.pptx")


def test_the_notes_of_an_exercise_say_who_marries_anew(tmp_path):
    (slide,) = saved(mc.ideal_marriage(mc.figure(2)), tmp_path, exercise=True)
    before, after = notes(slide).split("new marriages: a = ")
    assert "= 3/2" in before and "lives with" not in before and "A lives with" in after


def test_the_notes_do_not_speak_of_options(tmp_path):
    slides = saved([mc.draw("1-2-1", bottleneck="B"), mc.adoption("1-1, 4, 0")], tmp_path)
    assert "B is alone because" in notes(slides[0]) and "need" not in notes(slides[0])
    assert "D has no child" in notes(slides[1]) and "`" not in notes(slides[1])
    (slide,) = saved(mc.adoption("4, 0", childless=True), tmp_path)
    assert "B adopts" in notes(slide)
