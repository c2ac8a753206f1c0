"""Adoption among more pairs than can be listed, and who may adopt whom."""

import tracemalloc

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from scipy.optimize import linear_sum_assignment
from scipy.spatial.distance import cdist

import chains
import solvers
from solvers.housing import best_adoptions
from tests.solvers.samples import SEEDS


def short_and_spare(pairs):
    """Married only children, and as many families with a child to spare."""
    families = {f"{side}{i}": [f"{side.lower()}{i}"] for i in range(pairs) for side in "AB"}
    families |= {f"S{i}": [f"s{i}", f"t{i}"] for i in range(pairs)}
    return chains.build(families, [(f"a{i}", f"b{i}") for i in range(pairs)])


def test_every_listed_wish_is_granted():
    wishes = [(f"A{i}", f"t{1000 - i}", 1) for i in range(1001)]
    assert solvers.adoption(short_and_spare(1001), scores=wishes).summary["score"] == 1001


def test_towns_against_a_dense_solver():
    population, rng = short_and_spare(1200), np.random.default_rng(0)
    towns = rng.random((47, 2)) * 1000
    short, spare = towns[rng.integers(0, 47, (2, 1200))]
    at = {f"{kind}{i}": short[i] for i in range(1200) for kind in "ABab"}
    at |= {f"{kind}{i}": spare[i] for i in range(1200) for kind in "Sst"}
    cost = cdist(short, spare)
    result = solvers.adoption(population, scores=solvers.Distance(at))
    assert result.summary["score"] == pytest.approx(-cost[linear_sum_assignment(cost)].sum())
    assert solvers.verify(population, result).optimal


def check_only_children(pairs, spare, places):
    """Married only children and unmarried strangers, against a dense solver.

    `places` has a row for each parent, and then for each child.
    """
    own = np.arange(2 * pairs)
    spouse = np.append(own ^ 1, np.full(spare, -1))
    population = chains.from_arrays(parent=own, child=own, spouse=spouse)
    where = pd.DataFrame(places, index=[*population.parents, *population.children])
    result = solvers.adoption(population, scores=solvers.Distance(where))

    parents, children, strangers = np.split(places, [2 * pairs, 4 * pairs])
    bonus = 1e3 * len(places)  # so that every married couple is used
    cost = np.hstack([np.full((2 * pairs, pairs), np.inf), cdist(parents, strangers)])
    cost[own, own // 2] = np.hypot(*(parents - children).T) - bonus
    least = cost[linear_sum_assignment(cost)].sum() + pairs * bonus
    assert result.summary["adoptions"] == min(pairs, spare)
    assert result.summary["score"] == pytest.approx(-least, abs=1e-5)
    assert solvers.verify(result).optimal


def test_four_parents_and_fifty_thousand_spare_children():
    rng = np.random.default_rng(30)
    rng.choice([2, 3, 5, 8]), rng.random((50_018, 2))  # the case was found after these draws
    places = (rng.random((30, 2)) * 100)[rng.integers(30, size=50_018)]
    places[:4] = places[0]
    check_only_children(2, 50_010, places)


@settings(max_examples=200)
@given(SEEDS)
def test_lopsided_markets_full_of_ties(both_kernels, monkeypatch, seed):
    monkeypatch.setattr(best_adoptions, "EVERY_PAIRING_UP_TO", 0)
    rng = np.random.default_rng(seed)
    pairs, spare = rng.permutation([rng.integers(1, 4), rng.integers(20, 120)]).tolist()
    towns = rng.random((rng.choice([1, 2, 5, 30]), 2)) * 100
    places = towns[rng.integers(len(towns), size=4 * pairs + spare)]
    if seed % 2:
        places[: 2 * pairs] = places[0]
    check_only_children(pairs, spare, places)


def test_a_function_is_exact_up_to_its_calls():
    def same_region(parent, child):
        return int(parent[1:]) % 47 == int(child[1:]) % 47

    population = short_and_spare(300)
    assert solvers.adoption(population, scores=same_region).summary["score"] == 900
    with pytest.warns(chains.ChainsWarning, match="max_calls"):
        hurried = solvers.adoption(population, scores=same_region, max_calls=5000)
    assert (hurried.summary["housed"], hurried.summary["adoptions"]) == (900, 300)


def test_a_forbidden_own_child_leaves_adoption_open():
    population, forbid = chains.build({"A": ["a"], "B": ["b"]}), [("A", "a")]
    result = solvers.adoption(population, forbid=forbid)
    assert result.parents["lives_with"].to_dict() == {"A": "b", "B": "a"}
    assert solvers.verify(population, {"B": "b"}, forbid=forbid, adoption=True).improvement


def test_memory_does_not_grow_with_capacity():
    population, peaks = short_and_spare(667), []
    for capacity in (2, 2, 50, 10**6):
        tracemalloc.start()
        result = solvers.adoption(population, capacity=capacity, scores=[("A0", "a0", 1)])
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
        assert result.summary["housed"] == 2001
    assert max(peaks[2:]) < 2 * peaks[1]


@pytest.fixture
def three_generations():
    """The in-laws 1 and 2 share one couple. The only spare people are 2 and its elder sibling."""
    rows = [(0, None, None, 1890), (1, None, None, 1925), (2, 0, None, 1920), (5, 0, None, 1915)]
    rows += [(3, 1, 4, 1950), (4, 2, 3, 1950)]
    table = pd.DataFrame(rows, columns=["id", "mother", "spouse", "birth"], dtype="Int64")
    return chains.read((table[["id", "mother", "spouse"]] + 1).join(table["birth"]), year=1980)


def test_nobody_adopts_themselves(three_generations, tmp_path):
    chains.write(three_generations, tmp_path / "saved.json")
    for population in (three_generations, chains.read(tmp_path / "saved.json")):
        result = solvers.adoption(population, scores=lambda p, c: 9 * (str(p) == str(c)))
        assert result.summary["score"] == 0
        assert result.summary["housed"] == 3


def test_age_gap(three_generations):
    assert solvers.adoption(three_generations).summary["adoptions_not_younger"] == 1
    assert solvers.adoption(three_generations, age_gap=15).summary["adoptions"] == 0


def test_a_saved_population_remembers_ancestors_beyond_a_dead_parent(tmp_path):
    """5 is the granddaughter of 2, through 4, who has died."""
    rows = [(1, None, None, 1925, None), (2, 1, None, 1943, None), (3, 1, None, 1945, None)]
    rows += [(4, 2, None, 1961, 2000), (5, 4, None, 1979, None), (6, 5, 8, 1998, None)]
    rows += [(7, None, None, 1970, None), (8, 7, 6, 1998, None), (9, 3, None, 1970, 2001)]
    people = pd.DataFrame(rows, columns=["id", "mother", "spouse", "birth", "death"])
    population = chains.read(people, year=2020)
    chains.write(population, tmp_path / "saved.json")
    for copy in (population, chains.read(tmp_path / "saved.json")):
        made = solvers.adoption(copy, need=["7+"], scores=[("5+", 2, 9)]).adoptions
        assert made[["parent", "child"]].values.tolist() == [["5+", 3]]
