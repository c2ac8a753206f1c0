"""Whether an assignment is best by each aim in turn, and what would make it better."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from chains import Population
from chains.arrays import NOBODY
from solvers.analysis.exchanges import Adoptions, Arcs, Moves, improvement, possible_changes
from solvers.housing.working import Housing
from solvers.wishes.constraints import no_rules, pair_keys
from solvers.wishes.scores import DISTANCE_BITS, joined


class Finding(NamedTuple):
    moves: Moves
    neutral: Arcs  # without moves, the changes that may leave every aim as it is
    unchecked: str = ""


@dataclass(frozen=True)
class Search:
    population: Population
    home: np.ndarray
    wishes: Housing

    def run(self) -> Finding:
        arrays, rules, eligible = self.population.arrays, self.wishes.rules, self.wishes.eligible
        arcs = possible_changes(arrays, self.home, rules or no_rules(arrays))
        groups = []
        if eligible is not None:
            parents = np.flatnonzero(eligible.may_adopt & (eligible.rules.fixed == NOBODY))
            groups = [(parents, np.arange(arrays.n_children))]
        nothing = np.zeros(arrays.n_children, dtype=np.int64)
        adoptions = [
            self._adoptions(*group, nothing, lambda _, __, places: nothing[places])
            for group in groups
        ]
        cost = self._by_counts(arcs)
        # The number housed comes first by itself, so that a verdict names the first aim missed.
        for aims in ([-(cost == cost.min()).astype(np.int64)] if groups else []) + [cost]:
            moves, level = improvement(arrays, arcs, aims, adoptions)
            if moves:
                return Finding(moves, arcs)
        arcs = arcs.where(cost + level[arcs.tail] == level[arcs.head])
        if self.wishes.scorer is None:
            return Finding(moves, arcs)
        # Only changes that cost the earlier aims nothing are left to the scores.
        if groups:
            codes = pd.factorize(level)[0]
            by_level = (
                pd.Series(codes[arrays.n_parents + arrays.couple])
                .groupby(codes[arrays.n_parents + arrays.couple])
                .indices
            )
            seekers = pd.Series(codes[parents]).groupby(codes[parents]).indices
            groups = [
                (parents[places], by_level[code])
                for code, places in seekers.items()
                if code in by_level
            ]
        return self._by_score(arcs, groups)

    def _by_counts(self, arcs: Arcs) -> np.ndarray:
        """Housing one more outweighs fewer adoptions, and that outweighs need."""
        arrays, rank = self.population.arrays, self.wishes.rank
        source = arrays.n_parents + arrays.n_couples
        rank = np.zeros(arrays.n_parents, dtype=int) if rank is None else rank
        per_own = int(rank.max(initial=0)) + 1  # a cycle passes the source once
        cost, (parent, sign) = np.zeros(len(arcs.tail), dtype=np.int64), _sides(arcs)
        paired = arcs.child != NOBODY
        own = pair_keys(arrays.link_parent, arrays.link_couple, arrays.n_couples)
        related = np.isin(
            pair_keys(parent[paired], arrays.couple[arcs.child[paired]], arrays.n_couples), own
        )
        cost[paired] = sign[paired] * related * per_own * (self.wishes.eligible is not None)
        needy = ~paired & (parent < arrays.n_parents)
        cost[needy] = -sign[needy] * rank[parent[needy]]
        cost[(arcs.tail == source + 1) & (arcs.head == source)] = -(source + 2) * per_own
        return cost

    def _by_score(self, arcs: Arcs, groups: list[tuple[np.ndarray, np.ndarray]]) -> Finding:
        arrays, scorer = self.population.arrays, self.wishes.scorer
        assert scorer is not None
        calls = sum(len(parents) * len(children) for parents, children in groups)
        if scorer.is_function and calls > 2 * self.wishes.max_calls:
            return Finding([], arcs, f"the score, which needs {calls:,} calls of the function")
        (parent, sign), paired = _sides(arcs), np.flatnonzero(arcs.child != NOBODY)
        values, rows = [scorer.of_any(parent[paired], arcs.child[paired])], {}
        if scorer.is_function:
            for parents, children in groups:
                for one in parents.tolist():
                    allowed = self._allowed(one, children)
                    rows[one] = allowed, len(values)
                    values.append(scorer.of_pairs(np.full(allowed.sum(), one), children[allowed]))
        elif groups and not scorer.is_distance:
            values.append(scorer.choices())
        slack: Any = 0
        if scorer.is_distance and groups:  # which the solver rounds in a large problem
            slack = 2 * scorer.longest() / 2**DISTANCE_BITS
        else:
            values = np.split(
                _whole(joined(*values), arrays.n_parents), np.cumsum([len(v) for v in values])[:-1]
            )
        cost = np.zeros(len(arcs.tail), dtype=values[0].dtype)
        cost[paired] = sign[paired] * values[0] + slack

        def gain(one: int, children: np.ndarray, places: np.ndarray) -> np.ndarray:
            if scorer.is_function:
                return values[rows[one][1]][np.cumsum(rows[one][0])[places] - 1]
            pairs = np.full(len(places), one), children[places]
            return (
                scorer.of_pairs(*pairs) - slack
                if scorer.is_distance
                else values[1][scorer.choice(*pairs)]
            )

        def most(children: np.ndarray) -> np.ndarray:
            if scorer.is_function or scorer.is_distance:
                top = (
                    0 if scorer.is_distance else max((v.max() for v in values if len(v)), default=0)
                )
                return np.full(len(children), top, dtype=cost.dtype)
            tops = values[1][
                scorer.choice(np.full(arrays.n_children, NOBODY), np.arange(arrays.n_children))
            ]
            listed = scorer.listed()
            np.maximum.at(tops, listed[1], values[1][scorer.choice(*listed)])
            return tops[children]

        adoptions = [self._adoptions(*group, most(group[1]), gain) for group in groups]
        moves, level = improvement(arrays, arcs, cost, adoptions)
        return Finding(moves, arcs.where(cost + level[arcs.tail] == level[arcs.head]))

    def _adoptions(
        self, parents: np.ndarray, children: np.ndarray, most: np.ndarray, gain: Any
    ) -> Adoptions:
        def gains(parent: int, places: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
            places = places[self._allowed(parent, children[places])]
            return places, gain(parent, children, places)

        return Adoptions(parents, children, most, gains)

    def _allowed(self, parent: int, children: np.ndarray) -> np.ndarray:
        assert self.wishes.eligible is not None
        total, barred = self.population.arrays.n_couples, self._barred
        own = barred[slice(*np.searchsorted(barred, (parent * total, (parent + 1) * total)))]
        return self.wishes.eligible.allows(np.full(len(children), parent), children, own)

    @cached_property
    def _barred(self) -> np.ndarray:
        assert self.wishes.eligible is not None
        return self.wishes.eligible.barred(np.flatnonzero(self.wishes.eligible.may_adopt))


def _sides(arcs: Arcs) -> tuple[np.ndarray, np.ndarray]:
    """Each arc's lower end, which is its parent if it has one; and -1 where that is its tail."""
    return np.minimum(arcs.tail, arcs.head), np.where(arcs.tail < arcs.head, -1, 1)


def _whole(values: np.ndarray, terms: int) -> np.ndarray:
    """Over one denominator, in a type that can hold a sum of so many."""
    codes, distinct = pd.factorize(values)
    ratios = [value.as_integer_ratio() for value in distinct.tolist()]
    common = math.lcm(*{bottom for _, bottom in ratios})
    whole = [top * (common // bottom) for top, bottom in ratios]
    small = max(map(abs, whole), default=0) * (terms + 1) ** 2 < 2**60
    return np.array(whole, dtype=np.int64 if small else object)[codes]
