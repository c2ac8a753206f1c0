"""What the tour has worked out beforehand, against the paper and slow versions."""

from itertools import product

import pytest

import chains
from marriage_chains.app import run
from tests import slow
from viz.web.tour import slider_toys, tap_toys
from viz.web.tour.screens import screens
from viz.web.tour.toys import Hint, Marks


def test_the_answers_are_those_of_the_paper():
    every = screens("en")
    answers = ["Just one", "Yes", "Only Downton", "5", "3/4", "C does", "About 10"]
    assert [screen.answer for screen in every] == [*answers, "South Korea"]
    assert all(screen.answer in screen.options for screen in every)
    assert (every[1].numbers["g"], every[3].numbers["g"]) == ("4/5", "5/6")
    assert [every[2].numbers[g] for g in ("g", "short", "roomy")] == ["1", "1/2", "3/2"]


def test_the_ring_passes_every_parent_on_its_way():
    toy = tap_toys.PassTheRing(chains.figure(1), "en")
    state, alone = toy.start, []
    for child in "a", "b2", "c2", "d2":
        assert isinstance(toy.moves(state)["e"], Hint) and not toy.view(state).is_goal
        state = toy.moves(state)[child]
        alone += toy.homes(state).alone
    assert alone == list("BCDE") and toy.view(state).is_goal


@pytest.mark.parametrize(("figure", "most"), [(2, 3), (3, 4)])
def test_no_taps_house_more_than_is_possible(figure, most):
    data = tap_toys.FillTheHomes(chains.figure(figure), "en").data(Marks())
    housed = [int(state["status"][0]) for state in data["states"]]
    assert max(housed) == most
    assert data["goals"] == [number for number, count in enumerate(housed) if count == most]


def test_two_children_change_places():
    population = chains.figure("5A")
    toy = tap_toys.SwapSpouses(population, "en")
    old = dict(population.marriages) | {b: a for a, b in population.marriages}
    for taps, outcome in toy.moves(population).items():
        one, other = taps.split()
        new = [(one, old[other]), (other, old[one])]
        if isinstance(outcome, Hint):
            assert any(a[0] == b[0] for a, b in new)  # siblings, or oneself
            continue
        assert set(map(frozenset, new)) <= set(map(frozenset, outcome.marriages))
        housed = slow.most_housed(outcome.families, outcome.couples)
        view = toy.view(outcome)
        assert view.status.startswith(f"{housed} of 6") and view.is_goal == (housed == 5)


@pytest.mark.parametrize(("n", "m"), [(1, 1), (1, 3), (4, 2)])
def test_the_bar_is_cut_as_in_equation_1(n, m):
    bars = [k for k in slider_toys.Pulls("en").view((n - 1, m - 1)).canvas.marks if k.gid == "bar"]
    a, b = (bar.extent[2] - bar.extent[0] for bar in bars)
    assert a / (a + b) == pytest.approx(m / (n + m))


def test_a_whole_population_against_every_family_counted():
    toy = slider_toys.WholePopulation("en")
    sizes, g, losing = toy.outcome(toy.goal)
    counts = range(1, 6)
    assert (sum(n * sizes[n] for n in counts), g) == pytest.approx((2, 1))
    expected = 0
    for n in counts:
        for in_laws in product(counts, repeat=n):
            chance = sizes[n]
            for m in in_laws:
                chance *= m * sizes[m] / 2
            expected += chance * max(0, 1 - sum(m / (n + m) for m in in_laws))
    assert losing == pytest.approx(expected)
    assert toy.outcome(toy.homogamous).losing == pytest.approx(sizes[1] / 2)
    rings = [mark for mark in toy.view(toy.goal).canvas.marks if mark.gid == "losing"]
    assert len(rings) == round(100 * expected)


def test_the_command_writes_one_small_page(tmp_path):
    path = tmp_path / "tour.html"
    assert run(["tour", "--out", str(path), "--language", "ja"]) == 0
    assert path.stat().st_size < 2_000_000 and "理想結婚" in path.read_text("utf-8")
    assert run(["tour", "--out", str(path), "--language", "fr"]) == 1
    assert run(["tour", "--out", str(tmp_path / "tour.pdf")]) == 1
