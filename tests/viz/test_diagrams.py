"""Single diagrams."""

import random
from dataclasses import replace

import matplotlib
import matplotlib.pyplot as plt
import numpy as np
import pytest

import chains
import solvers
import viz
from chains import ChainsError
from tests import slow
from tests.viz.inspection import (
    NAMED,
    check_clean,
    links_of,
    marked,
    nearest,
    nodes_of,
    pairs,
    words,
)
from viz.diagrams import panels, scene_of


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


@pytest.mark.parametrize("style", ["screen", "print", "slide"])
@pytest.mark.parametrize("language", ["en", "ja"])
def test_names_styles_and_languages(style, language):
    before = dict(matplotlib.rcParams)
    ax = viz.draw(solvers.assignment(NAMED), style=style, language=language)
    check_clean(ax)
    assert {"廣嶋", "Ba$$in", r"$\alpha$"} <= {text.get_text() for text in ax.texts}
    assert ("同居" in words(ax.figure)) == (language == "ja")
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
    result, rates = (
        solvers.assignment(chains.figure(2)),
        viz.draw(solvers.partial("1-2"), exercise=True),
    )
    question, answer = viz.draw(result, exercise=True), viz.draw(result)
    assert {t.get_text() for t in marked(rates.texts, "parent-rate", "couple-rate", "G")} == {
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


def test_a_bottleneck_leaves_the_part_asked_for_alone():
    line = chains.parse("1" + "-2" * 150 + "-1")
    ax = viz.draw(line, bottleneck="A", around="A", steps=34, labels=None)
    assert len(marked(ax.patches, "parent")) == 35


@pytest.mark.parametrize("solver", ["partial", "assignment", "adoption"])
@pytest.mark.parametrize("width", [None, 200])
def test_tight_spacing_is_smaller_and_as_clean(solver, width):
    population = chains.parse(
        "Featherstonehaugh(Al)-Li(Bo,Maximiliane,Cy)-Ng(Di), Wu(Ed,Flo)-Yi(G)"
    )
    sizes = []
    for tight in (False, True):
        scene = scene_of(solvers.solve(population, solver), key=False)
        figure = panels([replace(scene, narrow=tight, low=tight, width=width)], "screen")
        check_clean(figure.axes[0])
        sizes.append(figure.get_size_inches().prod())
    assert sizes[1] < 0.9 * sizes[0]
