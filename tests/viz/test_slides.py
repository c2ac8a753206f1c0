"""What stays whole on a slide, how it fills one, and how the rest is split."""

import re
from itertools import combinations

import numpy as np
import pytest
from matplotlib.transforms import Bbox

import chains
import solvers
import viz
from tests.viz.inspection import check_clean, marked, nodes_of, pairs, words

EIGHT = (
    "Smith(Anna,Thomas)-Jones(Benjamin,Catherine,David)-Fitzgerald(Margaret,Oliver)"
    "-Nakamura(Haruki,Yuki,Sakura)-Okonkwo(Chinedu,Adaeze)-Lee(Kim,Jo,Christopher)"
    "-Rodriguez(Alejandro,Isabella)-Brown(Charlotte)"
)
LONG = "-".join("1" + "232" * 10 + "1")


def drawings(slide):
    return [ax for ax in slide.axes if marked(ax.patches, "parent")]


def check_slide(slide):
    assert slide.get_size_inches() == pytest.approx([40 / 3, 7.5])
    assert drawings(slide)
    for ax in drawings(slide):
        check_clean(ax)
    for text in (text for ax in slide.axes for text in ax.texts):
        assert text.get_fontsize() >= 12 and "\u3000" not in text.get_text()
    for one, other in combinations(slide.axes, 2):
        assert not one.bbox.padded(-1).overlaps(other.bbox)


@pytest.mark.parametrize("language", ["en", "ja"])
@pytest.mark.parametrize(("number", "panels"), [(1, 1), (2, 1), (3, 1), (4, 2), (5, 2)])
def test_each_panel_of_the_paper_fills_one_slide(number, panels, language):
    slides = viz.paper_figure(number, style="slide", language=language).slides
    assert len(slides) == panels
    for slide in slides:
        check_slide(slide)
        (ax,) = drawings(slide)
        assert max(Bbox.union([part.get_position() for part in slide.axes]).size) > 0.9
        assert sum(ax.get_position().intervalx) / 2 == pytest.approx(0.5)
        assert min(text.get_fontsize() for text in ax.texts) >= 15


@pytest.mark.parametrize("solver", ["partial", "assignment"])
@pytest.mark.parametrize("notation", ["1-1", EIGHT, "-".join("3" * 8), EIGHT + ", Smith-Lee"])
def test_up_to_eight_families_are_one_slide(notation, solver):
    ax = viz.draw(solvers.solve(notation, solver), style="slide")
    (slide,) = ax.figure.slides
    check_slide(slide)
    assert drawings(slide) == [ax]
    filled = Bbox.union([part.get_position() for part in slide.axes])
    assert max(filled.size) > 0.85


@pytest.mark.parametrize(
    "pair", list(combinations(["full", "partial", "ideal_marriage", "adoption"], 2))
)
def test_two_solvers_share_a_slide(pair):
    (slide,) = viz.side_by_side(chains.figure(2), pair, style="slide", title="Two answers").slides
    check_slide(slide)
    assert len(drawings(slide)) == 2


def test_a_comparison_that_cannot_fit_is_split_between_its_panels():
    slides = viz.side_by_side(chains.figure(2), style="slide").slides
    assert [len(drawings(slide)) for slide in slides] == [2, 2, 1]
    assert all(len(nodes_of(ax)) == 12 for slide in slides for ax in drawings(slide))


def test_each_step_of_a_shortage_is_a_slide_and_nobody_jumps():
    slides = viz.shortage(chains.figure(1), style="slide").slides
    assert len(slides) == 5 and "3. B moves in; now C is alone" in words(slides[2])
    places = [ax.transData.transform(nodes_of(ax)["c1"]) for s in slides for ax in drawings(s)]
    assert np.ptp(places, axis=0) == pytest.approx([0, 0], abs=1e-6)


def test_separate_chains_are_dealt_whole():
    slides = viz.draw(
        solvers.partial(", ".join(["2--3-2"] * 9 + ["0"])), style="slide"
    ).figure.slides
    counts = [len(marked(drawings(slide)[0].patches, "parent")) for slide in slides]
    assert sum(counts) == 28 and len(counts) > 1 and min(counts) >= 3
    for slide in slides:
        check_slide(slide)
        assert "another part" not in words(slide)


@pytest.mark.parametrize("labels", ["names", None])
def test_a_cut_line_is_labelled_at_both_ends(labels):
    population = chains.parse(LONG)
    slides = viz.draw(solvers.partial(population), style="slide", labels=labels).figure.slides
    assert len(slides) > 1
    homes, stand_ins = {}, []
    for number, slide in enumerate(slides, 1):
        check_slide(slide)
        assert f"(part {number} of {len(slides)})" in words(slide)
        (ax,) = drawings(slide)

        def label(patch, ax=ax):
            near = (
                t
                for t in marked(ax.texts, "name", "inner-name")
                if t.get_position()[0] == patch.center[0]
                and -13 < t.get_position()[1] - patch.center[1] < 1
            )
            return " ".join(sorted(" ".join(t.get_text() for t in near).split("\n")))

        homes |= {label(patch): number for patch in marked(ax.patches, "child")}
        for patch in marked(ax.patches, "elsewhere"):
            part = re.search(r"part (\d+)", label(patch))
            stand_ins.append((label(patch).replace(part[0], "").strip(), number, int(part[1])))
    assert len(stand_ins) == 2 * (len(slides) - 1)
    assert all(name and homes[name] == there for name, _, there in stand_ins)
    assert sorted((a, b) for _, a, b in stand_ins) == sorted((b, a) for _, a, b in stand_ins)
    if labels:
        assert set(homes) == set(population.children)
        ends = sorted(stand_ins, key=lambda end: sorted(end[1:]))
        cut = [(a[0], b[0]) for a, b in zip(ends[::2], ends[1::2], strict=True)]
        assert all(pair in pairs(population.marriages) for pair in pairs(cut))


def test_adoptions_may_be_cut_too():
    result = solvers.adoption(", ".join(["1-1"] * 8 + ["4"] * 8))
    slides = viz.draw(result, style="slide").figure.slides
    for slide in slides:
        check_slide(slide)
    assert sum(len(marked(drawings(slide)[0].patches, "parent")) for slide in slides) == 24


def test_a_small_chain_shrinks_with_a_warning_rather_than_be_cut():
    with pytest.warns(chains.ChainsWarning, match=r"shrinks to \d+(\.\d)? pt"):
        assert len(viz.draw("30-2", style="slide").figure.slides) == 1


def test_every_slide_is_saved(tmp_path):
    figure = viz.paper_figure(4, style="slide")
    viz.save(figure, tmp_path / "talk.png", dpi=20)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["talk-2.png", "talk.png"]
    assert b"/Count 2" in viz.save(figure, tmp_path / "talk.pdf").read_bytes()


def test_layout_gives_the_places_on_a_slide():
    result = solvers.partial(chains.figure("5A"))
    drawn = nodes_of(viz.draw(result, style="slide"))
    assert viz.layout(result, style="slide").nodes["f"] == pytest.approx(drawn["f"])


def test_parts_share_a_scale_and_a_small_chain_gets_no_slide_of_its_own():
    slides = viz.draw(solvers.partial(f"{LONG}, 1"), style="slide").slides
    nodes = [marked(drawings(slide)[0].patches, "parent") for slide in slides]
    assert len(slides) == 2 and sum(map(len, nodes)) == 33
    first, second = (own[0].get_window_extent().width for own in nodes)
    assert first == pytest.approx(second)


def test_a_stand_in_is_not_seated_among_siblings():
    for slide in viz.draw(solvers.partial("-".join("3" * 26)), style="slide").slides:
        (ax,) = drawings(slide)
        for x, y in (patch.center for patch in marked(ax.patches, "elsewhere")):
            for points in (line.get_xydata() for line in marked(ax.lines, "descents")):
                assert points[-1, 1] != y or not points[:, 0].min() < x < points[:, 0].max()


def test_a_star_is_not_folded_into_a_tangle():
    ax = viz.draw(solvers.partial("A5-2,A-2,A-3,A-1,A-2"), style="slide")
    rows = [[y for _, y in line.get_xydata()[[0, -1]]] for line in marked(ax.lines, "marriages")]
    assert sum(one != other for one, other in rows) <= 1


def test_couples_without_parents_are_dealt_over_slides():
    population = chains.build({"A": ["a"]}, [(f"x{n}", f"y{n}") for n in range(80)])
    assert len(viz.draw(population, style="slide").slides) > 1


def test_a_triangle_clears_the_ring_beside_it():
    families = {"Mum": ["Ann"], "Dad": ["Ann"], "Jones": ["Ben", "Jo", "Sue"], "Lee": ["Kim"]}
    population = chains.build(families, [("Ann", "Ben"), ("Jo", "Kim")])
    _, ax = drawings(viz.side_by_side(population, ["full", "assignment"], style="slide"))
    (ring,), (triangle,) = (marked(ax.patches, gid) for gid in ("alone", "at_risk"))
    assert not ring.get_window_extent().overlaps(triangle.get_window_extent())
