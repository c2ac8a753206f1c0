"""Exchanges of spouses."""

from itertools import combinations

from hypothesis import given

import chains
from solvers.analysis.swaps import best_swaps, swaps
from tests import slow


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


@given(slow.populations(parents=9, children=16, shared=0.1, married=1))
def test_the_best_swaps_against_every_pairing_of_two_couples(population):
    singles = [couple for couple in population.couples if len(couple) == 1]
    housed = {}
    for old in combinations(population.marriages, 2):
        kept = [pair for pair in population.marriages if pair not in old]
        for new in slow.pairings([*old[0], *old[1]]):
            if slow.is_lawful(population, [*kept, *new]):
                count = slow.most_housed(population.families, [*singles, *kept, *new])
                housed[frozenset(map(frozenset, new))] = count
    now = slow.most_housed(population.families, population.couples)
    most = max([now + 1, *housed.values()])
    assert made(best_swaps(population)) == {new for new, count in housed.items() if count == most}
