"""Exchanges of spouses."""

import chains
from solvers.analysis.swaps import best_swaps, swaps


def made(found):
    return {frozenset(map(frozenset, swap.couples)) for swap in found}


def test_figure_2_is_mended_by_any_swap_with_the_only_children():
    population = chains.figure(2)
    assert len(list(swaps(population))) == 3 * 2 + 3  # C and D can cross only one way
    best = best_swaps(population)
    assert len(made(best)) == 6
    for swap in best:
        assert [pair[0] for pair in swap.couples] == ["a", "b"]
        assert set(map(frozenset, swap.couples)) <= set(map(frozenset, swap.population.marriages))


def test_no_swap_helps_where_no_couple_is_spare():
    assert best_swaps(chains.parse("1-1, 2--2")) == best_swaps(chains.parse("1")) == []


def test_recorded_sexes_keep_their_make_up():
    families = {parent: [parent.lower()] for parent in "ABCD"}
    sex = {"a": "M", "b": "F", "c": "M", "d": "F"}
    population = chains.build(families, [("a", "b"), ("c", "d")], sex=sex)
    assert [swap.couples for swap in swaps(population)] == [(("a", "d"), ("b", "c"))]
