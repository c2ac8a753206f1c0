"""Diagrams are rendered, and what was drawn is read back from the artists."""

import io
import random
from itertools import combinations, pairwise

import matplotlib
import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.transforms import Bbox
from PIL import Image

import chains
import solvers
import viz
from chains import ChainsError
from tests import slow


def marked(artists, *gids):
    return [artist for artist in artists if (artist.get_gid() or "").startswith(gids)]


def nodes_of(ax):
    """Each node's centre, by the name written in it."""
    centres = np.array([patch.center for patch in marked(ax.patches, "parent", "child", "host")])
    texts = marked(ax.texts, "inner-name")
    return {
        t.get_text(): centres[np.hypot(*(centres - t.get_position()).T).argmin()] for t in texts
    }


def nearest(nodes, point):
    return min(nodes, key=lambda name: np.hypot(*(nodes[name] - point)))


def links_of(ax, *kinds):
    nodes = nodes_of(ax)
    ends = (line.get_xydata()[[0, -1]] for line in marked(ax.lines, *kinds))
    return sorted(sorted(nearest(nodes, end) for end in pair) for pair in ends)


def pairs(items):
    return sorted(sorted(map(str, pair)) for pair in items)


def check_clean(ax):
    """No label is clipped, or touches another, a node or a line; no two links run together."""
    ax.figure.savefig(io.BytesIO(), format="png", dpi=ax.figure.dpi)
    labels = [(t, t.get_window_extent()) for t in ax.texts if t.get_text()]
    for text, box in labels:
        assert ax.figure.bbox.contains(*box.min) and ax.figure.bbox.contains(*box.max), text
    for (one, a), (other, b) in combinations(labels, 2):
        assert not a.overlaps(b), (one, other)
    nodes = [patch.get_window_extent() for patch in marked(ax.patches, "parent", "child", "host")]
    assert not any(a.overlaps(b) for a, b in combinations(nodes, 2))
    lines = marked(ax.lines, "descents", "marriages", "adoptions", "stubs")
    paths = [line.get_path().transformed(ax.transData) for line in lines]
    for text, box in labels:
        if text.get_gid() != "inner-name":
            assert not box.count_overlaps(nodes), text
            assert not any(path.intersects_bbox(box, filled=False) for path in paths), text
    runs = []  # the straight stretches, with the point that their link starts from
    for line in lines:
        points = line.get_xydata().round(6)
        runs += [
            (tuple(points[0]), Bbox([np.minimum(a, b), np.maximum(a, b)]))
            for a, b in pairwise(points)
            if (a == b).any()
        ]
    starts, boxes = (
        np.array([start for start, _ in runs]),
        np.array([box.extents for _, box in runs]),
    )
    for start, (left, low, right, high) in zip(starts, boxes, strict=True):
        touches = (
            (boxes[:, 0] <= right)
            & (left <= boxes[:, 2])
            & (boxes[:, 1] <= high)
            & (low <= boxes[:, 3])
        )
        assert (starts[touches] == start).all()


@pytest.mark.parametrize("number", range(1, 6))
def test_the_papers_figures_show_the_models_links_and_numbers(number):
    figure = viz.paper_figure(number)
    panels = [ax for ax in figure.axes if marked(ax.texts, "share")]
    for ax, panel in zip(panels, ["A", "B"] if number > 3 else [""], strict=True):
        population = chains.figure(f"{number}{panel}")
        check_clean(ax)
        assert links_of(ax, "marriages") == pairs(population.marriages)
        assert links_of(ax, "descents") == pairs(
            (p, c) for p, kids in population.families.items() for c in kids
        )
        nodes, gross = nodes_of(ax), slow.partial(population)
        parents = {name: nodes[name] for name in population.parents}
        above = {
            nearest(parents, t.get_position()): t.get_text()
            for t in marked(ax.texts, "parent-rate")
        }
        assert above == {parent: str(gross[parent]) for parent in population.parents}
        for line in marked(ax.lines, "marriages"):
            points = line.get_xydata()
            couple = slow.couple_of(population)[nearest(nodes, points[0])]
            under = {
                t.get_text(): np.array(t.get_position())
                for t in marked(ax.texts, "couple-rate")
                if 0 < points[:, 1].min() - t.get_position()[1] < 6
                and points[:, 0].min() < t.get_position()[0] < points[:, 0].max()
            }
            assert list(under) == [str(gross[couple])]
        chain_g = [f"G = {slow.full(chain)[chain.parents[0]]}" for chain in population.split()]
        assert [t.get_text() for t in marked(ax.texts, "G")] == chain_g


def test_figure_1s_shares_and_arrow():
    ax = viz.paper_figure(1).axes[1]
    shares = sorted(marked(ax.texts, "share"), key=lambda text: text.get_position()[0])
    assert [t.get_text() for t in shares] == [
        "2/3",
        "1/3",
        "1/2",
        "1/2",
        "1/2",
        "1/2",
        "1/3",
        "2/3",
    ]
    (arrow,) = marked(ax.patches, "arrow")
    assert nearest(nodes_of(ax), arrow.get_xy()[0]) == "C"


@pytest.mark.parametrize("seed", range(20))
def test_random_populations_are_drawn_truly_and_cleanly(seed):
    rng = random.Random(seed)
    size = {"parents": 30, "children": 60} if seed % 2 else {"parents": 8, "children": 14}
    result = solvers.solve(
        slow.random_population(rng, shared=0.25 * (seed % 3 == 0), **size),
        solvers.available()[seed % 5],
    )
    population, ax = result.population, viz.draw(result)
    check_clean(ax)
    assert links_of(ax, "marriages") == pairs(population.marriages)
    assert links_of(ax, "descents") == pairs(
        (p, c) for p, kids in population.families.items() for c in kids
    )
    if result.home is not None:
        homes = result.parents["lives_with"].dropna()
        assert links_of(ax, "descents-home", "adoptions") == pairs(homes.items())
        assert len(marked(ax.patches, "alone")) == len(population.parents) - len(homes)
    made = result.marriages.query("change == 'made'")
    assert links_of(ax, "marriages-made") == pairs(zip(made["child"], made["spouse"], strict=True))


def test_trees_and_cycles_have_no_crossing():
    for notation in ("A3-B3-1, A-C3-1, A-2-1, B-1, C-2-1", "A2-2-2-2-2-A", "4----4"):
        for line in marked(viz.draw(chains.parse(notation)).lines, "marriages"):
            assert len(line.get_xydata()) == 4  # a crossing would add an arch


NAMED = chains.build(
    {
        "廣嶋": ["Ba$$in", r"$\alpha$"],
        "Wilhelmina Alexandrina of Saxe-Coburg": ["<script>alert(1)</script>"],
    },
    [("Ba$$in", "<script>alert(1)</script>")],
)


@pytest.mark.parametrize("style", ["screen", "print", "slide"])
@pytest.mark.parametrize("language", ["en", "ja"])
def test_names_styles_and_languages(style, language):
    before = dict(matplotlib.rcParams)
    ax = viz.draw(solvers.assignment(NAMED), style=style, language=language)
    check_clean(ax)
    assert {"廣嶋", "Ba$$in", r"$\alpha$"} <= {text.get_text() for text in ax.texts}
    assert any("同居" in text.get_text() for text in ax.texts) == (language == "ja")
    pixels = np.array(ax.figure.canvas.buffer_rgba()).astype(int)
    assert (np.ptp(pixels[..., :3], axis=2).max() == 0) == (style == "print")
    assert dict(matplotlib.rcParams) == before


def test_a_missing_glyph_fails_the_tests():
    with pytest.raises(UserWarning, match="Glyph"):
        viz.draw(chains.build({"ཀ": []})).figure.canvas.draw()


def test_a_users_own_axes_stay_clean_when_resized():
    figure, axes = plt.subplots(1, 2, figsize=(9, 4), dpi=200)
    assert viz.draw(solvers.partial(chains.figure("4B")), ax=axes[0]) is axes[0]
    figure.set_size_inches(6, 3)
    check_clean(axes[0])


def test_an_exercise_hides_every_answer_in_the_same_layout():
    result = solvers.assignment(chains.figure(2))
    question, answer = viz.draw(result, exercise=True), viz.draw(result)
    assert {t.get_text() for t in marked(question.texts, "parent-rate", "couple-rate", "G")} == {
        "?",
        "G = ?",
    }
    assert not marked([*question.lines, *question.patches], "descents-home", "alone", "host")
    assert np.array_equal(list(nodes_of(question).values()), list(nodes_of(answer).values()))


def test_parts_of_a_large_population():
    large = chains.simulate(2000, [0, 2, 6, 2], married=0.95)
    with pytest.raises(ChainsError, match="above the limit of 100; draw one `chain`"):
        viz.draw(large)
    line = chains.parse("1-2-2-2-2-1")
    ax = viz.draw(line, around="C")
    assert set(nodes_of(ax)) == {"B", "C", "D", "a", "b1", "b2", "c1", "c2", "d1", "d2", "e1"}
    assert len(marked(ax.lines, "stubs")) == 2
    dots = sum(len(c.get_offsets()) for c in viz.overview(large).collections[2:])
    assert dots == solvers.full(large).chains["parents"].max()
    assert list(viz.layout(line, order=list("FEDCBA")).nodes)[:2] == ["f", "e2"]


def test_a_bottleneck_is_highlighted():
    ax = viz.draw(chains.figure(2), bottleneck="B")
    assert {nearest(nodes_of(ax), p.center) for p in marked(ax.patches, "bottleneck")} == set(
        "ABab"
    )
    check_clean(ax)


def test_a_bottleneck_in_a_large_population_is_drawn_alone():
    ax = viz.draw(chains.parse("1-2-1" + ", 2" * 200), bottleneck="A")
    assert set(nodes_of(ax)) == {"A", "B", "C", "a", "b1", "b2", "c"}


def test_panels():
    assert (
        sum(
            bool(nodes)
            for nodes in (marked(ax.texts, "G") for ax in viz.side_by_side(chains.figure(2)).axes)
        )
        == 5
    )
    before, after, _ = viz.before_after(solvers.ideal_marriage(chains.figure(2))).axes
    assert ["a", "b"] in links_of(before, "marriages-undone")
    assert len(links_of(after, "marriages-made")) == 2
    before, after, _ = viz.before_after(solvers.adoption(chains.figure(2))).axes
    assert (len(marked(before.patches, "alone")), len(links_of(after, "adoptions"))) == (1, 1)


def test_a_shortage_travels_along_the_chain(tmp_path):
    steps = viz.shortage(chains.figure(1)).axes[:-1]
    assert [nearest(nodes_of(ax), marked(ax.patches, "alone")[0].center) for ax in steps] == list(
        "ABCDE"
    )
    with Image.open(viz.shortage_gif(chains.figure(1), tmp_path / "s.gif", "C")) as gif:
        assert gif.n_frames == 3
    with pytest.raises(ChainsError, match="no parent is at risk"):
        viz.shortage(chains.figure(3))


def test_the_report_is_self_contained_and_escaped(tmp_path):
    path = viz.write_report([solvers.assignment(NAMED)], tmp_path / "r.html", title="<i>")
    page = path.read_text(encoding="utf-8")
    assert (
        "<script" not in page and "<i>" not in page and "&lt;script&gt;" in page and "廣嶋" in page
    )
    assert page.count("src=") == page.count('src="data:') == 1


def test_plots_show_the_computed_numbers():
    rates = solvers.population_rates([0, 1, 1], mixing="homogamous")
    assert viz.plots.by_size(rates).lines[0].get_ydata().tolist() == [0, 0.5, 1]
    assert viz.plots.matrix("Y").images[0].get_array()[0, :2].tolist() == [2, 1.5]
    earlier, zeng, full, partial = (line.get_ydata() for line in viz.plots.by_fertility().lines)
    assert (
        (earlier >= zeng - 1e-9).all() and (zeng >= full - 1e-9).all() and (full >= partial).all()
    )
    enough, short = viz.plots.chain_sizes(chains.figure("5A")).lines
    assert (enough.get_xydata().tolist(), short.get_xydata().tolist()) == ([[2, 1]], [[2, 2]])
    run = chains.demography.households.simulate([0, 0, 1], steps=5, households=9)
    assert sum(line.get_ydata() for line in viz.plots.households(run).lines).tolist() == list(
        range(9, 15)
    )


def test_the_explorer_follows_its_controls():
    pytest.importorskip("ipywidgets")
    (controls, view), (numbers, rates) = (
        (panel.children[0].children, panel.children[1]) for panel in viz.explore().children
    )
    figure, notation, solver, survival, preference, _ = controls
    assert "0.8000" in view.value and "<img" in view.value
    figure.value = "2"
    assert notation.value == "1-1, 3---3" and "0.7500" in view.value
    survival.value = 0.5
    assert "0.8750" in view.value
    solver.value, preference.value = "adoption", "sons"
    assert survival.disabled and "adoptions" in view.value
    notation.value = "1-<"
    assert figure.value == "your own" and "unexpected &#x27;&lt;" in view.value
    numbers[0].value, numbers[1].value, numbers[2].value = "0 1", 1, 1
    assert "0.5000" in rates.value


def test_a_bottleneck_leaves_the_part_asked_for_alone():
    line = chains.parse("1" + "-2" * 150 + "-1")
    ax = viz.draw(line, bottleneck="A", around="A", steps=34, labels=None)
    assert len(marked(ax.patches, "parent")) == 35
