"""Strips on pages."""

from itertools import pairwise

import pytest

import chains
from tests.viz.inspection import marked
from viz.lesson import typesetting as setting
from viz.lesson.booklet import booklet, paper_named

A4 = paper_named("a4")


def lines(page):
    return [text.get_text() for text in page.axes[0].texts]


@pytest.mark.parametrize(("name", "inches"), [("A4", (8.27, 11.69)), ("letter", (8.5, 11))])
def test_paper_sizes(name, inches):
    (page,) = booklet([setting.paragraph("x", 100)], paper_named(name), "").slides
    assert page.get_size_inches() == pytest.approx(inches, abs=0.005)


def test_another_paper_is_refused():
    with pytest.raises(chains.ChainsError, match=r"paper.*A3"):
        paper_named("A3")


def test_a_long_table_repeats_its_head_and_loses_no_row():
    rows = [[f"row {n}"] for n in range(90)]
    pages = booklet(setting.table(["Head"], rows, [200], ["book"]), A4, "foot").slides
    assert [lines(page)[0] for page in pages] == ["Head"] * 3
    assert [lines(page)[-1] for page in pages] == ["1 / 3", "2 / 3", "3 / 3"]
    assert [[line] for page in pages for line in lines(page)[1:-2]] == rows


def test_pages_are_filled_evenly_and_spare_room_is_ruled():
    problem = [setting.Strip([], 200), setting.room_to_work("Working", A4.width)]
    pages = booklet(setting.ending(problem) * 4, A4, "").slides  # three would fit on one
    assert [lines(page).count("Working") for page in pages] == [2, 2]
    for page in pages:
        assert min(line.get_ydata()[0] for line in marked(page.axes[0].lines, "ruling")) < 85


@pytest.mark.parametrize("height", [360, 380])  # two of the second fit only if they shrink
def test_lines_for_working_give_way_before_a_page_is_left_half_empty(height):
    problem = [setting.Strip([], height), setting.room_to_work("Working", A4.width)]
    assert len(booklet(setting.ending(problem) * 4, A4, "").slides) == 2


@pytest.mark.parametrize(("label", "width"), [("a", 40), ("long " * 60, 900)])
def test_boxes_stay_within_the_margins_and_apart(label, width):
    for strip in setting.blanks([[setting.Blank(label, width)] * 7], 400):
        spans = [mark.extent[::2] for mark in strip.marks]
        assert spans[0][0] >= -0.01 and spans[-1][1] <= 400.01
        assert all(one[1] <= other[0] for one, other in pairwise(spans))
