"""Exchanges of spouses between two couples, under the rules of ideal marriage."""

from collections.abc import Hashable, Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np

from chains import Population
from chains.edits import with_spouses
from solvers.assignment import assignment
from solvers.flow.spouse_exchange import Siblings


class Swap(NamedTuple):
    couples: tuple[tuple[Hashable, Hashable], ...]  # the two new ones
    population: Population


def swaps(population: Population) -> Iterator[Swap]:
    """All that marry no siblings and keep the couples' make-up by recorded sex."""
    arrays = population.arrays
    siblings = Siblings(arrays)
    pairs = [list(map(population.child_number, pair)) for pair in population.marriages]
    for (a, b), (c, d) in combinations(pairs, 2):
        old = np.array([(a, b), (c, d)])
        for new in np.array([[(a, c), (b, d)], [(a, d), (b, c)]]):
            ones, others = new.T
            if siblings.barred(ones, others).any():
                continue
            if _make_up(arrays.sex[new]) != _make_up(arrays.sex[old]):
                continue
            spouse = arrays.spouse.copy()
            spouse[ones], spouse[others] = others, ones
            couples = tuple((population.children[x], population.children[y]) for x, y in new)
            yield Swap(couples, with_spouses(population, spouse))


def best_swaps(population: Population) -> list[Swap]:
    """Those that house the most; none if no swap houses more than now."""
    housed = [(_most_housed(swap.population), swap) for swap in swaps(population)]
    most = max((count for count, _ in housed), default=0)
    if most <= _most_housed(population):
        return []
    return [swap for count, swap in housed if count == most]


def _make_up(sexes: np.ndarray) -> list[list[int]]:
    return sorted(map(sorted, sexes.tolist()))


def _most_housed(population: Population) -> int:
    return int(assignment(population).summary["housed"])
