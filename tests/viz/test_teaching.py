"""The paper's figures, and those that compare or tell a story."""

import numpy as np
import pytest
from PIL import Image

import chains
import solvers
import viz
from chains import ChainsError
from tests import slow
from tests.viz.inspection import check_clean, links_of, marked, nearest, nodes_of, pairs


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
