"""Problem sets, worksheets and keys."""

import re
from itertools import combinations, combinations_with_replacement, pairwise

import pytest

import chains
import viz
from marriage_chains.app import run
from tests import slow
from tests.viz.inspection import NAMED, marked, words
from tests.viz.test_slides import EIGHT
from viz.class_populations import titled
from viz.lesson import sheets
from viz.lesson.booklet import paper_named
from viz.lesson.problems import about, kinds_named, made_up

KINDS = ["G", "shares", "homes", "bottleneck", "swap", "error"]
ALL, A4 = kinds_named(None), paper_named("A4")


def populations(problems):
    return [problem.question.population for problem in problems]


def own(given, count=6, kinds=None):
    return about(titled(given), count, kinds_named(kinds), 0, "en")


def plan(problems):
    return [(problem.title, problem.question.kind) for problem in problems]


def check_page(page):
    """Text is within the margins and clear of other text and of the boxes."""
    (ax,) = page.axes
    page.draw_without_rendering()
    texts = [text.get_window_extent().padded(-2) for text in ax.texts if text.get_text()]
    boxes = [line.get_window_extent() for line in marked(ax.lines, "box")]
    assert not any(one.overlaps(other) for one, other in combinations(texts + boxes, 2))
    inside = page.bbox.padded(-49 * page.dpi / 72)
    assert all(inside.x0 < box.x0 and box.x1 < inside.x1 for box in texts + boxes)
    assert sum(box.y0 < inside.y0 for box in texts + boxes) == 2  # the footer


@pytest.mark.parametrize("seed", range(5))
def test_problems_are_seeded_and_differ_in_kind_and_in_g(seed):
    problems = made_up(6, ALL, seed, "en")
    drawn = populations(problems)
    assert drawn == populations(made_up(6, ALL, seed, "en"))
    assert drawn != populations(made_up(6, ALL, seed + 1, "en"))
    assert [problem.question.kind for problem in problems] == KINDS
    assert all(a != b for a, b in pairwise(len(p.couples) / len(p.parents) for p in drawn))
    short = [len(p.parents) - slow.most_housed(p.families, p.couples) for p in drawn]
    assert short[3] == short[4] == 1


def test_the_answers_vary_with_the_seed():
    pairs = [made_up(2, kinds_named("G,homes"), seed, "en") for seed in range(12)]
    last_answers = [[problem.question.rows()[-1].answer for problem in pair] for pair in pairs]
    overall_gs, housed = map(set, zip(*last_answers, strict=True))
    assert len(overall_gs) >= 4 and {"5 of 6", "5 of 5"} <= housed


@pytest.mark.parametrize("kinds", list(combinations_with_replacement(KINDS, 2)), ids="-".join)
def test_any_kinds_can_follow_each_other(kinds):
    assert [kind for _, kind in plan(made_up(4, kinds_named(kinds), 0, "en"))] == [*kinds] * 2


@pytest.mark.parametrize("kinds", [None, *KINDS])
def test_a_long_set_repeats_nothing(kinds):
    assert len(set(populations(made_up(60, kinds_named(kinds), 0, "en")))) == 60


def test_each_kind_goes_to_a_population_that_it_suits():
    given = {"roomy": "2--2", "short": "1-2-1", "mendable": chains.figure(2)}
    titles = ["roomy", "short", "mendable", "short", "mendable", "roomy"]
    assert plan(own(given)) == list(zip(titles, KINDS, strict=True))
    assert [title for title, _ in plan(own(given, 1))] == list(given)


def test_one_population_is_asked_all_that_gives_no_answer_away():
    assert [kind for _, kind in plan(own(chains.figure(2)))] == KINDS[:-1]


def test_a_kind_that_suits_nothing_is_reported():
    with pytest.warns(chains.ChainsWarning, match="'swap' needs an exchange"):
        assert plan(own("1-1", kinds=["swap", "G"])) == [("", "G")]
    with pytest.raises(chains.ChainsError, match=r"population 2: .*'bottleneck' needs a parent"):
        own(["1-1", "2--2"], kinds="bottleneck")


@pytest.mark.parametrize(("paper", "language"), [("A4", "en"), ("Letter", "ja"), ("Letter", "en")])
def test_the_worksheet_is_four_full_pages(paper, language):
    pages = sheets.worksheet(made_up(6, ALL, 1, language), paper_named(paper), "", language).slides
    numbers = [[t.get_text() for t in marked(p.axes[0].texts, "number", "page")] for p in pages]
    assert numbers == [["1 / 4"], ["1", "2", "2 / 4"], ["3", "4", "3 / 4"], ["5", "6", "4 / 4"]]
    for page in pages:
        check_page(page)
        assert min(min(line.get_ydata()) for line in page.axes[0].lines) < 85


def test_the_first_page_defines_the_terms_and_works_an_example():
    first = words(sheets.worksheet(own("1"), A4, "", "en").slides[0])
    terms = ["Name", "parent unit", "unmarried child", "chain", "Bottleneck", "At most 3 of 4"]
    sums = ["1 couple / 2 parent units = 1/2", "1 / (1 + 1/2) = 2/3", "1/3 + 1 = 4/3"]
    assert [part for part in terms + sums if part not in first] == []


def test_the_key_has_the_working_and_the_worksheet_none():
    problems = own(chains.figure(1), kinds="G,shares,homes,bottleneck")
    for page in sheets.worksheet(problems, A4, "", "en").slides[1:]:
        assert not marked(page.axes[0].texts, "parent-rate", "share", "couple-rate", "G")
    working = " ".join(map(words, sheets.key(problems, A4, "", "en").slides))
    assert all(step in working for step in ("1/3 + 1/2 5/6", "4 couples / 5", "4 of 5"))
    assert re.findall(r"\S+ = ", working) == ["G = "]


def test_long_and_awkward_names_fit():
    problems = own([EIGHT, NAMED, chains.figure("5A")], 12)
    for write in (sheets.worksheet, sheets.key):
        for page in write(problems, A4, "", "en").slides:
            check_page(page)


@pytest.mark.parametrize("write", [sheets.worksheet, sheets.key])
def test_a_page_that_starts_within_a_problem_names_it(write):
    pages = write(own("-".join("3" * 14), 1, "shares"), A4, "", "en").slides
    starts = [page.axes[0].texts[0].get_text() for page in pages[1:]]
    assert starts[-1] == "Problem 1, continued" and set(starts) <= {"1", starts[-1]}


def test_asking_for_more_than_there_is_warns(tmp_path):
    with pytest.warns(chains.ChainsWarning, match="only 3 different"):
        viz.write_lesson(tmp_path, populations="2", problems=10)


def test_a_lesson_is_three_files(tmp_path):
    paths = viz.write_lesson(tmp_path, problems=2, language="ja")
    assert [path.read_bytes()[:5] for path in paths] == [b"%PDF-", b"%PDF-", b"<!doc"]


def test_the_command_takes_files_notation_and_figures(tmp_path):
    saved = chains.write(chains.parse("Smith(Anna)-Jones(Ben)"), tmp_path / "family.json")
    options = ["--problems", "3", "--paper", "letter", "--out", str(tmp_path)]
    assert run(["lesson", str(saved), "Lee2", "figure-4A", *options]) == 0
    page = (tmp_path / "puzzles.html").read_text("utf-8")
    assert all(name in page for name in ("child Anna", "parent Lee", "child d3"))
    assert b"/MediaBox [ 0 0 612 792 ]" in (tmp_path / "key.pdf").read_bytes()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"populations": ["1-1", "1," * 40 + "1"]}, "population 2: parents"),
        ({"populations": {"Mine": "1--1"}}, "Mine: "),
        ({"populations": []}, "at least one"),
        ({"kinds": ["share"]}, "'shares'"),
        ({"kinds": 3}, "kind of problem"),
        ({"paper": "B5"}, "Letter"),
        ({"problems": 61}, "limit of 60"),
    ],
)
def test_bad_input_writes_nothing(options, message, tmp_path):
    with pytest.raises(chains.ChainsError, match=message):
        viz.write_lesson(tmp_path, **options)
    assert not list(tmp_path.iterdir())
