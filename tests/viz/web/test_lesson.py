"""Problem sets, worksheets and keys."""

import pytest

import chains
import viz
from tests import slow
from tests.viz.inspection import marked
from viz.problems import graded_chains
from viz.web.lesson import sheets


def texts(booklet, *gids):
    axes = [ax for page in booklet.slides for ax in page.axes]
    return [t.get_text() for ax in axes for t in (marked(ax.texts, *gids) if gids else ax.texts)]


@pytest.mark.parametrize("seed", range(5))
def test_problems_are_seeded_and_graded(seed):
    problems = graded_chains(6, seed)
    assert problems == graded_chains(6, seed) != graded_chains(6, seed + 1)
    assert [len(p.parents) for p in problems] == [2, 3, 4, 4, 5, 6]
    short = [len(p.parents) - slow.most_housed(p.families, p.couples) for p in problems]
    assert short == [0, 1, 0, 0, 1, 1]


def test_a_long_set_repeats_nothing():
    assert len(set(graded_chains(30, 0))) == 30


def test_the_key_has_the_working_and_the_worksheet_none():
    worksheet, key = sheets([chains.figure(1)], 0, "en")
    assert set(texts(worksheet, "parent-rate", "share", "couple-rate", "G")) == {"?", "G = ?"}
    assert texts(key, "parent-rate") == ["2/3", "5/6", "1", "5/6", "2/3"]
    working = " ".join(texts(key)).replace("\n", " ")
    assert all(step in working for step in ("1/3 + 1/2 = 5/6", "4 couples / 5", "alone because"))


def test_a_lesson_is_three_files(tmp_path):
    paths = viz.write_lesson(tmp_path, problems=2, language="ja")
    assert [path.read_bytes()[:5] for path in paths] == [b"%PDF-", b"%PDF-", b"<!doc"]


def test_puzzles_must_be_small(tmp_path):
    with pytest.raises(chains.ChainsError, match="Problem 2: parents"):
        viz.write_puzzles(["1-1", "1," * 40 + "1"], tmp_path / "p.html")
